from pathlib import Path

import pytest

from jordan_tables import JordanTablesError, table, verify
from support import define, simple

RANGE = 'name = "x"\nfrom = 1\nto = 3\nstep = 1'


def test_a_stored_definition_of_format_1_opens_whole():
    """Never edit these files: they stand for what users have stored. The values follow by hand."""
    path = Path(__file__).parent / "stored/format-1.toml"
    assert list(table(path)) == [
        {"who": "one", "x": "30°", "half": "0.50", "turn": "60°0′0″", "lg": "9.699", "axis": "2", "d": "1.0"}
    ]
    assert next(table(path, method="historical"))["half"] == "0.52"
    assert [cell["verdict"] for cell in verify(path)["cells"]] == ["imprecise", "agrees", "agrees"]


def test_own_names_hide_built_in_ones_and_columns_see_earlier_columns(tmp_path):
    body = '[constants]\nb = 0.1\n[functions]\n"chord(u)" = "u * b"\n' + simple(
        "chord(a)", 1, RANGE.replace('"x"', '"a"')
    )
    body += '[[column]]\nname = "lambda"\nformula = "y * 3"\nplaces = 20\n'
    assert list(table(define(tmp_path, body)))[-1] == {"a": "3", "y": "0.3", "lambda": "0.9" + "0" * 19}


def test_two_ranges_are_crossed_and_a_range_may_descend(tmp_path):
    body = '[[argument]]\nname = "k"\nfrom = 20\nto = 10\nstep = -10\n' + simple("k + x", 0, RANGE)
    assert [row["y"] for row in table(define(tmp_path, body))] == ["21", "22", "23", "11", "12", "13"]


def test_a_column_may_have_its_own_ellipsoid(tmp_path):
    path = define(tmp_path, simple("a", 0, RANGE, 'ellipsoid = "international-1924"'))
    assert next(table(path, ellipsoid="wgs84"))["y"] == "6378388"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_definition_saved_by_notepad(tmp_path, encoding):
    path = tmp_path / "own.toml"
    path.write_bytes(("format = 1\n" + simple("sin(30°)", 1, RANGE)).replace("\n", "\r\n").encode(encoding))
    assert next(table(path))["y"] == "0.5"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('titel = "x"\n' + simple("x"), 'key "titel": unknown key. Did you mean "title"'),
        (simple("x", more='formla = "1"'), 'column "y", key "formla".*Did you mean "formula"'),
        (simple("xx"), 'column "y", key "formula": unknown name "xx". Did you mean "x"'),
        (simple("y"), 'unknown name "y"'),
        (simple("x", more='historical = "1 +"'), 'key "historical": the formula ends'),
        (simple("x", more='kind = "angel"'), 'Did you mean "angle"'),
        (simple("x", 10001), 'key "places".*10,000'),
        (simple("x", "true"), 'key "places"'),
        (simple("x", argument='name = "y"'), "given twice"),
        (simple("x", argument='name = "x"\nfrom = 1\nto = 2'), 'key "step": is missing'),
        (simple("x", argument='name = "x"\nfrom = 1\nto = 2\nstep = 0'), "must not be zero"),
        (simple("x", argument='name = "x"\nfrom = 0\nto = 1\nstep = 1e-30'), "limit is 2,000,000"),
        (simple("x", 10000, 'name = "x"\nfrom = 0\nto = 1\nstep = 1e-6'), "rows × places"),
        (simple("x"), "has no rows"),
        ("rows = [[1, 2]]\n" + simple("x"), "one value for each argument"),
        ('ellipsoid = "wgs48"\n' + simple("x"), 'Did you mean "wgs84"'),
        ('ellipsoid = { a = "1", b = "2" }\n' + simple("x"), "between a/2 and a"),
        ('ellipsoid = { a = "1" }\n' + simple("x"), "give a with one of"),
        ('transcription = "/etc/hostname"\n' + simple("x"), "unknown key"),
        ('[functions]\n"f(u)" = "f(u)"\n' + simple("x"), "cannot call itself"),
        (
            '[functions]\n"f0(u)" = "u + u"\n'
            + "".join(f'"f{n + 1}(u)" = "f{n}(u) + f{n}(u + 1)"\n' for n in range(40))
            + simple("x"),
            "limit is 20,000",
        ),
        ("[column]\nname = 1", "double brackets"),
        ("title = unquoted", "not valid TOML.*line 2"),
        ("x = " + "[" * 5000, "not valid TOML"),
        ("#" * 300_000, "limit is 200,000"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_named(tmp_path, body, message):
    with pytest.raises(JordanTablesError, match=message):
        list(table(define(tmp_path, body)))


def test_a_later_format_is_refused_by_its_number(tmp_path):
    (tmp_path / "new.toml").write_text("format = 2\nnovelty = 1")
    with pytest.raises(JordanTablesError, match="reads format = 1"):
        table(tmp_path / "new.toml")
