import json
import os
import tomllib
from pathlib import Path

import pytest

from support import define, run, simple


def test_list_names_the_tables_of_the_design():
    names = {entry["name"] for entry in json.loads(run("list", "--format", "json").stdout)}
    assert names >= {"meridian-arc", "log-v", "swiss-distortion", "hildesheim-points", "germany-parallels"}
    assert "clarke-1866" in run("list").stdout


def test_table_as_csv_and_json():
    arguments = ("table", "meridian-arc", "--from", "52:37", "--to", "52°37'", "--columns", "B", "--format")
    assert run(*arguments, "csv").stdout == "phi,B\n52°37′,5831361.276\n"  # as printed
    data = json.loads(run(*arguments, "json").stdout)
    assert (data["values"], data["rows"]) == ({"B": "exact"}, [{"phi": "52°37′", "B": "5831361.276"}])


def test_every_output_says_which_values_it_shows():
    text = run("table", "log-v").stdout
    assert all(words in text for words in ("Exact values", "We have 1 printed value", "Inferred: The range"))
    assert "author's method" in run("table", "meridian-degrees", "--method", "historical").stdout
    assert (
        "author's method"
        in run("table", "meridian-degrees", "--method", "historical", "--format", "csv").stderr
    )
    assert "no historical method" in run("table", "log-v", "--method", "historical").stderr


def test_eval_prints_the_number_alone_and_remarks_on_a_boundary():
    assert run("eval", "-B(52°37')", "--places", "3").stdout == "-5831361.276\n"
    result = run("eval", "sin(30°)", "--places", "0")
    assert result.stdout == "1\n"
    assert "boundary" in result.stderr


@pytest.mark.thorough
def test_a_boundary_is_marked_in_every_format(tmp_path):
    path = define(tmp_path, simple("sin(x)", 0, 'name = "x"\nkind = "angle"\nfrom = 30\nto = 31\nstep = 1'))
    for format in ("text", "csv", "json", "html", "latex", "tei"):
        result = run("table", path, "--format", format)
        assert "boundary" in result.stdout + result.stderr, format
    assert json.loads(run("table", path, "--format", "json").stdout)["on_boundary"] == [
        {"row": "30°", "column": "y"}
    ]


@pytest.mark.parametrize("format", ["text", "csv", "json", "html", "latex", "tei"])
def test_verify_exits_as_diff_does(format):
    assert run("verify", "swiss-distortion", "--format", format).returncode == 0
    result = run("verify", "meridian-degrees", "--format", format)
    assert result.returncode == 1
    assert "one digit: 3 for 2" in result.stdout


def test_an_unreadable_cell_is_named_by_file_line_and_column(tmp_path):
    (tmp_path / "arcs.csv").write_text("phi;B\n52 37;5 831 36l,276", encoding="utf-8")
    result = run("verify", "meridian-arc", tmp_path / "arcs.csv")
    assert result.returncode == 1
    assert 'arcs.csv, line 2, column B: "5 831 36l,276" is not a number. Is "l" a 1?' in result.stdout


def test_options_settle_what_is_ambiguous(tmp_path):
    (tmp_path / "two.txt").write_bytes("46°~9~1,000\n52° 37'~9~5.831.361,276\n".encode("mac-roman"))
    options = [
        "--lines",
        "2-2",
        "--separator",
        "~",
        "--encoding",
        "mac-roman",
        "--columns",
        "phi,-,B",
        "--decimal",
        ",",
    ]
    assert "1 cell: 1 agrees" in run("verify", "meridian-arc", tmp_path / "two.txt", *options).stdout


def test_errata_and_fit():
    assert "for 1855,483323 read 1855,179 339" in run("errata").stdout
    entries = json.loads(run("errata", "germany-meridians", "--format", "json").stdout)["errata"]
    assert [(entry["printed"], entry["right"]) for entry in entries] == [
        ("20°", "2°"),
        ("0,0553251", "0,061 1626"),
    ]
    assert "bessel-landesaufnahme" in run("fit", "meridian-degrees").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["table", "meridian-arc", "--step", "0"], "must not be zero"),
        (["table", "meridian-arc", "--to", "90°1′"], "above its maximum, 90°"),
        (["table", "meridian-arc", "--from", "60"], "never leads from 60° to 56°"),
        (["table", "meridian-arc", "--from", "north"], "not an angle"),
        (["table", "meridian-ark"], 'Did you mean "meridian-arc"'),
        (["table", "log-v", "--ellipsoid", "bessel"], "unknown ellipsoid"),
        (["table", "log-v", "--columns", "logW"], 'Did you mean "logV"'),
        (["table", "log-v", "--places", "-1"], "between 0 and 10,000"),
        (["table", "own.toml", "--format", "csv"], "own, row 3000, column y: the formula has no value"),
        (["verify", "own.toml"], "has no transcription"),
        (["verify", "meridian-arc", "missing.csv"], "missing.csv: cannot be read"),
        (["verify", "meridian-arc", "kept.txt"], "found no table"),
        (["build", "celle", "own.toml"], "has no value"),
    ],
)
def test_trouble_is_one_line_and_leaves_files_alone(tmp_path, arguments, message):
    define(tmp_path, simple("sqrt(2999 - x)", argument='name = "x"\nfrom = 1\nto = 3001\nstep = 1'))
    (tmp_path / "kept.txt").write_text("kept")
    result = run(
        *arguments, *(["--out", "."] if arguments[0] == "build" else ["-o", "kept.txt"]), cwd=tmp_path
    )
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr
    assert sorted(os.listdir(tmp_path)) == ["kept.txt", "own.toml"]
    assert (tmp_path / "kept.txt").read_text() == "kept"


def test_without_tex_pdf_says_what_to_install(tmp_path):
    result = run("build", "--pdf", "--out", tmp_path / "out", env=os.environ | {"PATH": str(tmp_path)})
    assert result.returncode == 2
    assert "texlive-latex-recommended" in result.stderr
    assert not os.listdir(tmp_path)


def test_the_version_is_that_of_the_project():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    result = run("--version")
    assert (result.returncode, result.stdout) == (0, f"jordan-tables {project['version']}\n")
