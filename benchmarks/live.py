"""A report's new plan, and a list of 60 rows compared, on day 1 and on day 400."""

import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.common import print_table, scenario
from tests.support import pilots
from tests.support.office import ANA, START, Staffed, long_tide
from tests.support.year import Years
from tidal_core.files.exports.input_tables import ship_table
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.limits import DAY
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.reports import Late
from tidal_core.ui.state.shared import SharedOffice

_DAYS, _REPORTS, _SHIFTS = 400, 7, (6, 18)


def run() -> None:
    _lists()
    _reports()


def _lists() -> None:
    """Two whole lists a day, each published. The port has 24 berths, so that it keeps up."""
    berths = [f"{number}" for number in range(101, 125)]
    calls = pilots.traffic(1, _DAYS + 10, per_day=9, berths=berths)
    columns = {"status": ["secao"], "eta": ["data_chegada_texto"]}
    options, rows = LineUpOptions(columns=columns, date_order="dmy"), []
    with tempfile.TemporaryDirectory() as home:
        desk = Staffed(Path(home), pilots.port(berths).edit(tide=long_tide(_DAYS + 40)))
        for minute in range(0, _DAYS * DAY, DAY // 2):
            desk.at(minute)
            text, day = pilots.pilots_list(calls, minute), minute / DAY + 0.5
            if day in (1, _DAYS):
                seconds = [_compared(desk, text, options) for _ in range(_REPORTS)]
                rows.append([int(day), text.count("\n"), median(seconds), max(seconds)])
            desk.ana.accept(desk.ana.read_list(text, options), complete=True)
            desk.publish()
    print_table(
        ["Day", "Rows", "Median (s)", "Worst (s)"], ([round(c, 2) for c in r] for r in rows)
    )
    print(f"A list, day {_DAYS} / day 1: {rows[1][2] / rows[0][2]:.2f}.\n")


def _compared(desk: Any, text: str, options: LineUpOptions) -> float:
    """From the list's text to its differences, in an office that has just opened the store."""
    started, dispatcher = time.perf_counter(), Dispatcher(desk.reopened(), ANA)
    assert dispatcher.compare(dispatcher.read_list(text, options), complete=True).rows
    return time.perf_counter() - started


def _reports() -> None:
    port = scenario("harbour-45")
    table = ship_table(port).drop(columns=[HEADERS["id"], HEADERS["eta"], HEADERS["etd"]])
    week = table.dropna(axis=1, how="all").fillna("").to_dict("records")
    calls = [
        (ship.eta + first * DAY, cells)
        for first in range(0, _DAYS + 7, 7)
        for ship, cells in list(zip(port.ships, week, strict=True))[:: _share(first)]
    ]
    empty = port.edit(start=START, ships=(), tide=long_tide(_DAYS + 40, mean=2.9))
    with tempfile.TemporaryDirectory() as home:
        desk = Staffed(Path(home), empty)
        years, rows = Years(desk, calls, seed=1), []
        for day in range(_DAYS):
            years.live_day(day, _SHIFTS)
            if day in (0, _DAYS - 1):
                rows.append(_row(day + 1, desk))
        first, last = (row[2] for row in rows)
        header = ["Day", "Ships", "Median (s)", "Worst (s)", "In the logbook", "Store (MB)"]
        print_table(header, ([round(cell, 2) for cell in row] for row in rows))
        print(f"Day {_DAYS} / day 1: {last / first:.2f}.")


def _share(first_day: int) -> int:
    """The weeks between have every third ship, as the port could not keep up with full ones."""
    return 1 if first_day in (0, _DAYS - 1) else 3


def _row(day: int, desk: Any) -> list[float]:
    office = SharedOffice(desk.office.database, desk.clock)
    dispatcher, seconds = Dispatcher(office, ANA), []
    for ship in _coming(desk):
        started = time.perf_counter()
        dispatcher.report(Late(call=ship.id, minutes=120))
        job = office.solving(desk.live).job
        assert job.wait(60) and job.result
        seconds.append(time.perf_counter() - started)
        dispatcher.revert()
    megabytes = office.database.path.stat().st_size / 1e6
    ships, past = len(desk.scenario.ships), len(office.past_calls())
    return [day, ships, median(seconds), max(seconds), past, megabytes]


def _coming(desk: Any) -> list[Any]:
    return [ship for ship in desk.scenario.ships if ship.eta > desk.scenario.now][:_REPORTS]
