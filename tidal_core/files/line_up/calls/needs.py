"""The tugs and pilots that a line-up gives a ship, as needs of the port's pools."""

from collections.abc import Iterator, Mapping, Sequence

from tidal_core.files.cells.vocabulary import folded, known, pattern
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.model.inputs.regulations import Pool
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import listing

_COUNTED = ("tugs", "pilots")


def with_pools(port: Scenario, counts: Mapping[str, int]) -> Scenario:
    """Each pool is added, or gets that count."""
    pools = {pool.id: dict(pool) for pool in port.pools}
    for name, number in counts.items():
        own = next((each for each in pools if each.casefold() == name.casefold()), name)
        pools[own] = pools.get(own, {"id": own}) | {"count": number}
    return port.edit(pools=list(pools.values())) if counts else port


def lacking_pools(entries: Sequence[Entry], port: Scenario) -> dict[str, int]:
    """The pools that the file asks of and the port has not, with the most that a ship asks."""
    most: dict[str, int] = {}
    for entry in entries:
        for name, units, pool in _asked(entry, port):
            if units and not pool:
                most[name] = max(units, most.get(name, 0))
    return most


def settle_needs(entries: Sequence[Entry], port: Scenario) -> list[Remark]:
    """Leaves each entry with needs that the port's pools can meet, or none."""
    lacking = lacking_pools(entries, port)
    for entry in entries:
        needs = {}
        for name, units, pool in _asked(entry, port):
            if pool and not units and name not in entry.values.get("needs", ()):
                # A need of 0 would free the ship from the port's rules.
                entry.assume(Concern.NO_NEED, f"0 {pool.plural} is taken as unknown.")
            elif pool:
                needs[pool.id] = min(units, pool.most)
                if units > pool.most:
                    text = f"asks for {pool.number(units)}, and the port has {pool.most}."
                    entry.assume(Concern.OVER_POOL, text)
        entry.values.pop("needs", None)
        if needs:
            entry.values["needs"] = needs
    has = f" (it has {listing([pool.id for pool in port.pools])})" * bool(port.pools)
    return [
        Remark(
            f"The file asks for up to {most} of “{name}” for a ship, but the port has no one pool "
            f"of that name{has}, so they hold no ship back. Add the pool with the number on duty.",
            concern=Concern.NO_POOL,
        )
        for name, most in lacking.items()
    ]


def _asked(entry: Entry, port: Scenario) -> Iterator[tuple[str, int, Pool | None]]:
    for field in _COUNTED:
        if field in entry.values:
            finder = pattern(known("headers", field))
            alike = [pool for pool in port.pools if finder.search(folded(pool.id))]
            pool = alike[0] if len(alike) == 1 else _named(port, HEADERS[field])
            yield HEADERS[field], entry.values[field], pool
    for name, units in entry.values.get("needs", {}).items():
        yield name, units, _named(port, name)


def _named(port: Scenario, name: str) -> Pool | None:
    alike = [pool for pool in port.pools if pool.id.casefold() == name.casefold()]
    return min(alike, key=lambda pool: pool.id != name, default=None)
