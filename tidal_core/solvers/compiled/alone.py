"""One ship in an empty port: when it may sail and what it costs."""

from tidal_core.model.windows import NEVER
from tidal_core.solvers.compiled.jit import inline
from tidal_core.solvers.compiled.port import Port


@inline
def next_start(port: Port, ship: int, berth: int, way: int, minute: int) -> int:
    """The first minute from `minute` at which the transit may start, or `NEVER`."""
    leg, length = port.legs[ship, way], port.berths[berth].minutes_needed
    minute = max(minute, leg.first)
    if minute >= NEVER:
        return NEVER
    shift = 0
    if minute - leg.repeat_from >= leg.repeat_every:
        shift = (minute - leg.repeat_from) // leg.repeat_every * leg.repeat_every
        minute -= shift
    low, high = leg.windows_from, leg.windows_to
    while low < high:
        middle = (low + high) >> 1
        if port.spans[middle].end < minute + length:
            low = middle + 1
        else:
            high = middle
    for index in range(low, leg.windows_to):
        start = max(minute, port.spans[index].begin)
        if start + length <= port.spans[index].end:
            return start + shift if start + shift <= leg.last else NEVER
    return NEVER


@inline
def reopening(port: Port, berth: int, enter: int, leave: int) -> int:
    """`enter` if the stay meets no closure of the berth; else the first `enter` to avoid it."""
    quay = port.berths[berth]
    for index in range(quay.closures_from, quay.closures_to):
        if port.spans[index].begin < leave and enter + quay.sail < port.spans[index].end:
            return port.spans[index].end - quay.sail
    return enter


@inline
def stay_cost(port: Port, ship: int, berth: int, leave: int) -> float:
    data = port.ships[ship]
    late = data.demurrage_cost * max(0, leave - data.etd)
    return data.time_cost * (leave - data.eta) + late + port.options[ship, berth].deviation
