"""What a user waits for in the browser."""

import statistics
import tempfile
import time
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.common import print_table, scenario, timed
from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, find_chromium, server
from tidal_core import Planned, example, solve
from tidal_core.studies.risk import Delays, delay_risk


def run() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        rounds = [_one_visit(browser) for _ in range(3)]
    print_table(
        ["Wait", "Median (s)", "Worst (s)"],
        (
            [name, f"{statistics.median(waits):.2f}", f"{max(waits):.2f}"]
            for name in rounds[0]
            if (waits := [visit[name] for visit in rounds])
        ),
    )


def _one_visit(browser: Any) -> dict[str, float]:
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    with tempfile.TemporaryDirectory() as home:
        launched = time.perf_counter()
        with server(home, NUMBA_CACHE_DIR=home) as process:
            page.goto(process.url)
            _until(page, "document.querySelector('.barlayer .point')")
            waits = {"From launch to the first chart": time.perf_counter() - launched}
            waits["From an edit to its new plan"] = _edit(Dashboard(page))
    with tempfile.TemporaryDirectory() as home, server(home) as process:
        page.goto(process.url)
        waits["From a drag to its new plan, 40 ships"] = _drag(Dashboard(page))
    busy = scenario("safe-80")
    planned = Planned(busy, solve(busy, time_limit=1))
    waits["500 delay draws, 80 ships"] = timed(lambda: delay_risk(planned, Delays(draws=500)))[1]
    page.close()
    return waits


def _edit(app: Dashboard) -> float:
    cost = solve(example().with_channel(inbound_min=130)).total
    app.go("Port")
    box = app.page.get_by_label("Inbound period (min)", exact=True)
    box.fill("130")
    box.press("Enter")
    return timed(lambda: _until(app.page, f"document.body.innerText.includes('{cost:,.0f}')"))[1]


def _drag(app: Dashboard) -> float:
    app.open_example("40 ships")
    app.page.wait_for_timeout(1000)
    app.click("Stop")
    app.drag("S5", to_berth="1")
    shown = "[...document.querySelectorAll('.bartext')].some(bar => bar.textContent.includes('◆'))"
    return timed(lambda: _until(app.page, shown))[1]


def _until(page: Any, condition: str) -> None:
    page.wait_for_function(f"() => {condition}", polling=30)
