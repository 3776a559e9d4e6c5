"""Cut a file into its tables: one for each header, and for each heading such as "Departures"."""

import re
from collections.abc import Sequence
from itertools import groupby

from tidal_core.files.cells.calendar_words import without_weekday
from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.vocabulary import folded, mentions
from tidal_core.files.cells.words import narrow
from tidal_core.files.containers.grid import Grid, Row
from tidal_core.files.line_up.tables.cell_labels import drop_labels
from tidal_core.files.line_up.tables.header import (
    Header,
    Table,
    find_headers,
    likeliest_header,
    lone_text,
)
from tidal_core.files.line_up.tables.timestamps import as_calls
from tidal_core.files.line_up.wording.mapping import fields_named
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.status import (
    State,
    is_only_status,
    state_of_cell,
    state_of_heading,
)
from tidal_core.model.errors import InputError

_MOST_ROWS, _MOST_CELLS, _MOST_TABLES = 50_000, 5_000_000, 200
_MOST_TITLES, _LONGEST_HEADING = 50, 120
_DATE = re.compile(
    r"\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}|\d{4} ?[年년] ?\d\d? ?[月월] ?\d\d? ?[日일]"
    r"|\d\d?(?:st|nd|rd|th|\.)? (?:de )?[^\W\d]{3,}\.?,? (?:de )?\d{4}"
    r"|[^\W\d]{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}"
)


def find_tables(grids: Sequence[Grid], berths: Berths, named: Sequence[str] = ()) -> list[Table]:
    """At least one, which is without rows only if all are."""
    grids = grids[:_MOST_TABLES]
    headed = [(grid, list(find_headers(grid.rows, named))) for grid in grids]
    if not any(headers for _, headers in headed):
        likeliest = [(grid, [likeliest_header(grid.rows)]) for grid in grids]
        best = max((headers[0] for _, headers in likeliest), key=_promise)
        headed = [pair for pair in likeliest if pair[1][0].names == best.names]
    headed = [(grid, headers) for grid, headers in headed if headers]
    rows = sum(len(grid.rows) for grid, _ in headed)
    cells = sum(len(grid.rows) * max(len(row.cells) for row in grid.rows) for grid, _ in headed)
    if rows > _MOST_ROWS or cells > _MOST_CELLS:
        raise InputError(
            f"The line-up has more than {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells. Cut it down."
        )
    tables = [table for grid, headers in headed for table in _Cutter(grid, berths).cut(headers)]
    if len(tables) > _MOST_TABLES:
        raise InputError(f"The file has more than {_MOST_TABLES} tables. Cut it down.")
    for table in tables:
        drop_labels(table)
    return [as_calls(table) for table in tables if table.rows] or tables[:1]


def _promise(header: Header) -> tuple[int, int]:
    return len(fields_named(header.names)), len(header.names)


def _day_in(text: str) -> str | None:
    """The one date that a heading gives, unless it is when the list was printed."""
    if len(text) > _LONGEST_HEADING or mentions(text, "printed") or re.search(r"\d:\d\d", text):
        return None
    if is_date(text) and not re.fullmatch(r"\d+([-/]\d)?", text):
        return text
    days = [day for day in _DATE.findall(narrow(text)) if is_date(day)]
    return days[0] if len(days) == 1 else None


def _wording(text: str) -> str:
    """A heading without its date."""
    if is_date(text):
        return ""
    return folded(without_weekday(_DATE.sub("", narrow(text[:_LONGEST_HEADING]))))


def _without_legend(lines: list[str]) -> list[str]:
    """Several statuses in a row are the key to its colours, or a menu. They head nothing."""
    runs = (list(run) for _, run in groupby(lines, is_only_status))
    return [
        line
        for run in runs
        if not (is_only_status(run[0]) and len(set(map(state_of_cell, run))) > 1)
        for line in run
    ]


class _Cutter:
    """Walks down a grid, remembering the headings that it has passed."""

    def __init__(self, grid: Grid, berths: Berths) -> None:
        self._grid, self._berths = grid, berths
        self._tables: dict[tuple[tuple[str, ...], str], Table] = {}
        self._titles: list[str] = []
        self._heading = self._day = self._place = ""
        self._is_subheaded = False

    def cut(self, headers: list[Header]) -> list[Table]:
        rows = self._grid.rows
        above = rows[: headers[0].first]
        for header, following in zip(headers, [*headers[1:], None], strict=True):
            body, titles = rows[header.after : following.first if following else None], list[Row]()
            while following and body and lone_text(body[-1]):
                titles.insert(0, body.pop())
            self._pass_titles(above)
            self._take(header, body)
            above = titles
        return list(self._tables.values())

    def _pass_titles(self, rows: list[Row]) -> None:
        """A printed page repeats its titles, and these begin no new table."""
        texts = [lone_text(row) or row.text for row in rows[-_MOST_TITLES:]]
        texts = _without_legend(texts)
        seen = set(map(_wording, self._titles))
        self._titles += texts[: 2 * _MOST_TITLES - len(self._titles)]
        if self._grid.nested:  # Its title rows are values rather than headings.
            return
        self._day = next(filter(None, map(_day_in, reversed(texts))), self._day)
        fresh = [t for t in texts if _wording(t) and not mentions(t, "printed")]
        places = [text for text in fresh[-1:] if self._berths.named(text)]
        telling = [text for text in fresh if state_of_heading(text)]
        fresh = [text for text in fresh if _wording(text) not in seen and text not in places]
        self._is_subheaded = bool(telling and fresh) and telling[-1] != fresh[-1]
        if telling or fresh or places:
            self._heading = (telling or fresh or [self._heading])[-1]
            if places and not telling:
                self._heading = (
                    next(reversed(self._tables.values())).heading if self._tables else ""
                )
            self._place = places[0] if places else ""

    def _take(self, header: Header, body: list[Row]) -> None:
        width = max(self._grid.rows[header.after - 1].width, self._grid.rows[header.first].width)
        widest = max((len(row.cells) for row in body), default=0)
        # An untitled last column may lie under a merged cell.
        names = header.names + [""] * (min(width, widest) - len(header.names))
        table, grouped = self._table(names, width), False
        for index, row in enumerate(body):
            text = lone_text(row) if len(names) > 1 else None
            if text and self._is_heading(text, table, grouped or index == 0):
                grouped = grouped or (
                    index == 0 and not _day_in(text) and not state_of_heading(text)
                )
                table = self._table(names, width)
                continue
            if text and len(self._titles) < 2 * _MOST_TITLES:
                self._titles.append(text)  # A footnote may name the zone.
            table.rows.append(row)
            if self._day:
                table.days[row.number] = self._day
            if self._place:
                table.places[row.number] = self._place

    def _is_heading(self, text: str, table: Table, expected: bool) -> bool:
        """A lone cell may also be a ship with no ETA, or a footnote."""
        if len(text) > _LONGEST_HEADING:
            return False
        day, state = _day_in(text), state_of_heading(text)
        is_place = self._berths.named(text) or mentions(text, "anchorage")
        if day and (state or len(_wording(text).split()) < 3):
            self._day, table.has_day_headings = day, True
        elif not (state or is_place or expected or self._place or mentions(text, "berth")):
            return False
        if state:
            self._heading, self._place = text, ""
        if is_place or not (day or state):
            self._place = text
        if not (day or state or self._berths.named(text)):
            table.odd_headings.append(text)
        return True

    def _table(self, names: list[str], width: int) -> Table:
        key = tuple(names), _wording(self._heading)
        if key not in self._tables:
            state = state_of_heading(self._heading) or (
                None if self._tables else self._named_state()
            )
            self._tables[key] = Table(self._grid, names, width, self._heading, state, self._titles)
            self._tables[key].is_subheaded = self._is_subheaded
        return self._tables[key]

    def _named_state(self) -> State | None:
        """A sheet or a list may be called "Departures"."""
        return None if self._grid.separator else state_of_heading(self._grid.origin)
