"""A list of movements as calls: an arrival opens one, a shift adds a stay and a sailing ends it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tidal_core.files.cells.vocabulary import folded
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry


class Movement(NamedTuple):
    entry: Entry  # Its "eta" is the time of the movement.
    berth: str | None  # That it shifts to. With none, it sails.


def join_movements(calls: Sequence[Entry], movements: Sequence[Movement]) -> Iterator[Entry]:
    """Gives the rows that have become part of a call."""
    by_name: dict[str, list[Entry]] = {}
    for each in sorted(calls, key=lambda entry: entry.values["eta"], reverse=True):
        by_name.setdefault(folded(each.label), []).append(each)
    for row, berth in sorted(movements, key=lambda each: each.entry.values["eta"]):
        time, own = row.values["eta"], by_name.get(folded(row.label), [])
        call = next((call for call in own if call.values["eta"] < time), None)
        if call is None or "etd" in call.values:
            continue
        if berth is None:
            ending = {"etd": time}
            if draft := row.values.get("draft_out_m") or row.values.get("draft_m"):
                ending["draft_out_m"] = draft
            for each in (call, *call.stays[-1:]):
                each.values |= ending
            call.assume(Concern.SAILING, f"sails in row {row.row}, which gives its ETD.")
        elif call.values.get("preferred_berth"):
            call.stays = [
                *(call.stays or [call.part()]),
                call.part(preferred_berth=berth, berthed=time),
            ]
        else:
            continue
        yield row
