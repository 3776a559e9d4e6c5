"""What a dispatcher waits for, in Chromium, after a colleague has reported a delay."""

import tempfile
import time
from datetime import UTC, datetime
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.common import print_table, scenario
from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, clocked_server, find_chromium
from tests.support.office import START, Staffed, late, long_tide

_REPORTS, _POLL_S = 7, 0.03
_COST_DRAWN = "document.querySelector('.st-key-plan_chart .js-plotly-plot')?._fullLayout?.meta"


def run() -> None:
    port = scenario("harbour-45").edit(start=START, tide=long_tide(40, mean=2.9))
    with tempfile.TemporaryDirectory() as home:
        desk = Staffed(Path(home), port)
        desk.publish()
        moment = datetime.fromtimestamp(desk.clock(), UTC)
        with clocked_server(home, moment) as server, sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=find_chromium(), args=CHROMIUM_FLAGS
            )
            ana = Dashboard(browser.new_page(viewport={"width": 1366, "height": 768}))
            ana.page.goto(server.url)
            ana.fill("Your name", "Ana")
            # The first report also starts the server's solver, and is left out.
            waits = [_waits(desk, ana, ship.id) for ship in port.ships[: _REPORTS + 1]][1:]
    names = ["From the plan being stored to its chart", "From the report to that chart"]
    print_table(
        ["Wait", "Median (s)", "Worst (s)"],
        (
            [name, f"{median(seconds):.2f}", f"{max(seconds):.2f}"]
            for name, seconds in zip(names, zip(*waits, strict=True), strict=True)
        ),
    )


def _waits(desk: Any, ana: Any, ship: str) -> tuple[float, float]:
    ana.page.wait_for_timeout(3000)
    reported = time.perf_counter()
    desk.ben.report(late(ship, 121))
    while (planned := desk.live.planned) is None:
        time.sleep(_POLL_S)
    stored = time.perf_counter()
    ana.page.wait_for_function(
        f"cost => {_COST_DRAWN} == cost", arg=str(planned.plan.total), polling=_POLL_S * 1000
    )
    drawn = time.perf_counter()
    return drawn - stored, drawn - reported
