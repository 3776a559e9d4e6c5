"""The tables of a saved web page, each under the text that stands above it."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from lxml import etree

from tidal_core.files.containers.grid import (
    MOST_COLUMNS,
    MOST_GRIDS,
    Grid,
    refuse_sprawl,
    rows_of,
    title_rows,
)
from tidal_core.files.containers.markup import markup_bytes
from tidal_core.files.containers.merged import Block, fill_merged
from tidal_core.files.containers.text import text_grid
from tidal_core.model.errors import InputError

Element = etree._Element

_UNSEEN = ("script", "style", "select", "nav", "svg", "template", "noscript", "button")
_LINES = ("p", "div", "li", "br", "td", "th", "title", "caption", *(f"h{n}" for n in range(1, 7)))
_HIDDEN = re.compile(r"display:\s*none")
_UNSTORABLE = re.compile("[\x00-\x1f\ufffe\uffff]")  # lxml parses these, but will not set them.
_LINES_ABOVE = 8
_MOST_TABLES = 5000
_NO_TABLE = (
    "The web page holds no table; it may fetch its rows only once it is open. "
    "Select the table in the browser, copy it and paste the rows."
)


def page_grids(text: str) -> list[Grid]:
    page = etree.fromstring(markup_bytes(text), etree.HTMLParser(encoding="utf-8"))
    if page is None:
        raise InputError(_NO_TABLE)
    _as_shown(page)
    grids: list[Grid] = []
    lone_header: list[list[str]] = []
    cells = 0
    for above, element in _tables(page):
        if len(grids) >= _MOST_TABLES:
            raise InputError(
                f"The web page has over {_MOST_TABLES:,} tables. Paste the one you need."
            )
        if element.tag == "pre":
            grid = text_grid("".join(map(str, element.itertext())), "web page text")
            grids.append(replace(grid, rows=title_rows(above) + grid.rows))
            continue
        rows = _rows(element)
        refuse_sprawl(cells=(cells := cells + sum(map(len, rows))))
        # Pages that scroll their rows keep the header in a table of its own.
        if lone_header and rows and not above and len(rows[0]) == len(lone_header[-1]):
            above = [row.text for row in grids.pop().rows if not row.number]
            rows = lone_header + rows
        lone_header = rows if len(rows) == 1 or element.find(".//td") is None else []
        body = rows_of(enumerate(rows, start=1))
        grids.append(Grid(f"table {len(grids) + 1} of the web page", title_rows(above) + body))
    if not (grids := [grid for grid in grids if any(row.number for row in grid.rows)]):
        raise InputError(_NO_TABLE)
    longest = sorted(grids, key=lambda grid: -len(grid.rows))[:MOST_GRIDS]
    return [grid for grid in grids if any(grid is kept for kept in longest)]


def _as_shown(page: Element) -> None:
    """Drop what a reader of the page does not see, such as a cell's hidden key for sorting."""
    for element in page.iter("span"):
        if "hidden" in element.attrib or _HIDDEN.search(element.get("style", "")):
            element.tag = "template"
    for button in page.iterfind(".//table//button"):  # Headers that sort are buttons.
        button.tag = "span"
    etree.strip_elements(page, etree.Comment, *_UNSEEN, with_tail=False)
    for element in page.iter(*_LINES):
        if element.tag != "br":
            element.text = _on_a_new_line(element.text)
        element.tail = _on_a_new_line(element.tail)


def _on_a_new_line(text: str | None) -> str:
    return "\n" + _UNSTORABLE.sub(" ", text or "")


def _tables(page: Element) -> Iterator[tuple[list[str], Element]]:
    """Each table of data, with the last lines before it. A table that holds tables is a frame."""
    above: deque[str] = deque(maxlen=_LINES_ABOVE)
    pending: list[Element | str] = [page]
    text: list[str] = []
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            text.append(item)
        elif item.tag == "pre" or (item.tag == "table" and not _is_frame(item)):
            text += [f"\n{_text(caption)}" for caption in item.findall("caption")]
            above += filter(None, (" ".join(line.split()) for line in "".join(text).split("\n")))
            yield list(above), item
            above.clear()
            text = []
        else:
            for child in reversed(item):
                pending += [child.tail or "", child]
            pending.append(item.text or "")


def _is_frame(table: Element) -> bool:
    """It has tables inside, and no more rows of its own than the longest of them."""
    inner = [len(_own_rows(each)) for each in table.iterdescendants("table")]
    return bool(inner) and len(_own_rows(table)) <= max(inner)


def _own_rows(table: Element) -> list[Element]:
    return [
        row for child in table for row in ([child] if child.tag == "tr" else child.findall("tr"))
    ]


def _rows(table: Element) -> list[list[str]]:
    rows: list[list[str]] = []
    blocks: list[Block] = []
    taken_until: dict[int, int] = {}  # By column, the last row that a cell from above covers.
    cells = 0
    for number, line in enumerate(_own_rows(table)):
        row: list[str] = []
        for cell in line.iterchildren("td", "th"):
            while taken_until.get(len(row), -1) >= number:
                row.append("")
            down, across = _span(cell, "rowspan"), _span(cell, "colspan")
            if down * across > 1:
                blocks.append((number, len(row), number + down - 1, len(row) + across - 1))
                taken_until |= dict.fromkeys(range(len(row), len(row) + across), number + down - 1)
            row += [_text(cell), *[""] * (across - 1)]
            refuse_sprawl(columns=len(row))
        refuse_sprawl(cells=(cells := cells + len(row)))
        rows.append(row)
    fill_merged(rows, blocks)
    return rows


def _span(cell: Element, name: str) -> int:
    digits = re.match(r"\s*([0-9]{1,4})", cell.get(name, ""))
    return min(max(1, int(digits[1])), MOST_COLUMNS // 2) if digits else 1


def _text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())
