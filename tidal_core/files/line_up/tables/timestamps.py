"""DCSA's schedules and port call timestamps, with a row for each event, as a row for each call."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from tidal_core.files.cells.vocabulary import mentions
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.columns.evidence import has_times, holds_dates, sample
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import guesses, matches
from tidal_core.files.line_up.wording.run_together import apart

_EVENTS = {"ARRI", "DEPA", "STRT", "CMPL", "OMIT", "CANC"}
_CLASSIFIERS = ("REQ", "PLN", "EST", "ACT")  # The least telling first.
_FACILITIES = {"PBPL", "BRTH", "ANCH"}
# By event and facility: the columns of its estimate and of its actual time.
_COLUMNS = {
    **{("ARRI", facility): ("ETA", "ATA") for facility in ("", "PBPL", "ANCH")},
    ("ARRI", "BRTH"): ("ETB", "ATB"),
    **{("DEPA", facility): ("ETD", "ATD") for facility in ("", "BRTH")},
}
_OF_A_BERTH = {"STRT": "ARRI", "CMPL": "DEPA"}  # Where the berth is one of the call's services.
_NOTICES = {"OMIT": {"Status": "Omitted"}, "CANC": {"Remarks": "An event was cancelled"}}
_NEXT_CALL = timedelta(days=3)  # A time that moves by less is the same call's, revised.


@dataclass
class _Call:
    row: int
    cells: dict[str, str] = field(default_factory=dict)
    times: dict[tuple[str, str], str] = field(default_factory=dict)  # By column and classifier.


def as_calls(table: Table) -> Table:
    """Any other table is returned as it is."""
    event = _coded(table, _EVENTS, needs={"ARRI", "DEPA", "STRT", "CMPL"})
    stamps = [c for c in table.columns if event and holds_dates(table, c) and has_times(table, c)]
    times = [column for column in stamps if not _says(column, "printed")]
    if not (event and times):
        return table
    time = max(times, key=lambda column: "event" in column.lower())
    classifier = _coded(table, set(_CLASSIFIERS), needs=set(_CLASSIFIERS))
    facility = next((c for c in table.columns if _FACILITIES & set(sample(table, c))), "")
    kept = [c for c in table.columns if c not in (event, classifier, facility, *stamps)]
    keys = [column for column in kept if _tells_calls_apart(column)]
    rows = [(row.number, {c: row.at(table.index(c)) for c in table.columns}) for row in table.rows]
    if created := next((column for column in stamps if column not in times), None):
        rows.sort(key=lambda row: row[1][created])  # So that the latest word stands.
    calls, latest = list[_Call](), dict[tuple[str, ...], _Call]()
    for number, cells in rows:
        at, how = cells.get(facility, ""), cells.get(classifier) or "EST"
        what = _OF_A_BERTH.get(cells[event]) if "BERTH" in cells.values() else None
        columns = _COLUMNS.get((what or cells[event], at if at in _FACILITIES else ""), ("", ""))
        slot, key = (columns[how == "ACT"], how), tuple(cells[column] for column in keys)
        if key not in latest or _is_next_call(latest[key], slot, cells[time]):
            calls.append(_Call(number))
            latest[key] = calls[-1]
        call = latest[key]
        call.cells |= {column: cells[column] for column in kept if cells[column]}
        call.cells |= _NOTICES.get(cells[event], {})
        if slot[0] and cells[time]:
            call.times[slot] = cells[time]
    for call in calls:
        ranked = sorted(call.times, key=lambda slot: _CLASSIFIERS.index(slot[1]))
        call.cells |= {column: call.times[column, how] for column, how in ranked}
    added = ("ETA", "ETB", "ETD", "ATA", "ATB", "ATD", "Status", "Remarks")
    headers = list(dict.fromkeys([*kept, *(c for c in added if any(c in k.cells for k in calls))]))
    lines = [
        Row(call.row, [call.cells.get(c, "") for c in headers], len(headers)) for call in calls
    ]
    return replace(
        table,
        headers=headers,
        width=len(headers),
        rows=lines,
        former={time: "ETA" if "ETA" in headers else "ETB"},
    )


def _coded(table: Table, codes: set[str], needs: set[str]) -> str:
    found = ((column, set(table.values(column)) - {""}) for column in table.columns)
    return next((column for column, cells in found if cells & needs and cells <= codes), "")


def _says(column: str, kind: str) -> bool:
    return mentions(apart(column), kind)


def _tells_calls_apart(column: str) -> bool:
    """The ship, the port, or the call's own reference."""
    if _says(column, "elsewhere"):
        return False
    fields = {match.field for match in matches(column) + guesses(column)}
    is_reference = _says(column, "reference") and _says(column, "call")
    is_reference = is_reference and "service" not in column.lower()
    return bool(fields & {"name", "imo"}) or _says(column, "port_code") or is_reference


def _is_next_call(call: _Call, slot: tuple[str, str], time: str) -> bool:
    with suppress(KeyError, ValueError, TypeError):
        earlier, later = map(datetime.fromisoformat, (call.times[slot], time))
        return abs(later - earlier) > _NEXT_CALL
    return False
