"""The present time after an import, which decides what is a fact."""

from collections.abc import Sequence

from tidal_core.desk.editing.rebasing import without_overtaken_wishes
from tidal_core.files.line_up.fleet.alongside import earliest_now
from tidal_core.files.line_up.fleet.merge import Merged
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import count, sentence


def present_time(
    port: Scenario, given: int | None, lying: Sequence[Entry], departures: Sequence[int] = ()
) -> int | None:
    """As the user has `given` it, or else late enough for every movement to be past."""
    if given is not None and not departures:
        return given
    floors = [port.now, given, *(earliest_now(entry, port) for entry in lying)]
    floors += [minute + 1 for minute in departures]
    return max((minute for minute in floors if minute is not None), default=None)


def doubt_present_time(
    port: Scenario, ships: Sequence[Ship], now: int, merge: bool
) -> list[Remark]:
    """Of a time that the user has not given."""
    if now != port.now:
        text = (
            f"The present time is taken as {port.clock.label(now)}, just after the last "
            "movement in the file. Nothing is planned before it; set it if it is later."
        )
        return [Remark(text, concern=Concern.NOW)]
    due = [ship for ship in ships if ship.eta < now and not port.is_fact(ship.pinned.enter)]
    text = (
        f"The scenario is still at {port.clock.label(now)}, which holds back "
        f"{count(len(due), 'ship')} due earlier. If that is not the present time, give it."
    )
    return [Remark(text, concern=Concern.NOW)] if due and not merge else []


def release_overtaken_pins(port: Scenario, merged: Merged, now: int) -> None:
    """Of the port's ships, other than those whose pinned times the file bears out."""
    released = without_overtaken_wishes(port, now).ship_by_id
    for index, ship in enumerate(merged.ships):
        if ship.id not in released or ship.id in merged.confirmed:
            continue
        pin = released[ship.id].pinned
        if ways := [w for w in ("enter", "leave") if getattr(pin, w) != getattr(ship.pinned, w)]:
            merged.ships[index] = ship.edit(pin=pin)
            text = f"{ship.label} was pinned to {' and '.join(ways)} at a time now past: released."
            merged.remarks.append(Remark(sentence(text), concern=Concern.CONFLICT))
            merged.changes.append(sentence(text))
