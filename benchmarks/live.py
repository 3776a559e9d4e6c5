"""A report's new plan, and a list of 60 rows compared, on day 1 and on day 400."""

import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.common import print_table, scenario
from tests.support import pilots
from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, clocked_server, find_chromium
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
        print(f"Day {_DAYS} / day 1: {last / first:.2f}.\n")
        _in_chromium(desk, Path(home))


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


def _in_chromium(desk: Any, home: Path) -> None:
    moment = datetime.fromtimestamp(desk.clock(), UTC)
    with clocked_server(home, moment) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        ana, ben = (Dashboard(browser.new_context().new_page()) for _ in range(2))
        for app, name in ((ana, "Ana"), (ben, "Ben")):
            app.page.goto(server.url)
            app.fill("Your name", name)
        ana.click("Publish and replan", role="tab")
        waits = list(zip(*_waits(desk, ana, ben), strict=True))
    names = ["The colleague sees the report", "The colleague sees its new plan"]
    rows = ([n, f"{median(w):.2f}", f"{max(w):.2f}"] for n, w in zip(names, waits, strict=True))
    print_table([f"In Chromium, on day {_DAYS}", "Median (s)", "Worst (s)"], rows)


def _waits(desk: Any, ana: Any, ben: Any) -> Iterator[tuple[float, float]]:
    cost = "document.querySelector('[data-testid=stMetricValue]').innerText"
    for ship in _coming(desk):
        ana.choose("Which ship", ship.menu_label)
        ana.fill("By (min)", 121)
        ben.page.wait_for_timeout(5000)
        before = ben.page.evaluate(cost)
        ana.page.get_by_role("button", name="Replan", exact=True).click()
        started = time.perf_counter()
        toasts = "document.body.innerText.includes(text)"
        ben.page.wait_for_function(f"text => {toasts}", arg=f"{ship.label} arrives")
        heard = time.perf_counter() - started
        ben.page.wait_for_function(f"before => {cost} != before", arg=before)
        yield heard, time.perf_counter() - started
        ana.settle()
