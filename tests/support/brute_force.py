"""The cheapest plan, by trying every berth, mark, crane and minute, apart from the solvers."""

import math
from itertools import combinations_with_replacement, product

import numpy as np

from tidal_core import Call, Plan, visits
from tidal_core.model.plans.stays import stay_of
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import Cranes
from tidal_core.model.rules.local.cover import need
from tidal_core.model.rules.quays import AlongTheQuay
from tidal_core.model.rules.rule import Route
from tidal_core.model.rules.shifts import StaysFollowOn
from tidal_core.model.rules.under_way import handovers

SHIP, PLACE, ENTER, LEAVE, SAIL, DONE, BEAM, LOW, HIGH, FIRST, LAST, COST = range(12)
LEAD, SHIFTS_IN, SHIFTS_OUT, BEFORE, BERTH, ORIGIN, MARK = range(12, 19)
NEEDS = 19  # From here on, two for each pool.


def cheapest(scenario, horizon=130, at_most=math.inf, price=lambda stay, leave, cost: cost):
    """Infinite if no plan ends by minute `horizon` and costs `at_most`, by this `price`."""
    ships = {ship.id: ship for ship in scenario.ships}
    for lying, _, due in handovers(scenario):
        if (last := max(due, _first_leaving(scenario, lying, horizon))) < math.inf:
            shifts = scenario.shifts_out(lying)
            mover = scenario.stay_after(lying).id if shifts else lying.id
            ships[mover] = ships[mover].barred(shifts, int(last) + 1, 10 * horizon)
    return _cheapest(scenario.edit(ships=list(ships.values())), horizon, at_most, price)


def _first_leaving(scenario, lying, horizon):
    facts = scenario.with_calls(scenario.has_entered)
    return _cheapest(facts, horizon, math.inf, lambda stay, leave, _: leave * (stay.ship == lying))


def _cheapest(scenario, horizon, at_most, price):
    best = beyond = at_most + 1e-6
    unpaid = {number for number, ship in enumerate(scenario.ships) if scenario.stay_after(ship)}

    def search(taken, choices):
        nonlocal best
        spent = sum(call[COST] for call in taken)
        if not choices:
            best = best if _has_a_ring(scenario, taken) else spent
            return
        if any(len(calls) == 0 for calls in choices):
            return
        mine, *others = sorted(choices, key=lambda calls: (calls[0, SHIP] in unpaid, len(calls)))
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
    shifts_out, pays = scenario.shifts_out(ship), scenario.stay_after(ship) is None
    before = list(scenario.ship_by_id).index(ship.after) if ship.after else -1
    origins = list(enumerate(scenario.berths)) if ship.shifts_in else [(-1, None)]
    for (index, berth), (start, origin) in product(enumerate(scenario.berths), origins):
        routes = [Route(ship, berth, True, origin), Route(ship, berth, False)]
        needs = [
            need(scenario, pool, route) * (route.inbound or not shifts_out)
            for pool in scenario.pools
            for route in routes
        ]
        enter, leave = np.meshgrid(*(_starts(book, route, horizon) for route in routes))
        for stay in _ways_to_lie(scenario, ship, berth):
            berthed, done = enter + stay.berthed, enter + stay.done
            works = (leave < now) | (leave >= done) & (leave > enter)
            for begin, end in (span for each in stay.touched for span in each.closed(entered)):
                works &= np.maximum(berthed, max(begin, now)) >= np.minimum(leave, end)
            late = 0 if ship.etd is None else np.maximum(0, leave - ship.etd)
            cost = (ship.time_cost * (leave - ship.eta) + ship.demurrage_cost * late) * pays
            spacing = scenario.quays[0].spacing_m if berth.quay else 0
            low, length = (stay.at_m, ship.metres + spacing) if berth.quay else (0, 1)
            columns = np.broadcast_arrays(
                *(scenario.ships.index(ship), -1 if berth.quay else index, enter, leave),
                *(berth.sail_min, done, ship.beam_m or math.inf, low, low + length),
                *(stay.cranes or (0, 0)),
                price(stay, leave, cost + stay.cost.deviation + stay.cost.cranes),
                *(stay.berthed, ship.shifts_in, shifts_out, before, index, start, stay.at_m or 0),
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
    if not route.inbound and book.scenario.shifts_out(route.ship):
        return minutes
    return [minute for minute in minutes if not book.obstacle(route, minute)]


def _clash(scenario, a, b):
    now, channel, changeover = _now(scenario), scenario.channel, scenario.changeover_min
    lead, lag = (0, 0) if changeover is None else (1, changeover)
    a_from, b_from = (x[ENTER] + lead * x[SAIL] * (1 - x[SHIFTS_IN]) for x in (a, b))
    shared = (a[LOW] < b[HIGH]) & (b[LOW] < a[HIGH]) & (a_from < b[LEAVE] + lag)
    shared &= (b_from < a[LEAVE] + lag) & (a[BEFORE] != b[SHIP]) & (b[BEFORE] != a[SHIP])
    worked = (
        (a[FIRST] * b[FIRST] > 0) & (a[ENTER] + a[LEAD] < b[DONE]) & (b[ENTER] + b[LEAD] < a[DONE])
    )
    is_lower = (a[LOW] < b[LOW]) | (a[LOW] == b[LOW]) & (a[SHIP] < b[SHIP])
    shared |= worked & np.where(is_lower, a[LAST] >= b[FIRST], b[LAST] >= a[FIRST])
    shared &= a[PLACE] == b[PLACE]
    close_in = abs(a[ENTER] - b[ENTER]) < channel.headway_min
    close_out = abs(a[LEAVE] + a[SAIL] - b[LEAVE] - b[SAIL]) < channel.headway_min
    close_in &= a[SHIFTS_IN] + b[SHIFTS_IN] == 0
    close_out &= a[SHIFTS_OUT] + b[SHIFTS_OUT] == 0
    clash = (shared | close_in) & (np.maximum(a[ENTER], b[ENTER]) >= now)
    clash |= close_out & (np.maximum(a[LEAVE], b[LEAVE]) >= now)
    for x, y in ((a, b), (b, a)) if channel.one_way else ():
        both_sail = x[SHIFTS_IN] + y[SHIFTS_OUT] == 0
        clash |= both_sail & _meet(channel, x, y) & (np.maximum(x[ENTER], y[LEAVE]) >= now)
    for x, y in ((a, b), (b, a)):
        shifts = (y[ENTER] == x[LEAVE]) & (y[ORIGIN] == x[BERTH])
        returns = (y[ENTER] >= x[LEAVE] + x[SAIL]) | (np.maximum(y[ENTER], x[LEAVE]) < now)
        clash |= (y[BEFORE] == x[SHIP]) & ~np.where(y[SHIFTS_IN], shifts, returns)
    return clash


def _has_a_ring(scenario, taken):
    slots = [
        Call(
            ship=scenario.ships[int(row[SHIP])].id,
            berth=scenario.berths[int(row[BERTH])].id,
            **{
                key: int(row[at])
                for key, at in {"enter": ENTER, "leave": LEAVE, "at_m": MARK}.items()
            },
        )
        for row in taken
    ]
    return any(StaysFollowOn(scenario).faults(visits(scenario, Plan(calls=slots))))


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
            for way, sail in enumerate((rows[:, LEAD, None], rows[:, SAIL, None])):
                length = sail if pool.minutes is None else np.minimum(sail, pool.minutes)
                lead = 0 if way else sail - length
                start = rows[:, ENTER + way, None]
                busy = (start + lead <= minutes) & (minutes < start + lead + length + pool.rest_min)
                units = busy * rows[:, NEEDS + 2 * number + way, None].astype(np.int8)
                in_use, undecided = (
                    in_use + units,
                    undecided | (units > 0) & (start >= _now(scenario)),
                )
        calls = calls[~((in_use > on_duty) & undecided).any(axis=1)]
    return calls
