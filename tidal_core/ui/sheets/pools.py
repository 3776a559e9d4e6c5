"""The tables of pools, such as pilots and tugs, and of their shortages."""

from collections.abc import Mapping, Sequence

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.regulations import Pool
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.sheets.references import with_pools
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class PoolSheet(Sheet):
    name = "pools"
    one = "a pool"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "id": Column("text", "Such as Pilots, Tugs or Mooring gangs.", label="Pool"),
            "count": Column("whole", "How many there usually are."),
            "minutes": Column("whole", "If empty, for the whole transit."),
            "rest_min": Column("whole", "Before they can take the next ship.", default=0),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [pool.model_dump(exclude={"counts"}) for pool in scenario.pools]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        known = {pool.id: pool for pool in scenario.pools}
        olds = [known.get((row.saved or row.cells).get("id", "")) for row in rows]
        cells = [
            row.cells | {"counts": old.counts if old else ()}
            for row, old in zip(rows, olds, strict=True)
        ]
        pools = scenario.edit(pools=cells, rules=(), ships=()).pools  # Its own faults come first.
        renamed: dict[str, str] = {}
        for index, (old, pool) in enumerate(zip(olds, pools, strict=True)):
            if old and old.id not in renamed:
                renamed[old.id] = pool.id
                if shortfall := _shortfall(scenario, old.id, pool):
                    raise InputError(self.complaint(index, "count", shortfall))
        return with_pools(scenario, pools, renamed)


class ShortageSheet(Sheet):
    name = "shortages"
    one = "a time with fewer or more on duty"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "pool": Column("choice", label="Pool", options=[pool.id for pool in scenario.pools]),
            "from": Column("time", label="From"),
            "until": Column("time", label="Until"),
            "count": Column("whole", "In place of the usual number."),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [
            {"pool": pool.id, "from": begin, "until": end, "count": number}
            for pool in scenario.pools
            for begin, end, number in pool.counts
        ]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        counts: dict[str, list[tuple[int, int, int]]] = {pool.id: [] for pool in scenario.pools}
        for index, row in enumerate(rows):
            self.require(index, row, "pool", "from", "until", "count")
            cells = row.cells
            if cells["pool"] not in counts:
                raise InputError(self.complaint(index, "pool", "names one that is gone."))
            self.record(index, Pool, {"id": cells["pool"], "count": cells["count"]})
            counts[cells["pool"]].append((*self.span(index, row), cells["count"]))
        return scenario.edit(pools=[dict(p) | {"counts": counts[p.id]} for p in scenario.pools])


def _shortfall(scenario: Scenario, old_id: str, pool: Pool) -> str | None:
    askers = [(f"the rule “{rule.name}”", rule.needs) for rule in scenario.rules]
    askers += [(ship.label, ship.needs) for ship in scenario.ships]
    for who, needs in askers:
        if (units := (needs or {}).get(old_id, 0)) > pool.most:
            return f"is too few: {who} asks for {pool.number(units)}. Lower that first."
    return None
