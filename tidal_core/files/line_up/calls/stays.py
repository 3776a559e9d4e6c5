"""A call at several berths becomes a stay at each, by the file's times or the user's answer."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.fleet.filling import ship_fields
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.inputs.calls import CALL_KEYS, CallStays, stay_id
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import listing

_WORK = ("handling_min", "teu", "tonnes")
_OWN = ("cargo", "teu", "draft_m", "draft_out_m", "preferred_berth", "crane_options")
_LONGEST_SHIFT = timedelta(hours=2)  # After a longer pause it has been out at anchor.


def settle_stays(entries: Sequence[Entry], options: LineUpOptions) -> None:
    """Leaves each stay with its own times or work, or with neither where the work is shared."""
    for entry in (entry for entry in entries if entry.stays):
        places = listing([_berth(stay) for stay in entry.stays])
        if _take_times(entry.stays) or _has_work_for_each(entry.stays):
            entry.assume(Concern.STAYS, f"lies at {places} in turn.")
        elif options.stays == "even":
            entry.stays = [stay.part(share=1 / len(entry.stays)) for stay in entry.stays]
            entry.assume(Concern.STAYS, f"lies at {places} in turn, with equal work at each.")
        elif options.stays == "first":
            entry.stays = []
            entry.assume(Concern.FIRST_STAY, f"is listed at {places}; only the first is planned.")
        else:
            raise Question(
                f"{entry.label} (row {entry.row}) is listed at berths {places}, with no times for "
                "each. How are such calls to be planned?",
                "stays",
                {"even": "At each in turn, with equal work", "first": "At the first berth only"},
            )


def _berth(stay: Entry) -> str:
    return stay.values.get("preferred_berth") or stay.place[:40]


def _take_times(stays: list[Entry]) -> bool:
    """Each stay needs its start or the end of the one before. They must run forward."""
    starts: list[datetime] = [s.values.get("berthed", s.values["eta"]) for s in stays]
    ends: list[datetime | None] = [stay.values.get("etd") for stay in stays]
    if len(set(starts)) == 1 and len(set(ends)) == len(ends) and all(ends):
        stays.sort(key=lambda stay: stay.values["etd"])
        ends = [stay.values["etd"] for stay in stays]
        starts[1:] = [stay.values["etd"] for stay in stays[:-1]]
    if any(a >= b for a, b in pairwise(starts)) or starts[-1] >= (ends[-1] or datetime.max):
        return False
    has_work = _has_work_for_each(stays)
    for at, stay in enumerate(stays):
        end = min(filter(None, [ends[at], *starts[at + 1 : at + 2]]), default=None)
        stay.values["berthed"] = starts[at]
        stay.values |= {"etd": end} if end else {}
        if at and starts[at] - stays[at - 1].values["etd"] > _LONGEST_SHIFT:
            stay.values["by_anchorage"] = True
        if not has_work:  # A figure that all its rows repeat is the whole call's.
            stay.values = {key: value for key, value in stay.values.items() if key not in _WORK}
    return True


def _has_work_for_each(stays: Sequence[Entry]) -> bool:
    works = {tuple(stay.values.get(key) for key in _WORK) for stay in stays}
    return len(works) > 1 and all(map(any, works))


def with_stays(
    scenario: Scenario, entries: Mapping[str, Entry], options: LineUpOptions
) -> Scenario:
    """`entries` are by the ship that each made. A call that has shifted already is left alone."""
    ships: list[Ship | dict[str, Any]] = []
    for call in scenario.calls:
        entry = entries.get(call[0].id)
        if entry and entry.stays and not scenario.has_left(call[0]):
            ships += _split(scenario, call, entry, options)
        else:
            ships += call
    return scenario.edit(ships=ships) if any(e.stays for e in entries.values()) else scenario


def _split(
    port: Scenario, call: CallStays, entry: Entry, options: LineUpOptions
) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = []
    for number, stay in enumerate(entry.stays):
        own = ship_fields(stay, port, options)
        work = max(1, round(own.get("handling_min", 1) * stay.values.get("share", 1)))
        berth = (
            call[0].pinned.berth
            if not number and port.has_entered(call[0])
            else own.get("preferred_berth")
        )
        row = dict(call[number]) if number < len(call) else {"id": stay_id(call[0].id, number)}
        row |= {
            key: getattr(call[0], key) for key in (*CALL_KEYS, "deviation_cost", "tidal", "needs")
        }
        row |= {"handling_min": work, "handling_by_berth": {berth: work} if berth else None}
        if number:
            row |= {key: own.get(key) for key in (*_OWN, "by_anchorage")} | {
                "after": rows[-1]["id"]
            }
        if stay.row == entry.row:  # One row gives only its drafts on arriving and on sailing.
            deeper = max(call[0].draft(True) or 0, call[-1].draft(False) or 0) or None
            row |= {"draft_m": deeper} if number else {}
            row |= {"draft_out_m": deeper} if stay is not entry.stays[-1] else {}
        rows.append(row)
    return rows
