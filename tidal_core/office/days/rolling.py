"""Yesterday clears itself away: sailed ships go to the logbook, and the start rolls on."""

from collections.abc import Sequence
from datetime import datetime, time
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.shift import with_start
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.office.ledger import Ledger
from tidal_core.office.live import Live
from tidal_core.store.logbook import Passage, PastCall

_TO_CORRECT_MIN = 120  # After it is clear of the channel, and after the last answer.
_TO_CONFIRM_MIN = DAY  # After a movement was listed.
_REMEMBERED_MIN = 2 * DAY  # Closures and shortages, which explain why ships have waited.
_CANCELLED_KEPT_MIN = 30 * DAY
_LONGEST_AGO_MIN = (MAX_DAYS - 10) * DAY


def sailed(live: Live) -> list[PastCall]:
    """The ships that have left and are still in the scenario."""
    return [
        _past_call(live, s) for s in live.scenario.ships if live.scenario.is_fact(s.pinned.leave)
    ]


def cleared(live: Live, instant: int) -> tuple[Live, list[PastCall]]:
    """At `instant`, counted from that day's midnight, and the calls that are now the logbook's."""
    scenario, now = live.scenario, live.scenario.clock.at_instant(instant)
    over = [ship for ship in scenario.ships if _is_over(live, ship, now)]
    staying = [ship for ship in scenario.ships if ship not in over]
    ledger = live.ledger.only_for({ship.id for ship in staying})
    midnight = datetime.combine(scenario.clock.local(now).date(), time())
    if midnight == scenario.start:
        later = scenario.edit(ships=staying, now=now)
    else:
        later, ledger = _rolled(scenario, staying, ledger, midnight, instant)
    return Live(later, ledger), [_past_call(live, ship) for ship in over]


def _is_over(live: Live, ship: Ship, now: int) -> bool:
    scenario, leave = live.scenario, ship.pinned.leave
    if leave is None or leave >= now:
        return False
    orders = filter(None, (live.ledger.order(ship.id, way) for way in (True, False)))
    for order in orders:
        grace = _TO_CONFIRM_MIN if order.awaits_answer else _TO_CORRECT_MIN
        if scenario.clock.instant(now) < (order.since or 0) + grace:
            return False
    rests = [scenario.changeover_min or 0, *(pool.rest_min for pool in scenario.pools)]
    sail = max((berth.sail_min for berth in scenario.berths), default=0)
    return now >= leave + sail + max(_TO_CORRECT_MIN, scenario.channel.headway_min, *rests)


def _past_call(live: Live, ship: Ship) -> PastCall:
    instant, true = live.scenario.clock.instant, live.ledger.long_ago.get(ship.id, {})

    def passage(inbound: bool) -> Passage:
        order, minute = live.ledger.order(ship.id, inbound), ship.pinned.time(inbound) or 0
        actual = true.get("enter" if inbound else "leave", instant(minute))
        return Passage(
            actual, order.instant if order else None, not (order and order.awaits_answer)
        )

    particulars = ship.edit(pin=ship.pinned.edit(enter=None, leave=None), etd=None).to_dict()
    del particulars["eta"]
    eta = true.get("eta", instant(ship.eta))
    return PastCall(
        ship.title, ship.pinned.berth or "", eta, passage(True), passage(False), particulars
    )


def _rolled(
    scenario: Scenario, ships: Sequence[Ship], ledger: Ledger, midnight: datetime, instant: int
) -> tuple[Scenario, Ledger]:
    shift = scenario.clock.minute(midnight)

    def current(record: Any, key: str) -> dict[str, Any]:
        spans = [span for span in getattr(record, key) if span[1] > shift - _REMEMBERED_MIN]
        return dict(record) | {key: spans}

    tidied = scenario.edit(
        ships=(),
        now=None,
        channel=current(scenario.channel, "closures"),
        berths=[current(berth, "closures") for berth in scenario.berths],
        pools=[current(pool, "counts") for pool in scenario.pools],
    )
    long_ago = dict(ledger.long_ago)
    for ship in ships:
        times = {"eta": ship.eta, "enter": ship.pinned.enter, "leave": ship.pinned.leave}
        if early := {
            key: scenario.clock.instant(minute)
            for key, minute in times.items()
            if minute is not None and minute - shift < -_LONGEST_AGO_MIN
        }:
            long_ago[ship.id] = early | long_ago.get(ship.id, {})
    now = scenario.clock.at_instant(instant) - shift
    later = with_start(tidied, midnight, ships=[_recounted(s, shift) for s in ships], now=now)
    cancelled = {k: c for k, c in ledger.cancelled.items() if c.eta > instant - _CANCELLED_KEPT_MIN}
    return later, ledger.edit(long_ago=long_ago, cancelled=cancelled)


def _recounted(ship: Ship, shift: int) -> Ship:
    """A call older than a scenario can count begins at that limit, with the work that is left."""

    def moved(minute: int | None, least: int = -_LONGEST_AGO_MIN) -> int | None:
        return None if minute is None else max(minute - shift, least)

    pin = ship.pinned
    if pin.enter is not None and (skipped := -_LONGEST_AGO_MIN - (pin.enter - shift)) > 0:
        ship = ship.with_work(lambda work: max(1, work - skipped))
    pin = pin.edit(enter=moved(pin.enter), leave=moved(pin.leave, 1 - _LONGEST_AGO_MIN))
    return ship.edit(eta=moved(ship.eta), etd=moved(ship.etd), pin=pin)
