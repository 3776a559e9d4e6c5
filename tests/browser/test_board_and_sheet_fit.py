import re

import pytest

from tests.support.issued import issued
from tests.support.ports import benchmark
from tidal_core import Planned, desk, solve
from tidal_core.files.exports.board import board_html
from tidal_core.files.exports.movement_sheet import sheet_bytes


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 390, "height": 800})
    yield page
    page.close()


def issue_of(scenario):
    return issued(Planned(scenario, solve(scenario, "fcfs")), 2880, by="Ana")


def test_the_board_fits_a_phone_whatever_the_names(page):
    issue = issue_of(benchmark("harbour-45").with_ship("S20", name="W" * 200).edit(name="W" * 200))
    page.set_content(board_html(issue, issue.instant))
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("name", ["harbour-45", "harbour-90"])
def test_the_sheet_of_a_busy_port_prints_on_two_pages(page, name):
    scenario = benchmark(name)
    before, after = issue_of(scenario), issue_of(desk.close_channel(scenario, 2900, 3200))
    page.set_content(sheet_bytes(after, after.instant, before).decode())
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) <= 2
