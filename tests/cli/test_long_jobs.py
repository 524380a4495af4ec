"""Streaming, and what happens when a long job is cut short. These need a POSIX system."""

import os
import pty
import resource
import signal
import subprocess
import sys
import time

import pytest

from support import COMMAND, run

LONG = [
    "table",
    "meridian-arc",
    "--from",
    "0",
    "--to",
    "90",
    "--step",
    "0.2″",
    "--format",
    "csv",
    "--jobs",
    "2",
]


def start(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen([*COMMAND, *map(str, arguments)], start_new_session=True, **options)


def assert_clean_end(process, status):
    """Standard error closes only when every worker has ended too."""
    assert process.stderr.read() == b""
    assert process.wait() == status
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def wait_until_under_way(process, folder):
    while not any(path.stat().st_size > 300_000 for path in folder.glob(".*/*")):
        assert process.poll() is None
        time.sleep(0.02)


@pytest.mark.parametrize("format", ["csv", "json"])
@pytest.mark.thorough
def test_several_cores_give_the_bytes_of_one(format):
    arguments = ["table", "meridian-arc", "--step", "1″", "--format", format, "--jobs"]
    alone, together = run(*arguments, 1).stdout, run(*arguments, 3).stdout
    assert alone == together
    assert alone.count("\n") > 43_200


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_old_file_and_no_process(tmp_path, number):
    (tmp_path / "arcs.csv").write_text("old")
    with start(
        *LONG, "-o", tmp_path / "arcs.csv", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        wait_until_under_way(process, tmp_path)
        (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
        assert_clean_end(process, 128 + number)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_closed_pipe_ends_the_job_quietly():
    with start(*LONG) as process:
        assert len(process.stdout.read(500_000)) == 500_000
        process.stdout.close()
        assert_clean_end(process, 141)


@pytest.mark.parametrize("arguments", [[*LONG, "-o"], ["build", "log-v", "--out"]])
def test_a_disk_that_fills_leaves_nothing_half_written(tmp_path, arguments):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    result = run(*arguments, tmp_path / "target", preexec_fn=limit)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "cannot be written" in result.stderr
    assert not os.listdir(tmp_path)


def test_a_terminal_gets_a_progress_bar(tmp_path):
    screen, terminal = pty.openpty()
    with start(
        *LONG, "-o", tmp_path / "arcs.csv", stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 1000)
        process.terminate()
    os.close(screen)
    assert b"Computing" in shown


IN_A_FINALIZER = """
import signal, sys, time, weakref
from jordan_tables.cli import commands, main

def app(**options):
    weakref.finalize(set(), signal.raise_signal, int(sys.argv[1]))
    for _ in range(3000):
        time.sleep(0.01)

commands.app = app
main.main()
"""


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_that_falls_into_a_finalizer_still_ends_the_command(number):
    result = subprocess.run([sys.executable, "-c", IN_A_FINALIZER, str(int(number))], capture_output=True)
    assert (result.returncode, result.stderr) == (128 + number, b"")
