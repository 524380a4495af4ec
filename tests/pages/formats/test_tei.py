import pytest


def tei(body, header=""):
    parts = f"<teiHeader>{header}</teiHeader><text><body>{body}</body></text>"
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{parts}</TEI>'


def cell(files, xml):
    header = '<rendition xml:id="up">vertical-align: super</rendition>'
    document = files.open(tei(f"<table><row><cell>{xml}</cell><cell>x</cell></row></table>", header))
    return files.lines(document, "cells")[0].tokens[0], [entry.text for entry in document.passed]


@pytest.mark.parametrize(
    ("xml", "text", "passed"),
    [
        ("3.7<subst> <del>9</del> <add>4</add> </subst>17", "3.7917", ["4"]),
        ("<del>12</del><add place='margin'>13</add>", "12", ["13"]),
        ("1<choice> <corr>3</corr> <sic>2</sic> </choice>4", "124", ["3"]),
        ("<choice><orig>1·5</orig><reg>1.5</reg></choice>", "1·5", ["1.5"]),
        ("<choice><abbr>Lat.</abbr><expan>Latitude</expan></choice>", "Lat.", []),
        ("<app><rdg>1</rdg><lem>2</lem></app>", "2", ["1"]),
        ("<app><rdgGrp><rdg>1</rdg><rdg>2</rdg></rdgGrp></app>", "1", ["2"]),
        ("5<note>see 7</note><fw>12</fw>", "5", ["see 7", "12"]),
        ("<supplied>1.5</supplied><note>7</note>", "", ["1.5 7"]),
        ("1.4\n <lb break='no'/>\n 14", "1.414", []),
        ("<lb/>1<lb/>\n<lb/>2", "\n1\n\n2", []),
        ("1<lb/>2<gap/><lb/>3", "1\n2[?]\n3", []),
        ("5<hi rendition='#up'>m</hi>", "5^{m}", []),
        ("1.5<hi rend='sup'>2</hi>", "1.5", ["2"]),
        ("<hi rend='overline'>1</hi>,5<space/>&deg;", "1\u0304,5 °", []),
        (r"1<formula notation='TeX'>\frac{3}{8}</formula>", "1 3/8", []),
    ],
)
def test_what_a_cell_prints(files, xml, text, passed):
    token, ledger = cell(files, xml)
    assert (token.text, token.defect, ledger) == (text, "", passed)


@pytest.mark.parametrize(
    "xml", ["1.<gap/>4", "1.<supplied>5</supplied>", "1.<corr>5</corr>", "1<g ref='#x'/>"]
)
def test_a_cell_whose_print_is_not_known(files, xml):
    assert cell(files, xml)[0].defect


def test_an_unclear_digit_is_read_and_doubted(files):
    token, _ = cell(files, "1.<unclear>5</unclear>")
    assert (token.text, token.defect) == ("1.5", "") and token.doubt


def test_pages_spans_and_text(files):
    source = tei(
        "<pb n='57'/><list><label>1</label><item>2</item></list><table><head>Table 3</head>"
        "<row><cell rows='2'>4</cell><cell cols='2'>5</cell></row><pb/><row><cell>6</cell></row></table>",
        "<date>1999</date>",
    )
    document = files.open(source)
    assert files.texts(document, "text") == [["1 2"], ["Table 3"]]
    assert files.texts(document) == [["4", "5", ""], ["", "6"]]
    assert [(entry.text, entry.reason) for entry in document.passed] == [("1999", "the TEI header")]
    assert [line.where for line in files.lines(files.open(source, pages=[2]), "cells")] == ["row 2"]


def test_entities_are_not_resolved(files, tmp_path):
    (tmp_path / "secret").write_text("123")
    entities = f'<!ENTITY outer SYSTEM "{(tmp_path / "secret").as_uri()}"><!ENTITY deg "4">'
    source = f"<!DOCTYPE table [{entities}]><table><row><cell>&outer;</cell><cell>&deg;</cell></row></table>"
    assert files.texts(files.open(source)) == [["&outer;", "&deg;"]]


@pytest.mark.parametrize(
    ("in_text", "cells", "lines"),
    [
        ("4.3<hi>1</hi>89", [["19", "4.3189"]], []),
        ("<choice><sic>4.3189</sic><corr>4.3589</corr></choice>", [["19", "4.3189"]], []),
        ("4.3589", [], [["19 4.3189 2.6684"]]),
    ],
    ids=["the same", "corrected openly", "corrected silently"],
)
def test_a_source_doc_and_its_text_count_once(files, in_text, cells, lines):
    source = "<sourceDoc><surface><line>19 4.3189 2.6684</line></surface></sourceDoc>"
    row = f"<table><row><cell>19</cell><cell>{in_text}</cell><cell>2.6684</cell></row></table>"
    document = files.open(tei(row).replace("<text>", f"{source}<text>"))
    assert ([each[:2] for each in files.texts(document)], files.texts(document, "text")) == (cells, lines)
    assert "the same pages again" in document.passed[-1 if lines else 0].reason
