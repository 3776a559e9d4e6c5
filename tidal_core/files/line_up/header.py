"""Find a line-up's header row, and which column tells what."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from tidal_core.files.cells.grid import Grid, Row
from tidal_core.files.cells.words import COUNTS, METRES, MINUTES, narrow, words
from tidal_core.files.line_up.fields import FIELDS, HEADERS
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

ColumnMap = dict[str, list[str]]  # Field to column names: a date and a time, or several drafts.

_SEARCHED_ROWS = 50
_DATE_WORDS = {"date", "day", "日期"}
_TIME_WORDS = {"time", "heure", "hour", "时间", "时刻"}
_IMPLIED = {"of", "the", "au", "de", "du", "d", "per", "in", "元", *METRES, *MINUTES, *COUNTS}
_IMPLIED |= {"usd", "eur", "cny", "rmb", "gbp"}
_IMPLIED_BY_KIND = {
    "time": {*_DATE_WORDS, *_TIME_WORDS, "local", "lt", "utc", "gmt", "datetime", "hh", "hhmm"},
    "draft": {"fwd", "fore", "forward", "aft", "avant", "arriere"},
}
_ALIASES = {"draught": "draft", "est": "estimated"}


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: list[str]  # Distinct names, one for each column.
    rows: list[Row]

    @cached_property
    def signature(self) -> str:
        """The same for every file with these headers: the key of a remembered mapping."""
        return hashlib.sha256("\n".join(self.columns).encode(errors="replace")).hexdigest()[:16]

    def index(self, name: str) -> int:
        """A column by its name in any letter case."""
        if name in self.columns:
            return self.columns.index(name)
        for index, column in enumerate(self.columns):
            if words(column) == words(name):
                return index
        raise InputError(f"The file has no column “{name}”. It has {listing(self.columns, 45)}.")

    def values(self, name: str) -> list[str]:
        index = self.index(name)
        return [row.at(index) for row in self.rows]


def find_table(grids: Sequence[Grid], named: Sequence[str] = ()) -> Table:
    """The sheet and row with the most known headers, counting those that the user has `named`."""
    wanted = {tuple(words(name)) for name in named}

    def score(place: tuple[Grid, int]) -> tuple[int, int]:
        cells = place[0].rows[place[1]].cells
        known = len(recognise(cells)) + sum(tuple(words(cell)) in wanted for cell in cells)
        wordy = sum(bool(cell) and not re.search(r"\d", cell) for cell in cells)
        return known if known > 1 else 0, wordy

    places = [(g, index) for g in grids for index in range(min(len(g.rows), _SEARCHED_ROWS))]
    grid, index = max(places, key=score)
    names, body = grid.rows[index].cells, grid.rows[index + 1 :]
    if body and _continues_header(body[0].cells):
        names, body = _stacked(names, body[0].cells), body[1:]
    columns: list[str] = []
    for number, cell in enumerate(names, start=1):
        name = " ".join(cell.split()) or f"Column {number}"
        columns.append(f"{name} ({number})" if name in columns else name)
    return Table(grid, columns, [row for row in body if row.cells != grid.rows[index].cells])


def _continues_header(cells: list[str]) -> bool:
    """A row of units, or "Date" and "Time" under one merged "ETA"."""
    found = [word for cell in cells for word in words(cell)]
    vocabulary = _IMPLIED.union(*_IMPLIED_BY_KIND.values(), {"out", "yyyy", "dd"})
    return bool(found) and all(word in vocabulary for word in found)


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    names, above = [], ""
    for column in range(max(len(upper), len(lower))):
        top, bottom = Row(0, upper).at(column), Row(0, lower).at(column)
        above = top or (above if bottom else "")
        names.append(f"{above} {bottom}".strip())
    return names


def recognise(columns: Sequence[str]) -> ColumnMap:
    mapping: ColumnMap = {}
    taken: set[str] = set()
    ranked = [
        (rank, field, column)
        for field in FIELDS
        for column in columns
        if (rank := _spellings(field).get(_key(column, field))) is not None
    ]
    for rank, field, _ in sorted(ranked, key=lambda match: match[0]):
        alike = [c for r, f, c in ranked if (r, f) == (rank, field) and c not in taken]
        if field not in mapping and alike:
            mapping[field] = alike[: {"time": 2, "draft": 3}.get(FIELDS[field].kind, 1)]
            taken.update(mapping[field])
    if "eta" not in mapping:
        bare = [c for c in columns if words(c) and set(words(c)) <= _DATE_WORDS | _TIME_WORDS]
        mapping |= {"eta": bare[:2]} if bare else {}
    return mapping


def with_choices(table: Table, choices: Mapping[str, Sequence[str]]) -> ColumnMap:
    """What is recognised, overruled by the user. A date column brings its time column along."""
    chosen = {}
    for field, names in choices.items():
        if field not in FIELDS:
            raise InputError(f"There is no field {field!r}. Choose from {', '.join(FIELDS)}.")
        chosen[field] = [table.columns[table.index(name)] for name in names]
        if FIELDS[field].kind == "time" and len(names) == 1:
            key = _key(chosen[field][0], field)
            chosen[field] = [c for c in table.columns if key and _key(c, field) == key][
                :2
            ] or chosen[field]
    used = {name for names in chosen.values() for name in names}
    mapping = recognise([column for column in table.columns if column not in used]) | chosen
    days = [
        column for column in table.columns if words(column) and set(words(column)) <= _DATE_WORDS
    ]
    eta = mapping.get("eta", [])
    if (
        len(eta) == 1
        and days
        and days != eta
        and max(map(len, table.values(eta[0])), default=0) <= 8
    ):
        mapping["eta"] = [days[0], *eta]  # A lone "Date" column dates an ETA that is a clock time.
    return {field: mapping[field] for field in FIELDS if mapping.get(field)}


@cache
def _spellings(field: str) -> dict[str, int]:
    spellings = [HEADERS[field], field, *filter(None, FIELDS[field].spellings.split(", "))]
    keys = [_key(spelling, field) for spelling in spellings]
    return {key: keys.index(key) for key in keys if key}


def _key(header: str, field: str) -> str:
    """The header without what is implied, such as "arrival" for "Ship arrival date (local)"."""
    kind = FIELDS[field].kind
    text = re.sub(r"[(\[](?!in\b|out\b).*[)\]]", " ", narrow(header[:200]))
    if kind == "time":
        text = re.sub("日期|时间|时刻", " ", text)
    found = [_ALIASES.get(word, word) for word in words(text)]
    implied = (_IMPLIED - {"in"} if kind == "draft" else _IMPLIED) | _IMPLIED_BY_KIND.get(
        kind, set()
    )
    kept = [word for word in found if word not in implied | {"ship", "vessel", "s"}]
    return "".join(kept or (found if kind != "time" else ()))
