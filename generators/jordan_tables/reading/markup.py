"""Tables in HTML, TEI and PAGE XML. Entities are not resolved and nothing is fetched."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from lxml import etree

from .. import limits
from ..errors import JordanTablesError
from .grid import EMPTY, Cell, Grid, Line, check_size, unstacked

Element: TypeAlias = etree._Element

_NOT_PRINTED = {"note", "corr", "reg", "expan", "del", "script", "style", "table", "fw"}
_BREAKS = {"br", "lb", "p", "div"}
_WIDEST_SPAN = 1000


class _Spanning(NamedTuple):
    cell: Cell
    rows: int
    columns: int


def is_markup(text: str) -> bool:
    return bool(re.search(r"<(?:\w+:)?(?:table|TableRegion|PcGts|TEI)[\s>]", text, re.I))


def declared_encoding(data: bytes) -> str | None:
    """What an XML or HTML file says of itself, if it is not valid UTF-8 anyway."""
    match = re.search(rb"<(?:\?xml|meta)[^>]*(?:encoding|charset)=[\"']?([\w-]+)", data[:2000], re.I)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if match and not re.match(rb"utf|iso-8859-1$|latin-?1$", match[1], re.I):
            return match[1].decode()
    return None


def read(text: str) -> Grid:
    text = re.sub(r"^\s*<\?xml[^>]*\?>", "", text)
    check_size(len(re.findall(r"<(?:tr|row)\b", text, re.I)), len(re.findall(r"<(?:td|cell)\b", text, re.I)))
    is_xml = re.search(r"<(?:\w+:)?(?:cell|TableRegion|PcGts|TEI)[\s>/]", text)
    root = _parse_xml(text) if is_xml else _parse_html(text)
    regions = list(root.iter("{*}TableRegion"))
    tables = [_page_rows(region) for region in regions] or [_rows(table) for table in root.iter("{*}table")]
    if not tables:
        raise JordanTablesError("holds no table element.")
    grid = Grid([], "PAGE XML" if regions else "TEI" if is_xml else "HTML")
    cells = 0
    for index, rows in enumerate(tables, 1):
        unit = f"table {index}, row" if len(tables) > 1 else "row"
        for number, row in enumerate(rows, 1):
            cells += len(row)
            check_size(len(grid.lines), cells)
            grid.lines += unstacked(Line(row, number, unit))
    if supplied := sum(map(_is_supplied, root.iter("{*}cell"))):
        grid.notes.append(f"Passed over {supplied:,} cells that are marked as supplied, not printed.")
    return grid


def _parse_xml(text: str) -> Element:
    if "<!DOCTYPE" not in text:
        # Without a DTD an entity such as &nbsp; is an error; as text it can still be understood.
        text = re.sub(r"&(?!(?:amp|lt|gt|quot|apos);)(?=\w+;)", "&amp;", text)
        text = f"<file>{text}</file>"  # a snippet may hold several tables
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        raise JordanTablesError(f"is not well-formed XML: {error.msg}.") from None


def _parse_html(text: str) -> Element:
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", no_network=True))
    if root is None:
        raise JordanTablesError("holds no table element.")
    return root


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def _children(element: Element, *names: str) -> list[Element]:
    return [child for child in element if _name(child) in names]


def _is_supplied(cell: Element) -> bool:
    return bool(_children(cell, "supplied")) and not re.sub(r"\[.*?\]", "", _text(cell)).strip()


def _is_aside(element: Element) -> bool:
    return element.get("hidden") is not None or element.get("role") == "doc-noteref"


def _text(element: Element) -> str:
    """What stands in the print: an editor's corrections and notes are left out, his additions bracketed."""
    if element.tag is etree.Entity:
        return element.text or ""
    name = _name(element)
    if not name or name in _NOT_PRINTED or _is_aside(element):
        return ""
    inner = _flat(element.text) + "".join(_text(child) + _flat(child.tail) for child in element)
    look = " ".join(element.get(key, "") for key in ("rend", "rendition", "style"))
    if name == "choice":
        return inner.strip()
    if name in ("supplied", "gap"):
        return f"[{inner or '?'}]"
    if name == "sup" or "sup" in look:
        return f"^{{{inner}}}"
    if "overline" in look:
        return inner + "\u0304"
    return "\n" + inner if name in _BREAKS else inner


def _flat(text: str | None) -> str:
    return re.sub(r"[ \t\n]+", " ", text or "")


def _whole_number(element: Element, *keys: str, default: int) -> int:
    given = next((value for key in keys if (value := element.get(key, "").strip())), "")
    return int(given) if re.fullmatch(r"[0-9]{1,9}", given) else default


def _rows(table: Element) -> Iterator[list[Cell]]:
    """A cell that spans rows or columns stands in its first place and leaves the others empty."""
    rows = [row for row in table.iter("{*}tr", "{*}row") if next(row.iterancestors("{*}table")) is table]
    return _spread(
        [
            _Spanning(
                EMPTY if _is_supplied(cell) else Cell(_text(cell).strip()),
                _whole_number(cell, "rowspan", "rows", default=1),
                min(_whole_number(cell, "colspan", "cols", default=1), _WIDEST_SPAN),
            )
            for cell in _children(row, "td", "th", "cell")
        ]
        for row in rows
    )


def _spread(rows: Iterable[list[_Spanning]]) -> Iterator[list[Cell]]:
    covered_until: dict[int, int] = {}
    for number, row in enumerate(rows):
        cells: list[Cell] = []
        for cell, height, width in row:
            while covered_until.get(len(cells), 0) > number:
                cells.append(EMPTY)
            covered_until.update(dict.fromkeys(range(len(cells), len(cells) + width), number + height))
            cells += [cell, *[EMPTY] * (width - 1)]
            check_size(0, len(cells))
        yield cells


def _page_rows(region: Element) -> Iterator[list[Cell]]:
    """Both dialects: Transkribus's TableCell, and PAGE 2019's TextRegion with a TableCellRole."""
    rows: dict[int, dict[int, Cell]] = {}
    for element in _children(region, "TableCell", "TextRegion"):
        role = next(element.iter("{*}TableCellRole"), element)
        row = _whole_number(role, "row", "rowIndex", default=-1)
        column = _whole_number(role, "col", "columnIndex", default=-1)
        if min(row, column) < 0:
            raise JordanTablesError(f"line {element.sourceline}: a table cell has no row and column numbers.")
        limits.check(column, _WIDEST_SPAN, "columns in a table")
        cells = rows.setdefault(row, {})
        cells[column] = Cell(f"{cells.get(column, EMPTY).text}\n{_page_text(element)}".strip())
    for _, cells in sorted(rows.items()):
        yield [cells.get(column, EMPTY) for column in range(max(cells) + 1)]


def _page_text(element: Element) -> str:
    if lines := "\n".join(filter(None, map(_page_text, _children(element, "TextLine")))):
        return lines
    readings = sorted(
        _children(element, "TextEquiv"), key=lambda each: _whole_number(each, "index", default=0)
    )
    own = "".join(
        _text(text) if len(text) else text.text or ""
        for each in readings[:1]
        for text in _children(each, "Unicode")
    )
    return own.strip() or " ".join(map(_page_text, _children(element, "Word")))
