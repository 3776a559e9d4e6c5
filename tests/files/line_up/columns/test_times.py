import io
from datetime import datetime

import pytest
import xlsxwriter

from tests.support.line_ups import calls, read, times
from tidal_core.files.cells.questions import Question


def test_a_short_year_that_may_come_first_is_asked(estuary):
    text = "Name,ETA\nA,26-09-14 05:30"
    with pytest.raises(Question, match="the day or the year first"):
        read(text, estuary)
    assert read(text, estuary, date_order="ymd").scenario.start == estuary.start


def test_a_time_that_a_workbook_keeps_as_a_share_of_the_day(estuary):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([("Name", "ETA", "ETD"), ("A", 0.25, 0.75)]):
            sheet.write_row(number, 0, row)
    ship = read(content.getvalue(), estuary).scenario.ships[0]
    assert (ship.eta, ship.etd) == (360, 1080)


def test_any_date_in_the_file_settles_the_order_and_the_start_moves(estuary):
    scenario = read("Name,ETA,Booked\nA,03/04/2026 06:00,28/03/2026", estuary).scenario
    assert (scenario.start, scenario.ships[0].eta) == (datetime(2026, 4, 3), 360)
    assert scenario.clock.local(scenario.tide.minutes[0]) == datetime(2026, 9, 13, 21, 10)


def test_a_stay_across_the_change_of_clocks_keeps_its_true_length(estuary):
    ship = read("Name,ETA,ETD\nA,2026-10-25 00:00,2026-10-25 10:00", estuary).scenario.ships[0]
    assert ship.etd - ship.eta == 11 * 60


def test_a_day_with_no_month_is_the_nearest():
    line_up = read("Line-up for 30 July 2026\nShip,ETA,ETD\nA,31/0600,01/2030")
    assert line_up.scenario.ships[0].etd - line_up.scenario.ships[0].eta == 38 * 60 + 30
    assert calls(line_up)[0][1] == "31 06:00"


@pytest.mark.parametrize(
    "text", ["Ship,ETA (JST)\nALDER,2026-07-14 18:00", "Ship,ETA\nALDER,2026-07-14 18:00 JST"]
)
def test_a_zone_far_from_the_port_is_asked_about(text):
    with pytest.raises(Question, match="far from the port"):
        read(text)
    assert times(read(text, timezone="Asia/Tokyo")) == [("ALDER", "14 10:00", None)]
