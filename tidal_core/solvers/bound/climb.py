"""Subgradient steps with momentum: raise the price of whatever the berths' paths overuse.

A price moves in proportion to itself as well, since the last minutes of a tide can be worth a
thousand times an ordinary one.
"""

from tidal_core.solvers.bound.paths import plan_berth
from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.bound.quays import move_quay_prices, plan_quays
from tidal_core.solvers.bound.tolls import FRESH, count_use
from tidal_core.solvers.compiled.arrays import Records
from tidal_core.solvers.compiled.jit import inline, kernel, step
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, Port

_TOLL_GROWTH, _REWARD_GROWTH = 5.0, 0.3


@kernel
def climb(port: Port, market: Market, stride: float, rate: float) -> tuple[float, int]:
    """The bound at the present prices and the number of stays behind it. Then moves the prices.

    `rate` is what a minute is worth to the average ship.
    """
    bound, chosen = -_income(market), 0
    for berth in range(len(market.options)):
        value, chosen = plan_berth(port, market, berth, chosen)
        bound += value
    if len(market.quays.cells):
        value, chosen = plan_quays(port, market, chosen)
        bound += value
    for client in market.clients:
        bound += client.reward
        client.served *= 1 - FRESH
    for index in range(chosen):
        stay = market.chosen[index]
        market.clients[stay.client].served += FRESH
        for way in range(2):
            claims = port.passages[passage_of(port.options[stay.option], way)].claims
            start = stay.enter if way == INBOUND else stay.leave
            count_use(port, market, stay.client, claims, way, start)
    for client in market.clients:
        least = max(port.ships[client.ship].least_cost, client.above)
        scale = client.stride + _REWARD_GROWTH * max(0.0, client.reward - least)
        reward = client.reward + _stride(market, client.first, stride) * scale * (1 - client.served)
        client.reward = min(client.ceiling, max(least, reward))
    for zone in range(len(market.zones)):
        _settle_direction(market, zone, stride, rate)
    _move_tolls(market, stride, rate)
    move_quay_prices(market.quays, stride * rate, market.focus)
    return bound, chosen


@kernel
def add_up(market: Market) -> None:
    """The sums of the tolls, after these were set from outside."""
    _move_tolls(market, 0.0, 0.0)


@inline
def _income(market: Market) -> float:
    """The most that any use of the lanes and zones could pay at these prices."""
    income = 0.0
    for zone in range(len(market.zones)):
        for minute in range(market.priced[0]):
            income += max(market.totals[2 * zone, minute], market.totals[2 * zone + 1, minute])
    for lane in range(len(market.lanes)):
        for minute in range(market.priced[0] if market.lanes[lane].zone == NOWHERE else 0):
            income += float(market.lane_tolls[lane, minute].price) * market.lane_room[lane, minute]
    return income


@inline
def _share(market: Market, zone: int, way: int, minute: int) -> float:
    inbound = market.turns[zone, minute].inbound
    return inbound if way == INBOUND else 1 - inbound


@step
def _settle_direction(market: Market, zone: int, stride: float, rate: float) -> None:
    """Share each minute between the ways so that both will pay alike: one Newton step."""
    for minute in range(market.priced[0]):
        market.turns[zone, minute].balance = market.turns[zone, minute].slope = 0.0
    for lane in range(len(market.lanes)):
        row = market.lanes[lane]
        for minute in range(market.priced[0] if row.zone == zone else 0):
            _weigh(market, market.lane_tolls[lane, minute], zone, row.way, minute, stride, rate)
    for way in range(2):
        for index in range(len(market.clients)):
            tolled, offset = market.tolled[2 * zone + way, index], market.clients[index].offset
            for minute in range(tolled.begin, tolled.end):
                toll = market.tolls[2 * zone + way, offset + minute]
                _weigh(market, toll, zone, way, minute, stride, rate)
    for minute in range(market.priced[0]):
        turn = market.turns[zone, minute]
        if turn.slope:
            turn.inbound = min(1.0, max(0.0, turn.inbound + turn.balance / turn.slope))


@inline
def _weigh(
    market: Market, toll: Records, zone: int, way: int, minute: int, stride: float, rate: float
) -> None:
    stride = _stride(market, minute, stride) * (rate + _TOLL_GROWTH * toll.price)
    price = toll.price + stride * (toll.use - _share(market, zone, way, minute))
    if price > 0:
        market.turns[zone, minute].balance += price if way == INBOUND else -price
        market.turns[zone, minute].slope += stride


@step
def _move_tolls(market: Market, stride: float, rate: float) -> None:
    for row in range(len(market.totals)):
        for minute in range(market.priced[0]):
            market.totals[row, minute] = 0.0
        for index in range(len(market.clients)):
            tolled, offset = market.tolled[row, index], market.clients[index].offset
            paid, begin, end = 0.0, tolled.end, 0
            for minute in range(tolled.begin, tolled.end):
                toll = market.tolls[row, offset + minute]
                room = _share(market, row >> 1, row & 1, minute)
                paid = _move(toll, room, _stride(market, minute, stride), rate, paid)
                market.totals[row, minute] += toll.price
                if toll.price or toll.use:
                    begin, end = min(begin, minute), minute + 1
            if end:
                market.tolls[row, offset + tolled.end].paid_before = paid
            tolled.begin, tolled.end = begin, end
    for lane in range(len(market.lanes)):
        zone, way, paid = market.lanes[lane].zone, market.lanes[lane].way, 0.0
        for minute in range(market.priced[0]):
            toll = market.lane_tolls[lane, minute]
            room = market.lane_room[lane, minute]
            if zone != NOWHERE:
                room = _share(market, zone, way, minute)
            paid = _move(toll, room, _stride(market, minute, stride), rate, paid)
            if zone != NOWHERE:
                market.totals[2 * zone + way, minute] += toll.price


@inline
def _stride(market: Market, minute: int, stride: float) -> float:
    return stride if market.focus[0] <= minute < market.focus[1] else 0.0


@inline
def _move(toll: Records, room: float, stride: float, rate: float, paid: float) -> float:
    stride *= rate + _TOLL_GROWTH * toll.price / max(1.0, room * room)
    toll.price = max(0.0, toll.price + stride * (toll.use - room))
    toll.use = toll.use * (1 - FRESH) if toll.use > 1e-3 else 0.0
    toll.paid_before = paid
    return paid + toll.price
