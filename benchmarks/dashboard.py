"""What a user waits for in the browser."""

import statistics
import tempfile
import time
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.common import print_table, timed
from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, find_chromium, server
from tidal_core import example, solve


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
    page.close()
    return waits


def _edit(app: Dashboard) -> float:
    cost = solve(example().with_channel(inbound_min=130)).total
    app.go("Port")
    box = app.page.get_by_label("Inbound period (min)", exact=True)
    box.fill("130")
    box.press("Enter")
    return timed(lambda: _until(app.page, f"document.body.innerText.includes('{cost:,.0f}')"))[1]


def _until(page: Any, condition: str) -> None:
    page.wait_for_function(f"() => {condition}", polling=30)
