"""Nothing is sent, and nothing but our cache is left in the user's home. Each test has a new Python."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from drawn_pages import drawn, encoded
from support import COMMAND

# It ends before onnxruntime is loaded, and so never lets it run with its telemetry on.
AT_IMPORT = """
import os, sys

def watch(event, arguments):
    if event == "import" and arguments[0].startswith("onnxruntime"):
        print(os.environ.get("ORT_DISABLE_TELEMETRY"), flush=True)
        os._exit(0)

sys.addaudithook(watch)
"""


@pytest.fixture
def environment(tmp_path):
    """A new user's, in which nothing says that this is CI or where caches go."""
    (tmp_path / "home").mkdir()
    return {"HOME": str(tmp_path / "home"), "PATH": os.environ["PATH"], "PYTHONUTF8": "1"}


@pytest.mark.parametrize(
    "script",
    [
        "import jordan_tables; jordan_tables.verify(*sys.argv[2:])",
        "from jordan_tables.cli.main import main; main()",
        "import scans; scans.bare_recogniser()(sys.argv[3])",
    ],
    ids=["API", "command", "benchmark"],
)
def test_telemetry_is_off_before_onnxruntime_is_loaded(saved, definition, environment, script):
    environment |= {"ORT_DISABLE_TELEMETRY": "0", "PYTHONPATH": str(Path(__file__).parents[3] / "benchmarks")}
    command = [sys.executable, "-c", AT_IMPORT + script, "verify", definition, saved(drawn())]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.stdout == "1\n", result.stderr


def test_a_fresh_home_gets_only_our_cache(saved, definition, environment, tmp_path):
    page = saved(encoded(drawn(), "PDF", resolution=300))
    building = [*COMMAND, "build", definition, f"--printed=own={page}", "--out", tmp_path / "out"]
    subprocess.run(building, env=environment, check=True, capture_output=True)
    left = sorted(path.relative_to(environment["HOME"]) for path in Path(environment["HOME"]).rglob("*"))
    assert [path.parent.as_posix() for path in left] == [".", ".cache", ".cache/jordan-tables"]


@pytest.mark.thorough
def test_not_even_native_code_opens_a_socket(saved, definition, environment, tmp_path):
    if not shutil.which("strace"):
        pytest.skip("needs strace")
    page, log = saved(encoded(drawn(), "PDF", resolution=300)), tmp_path / "calls"

    def calls(*command):
        tracing = ["strace", "--follow-forks", "--trace=%network", "--output", log]
        subprocess.run([*tracing, *command], env=environment, check=True, capture_output=True)
        return [line for line in log.read_text().splitlines() if "AF_INET" in line]

    assert calls(sys.executable, "-c", "import socket; socket.socket()")
    assert calls(*COMMAND, "build", definition, f"--printed=own={page}", "--out", tmp_path / "out") == []
    assert calls(*COMMAND, "table", "meridian-arc", "--step", "1″", "--places", "40", "--jobs", "2") == []
