"""One ship in an empty port: when it may sail and what it costs."""

from bisect import bisect_right

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.timing.port import INBOUND, OUTBOUND, OptionRow, Port
from tidal_core.solvers.timing.portable import portable_inline


@portable_inline
def passage_of(option: OptionRow, way: int) -> int:
    return option.inward if way == INBOUND else option.outward


@portable_inline
def open_run(port: Port, option: OptionRow, way: int, minute: int) -> tuple[int, int]:
    """The first and last of the next unbroken minutes in which the transit may start."""
    leg, passage = port.legs[2 * option.ship + way], port.passages[passage_of(option, way)]
    minute, shift = max(minute, leg.first), 0
    if minute - passage.repeat_from >= passage.repeat_every:
        shift = (minute - passage.repeat_from) // passage.repeat_every * passage.repeat_every
    index = bisect_right(port.closes, minute - shift, passage.windows_from, passage.windows_to)
    if index == passage.windows_to:
        return NEVER, NEVER
    first = max(minute, port.opens[index] + shift)
    if first > leg.last:
        return NEVER, NEVER
    return first, min(leg.last, port.closes[index] + shift - 1)


@portable_inline
def next_start(port: Port, option: OptionRow, way: int, minute: int) -> int:
    return open_run(port, option, way, minute)[0]


@portable_inline
def reopening(port: Port, option: OptionRow, enter: int, leave: int) -> int:
    """`enter` if the stay meets no closure; else the first `enter` that avoids the one it meets."""
    for index in range(option.closures_from, option.closures_to):
        if port.opens[index] < leave and enter < port.closes[index]:
            return port.closes[index]
    return enter


@portable_inline
def stay_alone(port: Port, option: OptionRow, not_before: int) -> tuple[int, int]:
    """The first (enter, leave) in an empty port. `leave` is `NEVER` if there is none."""
    while True:
        enter = next_start(port, option, INBOUND, not_before)
        leave = next_start(port, option, OUTBOUND, enter + option.minutes)
        not_before = reopening(port, option, enter, leave)
        if leave >= NEVER or not_before == enter:
            return enter, leave


@portable_inline
def stay_cost(port: Port, option: OptionRow, leave: int) -> float:
    ship = port.ships[option.ship]
    late = ship.demurrage_cost * max(0, leave - ship.etd)
    return ship.time_cost * (leave - ship.eta) + late + option.fixed_cost


@portable_inline
def hurry(port: Port, ship: int, leave: int) -> float:
    return port.ships[ship].hurry_cost * max(0, leave - port.ships[ship].hurry_from)


@portable_inline
def guide_cost(port: Port, option: OptionRow, leave: int) -> float:
    """With a guess at what the later stays of its call then lose."""
    return stay_cost(port, option, leave) + hurry(port, option.ship, leave)


@portable_inline
def mark_cost(option: OptionRow, mark: int) -> float:
    return option.metre_cost * abs(mark - option.best_mark)


@portable_inline
def last_affordable(port: Port, option: OptionRow, budget: float) -> int:
    """Leaving any later than this costs more than the budget."""
    ship, last = port.ships[option.ship], float(NEVER)
    spare = budget - option.fixed_cost
    if ship.time_cost > 0:
        last = min(last, ship.eta + spare / ship.time_cost)
    if ship.demurrage_cost > 0 and ship.etd < NEVER:
        owed = spare + ship.time_cost * ship.eta + ship.demurrage_cost * ship.etd
        last = min(last, owed / (ship.time_cost + ship.demurrage_cost))
    return int(max(-NEVER, last)) + 1


@portable_inline
def next_entry(option: OptionRow, leave: int) -> int:
    """When the next ship may enter for its berth, traffic aside. On a quay, at any time."""
    return -NEVER if option.length else leave + option.held_after - option.held_from
