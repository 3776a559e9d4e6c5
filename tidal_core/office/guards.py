"""What no change to the live plan may do, whichever page it comes from."""

from typing import Literal

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.shift import with_start
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import listing
from tidal_core.office.live import Live

# What of the past a change may alter. A report outranks an assumption, but no confirmed time.
Corrects = Literal["nothing", "assumptions", "facts"]


def on_the_same_clock(before: Scenario, after: Scenario) -> Scenario:
    """The clock is the office's, whatever start and `now` a file has brought."""
    if after.timezone != before.timezone:
        raise InputError(
            "The live plan's recorded times rest on its time zone. End it to change the zone."
        )
    if after.start != before.start:
        after = with_start(after, before.start)
    return after if after.now == before.now else after.edit(now=before.now)


def refuse_lost_facts(live: Live, after: Scenario, corrects: Corrects) -> None:
    before = live.scenario

    def firm_ways(ship: Ship) -> list[bool]:
        done = [way for way in (True, False) if before.is_fact(ship.pinned.time(way))]
        if corrects == "nothing":
            return done
        orders = {way: live.ledger.order(ship.id, way) for way in done}
        return [way for way, order in orders.items() if not (order and order.awaits_answer)]

    def is_kept(ship: Ship) -> bool:
        if (later := after.ship_by_id.get(ship.id)) is None:
            return False
        old, new = ship.pinned, later.pinned
        # A berth may be renamed, but a ship that lies at one cannot be sent to another.
        is_renamed = new.berth is not None and old.berth not in after.berth_by_id
        same_times = all(old.time(way) == new.time(way) for way in firm_ways(ship))
        return same_times and (new.berth == old.berth or is_renamed)

    lost = [ship.label for ship in before.ships if firm_ways(ship) and not is_kept(ship)]
    if lost and corrects != "facts":
        raise InputError(
            f"That would undo what has happened to {listing(lost)}. To correct an actual time or "
            "berth, click the ship on the Plan page. Ships that have sailed clear themselves away."
        )
