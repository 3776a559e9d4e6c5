"""At given prices, each ship's cheapest stay on any quay, as if it were alone there."""

import math

from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.bound.quay_prices import Quays
from tidal_core.solvers.bound.tolls import FRESH, toll
from tidal_core.solvers.compiled.arrays import Ints, Records
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.timing.alone import mark_cost, open_run, stay_cost
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND, OptionRow, Port


@step
def plan_quays(port: Port, market: Market, chosen: int) -> tuple[float, int]:
    """As `plan_berth`, less the most that the quays could earn."""
    total = -_sum_prices(market.quays)
    for index in range(len(market.clients)):
        client, ship = market.clients[index], port.ships[market.clients[index].ship]
        only_here = True
        for number in range(ship.options_from, ship.options_to):
            only_here = only_here and port.options[number].length > 0
        # A ship that can lie nowhere else needs no search for its reward.
        least = client.ceiling if only_here else client.reward
        stay = market.chosen[min(chosen, len(market.chosen) - 1)]
        stay.client, stay.option = index, NOWHERE
        for number in range(ship.options_from, ship.options_to):
            if port.options[number].length and port.options[number].least_cost < least:
                least = _cheapest(port, market, index, number, least, stay)
        if only_here:
            client.reward = least
        total += least - client.reward
        if stay.option != NOWHERE and chosen < len(market.chosen) - 1:
            _count_use(market.quays, port.options[stay.option], stay, market.focus)
            chosen += 1
    return total, min(chosen, len(market.chosen) - 1)


@inline
def _ceil(number: int, step: int) -> int:
    return (number + step - 1) // step


@inline
def _ticks(quays: Quays, focus: Ints) -> tuple[int, int]:
    return max(0, focus[0] // quays.tick), min(quays.cells.shape[1], focus[1] // quays.tick + 2)


@inline
def _paid(quays: Quays, first: int, end: int, tick: int) -> float:
    """For these rows, at all ticks before this one."""
    return quays.sums[end, tick] - quays.sums[first, tick]


@inline
def _working_ticks(quays: Quays, option: OptionRow, enter: int) -> tuple[int, int]:
    return _ceil(enter + option.work_from, quays.tick), _ceil(enter + option.work_until, quays.tick)


@inline
def _cheapest_gang(quays: Quays, option: OptionRow, ticks: tuple[int, int]) -> tuple[float, int]:
    """The price of the cheapest run of cranes at these ticks, and its first row."""
    before_cranes = quays.places[option.place].first + quays.places[option.place].points - 1
    least, first = math.inf, 0
    for row in range(before_cranes + option.lowest_crane, before_cranes + option.highest_crane + 1):
        end = row + option.cranes
        price = _paid(quays, row, end, ticks[1]) - _paid(quays, row, end, ticks[0])
        if price < least:
            least, first = price, row
    return least, first


@inline
def _cheapest(
    port: Port, market: Market, index: int, number: int, least: float, stay: Records
) -> float:
    """Note in `visit` any stay by this option that costs less than `least`. Closures are left out.

    It goes through the minutes in spells in which neither end of the stay passes a tick.
    """
    quays, client, option, origin = (
        market.quays,
        market.clients[index],
        port.options[number],
        market.origin,
    )
    quay, tick, pitch = quays.places[option.place], quays.tick, quays.pitch
    low, high = (
        _ceil(option.first_mark - quay.lowest, pitch),
        _ceil(option.last_mark - quay.lowest, pitch),
    )
    covered, lag = option.length // pitch, option.minutes - option.held_from
    for point in range(low, high + 1):
        quays.entries[point].value = math.inf
    begin = client.first + option.minutes
    dearest = client.at_most + 1
    while begin < client.end and stay_cost(port, option, origin + begin) < min(least, dearest):
        came, went = _ceil(begin - lag, tick), _ceil(begin + option.held_after, tick)
        end = min(client.end, came * tick + lag + 1, went * tick - option.held_after + 1)
        entry, enter, way_out, leave, both, both_enter, both_leave = _spell(
            port, market, index, option, begin, end
        )
        for point in range(low, high + 1 if min(entry, way_out) < math.inf else low):
            row, earlier = quay.first + point, quays.entries[point]
            mark = quay.lowest + point * pitch
            mark = min(max(option.best_mark, mark - pitch + 1), mark, option.last_mark)
            before = _paid(quays, row, row + covered, came)
            after = _paid(quays, row, row + covered, went) + mark_cost(option, mark)
            if earlier.value + way_out + after < least:
                least, stay.enter, stay.leave = (
                    earlier.value + way_out + after,
                    earlier.enter,
                    leave,
                )
                stay.option, stay.mark = number, mark
            if both + after - before < least:
                least, stay.enter, stay.leave = both + after - before, both_enter, both_leave
                stay.option, stay.mark = number, mark
            if entry - before < earlier.value:
                earlier.value, earlier.enter = entry - before, enter
        begin = end
    return least


@inline
def _spell(
    port: Port, market: Market, index: int, option: OptionRow, begin: int, end: int
) -> tuple[float, int, float, int, float, int, int]:
    """For leaving in [begin, end): the cheapest entry, way out, and pair of them."""
    quays, origin, minutes = market.quays, market.origin, option.minutes
    priced_ticks, gang_price = (-1, -1), 0.0
    inward, outward = port.passages[option.inward].claims, port.passages[option.outward].claims
    entry = way_out = both = math.inf
    enter = leave = both_enter = both_leave = 0
    in_first, in_last = open_run(port, option, INBOUND, origin + begin - minutes)
    out_first, out_last = open_run(port, option, OUTBOUND, origin + begin)
    for minute in range(max(begin, min(in_first + minutes, out_first) - origin), end):
        start = minute - minutes
        if origin + start > in_last:
            in_first, in_last = open_run(port, option, INBOUND, origin + start)
        if origin + minute > out_last:
            out_first, out_last = open_run(port, option, OUTBOUND, origin + minute)
        if origin + start >= in_first:
            value = toll(port, market, index, inward, INBOUND, start)
            if option.cranes:
                ticks = _working_ticks(quays, option, start)
                if ticks != priced_ticks:
                    priced_ticks, gang_price = ticks, _cheapest_gang(quays, option, ticks)[0]
                value += gang_price
            if value < entry:
                entry, enter = value, start
        value, client = stay_cost(port, option, origin + minute), market.clients[index]
        if origin + minute >= out_first and client.above < value <= client.at_most:
            if value < way_out or entry + value < both:
                value += toll(port, market, index, outward, OUTBOUND, minute)
            if value < way_out:
                way_out, leave = value, minute
            if entry + value < both:
                both, both_enter, both_leave = entry + value, enter, minute
    return entry, enter, way_out, leave, both, both_enter, both_leave


@inline
def _count_use(quays: Quays, option: OptionRow, stay: Records, focus: Ints) -> None:
    quay, tick = quays.places[option.place], quays.tick
    low, high = _ticks(quays, focus)
    first = quay.first + _ceil(stay.mark - quay.lowest, quays.pitch)
    came, went = stay.enter + option.held_from, stay.leave + option.held_after
    for row in range(first, first + option.length // quays.pitch):
        for at in range(max(low, _ceil(came, tick)), min(high, _ceil(went, tick))):
            quays.cells[row, at].use += FRESH
    if option.cranes:
        begun, done = _working_ticks(quays, option, stay.enter)
        first = _cheapest_gang(quays, option, (begun, done))[1]
        for row in range(first, first + option.cranes):
            for at in range(max(low, begun), min(high, done)):
                quays.cells[row, at].use += FRESH


@inline
def _sum_prices(quays: Quays) -> float:
    """Fill `sums`. Returns what all the room there is would cost."""
    income = 0.0
    for row in range(quays.cells.shape[0]):
        paid = 0.0
        for at in range(quays.cells.shape[1]):
            cell = quays.cells[row, at]
            paid, income = paid + cell.price, income + cell.price * cell.room
            quays.sums[row + 1, at + 1] = quays.sums[row, at + 1] + paid
    return income


@step
def move_quay_prices(quays: Quays, stride: float, focus: Ints) -> None:
    first, end = _ticks(quays, focus)
    for row in range(quays.cells.shape[0]):
        for at in range(first, end):
            cell = quays.cells[row, at]
            cell.price = max(0.0, cell.price + stride * cell.stride * (cell.use - cell.room))
            cell.use = cell.use * (1 - FRESH) if cell.use > 1e-3 else 0.0
