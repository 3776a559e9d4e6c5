"""Start the real server on loopback and drive it as a user would."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from playwright.sync_api import TimeoutError as Late
from playwright.sync_api import expect

from tests.support.ports import ROOT
from tidal_core.files.json_files import write_bytes

CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update"]
_ROW_PX, _HEADER_PX = 30, 35
_MENUS = {
    "Compare": "analysts",
    "Studies": "analysts",
    "Classroom": "students",
    "Solver": "students",
}


def find_chromium():
    return next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )


@contextmanager
def server(home, *flags, command=(sys.executable, "-m", "tidal_core"), cwd=ROOT, **environment):
    """Yields the process, with its address as `url`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    process = subprocess.Popen(
        [*command, "app", "--port", str(port), "--no-browser", *flags],
        cwd=cwd,
        env=os.environ | {"TIDAL_BERTH_HOME": str(home)} | environment,
        stdout=subprocess.DEVNULL,
    )
    process.url = f"http://127.0.0.1:{port}"
    try:
        _await_port(port, process)
        yield process
    finally:
        with suppress(psutil.NoSuchProcess):
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
        process.kill()
        process.wait()


@contextmanager
def clocked_server(home, moment, *flags, **environment):
    """As `server`, with `set_clock` to move the office's clock to another aware datetime."""
    file = Path(home) / "clock"

    def set_clock(moment):
        write_bytes(file, str(moment.timestamp()).encode())

    set_clock(moment)
    command = sys.executable, "-m", "tests.support.clocked"
    with server(home, *flags, command=command, CLOCK_FILE=str(file), **environment) as process:
        process.set_clock = set_clock
        yield process


def _await_port(port, process):
    for _ in range(2000):
        assert process.poll() is None, "the server died"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.03)
    raise TimeoutError("the server never listened")


class Dashboard:
    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_timeout(400)
        self.page.wait_for_selector("[data-test-script-state=notRunning]")
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def go(self, title):
        if title in _MENUS:
            self.page.get_by_test_id("stTopNavSection").filter(has_text=_MENUS[title]).last.click()
            self.page.get_by_test_id("stTopNavDropdownLink").filter(has_text=title).click()
        else:
            self.page.get_by_role("link", name=title, exact=True).first.click()
        expect(self.page).to_have_title(f"{title} · Tidal Berth")
        self.settle()

    def sees(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def metric(self, label):
        metrics = self.page.get_by_test_id("stMetric").filter(has_text=label)
        return metrics.first.get_by_test_id("stMetricValue")

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).filter(visible=True).first.click()
        self.settle()

    def pick(self, text):
        self.page.get_by_text(text, exact=True).filter(visible=True).first.click()
        self.settle()

    def fill(self, label, value):
        box = self.page.get_by_label(label, exact=True).filter(visible=True).first
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def choose(self, label, option, exact=False):
        box = self.page.get_by_role("combobox", name=label, exact=exact).filter(visible=True).first
        box.evaluate("box => box.scrollIntoViewIfNeeded()")  # Playwright's own fails on a redraw.
        self.page.wait_for_timeout(150)  # A list closes if the page scrolls under it.
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=exact).last.click()
        self.settle()

    def open_example(self, name):
        self.click("Scenario")
        self.choose("Open an example", name)
        self.close_menu()

    def upload(self, label, path):
        uploader = self.page.get_by_test_id("stFileUploader").filter(has_text=label)
        uploader.locator("input[type=file]").set_input_files(path)
        self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).click()
        return started.value.path()

    def close_menu(self):
        self.page.mouse.click(4, 400)

    def type_cell(self, sheet, row, column, text):
        """Rows and columns count from 0. The row after the last adds one."""
        canvas = self.page.locator(f".st-key-sheet_{sheet} .dvn-scroller")
        canvas.click(position={"x": 60, "y": _HEADER_PX + _ROW_PX * row + _ROW_PX // 2})
        self.page.wait_for_timeout(300)
        for _ in range(column):
            self.page.keyboard.press("ArrowRight", delay=40)
        box = self.page.locator(".gdg-input, .gdg-clip-region input").first
        if column == 0:
            with suppress(Late):  # A new row opens its own editor, which Enter would close again.
                box.wait_for(timeout=1500)
        if not box.is_visible():
            self.page.keyboard.press("Enter")
        box.fill(str(text))
        self.page.wait_for_timeout(150)
        box.press("Enter")
        self.settle()

    def cell(self, sheet, row, column):
        cell_id = f"glide-cell-{column + 1}-{row}"
        return self.page.locator(f".st-key-sheet_{sheet}").get_by_test_id(cell_id)

    def type_time(self, label, moment, in_a_menu=False):
        box = self.page.get_by_test_id("stDateTimeInput").filter(has_text=label, visible=True)
        box.get_by_role("spinbutton").first.click()
        self.page.keyboard.type(re.sub(r"\D", "", moment), delay=30)
        if in_a_menu:
            menu = self.page.get_by_test_id("stPopoverBody").filter(visible=True)
            menu.click(position={"x": 8, "y": 8})
        else:
            self.close_menu()
        self.settle()

    def bar(self, ship):
        """Where to point at a ship on the plan's chart."""
        label = self.page.locator(".bartext", has_text=re.compile(rf"^(◆ )?{ship}( |$)")).first
        return _centre(label)

    def drag(self, ship, to_berth):
        x, y = self.bar(ship)
        lane = _centre(
            self.page.locator(
                ".ytick", has_text=re.compile(rf"^Berth {to_berth}( |,|$|\d+–)")
            ).first
        )
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x, lane[1], steps=5)
        self.page.mouse.up()


def _centre(locator):
    locator.wait_for()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
