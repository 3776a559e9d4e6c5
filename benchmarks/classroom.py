"""A class at once: 30 browsers on one server, each editing and solving the paper's case."""

import asyncio
import tempfile
import time
from statistics import median
from typing import Any

import psutil
from playwright.async_api import async_playwright

from benchmarks.common import print_table
from tests.support.dashboard import CHROMIUM_FLAGS, find_chromium, server
from tidal_core import example, solve

_STUDENTS, _ROUNDS = 30, 9
_PATIENCE_MS = 180_000
# With this header a server on loopback takes each browser for a visitor behind a proxy.
_AS_VISITOR = {"X-Forwarded-For": "127.0.0.1"}


def run() -> None:
    with tempfile.TemporaryDirectory() as home, server(home) as process:
        rows = asyncio.run(_lesson(process.url, psutil.Process(process.pid)))
    header = ["Round", "Median wait (s)", "Worst wait (s)", "Server CPU (s)", "Server memory (MB)"]
    print_table(header, rows)


async def _lesson(url: str, process: psutil.Process) -> list[list[str]]:
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=find_chromium(), args=CHROMIUM_FLAGS
        )
        pages = [await _sit_down(browser, url) for _ in range(_STUDENTS)]
        rows = []
        for number in range(_ROUNDS):
            lengths = [151 + number * _STUDENTS + student for student in range(_STUDENTS)]
            costs = [solve(example().with_channel(inbound_min=n)).total for n in lengths]
            busy = sum(process.cpu_times()[:2])
            waits = await asyncio.gather(*map(_edit, pages, lengths, costs))
            busy, megabytes = sum(process.cpu_times()[:2]) - busy, process.memory_info().rss / 2**20
            figures = (median(waits), max(waits), busy)
            rows.append(
                [str(number + 1), *(f"{value:.1f}" for value in figures), f"{megabytes:.0f}"]
            )
        await _shows(await _sit_down(browser, url), solve(example()).total)  # A latecomer.
    return rows


async def _sit_down(browser: Any, url: str) -> Any:
    context = await browser.new_context(extra_http_headers=_AS_VISITOR)
    context.set_default_timeout(_PATIENCE_MS)
    page = await context.new_page()
    await page.goto(f"{url}/port")
    await page.wait_for_selector(".js-plotly-plot")
    return page


async def _edit(page: Any, length: int, cost: float) -> float:
    """Every student has a length of their own, and must see its cost and nobody else's."""
    box = page.get_by_label("Inbound period (min)", exact=True)
    await box.fill(str(length))
    started = time.perf_counter()
    await box.press("Enter")
    await _shows(page, cost)
    wait = time.perf_counter() - started
    await page.wait_for_selector("[data-test-script-state=notRunning]")
    assert await box.input_value() == str(length)
    assert (
        await page.locator("[data-testid=stException], [data-testid=stAlertContentError]").count()
        == 0
    )
    return wait


async def _shows(page: Any, cost: float) -> None:
    text = f"{cost:,.0f}, proven optimal"
    await page.wait_for_function(
        "text => document.body.textContent.includes(text)", arg=text, polling=100
    )
