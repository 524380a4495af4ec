import pytest

from jordan_tables import JordanTablesError, limits, verify
from support import define, simple


def numbered(files, document, kind="text"):
    return [(line.where, line.text) for line in files.lines(document, kind)]


def test_lines_stand_as_they_are(files):
    document = files.open("n,  root\r\n\r\n 2\t1.414\r\n")
    assert document.form == "text (utf-8)"
    assert numbered(files, document) == [("line 1", "n,  root"), ("line 2", ""), ("line 3", " 2\t1.414")]


def test_form_feeds_part_pages(files):
    text = "1 2\n\f3 4\n5 6\n\f7 8\n\f"
    assert [page.number for page in files.open(text).pages] == [1, 2, 3]
    assert numbered(files, files.open(text, pages={2}))[:2] == [("line 2", "3 4"), ("line 3", "5 6")]
    with pytest.raises(JordanTablesError, match="has 3 pages"):
        files.open(text, pages={4})


def test_tables_within_markdown(files):
    document = files.open(
        "<table><tr><td>1<td>2\n</table>\n# 5% more\n| 3 | 4 |\n"
        "$$\\begin{array}{cc}5&6\\\\\n7&8\\end{array}$$\nThe <table> tag, 9"
    )
    assert numbered(files, document, "cells") == [
        ("table 1, row 1", "1 2"),
        ("table 2, row 1", "5 6"),
        ("table 2, row 2", "7 8"),
    ]
    lines = numbered(files, document)
    assert {("line 3", "# 5% more"), ("line 4", "| 3 | 4 |"), ("line 7", "The <table> tag, 9")} <= set(lines)


@pytest.mark.parametrize(
    "text", ["<10  0.5\n20  0.7", "[1]  0.5\n[2]  0.7", "BM 12  0.5", "<i>x</i>  1\n2  3"]
)
def test_text_that_begins_like_another_format(files, text):
    assert files.open(text).form == "text (utf-8)"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(files, encoding):
    assert files.texts(files.open("52° 37;1,5\n".encode(encoding)), "text") == [["52° 37;1,5"]]


@pytest.mark.parametrize("row", ["{},{},{}", "{};{};{}", "{}\t{}\t{}", "{} {} {}", "{}   {}   {}"])
def test_the_limit_counts_cells_and_not_what_parts_them(tmp_path, monkeypatch, row):
    rows = [row.format(n, f"{n**0.5:.4f}", "1.5") + "\n" for n in range(1, 12)]
    table = define(tmp_path, simple("sqrt(x)"), "".join(rows[:10]))
    monkeypatch.setattr(limits, "FILE_CELLS", 30)
    assert verify(table)["summary"]["agrees"] == 10
    table.with_suffix(".csv").write_text("".join(rows))
    with pytest.raises(JordanTablesError, match="cells in the file: 33, but the limit is 30"):
        verify(table)
