"""The figures are those printed in § 91."""

import datetime
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from jordan_tables import JordanTablesError, verify
from support import run


def save(tmp_path, *sheets, formats=None):
    book = Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet(f"page {index}") if index else book.active
        for row in rows:
            sheet.append(row)
    for address, number_format in (formats or {}).items():
        book.active[address].number_format = number_format
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_trailing_zeros_come_from_the_format_or_the_definition(tmp_path):
    rows = [["phi", "delta"], [50, 0.00532], [53, 0.005187], [50, 0.00532], [45, "0,0054112"]]
    report = verify("meridian-degrees", save(tmp_path, rows, formats={"B4": "0.000000"}))
    assert [cell["printed"] for cell in report["cells"]] == [
        "0.0053200",
        "0.0051870",
        "0.005320",
        "0,0054112",
    ]
    assert report["summary"]["agrees"] == 4


def test_every_sheet_is_read_and_one_can_be_chosen(tmp_path):
    path = save(
        tmp_path,
        [["Notes"]],
        [["phi", "m"], [46, 1852.318238]],
        [[], [None, "m", "φ"], [None, 1854.246057, 52]],
    )
    assert [cell["found_at"] for cell in verify("meridian-degrees", path)["cells"]] == [
        'sheet "page 1", row 2',
        'sheet "page 2", row 3',
    ]
    assert "1 cell: 1 agrees" in run("verify", "meridian-degrees", path, "--sheet", "page 2").stdout


def test_what_a_spreadsheet_makes_of_typing(tmp_path):
    rows = [
        ["phi", "delta"],
        [datetime.timedelta(hours=45, minutes=5), 0.0054116],
        ["45 15", "=1/3"],
        ["45 25", datetime.date(2020, 5, 4)],
        ["45 35", "#REF!"],
    ]
    cells = verify("meridian-increments", save(tmp_path, rows))["cells"]
    assert [cell["verdict"] for cell in cells] == ["agrees", "unreadable", "unreadable", "unreadable"]
    assert "without a saved result" in cells[1]["cause"]
    assert "date" in cells[2]["cause"]


def test_a_workbook_that_unpacks_too_large(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 100_000_001)
    with pytest.raises(JordanTablesError, match="unpacked"):
        verify("meridian-arc", tmp_path / "bomb.xlsx")


def test_a_sheet_is_text_without_values_and_verifies_once_typed(tmp_path):
    path = tmp_path / "sheet.xlsx"
    assert run("sheet", "meridian-arc", "--from", "52:36", "--to", "52:37", "-o", path).returncode == 0
    book = load_workbook(path)
    assert list(book.active.values) == [("phi", "B", "m"), ("52°36′", None, None), ("52°37′", None, None)]
    assert {cell.number_format for row in book.active for cell in row} == {"@"}
    book.active["B3"] = "5 831 361,276"
    book.save(path)
    assert [(cell["row"], cell["verdict"]) for cell in verify("meridian-arc", path)["cells"]] == [
        ("52°37′", "agrees")
    ]
    assert "may hold typed work" in run("sheet", "meridian-arc", "-o", path).stderr


def test_a_csv_sheet_for_an_example(tmp_path):
    path = tmp_path / "sheet.csv"
    run("sheet", "celle", "-o", path)
    text = path.read_text(encoding="utf-8-sig")
    assert text.startswith("phi0,52°37′32.6709″\nphi,52°37′\nB1,\n")
    path.write_text(text.replace("log_m,", "log_m,3.2682130"), encoding="utf-8")
    assert [(cell["column"], cell["difference"]) for cell in verify("celle", path)["cells"]] == [("log_m", 2)]
