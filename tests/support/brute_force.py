"""The cheapest plan by trying every berth and minute. Shares nothing with the solvers."""

import math

import numpy as np

from tidal_core.model.plans.visits import metres_off
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import need
from tidal_core.model.rules.rule import Route

BERTH, ENTER, LEAVE, SAIL, BEAM, COST, NEEDS = range(7)  # Then two needs for each pool.


def cheapest(scenario, horizon=130):
    """Infinite if no plan ends by minute `horizon`."""
    best = math.inf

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

    search([], [_staffed(scenario, [], _calls(scenario, s, horizon)) for s in scenario.ships])
    return best


def _now(scenario):
    return -math.inf if scenario.now is None else scenario.now


def _calls(scenario, ship, horizon):
    book, now, calls = RuleBook(scenario), _now(scenario), []
    for index, berth in enumerate(scenario.berths):
        if book.misfit(ship, berth) or ship.pinned.berth not in (None, berth.id):
            continue
        routes = [Route(ship, berth, inbound) for inbound in (True, False)]
        needs = [need(scenario, pool, route) for pool in scenario.pools for route in routes]
        deviation = ship.deviation_cost * metres_off(scenario, ship, berth)
        enters, leaves = (_starts(book, route, horizon) for route in routes)
        for enter in enters:
            berthed = enter + berth.sail_min
            for leave in leaves:
                worked = leave < now or leave >= berthed + ship.handling_at(berth)
                if worked and not any(
                    max(berthed, a, now) < min(leave, b) for a, b in berth.closures
                ):
                    late = 0 if ship.etd is None else max(0, leave - ship.etd)
                    cost = ship.time_cost * (leave - ship.eta) + ship.demurrage_cost * late
                    sizes = berth.sail_min, ship.beam_m or math.inf
                    calls.append((index, enter, leave, *sizes, cost + deviation, *needs))
    calls.sort(key=lambda call: (call[COST], -call[ENTER]))
    return np.array(calls).reshape(-1, NEEDS + 2 * len(scenario.pools))


def _starts(book, route, horizon):
    pin = route.ship.pinned.time(route.inbound)
    if book.scenario.is_fact(pin):
        return [pin]
    first = max(route.ship.eta if route.inbound else -20, -20, _now(book.scenario))
    minutes = [minute for minute in range(first, horizon + 1) if pin in (None, minute)]
    return [minute for minute in minutes if not book.obstacle(route, minute)]


def _clash(scenario, a, b):
    now, channel, changeover = _now(scenario), scenario.channel, scenario.changeover_min
    lead, lag = (0, 0) if changeover is None else (a[SAIL], changeover)
    shared = (a[BERTH] == b[BERTH]) & (a[ENTER] + lead < b[LEAVE] + lag)
    shared &= b[ENTER] + lead < a[LEAVE] + lag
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
