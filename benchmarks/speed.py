"""Whole commands, start-up included, beside the scripts of peer.py. It prints docs/speed.md's tables."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

OURS = str(Path(sys.executable).with_name("jordan-tables"))
PEER = [sys.executable, str(Path(__file__).with_name("peer.py"))]
ROWS = 5401
WORKS = {"arc": ("meridian-arc", "B"), "logs": ("log-coefficients", "log1,log2")}
# Slow peers compute only every n-th row; their time is scaled up, their start-up is not.
STRIDES = {
    ("mpmath", "arc", 7): 10,
    ("mpmath", "arc", 50): 20,
    ("mpmath", "arc", 1000): 1080,
    ("arb", "arc", 1000): 10,
}
SECONDS_FOR_REPEATS = 3
MOST_REPEATS = 15


class Run(NamedTuple):
    seconds: float
    output: str
    remarks: str


def timed(command: list[str], gmpy2: Path | None = None, one_core: bool = True) -> Run:
    """The fastest of several runs. On one core, since the peers use only one."""
    environment = os.environ | ({"PYTHONPATH": str(gmpy2)} if gmpy2 else {"MPMATH_NOGMPY": "1"})
    pin = (
        (lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}))
        if one_core and hasattr(os, "sched_setaffinity")
        else None
    )
    runs: list[Run] = []
    while len(runs) < MOST_REPEATS and sum(run.seconds for run in runs) < SECONDS_FOR_REPEATS:
        began = time.perf_counter()
        done = subprocess.run(command, env=environment, preexec_fn=pin, capture_output=True, encoding="utf-8")
        if done.returncode not in (0, 1) or "Traceback" in done.stderr:
            sys.exit(f"{' '.join(command)} failed: {done.stderr}")
        runs.append(Run(time.perf_counter() - began, done.stdout, done.stderr))
    return min(runs)


def quadrant(work: str, *more: str) -> list[str]:
    table, columns = WORKS[work]
    return [OURS, "table", table, "--columns", columns, "--from", "0", "--to", "90", "--format", "csv", *more]


def peer_seconds(
    library: str, work: str, places: int, gmpy2: Path | None, our_rows: list[str]
) -> tuple[float, bool]:
    stride = STRIDES.get((library, work, places), 1)
    run = timed([*PEER, library, work, str(places), str(stride)], gmpy2)
    if run.output.split() != our_rows[::stride]:
        sys.exit(f"{library} gives other digits for {work} at {places} places")
    return run.seconds + float(run.remarks) * (ROWS / len(our_rows[::stride]) - 1), stride > 1


def beside_peers(gmpy2: Path) -> None:
    print("| work | places | gmpy2 | jordan-tables | mpmath script | ratio | Arb script | ratio |")
    print("|---|---|---|---|---|---|---|---|")
    for work in WORKS:
        for places in (7, 50, 1000):
            for folder in (None, gmpy2):
                ours = timed(quadrant(work, "--step", "1′", "--places", str(places), "--jobs", "1"), folder)
                rows = [line.partition(",")[2] for line in ours.output.split()[1:]]
                cells = [WORKS[work][1], str(places), "yes" if folder else "no", f"{ours.seconds:.2f} s"]
                for library in ("mpmath", "arb"):
                    seconds, sampled = peer_seconds(library, work, places, folder, rows)
                    cells += [f"{seconds:.2f} s{'*' * sampled}", f"{seconds / ours.seconds:.2f}"]
                print(f"| {' | '.join(cells)} |", flush=True)


def start_up() -> None:
    commands = {
        'python -c "import mpmath"': [sys.executable, "-c", "import mpmath"],
        "jordan-tables --help": [OURS, "--help"],
        'jordan-tables eval "B(52°37′)"': [OURS, "eval", "B(52°37′)"],
    }
    seconds = {name: timed(command).seconds for name, command in commands.items()}
    print("\n| command | time | against the import |\n|---|---|---|")
    for name, own in seconds.items():
        print(f"| `{name}` | {own * 1000:.0f} ms | {own / next(iter(seconds.values())):.2f} |")


def peak_megabytes(command: list[str]) -> float:
    """Of the largest process. A fresh interpreter asks, so that no earlier command counts."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    used = int(subprocess.check_output([sys.executable, "-c", script, *command]))
    return used / (2**20 if sys.platform == "darwin" else 2**10)


def at_scale(folder: Path) -> None:
    print("\n| job | time | largest process |\n|---|---|---|")

    def report(job: str, command: list[str]) -> str:
        run = timed(command, one_core=False)
        print(f"| {job} | {run.seconds:.1f} s | {peak_megabytes(command):.0f} MB |", flush=True)
        return run.output

    report("`build`, all built-in tables", [OURS, "build", "--out", str(folder / "edition")])
    report("B by 10″, 32,401 rows, one core", quadrant("arc", "--step", "10″", "--jobs", "1"))
    alone = report("B by 1″, 324,001 rows, one core", quadrant("arc", "--step", "1″", "--jobs", "1"))
    if report("the same on all cores", quadrant("arc", "--step", "1″")) != alone:
        sys.exit("several cores give other bytes than one")
    head, *rows = alone.split()
    for cells in (5_400, 54_000):
        for share, wrong in (("none", 0), ("a tenth", 1)):
            lines = rows[:: 324_000 // cells][:cells]
            # Every tenth cell gets another digit in its metres.
            lines = [
                line[:-5] + str((int(line[-5]) + 3) % 10) + line[-4:] if wrong and index % 10 == 5 else line
                for index, line in enumerate(lines)
            ]
            (folder / "printed.csv").write_text("\n".join([head, *lines]), encoding="utf-8")
            report(
                f"`verify`, {cells:,} cells, {share} wrong",
                [OURS, "verify", "meridian-arc", str(folder / "printed.csv")],
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gmpy2", type=Path, required=True, help="a folder that gmpy2 is installed into")
    beside_peers(parser.parse_args().gmpy2.resolve())
    start_up()
    with tempfile.TemporaryDirectory() as scratch:
        at_scale(Path(scratch))
