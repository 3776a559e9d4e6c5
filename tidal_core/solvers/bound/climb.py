"""Subgradient steps with momentum: raise the price of whatever the berths' paths overuse."""

from tidal_core.solvers.bound.paths import at_gate, plan_berth
from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.compiled.jit import inline, kernel, step
from tidal_core.solvers.compiled.port import INBOUND, OUTBOUND, Port, Records

_FRESH = 0.2  # The weight of the latest paths in each running mean of use.


@kernel
def climb(port: Port, market: Market, stride: float, toll_stride: float) -> tuple[float, int]:
    """The bound at the present prices and the number of stays behind it. Then moves the prices."""
    bound, visits = -_channel_income(port, market), 0
    for berth in range(len(port.berths)):
        value, visits = plan_berth(port, market, berth, visits)
        bound += value
    for client in market.clients:
        bound += client.reward
        client.served *= 1 - _FRESH
    for index in range(visits):
        _count_use(port, market, index)
    for client in market.clients:
        reward = client.reward + stride * client.stride * (1 - client.served)
        client.reward = min(client.ceiling, max(port.ships[client.ship].least_cost, reward))
    if market.turning:
        _settle_direction(market, toll_stride)
    if port.channel_is_shared:
        _move_tolls(market, toll_stride)
    return bound, visits


@inline
def _channel_income(port: Port, market: Market) -> float:
    """The most that any use of the channel could pay at these prices."""
    income = 0.0
    for minute in range(len(market.turns) if port.channel_is_shared else 0):
        inward, outward = market.totals[INBOUND, minute], market.totals[OUTBOUND, minute]
        gate_in, gate_out = (
            market.gates[INBOUND, minute].price,
            market.gates[OUTBOUND, minute].price,
        )
        if market.gates_turn:
            income += max(inward + gate_in, outward + gate_out)
        else:
            income += max(inward, outward) + gate_in + gate_out
    return income


@inline
def _count_use(port: Port, market: Market, index: int) -> None:
    visit = market.visits[index]
    client, sail = market.clients[visit.client], port.berths[visit.berth].sail
    client.served += _FRESH
    for way in range(2):
        start = visit.enter if way == INBOUND else visit.leave
        gate = at_gate(port, way, start, sail)
        for minute in range(gate, gate + port.headway):
            market.gates[way, minute].use += _FRESH
        if market.turning:
            tolled = market.tolled[visit.client, way]
            tolled.begin = min(tolled.begin, start) if tolled.end else start
            tolled.end = max(tolled.end, start + sail)
            for minute in range(start, start + sail):
                market.tolls[way, client.offset + minute].use += _FRESH


@inline
def _room(market: Market, way: int, minute: int) -> float:
    inbound = market.turns[minute].inbound
    return inbound if way == INBOUND else 1 - inbound


@step
def _settle_direction(market: Market, stride: float) -> None:
    """Share each minute between the ways so that both will pay alike: one Newton step."""
    for minute in range(len(market.turns)):
        market.turns[minute].balance = market.turns[minute].slope = 0.0
    for way in range(2):
        for minute in range(len(market.turns) if market.gates_turn else 0):
            _weigh(market, market.gates[way, minute], way, minute, stride)
        for index in range(len(market.clients)):
            tolled, offset = market.tolled[index, way], market.clients[index].offset
            for minute in range(tolled.begin, tolled.end):
                _weigh(market, market.tolls[way, offset + minute], way, minute, stride)
    for turn in market.turns:
        if turn.slope:
            turn.inbound = min(1.0, max(0.0, turn.inbound + turn.balance / turn.slope))


@inline
def _weigh(market: Market, toll: Records, way: int, minute: int, stride: float) -> None:
    price = toll.price + stride * (toll.use - _room(market, way, minute))
    if price > 0:
        market.turns[minute].balance += price if way == INBOUND else -price
        market.turns[minute].slope += stride


@step
def _move_tolls(market: Market, stride: float) -> None:
    for way in range(2):
        paid = 0.0
        for minute in range(len(market.turns)):
            room = _room(market, way, minute) if market.gates_turn else 1.0
            paid = _move(market.gates[way, minute], room, stride, paid)
            market.totals[way, minute] = 0.0
        for index in range(len(market.clients) if market.turning else 0):
            tolled, offset = market.tolled[index, way], market.clients[index].offset
            paid, begin, end = 0.0, tolled.end, 0
            for minute in range(tolled.begin, tolled.end):
                toll = market.tolls[way, offset + minute]
                paid = _move(toll, _room(market, way, minute), stride, paid)
                market.totals[way, minute] += toll.price
                if toll.price or toll.use:
                    begin, end = min(begin, minute), minute + 1
            if end:
                market.tolls[way, offset + tolled.end].paid_before = paid
            tolled.begin, tolled.end = begin, end


@inline
def _move(toll: Records, room: float, stride: float, paid: float) -> float:
    toll.price = max(0.0, toll.price + stride * (toll.use - room))
    toll.use = toll.use * (1 - _FRESH) if toll.use > 1e-3 else 0.0
    toll.paid_before = paid
    return paid + toll.price
