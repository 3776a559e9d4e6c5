"""What a line-up can tell. A new field needs a line here, and its headers in `languages`."""

from dataclasses import dataclass
from typing import Literal

from tidal_core.model.wording.labels import LABELS, MOVES_OR_TEU

Kind = Literal[
    "text", "place", "status", "size", "flag", "word", "needs", "imo", "unit",
    "length", "draft", "count", "time", "duration", "rate", "units", "marks",
]  # fmt: skip


@dataclass(frozen=True)
class Field:
    kind: Kind
    label: str = ""  # Only for what is not a ship's own: such a cell never costs its row.
    most_columns: int = 1
    dispensable: bool = False  # A ship's own, and yet a bad cell does not cost its row.
    ambiguous: bool = False  # Its bare name is no header, as others mean other things by it.


FIELDS = {
    "id": Field("text"),
    "name": Field("text"),
    "after": Field("text", ambiguous=True),
    "by_anchorage": Field("flag"),
    "imo": Field("imo", dispensable=True),
    "agent": Field("text", dispensable=True),
    "size": Field("size"),
    "cargo": Field("word"),
    "eta": Field("time", most_columns=2),
    "etd": Field("time", most_columns=2),
    "enter_within": Field("text"),
    "leave_within": Field("text"),
    "handling_min": Field("duration"),
    "length_m": Field("length"),
    "beam_m": Field("length", dispensable=True),
    "draft_m": Field("draft", most_columns=3),
    "draft_out_m": Field("draft", most_columns=3),
    "length_unit": Field("unit", "Unit of its length and draft"),
    "teu": Field("count"),
    "tonnage": Field("count", "Tonnage"),
    "tonnes": Field("count", "Cargo (tonnes)", 2),
    "berthed": Field("time", "ETB", 2, ambiguous=True),
    "preferred_berth": Field("place", most_columns=2),
    "preferred_at_m": Field("marks", dispensable=True),
    "to_mark": Field("marks", "Mark of its other end"),
    "tidal": Field("flag"),
    "priority": Field("units", dispensable=True, ambiguous=True),  # Often 1 goes first.
    "time_cost": Field("rate"),
    "demurrage_cost": Field("rate"),
    "deviation_cost": Field("rate"),
    "handling_by_berth": Field("text"),
    "crane_options": Field("text"),
    "crane_count": Field("units", "Number of cranes"),
    "needs": Field("needs", dispensable=True),
    "tugs": Field("units", "Tugs", 2),
    "pilots": Field("units", "Pilots", 2),
    "pin_berth": Field("text"),
    "pin_at_m": Field("marks"),
    "pin_cranes": Field("text"),
    "pin_enter": Field("time", most_columns=2),
    "pin_leave": Field("time", most_columns=2),
    "status": Field("status", "Status", 3),
    "revised_eta": Field("time", "Revised ETA", 2),
    "revised_etd": Field("time", "Revised ETD", 2),
    "other_eta": Field("time", "ETA, where that is empty", 2),
    "other_teu": Field("count", "Moves or TEU, where that is empty", 2),
    "arrived": Field("time", "Actual arrival", 2),
    "moored": Field("time", "Actual berthing", 2),
    "sailed": Field("time", "Actual departure", 2),
    "discharged": Field("count", "TEU discharged"),
    "loaded": Field("count", "TEU loaded"),
    "origin": Field("place", "Origin"),
    "destination": Field("place", "Destination"),
    "moves_at": Field("time", "Time of its next movement", 2),
    "remarks": Field("text", "Remarks"),
    "unused": Field("text", "Not used"),
}
# Our own export and template use these.
HEADERS = {name: field.label or LABELS[name] for name, field in FIELDS.items()}
TITLES = HEADERS | {"teu": MOVES_OR_TEU}  # As the user is told of them.
# What is taken, in this order, where a file or a row lacks a time.
STAND_INS = {
    "eta": ("revised_eta", "other_eta", "arrived", "berthed", "moored"),
    "etd": ("revised_etd", "sailed"),
}
REVISIONS = {"eta": "revised_eta", "etd": "revised_etd"}  # Where filled, they overrule.
