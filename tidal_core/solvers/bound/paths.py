"""At given prices, each berth's most rewarding sequence of ships: a shortest path through time."""

import math

from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.compiled.alone import stay_cost
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.compiled.port import INBOUND, NOWHERE, OUTBOUND, Port


@step
def plan_berth(port: Port, market: Market, berth: int, visits: int) -> tuple[float, int]:
    """The path's value. Its stays join `market.visits`, whose new length is returned too."""
    turnaround = port.berths[berth].sail if port.one_way else 0
    end, block = _prepare(port, market, berth, turnaround)
    moments, clients, live = market.moments, market.clients, 0
    # No stay is shorter than a block, so all that end in one began before it.
    for begin in range(0, end, block):
        stop = min(end, begin + block)
        while live < len(clients) and clients[live].until + turnaround <= begin:
            live += 1
        for index in range(live, len(clients)):
            if clients[index].first >= stop:
                break
            _offer_stays(port, market, berth, index, begin - turnaround, stop - turnaround)
        for minute in range(max(1, begin), stop):
            if moments[minute - 1].value <= moments[minute].value:
                moments[minute].value, moments[minute].client = moments[minute - 1].value, NOWHERE
    minute = end - 1
    while minute > 0:
        moment = moments[minute]
        if moment.client != NOWHERE and visits < len(market.visits):
            visit = market.visits[visits]
            visit.client, visit.berth = moment.client, berth
            visit.enter, visit.leave = moment.enter, minute - turnaround
            visits += 1
        minute = minute - 1 if moment.client == NOWHERE else moment.enter
    return moments[end - 1].value, visits


@inline
def _prepare(port: Port, market: Market, berth: int, turnaround: int) -> tuple[int, int]:
    """Reset the scratch. Returns where the path ends, and the shortest stay worth making."""
    end, block = 1, len(market.moments)
    for client in market.clients:
        option, ship = port.options[client.ship, berth], port.ships[client.ship]
        client.until, client.entry_value = 0, math.inf
        if option.minutes == 0 or option.least_cost >= client.reward:
            continue
        # Leaving after `until` costs more than the reward.
        spare, last = client.reward - option.deviation, float(market.origin + client.end)
        if ship.time_cost > 0:
            last = min(last, ship.eta + spare / ship.time_cost)
        if ship.demurrage_cost > 0:
            owed = spare + ship.time_cost * ship.eta + ship.demurrage_cost * ship.etd
            last = min(last, owed / (ship.time_cost + ship.demurrage_cost))
        client.until = min(client.end, int(last) + 2 - market.origin)
        end, block = max(end, client.until + turnaround), min(block, option.minutes + turnaround)
    quay = port.berths[berth]
    floor, closure = market.free_from[berth], quay.closures_from
    for minute in range(end):
        while closure < quay.closures_to and port.spans[closure].begin < market.origin + minute:
            floor = max(floor, port.spans[closure].end - quay.sail - market.origin)
            closure += 1
        moment = market.moments[minute]
        moment.value, moment.client, moment.floor = 0.0, NOWHERE, floor
    return end, block


@inline
def _offer_stays(port: Port, market: Market, berth: int, index: int, begin: int, end: int) -> None:
    """Try every stay of one ship that leaves in [begin, end)."""
    client, quay = market.clients[index], port.berths[berth]
    minutes, moments = port.options[client.ship, berth].minutes, market.moments
    turnaround = quay.sail if port.one_way else 0
    entered, entry_value = client.entered, client.entry_value
    for leave in range(max(begin, client.first + minutes), min(end, client.until)):
        enter, floor = leave - minutes, moments[leave].floor
        if entered < floor:
            entry_value = math.inf
        if (
            enter >= floor
            and market.open_for[INBOUND, client.offset + enter] >= quay.minutes_needed
        ):
            value = moments[enter].value
            if port.channel_is_shared and value <= entry_value:
                value += _toll(port, market, index, INBOUND, enter, quay.sail)
            if value < entry_value:
                entered, entry_value = enter, value
        if market.open_for[OUTBOUND, client.offset + leave] >= quay.minutes_needed:
            cost = stay_cost(port, client.ship, berth, market.origin + leave)
            value, ready = entry_value + cost - client.reward, moments[leave + turnaround]
            if port.channel_is_shared and value < ready.value:
                value += _toll(port, market, index, OUTBOUND, leave, quay.sail)
            if value < ready.value:
                ready.value, ready.client, ready.enter = value, index, entered
    client.entered, client.entry_value = entered, entry_value


@inline
def at_gate(port: Port, way: int, start: int, sail: int) -> int:
    """The first of the `headway` minutes for which a transit claims the entrance."""
    return start if way == INBOUND else start + sail - port.headway


@inline
def _toll(port: Port, market: Market, index: int, way: int, start: int, sail: int) -> float:
    gate = at_gate(port, way, start, sail)
    toll = market.gates[way, gate + port.headway].paid_before - market.gates[way, gate].paid_before
    tolled, offset = market.tolled[index, way], market.clients[index].offset
    begin, end = max(start, tolled.begin), min(start + sail, tolled.end)
    if begin < end:
        toll += market.tolls[way, offset + end].paid_before
        toll -= market.tolls[way, offset + begin].paid_before
    return toll
