"""Nothing passes unchecked. The values come from Python's floats, and the arcs from GeographicLib."""

import math
import random
import warnings

import openpyxl
import pytest
from geographiclib.geodesic import Geodesic
from typer.testing import CliRunner

from jordan_tables import JordanTablesError, build, verify
from jordan_tables.cli.commands import app
from support import define, simple, tei_complaints

RANGE = "from = 1\nto = 90\nstep = 1\n"
CUBE = '[[column]]\nname = "z"\nformula = "x**(1/3)"\nplaces = 4\n'


def roots_table(folder, extent=RANGE):
    return define(folder, simple("sqrt(x)", argument=f'name = "x"\n{extent}', more=CUBE))


def roots(numbers, heads="x;y;z", change=lambda value: value):
    return heads + "\n" + "".join(f"{n};{change(n**0.5):.4f};{change(n ** (1 / 3)):.4f}\n" for n in numbers)


def saved(folder, text, name="page.txt"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def command(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


ALL = range(1, 91)
SQUARES = "x;y\n" + "".join(f"{n};{n**0.5:.4f}\n" for n in ALL)


@pytest.mark.parametrize(
    ("extent", "text", "figures", "words"),
    [
        (RANGE, roots(ALL), (180, 180, 0, []), None),
        (RANGE, roots([1, 2, 3]), (6, 180, 0, []), "6 of the table's 180 cells, in the rows from 1 to 3"),
        (RANGE, SQUARES, (90, 180, 0, ["z"]), "column z, not found"),
        (RANGE, roots([4, 5, 8]), (6, 180, 4, []), "4 cells missing among the rows read (row 6; row 7)"),
        (RANGE, roots(range(1, 90, 2)), (90, 180, 88, []), "88 cells missing"),
        (RANGE, roots(ALL).replace(";3.3166;", ";;"), (179, 180, 1, []), "(y at 11)"),
        (RANGE, roots(ALL).replace("3.3166", "3.3l66"), (179, 180, 0, []), "1 unreadable cell"),
        (RANGE, roots([*range(1, 46), *range(1, 46)]), (90, 180, 0, []), "45 rows of the table, not found"),
        (RANGE, roots(range(2, 92)), (180, 180, 0, []), "178 of the table's 180 cells and 2 that it does not list"),
        (RANGE, roots([1, 2, 10**12]), (6, 180, 2 * 10**12 - 6, []), "(row 3; row 4; row 5; row 6; row 7; and more)"),
        ("from = 90\nto = 1\nstep = -1\n", roots([3, 1]), (4, 180, 2, []), "(row 2)"),
        ("from = 1\nto = 1e12\nstep = 1\n", roots([1, 2]), (4, 2 * 10**12, 0, []), "999,999,999,998 rows"),
        ("", roots(range(1, 10)), (18, None, 0, []), None),
        ("", roots([1, 2, 3, 4, 7, 8, 9]), (14, None, 4, []), "(row 5; row 6)"),
        ("", roots([1, 2, 3, 4, 5, 10, 15, 20]), (16, None, 0, []), None),
    ],
    ids=range(15),
)  # fmt: skip
def test_coverage_and_complete(tmp_path, extent, text, figures, words):
    table, page = roots_table(tmp_path, extent), saved(tmp_path, text)
    keys = ("checked", "defined", "gaps", "columns_missing")
    assert verify(table, page)["coverage"] == dict(zip(keys, figures, strict=True))
    result = command("verify", table, page)
    last = result.stdout.splitlines()[-1]
    assert result.exit_code == ("3.3l66" in text)
    assert words in last if words else "Not checked" not in last
    assert ("has no range" in last) == (not extent)
    assert command("verify", table, page, "--complete").exit_code == bool(words)


def test_listed_rows_two_arguments_and_several_witnesses(tmp_path):
    listed = define(tmp_path, "rows = [[2], [3], [5], [7]]\n" + simple("sqrt(x)", more=CUBE), roots([2, 5]))
    assert list(verify(listed)["coverage"].values()) == [4, 8, 2, []]
    second = '[[argument]]\nname = "k"\nfrom = 1\nto = 4\nstep = 1\n'
    cells = "".join(f"{k};{x};{k * x}\n" for k in (1, 2, 3) for x in (5, 6) if (k, x) != (2, 6))
    products = define(tmp_path, second + simple("k * x", 0, f'name = "x"\n{RANGE}'), "k;x;y\n" + cells, "two")
    assert list(verify(products)["coverage"].values()) == [5, 360, 1, []]
    halves = {"A": saved(tmp_path, roots(range(1, 51)), "a"), "B": saved(tmp_path, roots(range(41, 91)), "b")}
    assert list(verify(roots_table(tmp_path), witnesses=halves)["coverage"].values()) == [180, 180, 0, []]


def test_every_report_says_it(tmp_path):
    table, page, words = (
        roots_table(tmp_path),
        saved(tmp_path, roots([1, 2, 3])),
        "87 rows of the table, not found",
    )
    for form in ("html", "latex", "tei"):
        assert words in command("verify", table, page, "--format", form).stdout[-600:]
    assert words in command("verify", table, page, "--format", "csv").stderr.splitlines()[-1]
    assert words in command("proofread", table, page, "-o", tmp_path / "proof.html").stderr
    command("verify", table, page, "--format", "xlsx", "-o", tmp_path / "report.xlsx")
    assert words in list(openpyxl.load_workbook(tmp_path / "report.xlsx")["about"].values)[-1][0]
    page.rename(tmp_path / "own.csv")
    assert words in command("errata", table).stdout.splitlines()[-1]
    assert "Not checked in full: own;" in command("errata", table, "swiss-distortion").stdout


@pytest.mark.thorough
def test_the_report_in_tei_stays_valid(tmp_path):
    page, report = saved(tmp_path, roots([1, 2, 3])), tmp_path / "report.xml"
    command("verify", roots_table(tmp_path), page, "--format", "tei", "-o", report)
    assert tei_complaints(report) == []


BETWEEN = {
    "nothing": "",
    "prose": "\n" + "A long footnote stands here, and goes on.\n" * 30 + "\n",
    "another table": "\nWeight;Price\n" + "".join(f"{7 * k};{3.1 * k * k:.1f}\n" for k in range(1, 7)) + "\n",
}


@pytest.mark.parametrize("between", BETWEEN)
@pytest.mark.parametrize("heads", ["x;y;z", "Zahl;Quadr.;Kubik"])
@pytest.mark.parametrize("wrong", [0, 1, 2])
def test_a_page_with_the_same_heads_and_the_next_arguments_belongs_though_it_is_wrong(
    tmp_path, between, heads, wrong
):
    chance = random.Random(wrong)
    pages = [roots(range(first, first + 30), heads) for first in (1, 31, 61)]
    pages[wrong] = roots(
        range(30 * wrong + 1, 30 * wrong + 31), heads, lambda value: value * chance.uniform(1.1, 3)
    )
    report = verify(roots_table(tmp_path), saved(tmp_path, BETWEEN[between].join(pages)))
    assert (report["coverage"]["checked"], report["summary"]["error"]) == (180, 60)


def test_a_table_with_the_same_heads_whose_arguments_begin_again_is_another(tmp_path):
    pages = [roots(range(1, 31), "Zahl;A;B"), roots(range(1, 31), "Zahl;A;B", lambda value: 3 * value)]
    report = verify(roots_table(tmp_path), saved(tmp_path, BETWEEN["another table"].join(pages)))
    assert (report["summary"]["agrees"], len(report["cells"])) == (60, 60)


def column(values, places, first=1):
    return "x;y\n" + "".join(f"{n};{value:.{places}f}\n" for n, value in enumerate(values, first))


@pytest.mark.parametrize(
    ("noise", "words"), [(4, "5 places"), (60, "4 places"), (700, "3 places"), (1, None)]
)
def test_a_noisy_column_says_to_how_many_places_it_holds(tmp_path, noise, words):
    chance = random.Random(noise)
    text = column([math.sqrt(n) + chance.uniform(-noise, noise) / 1e6 for n in ALL], 6)
    notes = [
        note for note in verify(define(tmp_path, simple("sqrt(x)", 6), text))["notes"] if "holds" in note
    ]
    assert notes == [f"Column y holds to {words} of the 6 printed; its further digits are noise."] * bool(
        words
    )


def test_a_slip_that_many_cells_share_is_no_noise(tmp_path):
    report = verify(define(tmp_path, simple("sqrt(x)", 6), column([math.sqrt(n) + 0.002 for n in ALL], 6)))
    assert [each["kind"] for each in report["findings"]] == ["offset"]
    assert not any("noise" in note for note in report["notes"])


@pytest.mark.parametrize("shift", [-1, 1])
@pytest.mark.parametrize("stated", ["", 'accuracy = "0.001"'])
def test_a_slow_column_that_is_one_row_off_is_no_bias(tmp_path, shift, stated):
    text = column([math.log10(n + shift) for n in range(1000, 1060)], 5, 1000)
    report = verify(define(tmp_path, simple("log10(x)", 5, more=stated), text))
    assert ([each["kind"] for each in report["findings"]], report["summary"]["error"]) == (["row-slip"], 60)
    assert "one row off" in report["notes"][-1]
    assert "author" not in {cell["origin"] for cell in report["cells"]}


@pytest.mark.parametrize("shift", [-1, 1])
@pytest.mark.parametrize(("reader", "origin"), [("machine", "ocr"), ("person", "printer")])
def test_a_column_is_one_row_off_across_rows_that_were_not_read(tmp_path, shift, reader, origin):
    rows = "".join(f"{n},{math.log10(n + shift):.5f}\n" for n in range(2501, 2560) if n % 10)
    definition = define(tmp_path, simple("log10(x)", 5), f"x,y\n{rows}")
    report = verify(definition, definition.with_suffix(".csv"), read_by=reader)
    assert [(each["kind"], len(each["cells"])) for each in report["findings"]] == [("row-slip", 54)]
    assert {(cell["origin"], bool(cell["doubt"])) for cell in report["cells"]} == {(origin, origin == "ocr")}
    beside_gap = next(cell for cell in report["cells"] if cell["row"] == str(2510 - shift))
    assert beside_gap["cause"].startswith(f"the value of the {'row before' if shift < 0 else 'next row'}")
    assert all(cell["meant"] in (None, cell["computed"]) for cell in report["cells"])


def test_a_sound_column_vouches_for_the_arguments_of_one_that_slipped(tmp_path):
    body = simple("log10(x)", 5) + '\n[[column]]\nname = "z"\nformula = "sqrt(x)"\nplaces = 3\n'
    rows = "".join(f"{n},{math.log10(n + 1):.5f},{n**0.5:.3f}\n" for n in range(1000, 1030))
    definition = define(tmp_path, body, f"x,y,z\n{rows}")
    cells = verify(definition, definition.with_suffix(".csv"), read_by="machine")["cells"]
    assert {(cell["origin"], cell["doubt"]) for cell in cells if cell["difference"]} == {("printer", None)}


def test_a_bias_that_is_only_near_a_rows_step_stays_a_bias(tmp_path):
    text = column([math.log10(n) + 0.00046 for n in range(1000, 1060)], 5, 1000)
    assert verify(define(tmp_path, simple("log10(x)", 5), text))["summary"]["imprecise"] == 60


@pytest.mark.parametrize(("places", "verdict"), [(0, "imprecise"), (3, "error")])
def test_a_column_on_another_ellipsoid_is_not_laid_at_its_authors_door(tmp_path, places, verdict):
    hayford = Geodesic(6378388, 1 / 297)
    arcs = [hayford.Inverse(0, 0, degrees, 0)["s12"] + 5000 * (degrees == 20) for degrees in range(10, 30)]
    body = 'ellipsoid = "wgs84"\n' + simple("B(x)", places, 'name = "x"\nkind = "angle"')
    report = verify(define(tmp_path, body, column(arcs, places, 10)))
    assert 'ellipsoid = "international-1924"' in report["notes"][-1]
    misprint = report["cells"].pop(10)
    assert (misprint["verdict"], misprint["finding"]) == ("error", None)
    assert {(cell["verdict"], cell["cause"], cell["origin"]) for cell in report["cells"]} == {
        (verdict, "the value on the ellipsoid international-1924", None)
    }
    assert [each["kind"] for each in report["findings"]] == ["ellipsoid"] * (verdict == "error")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (roots([1, 2, 3]), "6 of the table's 180 cells"),
        (SQUARES, "column z, not found"),
        (roots(ALL, change=lambda value: 2 * value), "far from its formula"),
        (roots(ALL).replace("3.3166", "3.3l66"), "1 unreadable cell"),
    ],
    ids=range(4),
)
def test_build_warns_where_verify_would(tmp_path, text, words):
    table, page = roots_table(tmp_path), saved(tmp_path, text)
    with pytest.warns(UserWarning) as heard:
        build([table], out=tmp_path / "out", printed={"own": page})
    assert any(words in str(each.message) for each in heard)
    assert words in command("build", table, f"--printed=own={page}", "--out", tmp_path / "out").stderr


def test_build_refuses_where_verify_would_and_is_silent_on_a_whole_table(tmp_path):
    table, out = roots_table(tmp_path), tmp_path / "out"
    for empty in ("x;y;z\n", "x;y;z\n1;;\n2;;\n3;;\n"):
        with pytest.raises(JordanTablesError) as refusal:
            verify(table, page := saved(tmp_path, empty))
        with pytest.raises(JordanTablesError) as same:
            build([table], out=out, printed={"own": page})
        assert (str(same.value), out.exists()) == (str(refusal.value), False)
    with warnings.catch_warnings(action="error"):
        build([table], out=out, printed={"own": saved(tmp_path, roots(ALL).replace("3.3166", "3.3866"))})
    assert "3.3866" in (out / "errata.csv").read_text("utf-8")


def test_build_takes_the_options_that_a_refusal_names(tmp_path):
    table, page = roots_table(tmp_path), saved(tmp_path, roots([4, 5, 6], "A;B;C"))
    result = command("build", table, f"--printed=own={page}", "--columns", "x,-,z", "--out", tmp_path / "out")
    assert "column y, not found" in result.stderr
