"""A script for `watch`: from a web page on standard input to the tables that a browser shows.

To start quickly, it imports nothing of the project.
"""

import json
import re
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

_UNSEEN = {"script", "style", "select", "svg", "template", "noscript", "-comment"}
_CONTROLS = {"nav", "button"}  # In a table, a button is a header that sorts.
_LINES = {"p", "div", "li", "br", "td", "th", "title", "caption", *(f"h{n}" for n in range(1, 7))}
_HIDING = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*(hidden|collapse)")
# Saved pages often lack their style sheets, so the usual classes count too.
_HIDDEN = (
    "[hidden], [role=tooltip], .tooltiptext, .sr-only, .visually-hidden, "
    ".d-none:not([class*=' d-'][class*='-table']), .hidden:not([class*=':'])"
)
_STRIKING = re.compile(r"(?i)text-decoration[\w-]*\s*:[^;]*line-through")
_STRUCK = "s, del, strike, .text-decoration-line-through, .line-through"
_FOOTNOTE = re.compile(r"[(\[]?\d[)\]]?|[(\[]\w+[)\]]|[*†‡]+")
_LINES_ABOVE, _MOST_RULES = 8, 500


class _Page:
    def __init__(self, text: str) -> None:
        if not re.search(r"(?i)<table[\s>]", text):  # A browser would drop the rows of a fragment.
            text = re.sub(r"(?i)(?=<t(head|body|r)[\s>])", "<table>", text, count=1)
        self._tree = LexborHTMLParser(text)
        self._hidden = {node.mem_id for node in self._styled(_HIDDEN, _HIDING)}
        self._struck = {node.mem_id for node in self._styled(_STRUCK, _STRIKING)}
        self._tabs = {  # By the id of the panel that each shows.
            (tab.attrs.get("aria-controls") or tab.attrs.get("href") or "").lstrip("#"): tab
            for tab in self._tree.css("[role=tab], [data-toggle=tab], [data-bs-toggle=tab]")
        }

    def _styled(self, usual: str, style: re.Pattern[str]) -> Iterator[LexborNode]:
        tree = self._tree
        yield from tree.css(usual)
        yield from (n for n in tree.css("[style]") if style.search(n.attrs.get("style") or ""))
        sheets = " ".join(sheet.text() for sheet in tree.css("style:not([media*=print])"))
        # A rule under @media holds only on some screens.
        sheets = re.sub(r"(?s)/\*.*?\*/|@[^{};]*\{(?:[^{}]*\{[^{}]*\})*[^{}]*\}", "", sheets)
        rules = (rule.partition("{") for rule in sheets.split("}"))
        for selector in [selector for selector, _, how in rules if style.search(how)][:_MOST_RULES]:
            with suppress(SelectolaxError):
                yield from tree.css(selector)

    def tables(self) -> Iterator[dict[str, Any]]:
        """Each with the last lines before it. One in a closed tab counts, under the tab's name."""
        pending: list[LexborNode | str] = [self._tree.root or ""]
        text, tabs = list[str](), {tab.mem_id for tab in self._tabs.values()}
        while pending:
            node = pending.pop()
            if isinstance(node, str) or node.is_text_node:
                text.append(node if isinstance(node, str) else node.text())
            elif node.tag in _UNSEEN or node.tag in _CONTROLS or node.mem_id in tabs:
                continue
            elif node.tag == "pre" or (node.tag == "table" and not self._is_frame(node)):
                text += (f"\n{self._text(part)}" for part in node.iter() if part.tag == "caption")
                lines = (" ".join(line.split()) for line in "".join(text).split("\n"))
                above, text = list(deque(filter(None, lines), _LINES_ABOVE)), []
                yield {"above": above} | (
                    {"text": node.text()} if node.tag == "pre" else self._table(node)
                )
            else:
                tab = self._tabs.get(node.id) if node.id else None
                text.append(f"\n{self._text(tab)}\n" if tab else "")
                pending += _inside(node)

    def _is_frame(self, table: LexborNode) -> bool:
        """It shows tables inside, and has no more rows of its own than the longest of them."""
        inner = [each for each in table.css("table") if each.mem_id != table.mem_id]
        shown = (len(_rows(each)) for each in inner if not self._is_hidden(each, table))
        return len(_rows(table)) <= max(shown, default=-1)

    def _is_hidden(self, node: LexborNode | None, table: LexborNode) -> bool:
        while node and node.mem_id != table.mem_id:
            if node.mem_id in self._hidden:
                return True
            node = node.parent
        return False

    def _table(self, table: LexborNode) -> dict[str, Any]:
        """A row is its cells, each with its two spans."""
        rows, hidden, struck = list[list[tuple[str, int, int]]](), 0, 0
        for row in _rows(table):
            cells = [cell for cell in row.iter() if cell.tag in ("td", "th")]
            own = [(self._text(c), _span(c, "rowspan"), _span(c, "colspan")) for c in cells]
            is_header = all(cell.tag == "th" for cell in cells)  # Small screens hide it.
            is_shown = is_header or not self._is_hidden(row, table)
            hidden += not is_shown and sum(bool(text) for text, _, _ in own) > 1
            if is_shown and self._is_struck(row, cells):
                struck, own = struck + 1, [("", down, across) for _, down, across in own]
            rows += [own] * is_shown
        has_data = table.css_first("td") is not None
        return {"rows": rows, "hidden": hidden, "struck": struck, "has_data": has_data}

    def _is_struck(self, row: LexborNode, cells: list[LexborNode]) -> bool:
        """Whether most of its cells are, with nothing written in their place."""
        if not self._struck:
            return False
        filled = [cell for cell in cells if self._text(cell, with_struck=True)]
        gone = sum(row.mem_id in self._struck or not self._text(cell) for cell in filled)
        return 2 * gone > len(filled)

    def _text(self, cell: LexborNode, with_struck: bool = False) -> str:
        struck = set() if with_struck else self._struck
        pending, text = [] if cell.mem_id in struck else _inside(cell), list[str]()
        while pending:
            node = pending.pop()
            if isinstance(node, str) or node.is_text_node:
                text.append(node if isinstance(node, str) else node.text())
            elif node.mem_id in struck or _is_footnote(node, text):
                text.append(" ")
            elif node.tag not in _UNSEEN and node.mem_id not in self._hidden:
                pending += _inside(node)
        return " ".join(re.sub(r"[\x00-\x1f]", " ", "".join(text)).split())


def _inside(node: LexborNode) -> list[LexborNode | str]:
    """The last first, as for a stack."""
    edge = ["\n"] * (node.tag in _LINES)
    return [*edge, *reversed(list(node.iter(include_text=True))), *edge]


def _is_footnote(node: LexborNode, before: list[str]) -> bool:
    """Not the 3 of m³, nor the raised minutes of 6³⁰ or the tenths of 9.⁵."""
    if node.tag != "sup" or re.search(r"(\bm|\d[.,])$", last := "".join(before[-3:])):
        return False
    mark = node.text().strip()
    is_after_figure = re.search(r"\d[.,:]\d+$", last) and re.fullmatch(r"[\d, ]+", mark)
    return bool(is_after_figure or _FOOTNOTE.fullmatch(mark))


def _rows(table: LexborNode) -> list[LexborNode]:
    return [row for group in table.iter() for row in group.iter() if row.tag == "tr"]


def _span(cell: LexborNode, name: str) -> int:
    digits = re.match(r"\s*([0-9]{1,4})", cell.attrs.get(name) or "")
    return max(1, int(digits[1])) if digits else 1


if __name__ == "__main__":
    sys.stdout.write(json.dumps(list(_Page(sys.stdin.buffer.read().decode()).tables())))
