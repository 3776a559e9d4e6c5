"""What a transit pays at the present prices, and the use that it makes of what is priced."""

from tidal_core.solvers.bound.prices import BOTH_WAYS, Market
from tidal_core.solvers.compiled.jit import inline
from tidal_core.solvers.timing.port import Port

FRESH = 0.2  # The weight of the latest paths in each running mean of use.


@inline
def _is_exclusive(port: Port, claims: int, separation: int) -> bool:
    """Whether no two claims as large as this one may overlap. Smaller ones go free."""
    return 2 * port.claims[claims + separation].amount > port.rooms[separation]


@inline
def _units(port: Port, market: Market, claims: int, way: int, lane: int) -> float:
    row = market.lanes[lane]
    if row.way == BOTH_WAYS:
        return port.claims[claims + row.claim].amount
    return 1.0 if row.way == way and _is_exclusive(port, claims, row.claim) else 0.0


@inline
def toll(port: Port, market: Market, client: int, claims: int, way: int, start: int) -> float:
    total, last = 0.0, market.priced[0] - 1
    for lane in range(len(market.lanes)):
        units = _units(port, market, claims, way, lane)
        if units:
            claim = port.claims[claims + market.lanes[lane].claim]
            begin, end = min(start + claim.begin, last), min(start + claim.end, last)
            paid = market.lane_tolls[lane, end].paid_before
            total += units * (paid - market.lane_tolls[lane, begin].paid_before)
    offset = market.clients[client].offset
    for zone in range(len(market.zones)):
        claim, row = port.claims[claims + market.zones[zone]], 2 * zone + way
        tolled = market.tolled[row, client]
        begin, end = max(start + claim.begin, tolled.begin), min(start + claim.end, tolled.end)
        if begin < end and _is_exclusive(port, claims, market.zones[zone]):
            total += market.tolls[row, offset + end].paid_before
            total -= market.tolls[row, offset + begin].paid_before
    return total


@inline
def count_use(port: Port, market: Market, client: int, claims: int, way: int, start: int) -> None:
    for lane in range(len(market.lanes)):
        units = _units(port, market, claims, way, lane)
        if units:
            claim = port.claims[claims + market.lanes[lane].claim]
            for minute in range(start + claim.begin, start + claim.end):
                market.lane_tolls[lane, minute].use += FRESH * units
            market.priced[0] = max(market.priced[0], start + claim.end + 1)
    offset = market.clients[client].offset
    for zone in range(len(market.zones)):
        if _is_exclusive(port, claims, market.zones[zone]):
            claim, row = port.claims[claims + market.zones[zone]], 2 * zone + way
            tolled, begin = market.tolled[row, client], start + claim.begin
            tolled.begin = min(tolled.begin, begin) if tolled.end else begin
            tolled.end = max(tolled.end, start + claim.end)
            market.priced[0] = max(market.priced[0], tolled.end + 1)
            for minute in range(begin, start + claim.end):
                market.tolls[row, offset + minute].use += FRESH
