import datetime

import pytest
import xlwt
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from jordan_tables.errors import JordanTablesError

HOURS = 1 / 24
NUMBERS = [
    (0.00532, "0.000000", "0.00532", 6),
    (1.41421, "0.00", "1.41421", 2),
    (0.1 + 0.2, "General", "0.3", None),
    (2**0.5, "0.000", "1.414", 3),
    (43, "0000", "0043", None),
    (0.125, "0.0%", "12.5", 1),
    (52.625 * HOURS, "[h]:mm:ss", "52:37:30", None),
    (52.625 * HOURS, "m/d/yy h:mm", "52:37:30", None),
    (7.5 * HOURS, "h:mm", "7:30", None),
    (90.5 / 86400, "mm:ss.00", "1:30.50", None),
    (1.375, "# ?/?", "1 3/8", None),
    (1.3125, "# ?/?", "1 5/16", None),
    (0.5, "# ??/16", "8/16", None),
    (50730, '0"°"00"′"00"″"', "5°07′30″", None),
]


@pytest.mark.parametrize("form", ["xlsx", "xls"])
def test_numbers_as_they_were_typed(files, form):
    book = Workbook() if form == "xlsx" else xlwt.Workbook()
    sheet = book.active if form == "xlsx" else book.add_sheet("a")
    for row, (value, shape, _, _) in enumerate(NUMBERS):
        if form == "xlsx":
            sheet.cell(row + 1, 1, value).number_format = shape
        else:
            sheet.write(row, 0, value, xlwt.easyxf(num_format_str=shape))
    document = files.open(files.saved(book))
    tokens = [line.tokens[0] for line in files.lines(document, "cells")]
    assert [(token.text, token.format_places) for token in tokens] == [each[2:] for each in NUMBERS]
    assert [token.text for token in tokens if token.doubt] == ["1.414"]
    assert "1 computed number" in document.notes[0]


def test_xlsx_damage_is_named(files):
    book = Workbook()
    book.active.append(["=1/3", datetime.date(2020, 5, 4), "#REF!"])
    unsaved, date, error = files.lines(files.open(files.saved(book)), "cells")[0].tokens
    assert "without a saved result" in unsaved.defect
    assert (date.text, "date" in date.defect, "error" in error.defect) == ("2020-05-04", True, True)


def test_xlsx_shows_what_its_user_sees(files):
    book = Workbook()
    sheet = book.active
    marked = CellRichText("3.3166", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    for row in ["Roots"], [11, 98, marked], [97], [12, None, 3.5]:
        sheet.append(row)
    sheet.merge_cells("A1:C1")
    sheet.column_dimensions["B"].hidden = sheet.row_dimensions[3].hidden = True
    draft = book.create_sheet("draft")
    draft.append([96])
    draft.sheet_state = "hidden"
    data = files.saved(book)
    document = files.open(data)
    assert files.texts(document) == [["Roots", "", ""], ["11", "", "3.3166"], ["12", "", "3.5"]]
    assert files.lines(document, "cells")[0].tokens[0].span == 3
    assert [tuple(entry) for entry in document.passed] == [
        ('sheet "Sheet", row 2', "98", "a hidden column"),
        ('sheet "Sheet", row 2', "1", "a footnote mark"),
        ('sheet "Sheet", row 3', "97", "a hidden row"),
        ('sheet "draft", row 1', "96", "a hidden sheet"),
    ]
    assert files.texts(files.open(data, sheet="draft")) == [["96"]]
    with pytest.raises(JordanTablesError, match='Did you mean "draft"'):
        files.open(data, sheet="drafts")


def test_xls_shows_what_its_user_sees(files):
    book = xlwt.Workbook()
    sheet, draft = book.add_sheet("a"), book.add_sheet("b")
    sheet.write_merge(0, 0, 0, 1, "Roots")
    sheet.write_rich_text(1, 0, ["3.3166", ("1", xlwt.easyfont("escapement superscript"))])
    sheet.write(2, 0, 97)
    draft.write(0, 0, 96)
    sheet.row(2).hidden = draft.visibility = 1
    document = files.open(files.saved(book))
    assert files.texts(document) == [["Roots", ""], ["3.3166"]]
    assert [entry.text for entry in document.passed] == ["1", "97", "96"]


def test_ods(files):
    def cell(kind, value, more=""):
        key = "value" if kind == "float" else f"{kind}-value"
        return f'<table:table-cell office:value-type="{kind}" office:{key}="{value}" {more}/>'

    styles = """<number:number-style style:name="N"><number:number number:decimal-places="3"/>
    </number:number-style>
    <style:style style:name="c" style:data-style-name="N"/>
    <style:style style:name="up"><style:text-properties style:text-position="super 58%"/></style:style>
    <style:style style:name="off"><style:table-properties table:display="false"/></style:style>"""
    tables = f"""<table:table table:name="a"><table:table-column table:default-cell-style-name="c"/>
    <table:table-row table:number-rows-repeated="2">{cell("float", 1.5)}
      <table:table-cell table:number-columns-repeated="16383"/></table:table-row>
    <table:table-row-group><table:table-row>{cell("float", 1.41421356, 'table:formula="of:=SQRT(2)"')}
      {cell("time", "PT52H37M30S")}{cell("date", "2020-05-04")}
      <table:table-cell table:number-columns-spanned="2">
      <text:p>3.3<text:span text:style-name="up">1</text:span></text:p></table:table-cell></table:table-row>
    <table:table-row table:visibility="collapse">{cell("float", 97)}</table:table-row></table:table-row-group>
    <table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row></table:table>
    <table:table table:name="b" table:style-name="off"><table:table-row>{cell("float", 96)}</table:table-row>
    </table:table>"""
    document = files.open(files.ods(tables, styles))
    assert files.texts(document) == [["1.5"], ["1.5"], ["1.414", "52:37:30", "2020-05-04", "3.3", ""]]
    first, _, last = files.lines(document, "cells")
    assert first.tokens[0].format_places == 3
    assert "formula" in last.tokens[0].doubt and "date" in last.tokens[2].defect
    assert [entry.text for entry in document.passed] == ["1", "97", "96"]
    with pytest.raises(JordanTablesError, match="limit is 200,000"):
        files.open(files.ods(tables.replace('rows-repeated="2"', 'rows-repeated="999999999"')))


def test_docx(files):
    def run(text, look=""):
        return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"

    def cell(*paragraphs, look=""):
        return f"<w:tc><w:tcPr>{look}</w:tcPr>{''.join(f'<w:p>{each}</w:p>' for each in paragraphs)}</w:tc>"

    tracked = f"<w:del><w:r><w:delText>8</w:delText></w:r></w:del><w:ins>{run(5)}</w:ins>"
    marked = run("3.3") + run("166") + run(2, '<w:vertAlign w:val="superscript"/>')
    hidden = run(9, '<w:rStyle w:val="Off"/>') + run(4, '<w:vanish w:val="0"/>')
    rows = [
        cell(run("n"), look='<w:vMerge w:val="restart"/>') + cell(run("y"), look='<w:gridSpan w:val="2"/>'),
        cell("", look="<w:vMerge/>")
        + cell(marked)
        + cell(hidden + '<w:r><w:footnoteReference w:id="1"/></w:r>'),
        '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + cell(run(1), "", run(2)) + cell(tracked),
    ]
    table = "".join(f"<w:tr>{row}</w:tr>" for row in rows)
    document = files.open(
        files.docx(
            f"<w:p>{run(10)}<w:r><w:tab/></w:r>{run('0.17  x')}</w:p><w:tbl>{table}</w:tbl>",
            styles='<w:style w:styleId="Off"><w:rPr><w:vanish/></w:rPr></w:style>',
            footnotes=f"<w:footnote><w:p>{run('Read 7.')}</w:p></w:footnote>",
        )
    )
    assert files.texts(document, "text") == [["10\t0.17  x"]]
    assert files.texts(document) == [["n", "y", ""], ["", "3.3166", "4"], ["", "1\n\n2", "5"]]
    assert "tracked" in files.lines(document, "cells")[2].tokens[2].doubt
    assert [entry.text for entry in document.passed] == ["2", "9", "1", "8", "Read 7."]


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (2**0.5, "0.0000E+00", "1.4142"),
        (2**0.5 / 1000, "0.00E+00", "1.41e-3"),
        (-(2**0.5) * 1e7, "##0.0E+0", "-14.1e6"),
        (10 - 2**0.5 / 1e5, "0.000E+00", "1.000e1"),
    ],
)
def test_a_computed_number_is_read_as_its_scientific_format_shows_it(files, value, code, text):
    book = Workbook()
    book.active["A1"], book.active["A1"].number_format = value, code
    assert files.texts(files.open(files.saved(book))) == [[text]]


def test_the_same_in_ods(files):
    styles = (
        '<number:number-style style:name="N"><number:scientific-number number:decimal-places="2"/>'
        '</number:number-style><style:style style:name="c" style:data-style-name="N"/>'
    )
    value = 'office:value-type="float" office:value="0.0014142"'
    cell = f'<table:table-cell table:style-name="c" table:formula="=1" {value}/>'
    data = files.ods(f"<table:table><table:table-row>{cell}</table:table-row></table:table>", styles)
    assert files.texts(files.open(data)) == [["1.41e-3"]]


def word_cell(files, content, **parts):
    data = files.docx(
        f"<w:tbl><w:tr><w:tc><w:p>{content}</w:p></w:tc><w:tc><w:p/></w:tc></w:tr></w:tbl>", **parts
    )
    return files.lines(files.open(data), "cells")[0].tokens[0]


def word_run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def struck_in(files, form, before, struck, after):
    """The first cell of a file in which the middle part is struck through."""
    if form == "docx":
        return word_cell(files, word_run(before) + word_run(struck, "<w:strike/>") + word_run(after))
    if form == "xlsx":
        book = Workbook()
        book.active["A1"] = CellRichText(
            *filter(None, [before, TextBlock(InlineFont(strike=True), struck), after])
        )
        data = files.saved(book)
    elif form == "xls":
        book = xlwt.Workbook()
        plain, crossed = xlwt.easyfont(""), xlwt.easyfont("struck_out on")
        parts = [(before, plain), (struck, crossed), (after, plain)]
        book.add_sheet("a").write_rich_text(0, 0, [part for part in parts if part[0]])
        data = files.saved(book)
    elif form == "ods":
        crossing = '<style:text-properties style:text-line-through-style="solid"/>'
        style = f'<style:style style:name="s">{crossing}</style:style>'
        spans = f'{before}<text:span text:style-name="s">{struck}</text:span>{after}'
        cell = f"<table:table-cell><text:p>{spans}</text:p></table:table-cell>"
        data = files.ods(f"<table:table><table:table-row>{cell}</table:table-row></table:table>", style)
    else:
        data = f"<html><table><tr><td>{before}<s>{struck}</s>{after}</td><td>1</td></tr></table></html>"
    return files.lines(files.open(data), "cells")[0].tokens[0]


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods", "docx", "html"])
@pytest.mark.parametrize("parts", [("4.3", "1", "589"), ("", "4.3189", " 4.359"), ("4.31", "89", "")])
def test_what_is_struck_through_is_the_print_and_has_a_doubt(files, form, parts):
    token = struck_in(files, form, *parts)
    assert (token.text, token.doubt) == ("4.3189", "is struck through, in whole or in part.")


def test_a_number_whose_cell_is_struck_through_has_a_doubt(files):
    book = Workbook()
    book.active["A1"], book.active["A1"].font, book.active["B1"] = 4.3189, Font(strike=True), 2
    assert [bool(token.doubt) for token in files.lines(files.open(files.saved(book)), "cells")[0].tokens] == [
        True,
        False,
    ]


def field(*instructions, result=""):
    def mark(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    parts = "".join(f"<w:r><w:instrText>{each}</w:instrText></w:r>" for each in instructions)
    return mark("begin") + parts + (mark("separate") + word_run(result) if result else "") + mark("end")


SYMBOL = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (field(r" EQ \x", r" \to(2) ") + word_run(".5"), "2\u0304.5"),
        (r'<w:fldSimple w:instr="eq \o(1;\s\up8(¯))"/>' + word_run(",5"), "1\u0304,5"),
        (word_run("1") + field(r"EQ \f(3,8)"), "1 3/8"),
        (word_run("52") + field(r'SYMBOL 176 \f "Symbol" \s 10'), "52°"),
        (field("=SUM(ABOVE)", result="12.5"), "12.5"),
        (field(r"EQ \i(0,1,x)"), "[?]"),
        (word_run("\uf02d", SYMBOL) + word_run("0.5"), "−0.5"),
        (word_run("52") + word_run("\xb0 7\xa2", '<w:rStyle w:val="signs"/>'), "52° 7′"),
    ],
)
def test_fields_and_the_symbol_font_are_print(files, content, text):
    token = word_cell(files, content, styles=f'<w:style w:styleId="signs"><w:rPr>{SYMBOL}</w:rPr></w:style>')
    assert (token.text, bool(token.defect)) == (text, text == "[?]")


@pytest.mark.parametrize(
    ("own", "is_numbered"), [("", True), ('<w:numPr><w:numId w:val="0"/></w:numPr>', False)]
)
def test_a_style_may_number_a_paragraph_and_the_list_0_undoes_that(files, own, is_numbered):
    style = '<w:style w:styleId="list"><w:pPr><w:numPr><w:numId w:val="3"/></w:numPr></w:pPr></w:style>'
    token = word_cell(files, f'<w:pPr><w:pStyle w:val="list"/>{own}</w:pPr>' + word_run("11"), styles=style)
    assert bool(token.defect) == is_numbered
