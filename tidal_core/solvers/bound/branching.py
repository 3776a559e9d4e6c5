"""Raise the bound by cases: either a ship's stay costs at most so much, or it costs more.

The relaxation lets half a ship catch a tide that the whole of it would miss. Each case forbids that
for one ship, and the least bound of all cases holds for every plan.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from tidal_core.solvers.bound.ascent import Ascent, Summit
from tidal_core.solvers.bound.climb import add_up
from tidal_core.solvers.bound.prices import Market
from tidal_core.solvers.compiled.arrays import Ints, Records

_FIRST_STRIDE, _LAST_STRIDE, _STEPS = 0.25, 0.004, 40
_MOST_BYTES = 150_000_000  # Of the prices kept for open cases.
_LEAST_SPREAD = 1e-6
_REACH_IN_STAYS = 3.0  # Far prices stand still, as steps would only shake them.


class Prices:
    """A copy of a market's prices. Most are zero, and are left out."""

    def __init__(self, market: Market) -> None:
        self._whole = [part.copy() for part in _small_parts(market)]
        self._sparse: list[tuple[Ints, Records, Records]] = []
        for table in _tables(market):
            at = np.flatnonzero(table["price"] + table["use"])
            self._sparse.append((at.astype(np.int32), table["price"][at], table["use"][at]))
        self._shares = market.turns["inbound"][:, : market.priced[0]].astype(np.float32)
        arrays = [*self._whole, self._shares, *(each for part in self._sparse for each in part)]
        self.bytes = sum(each.nbytes for each in arrays)

    def restore(self, market: Market) -> None:
        for part, kept in zip(_small_parts(market), self._whole, strict=True):
            part[...] = kept
        for table, (at, prices, uses) in zip(_tables(market), self._sparse, strict=True):
            table["price"] = table["use"] = 0
            table["price"][at], table["use"][at] = prices, uses
        market.turns["inbound"][:, : market.priced[0]] = self._shares
        add_up(market)


def _small_parts(market: Market) -> list[Records]:
    return [market.clients, market.tolled, market.priced, market.focus]


def _tables(market: Market) -> list[Records]:
    return [table.reshape(-1) for table in (market.tolls, market.lane_tolls, market.quays.cells)]


@dataclass(order=True)
class _Case:
    bound: float
    prices: Prices | None = field(compare=False)  # `None` if it cannot be split.
    client: int = field(compare=False, default=0)
    cost: float = field(compare=False, default=0.0)  # At which to split it.
    span: tuple[int, int] = field(compare=False, default=(0, 0))  # Where that changes prices.


def branch(ascent: Ascent, root: Summit) -> Iterator[Summit]:
    """Split the case of least bound, again and again. Yields the cheaper half of each."""
    run, market = ascent.run, ascent.market
    cases = [_case(ascent, root, run.bound)]
    while not run.over and (prices := (least := cases[0]).prices):
        halves = []
        for limit in ("at_most", "above"):
            prices.restore(market)
            market.clients[limit][least.client] = least.cost
            market.focus[:] = least.span
            summit = ascent.climb(_FIRST_STRIDE, _LAST_STRIDE, _STEPS, 1e9, of_a_branch=True)
            halves.append((_case(ascent, summit, least.bound), summit))
        heapq.heapreplace(cases, halves[0][0])
        heapq.heappush(cases, halves[1][0])
        run.prove(min(cases[0].bound, run.cost))
        yield min(halves, key=lambda half: half[1].bound)[1]
        if len(cases) * prices.bytes > _MOST_BYTES:
            return


def _case(ascent: Ascent, summit: Summit, inherited: float) -> _Case:
    """It will be split at the mean cost of the ship whose cost varies most among the paths."""
    bound, chosen, clients = max(summit.bound, inherited), summit.chosen, len(ascent.market.clients)
    if bound >= ascent.run.cost or not len(chosen):
        return _Case(bound, None)
    options = cast(Records, ascent.port.options)[chosen["option"]]
    ships = cast(Records, ascent.port.ships)[options["ship"]]
    leaves = chosen["leave"] + ascent.market.origin
    costs = options["fixed_cost"] + ships["time_cost"] * (leaves - ships["eta"])
    costs += ships["demurrage_cost"] * np.maximum(0, leaves - ships["etd"])
    served = np.maximum(1, np.bincount(chosen["client"], minlength=clients))
    means = np.bincount(chosen["client"], costs, clients) / served
    spreads = np.bincount(chosen["client"], abs(costs - means[chosen["client"]]), clients) / served
    client = int(spreads.argmax())
    if spreads[client] < _LEAST_SPREAD:
        return _Case(bound, None)
    own = chosen[chosen["client"] == client]
    reach = round(_REACH_IN_STAYS * float(np.median(chosen["leave"] - chosen["enter"])))
    span = int(ascent.market.clients["first"][client]) - reach, int(own["leave"].max()) + reach
    return _Case(bound, Prices(ascent.market), client, float(means[client]), span)
