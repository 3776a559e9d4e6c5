"""A table of berths into a port: the scenario, and what was assumed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from tidal_core.files.berths.leaving import named_berths, without_berths
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.quays import new_quays, quay_warnings, settle_quays
from tidal_core.files.berths.rows import stated_berths
from tidal_core.files.berths.tables import BerthTable, berth_tables
from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import CLOSURE_KEYS, Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import count, listing

_STOOD_IN = {
    "max_draft_m": "is the depth of water. It is taken as the deepest draft, with nothing under "
    "the keel and no tide; lower the drafts if the port asks for clearance.",
    "max_length_m": "is the berth's own length. It is taken as the longest ship, with no room "
    "for lines.",
}
_UNLIMITED = {
    "max_draft_m": "No draft or depth, so no ship is too deep for",
    "max_length_m": "No length, so no ship is too long for",
}


class NoSailingTime(Question):
    """Its answer is a number of minutes, rather than one of several."""


@dataclass(frozen=True)
class BerthList:
    scenario: Scenario
    berths: list[Berth]  # Those of the file, as they now are.
    headline: str
    warnings: list[str]
    reading: list[str]  # Where each field came from.


def read_berths(
    content: bytes | str | Sequence[Grid], port: Scenario, options: BerthOptions | None = None
) -> BerthList:
    """Raises `Question` where the file leaves something open, and `InputError` where it is bad."""
    options = options or BerthOptions()
    grids = read_grids(content) if isinstance(content, bytes | str) else content
    found = berth_tables(grids, options.columns)
    tables = [table for table in found if table.headers == found[0].headers]
    stated = stated_berths(tables, options)
    of_quays = settle_quays(stated.berths, tables[0], port)
    gone = _going(port, list(stated.berths), options)
    rows = [_over(port.berth_by_id.get(name), new, options) for name, new in stated.berths.items()]
    unsailed = [row["id"] for row in rows if "sail_min" not in row]
    sailing = _sailing_time(unsailed, options)
    read = {row["id"]: Berth.from_dict(sailing | row) for row in rows}
    listed = list(read.values())
    kept = {berth.id: berth for berth in port.berths if berth.id not in gone}
    # A table that replaces the berths also gives their order.
    berths = read | kept | read if options.replace else kept | read
    left = without_berths(port, gone)
    added = new_quays(listed, port)
    scenario = port.edit(
        quays=[*port.quays, *added],
        berths=list(berths.values()),
        ships=left.ships,
        rules=left.rules,
    )
    warnings = [*left.lines, *_doubts(tables[0], listed), *map(str, stated.notes)]
    warnings += [*of_quays, *quay_warnings(listed, added, port)]
    if others := [table.grid.origin for table in found if table.headers != found[0].headers]:
        warnings.append(f"Other tables, with other headers, are not read: {listing(others)}.")
    if options.replace and (closed := [name for name, berth in read.items() if berth.closures]):
        warnings.append(f"The closures of berth {listing(closed)} are kept.")
    reading = list(_reading(tables, {name for row in stated.berths.values() for name in row}))
    if unsailed:
        reading.append(f"Sailing time {options.sail_min} min, as you gave it: {listing(unsailed)}.")
    headline = _headline(port, list(read), gone)
    return BerthList(scenario, listed, headline, warnings, reading)


def _going(port: Scenario, staying: list[str], options: BerthOptions) -> set[str]:
    gone = port.berth_by_id.keys() - staying if options.replace else set()
    named = [berth for berth in port.berth_by_id if berth in gone & named_berths(port)]
    if named and not options.named_berths:
        raise Question(
            f"Ships or rules name berth {listing(named)}, which the table lacks. Without them: "
            f"{' '.join(without_berths(port, gone).lines)}",
            "named_berths",
            {"keep": "Keep those berths", "drop": "Remove them all the same"},
        )
    return gone - set(named) if options.named_berths == "keep" else gone


def _over(old: Berth | None, new: dict[str, Any], options: BerthOptions) -> dict[str, Any]:
    """No table tells of closures, so even a replaced berth keeps its own."""
    if old is None:
        return new
    return old.model_dump(include=CLOSURE_KEYS if options.replace else None) | new


def _sailing_time(unsailed: list[str], options: BerthOptions) -> dict[str, Any]:
    if unsailed and options.sail_min is None:
        raise NoSailingTime(
            f"The table gives no sailing time for berth {listing(unsailed, 4)}. How many minutes "
            "does a ship take from the anchorage?",
            "sail_min",
            {"MINUTES": ""},
        )
    if not 0 <= (options.sail_min or 0) <= DAY:
        raise InputError(f"A sailing time is from 0 to {DAY:,} minutes. Correct it.")
    return {"sail_min": options.sail_min}


def _doubts(table: BerthTable, berths: list[Berth]) -> Iterator[str]:
    for name, text in _STOOD_IN.items():
        if table.has_stand_in(name) and any(getattr(berth, name) for berth in berths):
            yield f"“{table.header(name)}” {text}"
    for name, text in _UNLIMITED.items():
        unbounded = [b for b in berths if not (b.size or (b.quay and name == "max_length_m"))]
        if open_ended := [b.id for b in unbounded if getattr(b, name) is None]:
            yield f"{text} berth {listing(open_ended)}."
    if for_any := [berth.id for berth in berths if not berth.cargo]:
        yield f"No cargo, so any cargo may go to berth {listing(for_any)}."
    if len(berths) > 1 and not any(berth.position_m for berth in berths):
        yield "No positions, so it costs a ship nothing to lie away from its preferred berth."


def _reading(tables: list[BerthTable], fields: set[str]) -> Iterator[str]:
    table = tables[0]
    used = {at: name for name, at in table.columns.items() if name in fields}
    yield f"Read as {listing([each.grid.origin for each in tables])}."
    yield from (f"{LABELS[name]} from “{table.header(name)}”" for name in used.values())
    if unused := [name for at, name in enumerate(table.headers) if name and at not in used]:
        yield f"Columns not used: {listing(unused, 30)}."
    if not table.grid.separator and sum(row.number == 0 for row in table.grid.rows) > 2:
        yield "What the file says outside this list is not read."


def _headline(port: Scenario, read: list[str], gone: set[str]) -> str:
    known = sum(berth in port.berth_by_id for berth in read)
    parts = {"new": len(read) - known, "already in the port": known}
    told = listing([f"{number} {what}" for what, number in parts.items() if number])
    headline = f"Read {count(len(read), 'berth')}" + (f": {told}." if known else ".")
    if removed := [berth for berth in port.berth_by_id if berth in gone]:
        headline += f" Removed: berth {listing(removed)}."
    return headline
