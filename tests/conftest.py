import os
import shutil

import pytest
from hypothesis import settings

import jordan_tables
from support import HOSTILE, run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


def pytest_sessionfinish(session):
    """CI installs every outside program, so a skip there means that something is missing."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("JORDAN_TABLES_NO_SKIPS") and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition")
    jordan_tables.build(out=folder)
    return folder


@pytest.fixture
def pdflatex():
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex: install texlive-latex-recommended and lmodern")


@pytest.fixture(scope="session")
def hostile_edition(tmp_path_factory):
    """A user's table whose every text tries to be markup."""
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "my table.toml").write_text(
        f"""format = 1
title = '{HOSTILE}'
source = '{HOSTILE}'
identifier = 'javascript:alert(1)'
description = '{HOSTILE}'
inferred = ['{HOSTILE}']
plot = ["=1+1"]
[[argument]]
name = "who"
kind = "label"
[[argument]]
name = "n"
[[column]]
name = "=1+1"
heading = '{HOSTILE}'
unit = "<b>"
formula = "sqrt(n)"
places = 3
""",
        encoding="utf-8",
    )
    rows = [
        f"{HOSTILE};1;1.000",
        "=1+1;2;1.414",
        "[x];3;1.782",
        "(y);4;<i>%{ \x0b",
        "*z;5;2.236",
        "@a;6;=2+2",
    ]
    (folder / "my table.csv").write_text("\n".join(["who;n;=1+1", *rows]), encoding="utf-8")
    result = run("build", folder / "my table.toml", "--out", folder / "out", "--title", HOSTILE)
    assert result.returncode == 0, result.stderr
    return folder / "out"
