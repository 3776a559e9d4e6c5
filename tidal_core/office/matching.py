"""Which call each row of a list tells of. This is the one place where that is guessed."""

from collections.abc import Iterable, Sequence

from tidal_core.files.cells.vocabulary import folded, known
from tidal_core.files.line_up.port_list import Sighting
from tidal_core.model.limits import DAY
from tidal_core.office.calls import PortCall

_SAME_ETA_MIN = 12 * 60
_SAME_CALL_MIN = 5 * DAY  # A liner's next call is a week on.
_SAME_VOYAGE_MIN = 30 * DAY


def match(calls: Iterable[PortCall], rows: Sequence[Sighting], now: int) -> dict[int, PortCall]:
    """By the row's index. Of a ship's calls each row takes the likeliest that it can be."""
    calls, pairs = list(calls), []
    for index, row in enumerate(rows):
        for number, call in enumerate(calls):
            if is_same_ship(call, row) and _can_be(call, row, now):
                is_here = row.where in ("alongside", "departed", "outbound")
                is_odd = bool(call.off_plan) or (is_here and not call.entry)
                apart = 0 if row.eta is None else abs(row.eta - call.eta)
                is_over = bool(call.leaving) and row.where != "departed"
                pairs.append((apart > _SAME_ETA_MIN, is_odd, apart, is_over, number, index))
    matches: dict[int, PortCall] = {}
    taken = set()
    for *_, number, index in sorted(pairs):
        if index not in matches and number not in taken:
            matches[index] = calls[number]
            taken.add(number)
    return matches


def is_same_ship(call: PortCall, row: Sighting) -> bool:
    """By IMO number, else by name, and only with neither by id."""
    imo, name = call.stated.get("imo"), call.stated.get("name")
    if imo and row.imo:
        return imo == row.imo
    if name and row.name:
        return (folded(name) or name) == (folded(row.name) or row.name)
    return call.id == row.guessed.get("id")


def _can_be(call: PortCall, row: Sighting, now: int) -> bool:
    left = call.leaving if call.leaving and not call.leaving.awaits_answer else None
    is_known_in = (entry := call.began(0)) and not entry.awaits_answer
    if row.eta is None:
        return _without_an_eta(call, row, now, left.at if left else None)
    apart = abs(row.eta - call.eta)
    if apart <= _SAME_ETA_MIN and not (left and row.where == "expected" and row.eta > now):
        return True
    if left:  # No call can begin before the ship's last has ended.
        return call.eta - _SAME_CALL_MIN <= row.eta <= (left.at or 0)
    if row.where == "alongside" and not call.off_plan:
        return bool(call.entry) or call.eta <= now + _SAME_VOYAGE_MIN
    if entry and is_known_in:
        came = (entry.at or 0) if row.where in ("anchored", "expected") else now
        return call.eta - _SAME_CALL_MIN <= row.eta <= came
    if row.where in ("departed", "outbound") and not entry:
        return call.eta <= now + _SAME_ETA_MIN and apart <= _SAME_CALL_MIN
    is_certain = row.imo and call.stated.get("imo") and row.where != "cancelled"
    is_unnamed = folded(row.name or "") in known("words", "unnamed")
    if (is_certain or row.where == "anchored") and not (
        call.off_plan or call.leaving or is_unnamed
    ):
        return apart <= _SAME_VOYAGE_MIN
    return apart <= _SAME_CALL_MIN


def _without_an_eta(call: PortCall, row: Sighting, now: int, left: int | None) -> bool:
    if left is not None:  # It may lie at anchor for days before it sails.
        is_due_in = any(move.way == "in" for move in row.moves or ())
        return now - left <= (_SAME_ETA_MIN if is_due_in else _SAME_CALL_MIN)
    if row.where in ("departed", "outbound"):
        return bool(call.entry) or call.eta <= now
    return call.eta <= now + _SAME_CALL_MIN
