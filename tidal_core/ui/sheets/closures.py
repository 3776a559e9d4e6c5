"""The table of closures, of the channel and of berths alike."""

from collections.abc import Mapping, Sequence

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import CLOSURE_KEYS, Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet

_CHANNEL = "Channel"


class ClosureSheet(Sheet):
    name = "closures"
    one = "a closure (fog, dredging, repairs)"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "where": Column(
                "choice", label="Where", options=list(_places(scenario)), default=_CHANNEL
            ),
            "from": Column("time", label="From"),
            "until": Column("time", label="Until"),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [
            {"where": where, "from": begin, "until": end}
            for where, closures in _places(scenario).items()
            for begin, end in closures
        ]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        closures: dict[str, list[tuple[int, int]]] = {where: [] for where in _places(scenario)}
        for index, row in enumerate(rows):
            self.require(index, row, "where", "from", "until")
            if row.cells["where"] not in closures:
                raise InputError(self.complaint(index, "where", "names a berth that is gone."))
            closures[row.cells["where"]].append(self.span(index, row))
        berths = [
            dict(berth) | {key: closures.get(_where(berth, key), ()) for key in CLOSURE_KEYS}
            for berth in scenario.berths
        ]
        return scenario.with_channel(closures=closures[_CHANNEL]).edit(berths=berths)


def _places(scenario: Scenario) -> dict[str, Sequence[tuple[int, int]]]:
    """Only a report closes a berth to arrivals alone, so that is listed only where one has."""
    whole = {_where(berth, "closures"): berth.closures for berth in scenario.berths}
    to_arrivals = {
        _where(berth, "closed_to_arrivals"): berth.closed_to_arrivals
        for berth in scenario.berths
        if berth.closed_to_arrivals
    }
    return {_CHANNEL: scenario.channel.closures, **whole, **to_arrivals}


def _where(berth: Berth, key: str) -> str:
    return f"Berth {berth.id}" if key == "closures" else f"Berth {berth.id}, to arrivals"
