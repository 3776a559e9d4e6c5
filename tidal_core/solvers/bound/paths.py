"""At given prices, each berth's most rewarding sequence of ships: a shortest path through time."""

import math

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.bound.tolls import toll
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.timing.alone import last_affordable, open_run, stay_cost
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND, OptionRow, Port


@step
def plan_berth(port: Port, market: Market, berth: int, chosen: int) -> tuple[float, int]:
    """The path's value. Its stays join `market.visits`, whose new length is returned too."""
    end, block, turnaround = _prepare(port, market, berth)
    moments, clients, live = market.moments, market.clients, 0
    # No stay is shorter than a block, so all that end in one began before it.
    for begin in range(0, end, block):
        stop = min(end, begin + block)
        while live < len(clients) and clients[live].until + turnaround <= begin:
            live += 1
        for index in range(live, len(clients)):
            if clients[index].first >= stop:
                break
            if clients[index].until:
                option = port.options[market.options[berth, index]]
                _offer_stays(port, market, option, index, begin - turnaround, stop - turnaround)
        for minute in range(max(1, begin), stop):
            if moments[minute - 1].value <= moments[minute].value:
                moments[minute].value, moments[minute].client = moments[minute - 1].value, NOWHERE
    minute = end - 1
    while minute > 0:
        moment = moments[minute]
        if moment.client != NOWHERE and chosen < len(market.chosen):
            stay = market.chosen[chosen]
            stay.client, stay.option = moment.client, market.options[berth, moment.client]
            stay.enter, stay.leave, stay.mark = moment.enter, minute - turnaround, 0
            chosen += 1
        minute = minute - 1 if moment.client == NOWHERE else moment.enter
    return moments[end - 1].value, chosen


@inline
def _prepare(port: Port, market: Market, berth: int) -> tuple[int, int, int]:
    """Reset the scratch. Gives the path's end, the shortest stay worth making, the turnaround."""
    last, block, turnaround, closure, closures_to = 0, len(market.moments), 0, 0, 0
    for index in range(len(market.clients)):
        client = market.clients[index]
        client.until, client.entry_value = 0, math.inf
        if market.options[berth, index] == NOWHERE:
            continue
        option = port.options[market.options[berth, index]]
        if option.least_cost < client.reward and option.least_cost <= client.at_most:
            affordable = last_affordable(port, option, min(client.reward, client.at_most))
            client.until = min(client.end, affordable + 1 - market.origin)
            turnaround, closure = option.turnaround, option.closures_from
            last, closures_to = max(last, client.until), option.closures_to
            block = min(block, option.minutes + turnaround)
    floor = market.free_from[berth]
    for minute in range(1 + last + max(0, turnaround)):
        while closure < closures_to and port.opens[closure] < market.origin + minute:
            floor = max(floor, port.closes[closure] - market.origin)
            closure += 1
        moment = market.moments[minute]
        moment.value, moment.client, moment.floor = 0.0, NOWHERE, floor
    return max(1, last + turnaround), block, turnaround


@inline
def _offer_stays(
    port: Port, market: Market, option: OptionRow, index: int, begin: int, end: int
) -> None:
    """Try every stay of one ship that leaves in [begin, end)."""
    client, moments, minutes = market.clients[index], market.moments, option.minutes
    inward, outward = port.passages[option.inward].claims, port.passages[option.outward].claims
    entered, entry_value, origin = client.entered, client.entry_value, market.origin
    in_first = in_last = out_first = out_last = -NEVER
    leave = max(begin, client.first + minutes)
    while leave < min(end, client.until):
        enter, floor = leave - minutes, moments[leave].floor
        if origin + enter > in_last:
            in_first, in_last = open_run(port, option, INBOUND, origin + enter)
        if origin + leave > out_last:
            out_first, out_last = open_run(port, option, OUTBOUND, origin + leave)
        if entered < floor:
            entry_value = math.inf
        if enter >= floor and origin + enter >= in_first:
            value = moments[enter].value
            if port.reach and value <= entry_value:
                value += toll(port, market, index, inward, INBOUND, enter)
            if value < entry_value:
                entered, entry_value = enter, value
        cost = stay_cost(port, option, origin + leave)
        if origin + leave >= out_first and client.above < cost <= client.at_most:
            value = entry_value + cost - client.reward
            ready = moments[leave + option.turnaround]
            if port.reach and value < ready.value:
                value += toll(port, market, index, outward, OUTBOUND, leave)
            if value < ready.value:
                ready.value, ready.client, ready.enter = value, index, entered
        leave = max(leave + 1, min(in_first + minutes, out_first) - origin)
    client.entered, client.entry_value = entered, entry_value
