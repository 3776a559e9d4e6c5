"""The cheapest plan, by trying every berth, mark, crane and minute, apart from the solvers."""

import math
from itertools import combinations_with_replacement

import numpy as np

from tidal_core import Call
from tidal_core.model.plans.stays import stay_of
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import Cranes
from tidal_core.model.rules.local.cover import need
from tidal_core.model.rules.quays import AlongTheQuay
from tidal_core.model.rules.rule import Route
from tidal_core.model.rules.under_way import handovers

SHIP, PLACE, ENTER, LEAVE, SAIL, DONE, BEAM, LOW, HIGH, FIRST, LAST, COST = range(12)
NEEDS = 12  # From here on, two for each pool.


def cheapest(scenario, horizon=130, at_most=math.inf, price=lambda stay, leave, cost: cost):
    """Infinite if no plan ends by minute `horizon` and costs `at_most`, by this `price`."""
    ships = {ship.id: ship for ship in scenario.ships}
    for lying, _, due in handovers(scenario):
        if (last := max(due, _first_leaving(scenario, lying, horizon))) < math.inf:
            ships[lying.id] = ships[lying.id].barred(False, int(last) + 1, 10 * horizon)
    return _cheapest(scenario.edit(ships=list(ships.values())), horizon, at_most, price)


def _first_leaving(scenario, lying, horizon):
    facts = scenario.edit(ships=[ship for ship in scenario.ships if scenario.has_entered(ship)])
    return _cheapest(facts, horizon, math.inf, lambda stay, leave, _: leave * (stay.ship == lying))


def _cheapest(scenario, horizon, at_most, price):
    best = beyond = at_most + 1e-6

    def search(taken, choices):
        nonlocal best
        spent = sum(call[COST] for call in taken)
        if not choices:
            best = spent
            return
        if any(len(calls) == 0 for calls in choices):
            return
        mine, *others = sorted(choices, key=len)
        floor = sum(calls[0, COST] for calls in others)
        for call in mine:
            if spent + call[COST] + floor >= best - 1e-9:
                break
            rest = [calls[~_clash(scenario, call, calls.T)] for calls in others]
            search([*taken, call], [_staffed(scenario, [*taken, call], calls) for calls in rest])

    every = [_calls(scenario, ship, horizon, price) for ship in scenario.ships]
    if all(map(len, every)):
        spare = beyond - sum(calls[0, COST] for calls in every)
        search([], [_staffed(scenario, [], c[c[:, COST] <= c[0, COST] + spare]) for c in every])
    return math.inf if best == beyond else best


def _now(scenario):
    return -math.inf if scenario.now is None else scenario.now


def _calls(scenario, ship, horizon, price):
    book, now, entered = RuleBook(scenario), _now(scenario), scenario.has_entered(ship)
    calls = [np.empty((0, NEEDS + 2 * len(scenario.pools)))]
    for index, berth in enumerate(scenario.berths):
        routes = [Route(ship, berth, inbound) for inbound in (True, False)]
        needs = [need(scenario, pool, route) for pool in scenario.pools for route in routes]
        enter, leave = np.meshgrid(*(_starts(book, route, horizon) for route in routes))
        for stay in _ways_to_lie(scenario, ship, berth):
            berthed, done = enter + stay.berthed, enter + stay.done
            works = (leave < now) | (leave >= done)
            for begin, end in (span for each in stay.touched for span in each.closed(entered)):
                works &= np.maximum(berthed, max(begin, now)) >= np.minimum(leave, end)
            late = 0 if ship.etd is None else np.maximum(0, leave - ship.etd)
            cost = ship.time_cost * (leave - ship.eta) + ship.demurrage_cost * late
            spacing = scenario.quays[0].spacing_m if berth.quay else 0
            low, length = (stay.at_m, ship.metres + spacing) if berth.quay else (0, 1)
            columns = np.broadcast_arrays(
                *(scenario.ships.index(ship), -1 if berth.quay else index, enter, leave),
                *(berth.sail_min, done, ship.beam_m or math.inf, low, low + length),
                *(stay.cranes or (0, 0)),
                price(stay, leave, cost + stay.cost.deviation + stay.cost.cranes),
                *needs,
            )
            calls.append(np.stack(columns, axis=-1)[works])
    calls = np.concatenate(calls)
    return calls[np.lexsort((-calls[:, ENTER], calls[:, COST]))]


def _ways_to_lie(scenario, ship, berth):
    """Each mark and gang of cranes to which `check` does not object, whatever the time."""
    cranes = range(1, scenario.cranes_at(berth) + 1)
    rules = [kind(scenario) for kind in (AlongTheQuay, Cranes)]
    if RuleBook(scenario).misfit(ship, berth) or ship.pinned.berth not in (None, berth.id):
        return
    for at_m in range(-1, berth.marks[1]) if berth.quay else [None]:
        for gang in [None, *combinations_with_replacement(cranes, 2)]:
            call = Call(ship=ship.id, berth=berth.id, enter=0, leave=0, at_m=at_m, cranes=gang)
            stay = stay_of(scenario, call)
            if not any(any(rule.faults([stay])) for rule in rules):
                yield stay


def _starts(book, route, horizon):
    pin = route.ship.pinned.time(route.inbound)
    if book.scenario.is_fact(pin):
        return [pin]
    first = max(route.ship.eta if route.inbound else -20, -20, _now(book.scenario))
    minutes = [minute for minute in range(first, horizon + 1) if pin in (None, minute)]
    return [minute for minute in minutes if not book.obstacle(route, minute)]


def _clash(scenario, a, b):
    now, channel, changeover = _now(scenario), scenario.channel, scenario.changeover_min
    lead, lag = (0, 0) if changeover is None else (1, changeover)
    shared = (a[LOW] < b[HIGH]) & (b[LOW] < a[HIGH]) & (a[ENTER] + lead * a[SAIL] < b[LEAVE] + lag)
    shared &= b[ENTER] + lead * b[SAIL] < a[LEAVE] + lag
    worked = (
        (a[FIRST] * b[FIRST] > 0) & (a[ENTER] + a[SAIL] < b[DONE]) & (b[ENTER] + b[SAIL] < a[DONE])
    )
    is_lower = (a[LOW] < b[LOW]) | (a[LOW] == b[LOW]) & (a[SHIP] < b[SHIP])
    shared |= worked & np.where(is_lower, a[LAST] >= b[FIRST], b[LAST] >= a[FIRST])
    shared &= a[PLACE] == b[PLACE]
    close_in = abs(a[ENTER] - b[ENTER]) < channel.headway_min
    close_out = abs(a[LEAVE] + a[SAIL] - b[LEAVE] - b[SAIL]) < channel.headway_min
    clash = (shared | close_in) & (np.maximum(a[ENTER], b[ENTER]) >= now)
    clash |= close_out & (np.maximum(a[LEAVE], b[LEAVE]) >= now)
    for x, y in ((a, b), (b, a)) if channel.one_way else ():
        clash |= _meet(channel, x, y) & (np.maximum(x[ENTER], y[LEAVE]) >= now)
    return clash


def _meet(channel, coming, going):
    apart, meet, narrow_before = going[LEAVE] + going[SAIL] - coming[ENTER], False, False
    for stretch, far in channel.reaches:
        near, beams = stretch.from_min, coming[BEAM] + going[BEAM]
        narrow = (beams > (stretch.max_beams_m or math.inf)) | (not stretch.meeting)
        reached = (near < np.minimum(coming[SAIL], going[SAIL])) | (near == 0)
        passing = np.minimum(far, coming[SAIL]) + np.minimum(far, going[SAIL])
        at_join = (apart == 2 * near) & narrow_before & (not channel.meet_at_joins)
        meet = meet | narrow & reached & ((2 * near < apart) & (apart < passing) | at_join)
        narrow_before = narrow
    return meet


def _staffed(scenario, taken, calls):
    """Those of the calls for which the pools suffice, beside the ones taken."""
    for number, pool in enumerate(scenario.pools):
        minutes = np.arange(-20, calls[:, LEAVE].max(initial=0) + 20)
        on_duty = np.array([pool.on_duty(minute) for minute in minutes])
        in_use, undecided = 0, False
        for rows in (*(call[None] for call in taken), calls):
            sail = rows[:, SAIL, None]
            length = sail if pool.minutes is None else np.minimum(sail, pool.minutes)
            for way, lead in enumerate((sail - length, 0)):
                start = rows[:, ENTER + way, None]
                busy = (start + lead <= minutes) & (minutes < start + lead + length + pool.rest_min)
                units = busy * rows[:, NEEDS + 2 * number + way, None].astype(np.int8)
                in_use, undecided = (
                    in_use + units,
                    undecided | (units > 0) & (start >= _now(scenario)),
                )
        calls = calls[~((in_use > on_duty) & undecided).any(axis=1)]
    return calls
