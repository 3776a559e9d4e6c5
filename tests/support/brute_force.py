"""The cheapest plan by trying every berth and minute. Shares nothing with the solvers."""

import math

import numpy as np

from tidal_core.model.plans.visits import metres_off
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route

BERTH, ENTER, LEAVE, SAIL, COST = range(5)


def cheapest(scenario, horizon=130):
    """Infinite if no plan ends by minute `horizon`."""
    best = math.inf

    def search(spent, choices):
        nonlocal best
        if any(len(calls) == 0 for calls in choices):
            return
        if len(choices) == 1:
            best = min(best, spent + choices[0][0, COST])
            return
        mine, *others = sorted(choices, key=len)
        floor = sum(calls[0, COST] for calls in others)
        for call in mine:
            if spent + call[COST] + floor >= best - 1e-9:
                break
            search(spent + call[COST], [c[~_clash(scenario, call, c.T)] for c in others])

    search(0, [_calls(scenario, ship, horizon) for ship in scenario.ships])
    return best


def _calls(scenario, ship, horizon):
    now = -math.inf if scenario.now is None else scenario.now
    calls = []
    for index, berth in enumerate(scenario.berths):
        if RuleBook(scenario).misfit(ship, berth) or ship.pinned.berth not in (None, berth.id):
            continue
        deviation = ship.deviation_cost * metres_off(scenario, ship, berth)
        leaves = _starts(scenario, ship, berth, False, horizon)
        for enter in _starts(scenario, ship, berth, True, horizon):
            berthed = enter + berth.sail_min
            for leave in leaves:
                worked = leave < now or leave >= berthed + ship.handling_at(berth)
                if worked and not any(berthed < b and a < leave for a, b in berth.closures):
                    late = 0 if ship.etd is None else max(0, leave - ship.etd)
                    cost = ship.time_cost * (leave - ship.eta) + ship.demurrage_cost * late
                    calls.append((index, enter, leave, berth.sail_min, cost + deviation))
    return np.array(sorted(calls, key=lambda call: (call[COST], -call[ENTER])))


def _starts(scenario, ship, berth, inbound, horizon):
    pin = ship.pinned.enter if inbound else ship.pinned.leave
    if scenario.is_fact(pin):
        return [pin]
    book = RuleBook(scenario)
    first = max(ship.eta if inbound else -20, -20 if scenario.now is None else scenario.now)
    return [
        minute
        for minute in range(first, horizon + 1)
        if pin in (None, minute) and not book.obstacle(Route(ship, berth, inbound), minute)
    ]


def _clash(scenario, a, b):
    now = -math.inf if scenario.now is None else scenario.now
    headway = scenario.channel.headway_min
    shared = (a[BERTH] == b[BERTH]) & (a[ENTER] < b[LEAVE]) & (b[ENTER] < a[LEAVE])
    close_in = abs(a[ENTER] - b[ENTER]) < headway
    close_out = abs(a[LEAVE] + a[SAIL] - b[LEAVE] - b[SAIL]) < headway
    clash = (shared | close_in) & (np.maximum(a[ENTER], b[ENTER]) >= now)
    clash |= close_out & (np.maximum(a[LEAVE], b[LEAVE]) >= now)
    for x, y in ((a, b), (b, a)) if scenario.channel.one_way else ():
        meet = (x[ENTER] < y[LEAVE] + y[SAIL]) & (y[LEAVE] < x[ENTER] + x[SAIL])
        clash |= meet & (np.maximum(x[ENTER], y[LEAVE]) >= now)
    return clash
