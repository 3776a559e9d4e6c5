"""What offices write around their figures: zones, datums, dates and labels."""

import pytest

from tests.files.tides.writing import HOURLY, PORT, TURNS, days, port_in, rows
from tidal_core import InputError
from tidal_core.files.cells.questions import Question
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide

TABLE = "Time,Height (m)\n" + rows("{t:%F %R},{m}")
LONDON = port_in("Europe/London", "2026-07-14T00:00")


@pytest.mark.parametrize(
    "title",
    [
        "TZ: UT(GMT)/BST",
        "Times in BST/GMT",
        "Time zone: UTC+0 in winter\nand UTC+1 in summer",
        "Horario local",
    ],
)
def test_a_zone_for_each_season_is_the_ports_clock(title):
    found = read_tide(f"{title}\n{TABLE}", LONDON)
    assert found.scenario.tide.points == TURNS
    assert found.settings[1].source == "the file says"


@pytest.mark.parametrize(
    "title", ["Times in GMT in winter; add an hour in summer for BST", "UTC+1 winter, UTC+2 summer"]
)
def test_seasons_that_may_not_be_the_ports_clock_are_asked_about(title):
    with pytest.raises(Question, match="time zones"):
        read_tide(f"{title}\n{TABLE}", LONDON)


@pytest.mark.parametrize("name", ["Level_ODNewlyn", "heightMSL", "level_ahd", "NAPHeight"])
def test_a_datum_run_into_a_columns_name_is_remarked(name):
    found = read_tide(TABLE.replace("Height", name), PORT)
    assert "not a chart datum" in found.warnings[0]


def test_one_day_with_points_is_settled_only_by_the_scenarios_start():
    table = "Time;Height (m)\n" + rows("03.07.2026 {t:%R};{m}", HOURLY[:24])
    found = read_tide(table, port_in("UTC", "2026-07-03T00:00"))
    assert found.scenario.tide.points == HOURLY[:24]
    assert "day first" in " ".join(found.warnings)
    with pytest.raises(Question, match="month first"):
        read_tide(table, PORT)


def test_days_without_a_month_are_asked_for_it():
    table = "Day,Time,Height (m)\n" + rows("{t:%d},{t:%R},{m}")
    with pytest.raises(Question) as asked:
        read_tide(table, PORT)
    assert (asked.value.option, asked.value.answers["7"]) == ("month", "Jul")
    assert read_tide(table, PORT, TideOptions(month="7")).scenario.tide.points == TURNS


def test_text_out_of_a_pdf_has_each_day_on_a_line_of_its_own():
    body = days("{t:%d}\n{t:%a}\n", "{t:%H%M} {m}", "\n")
    text = f"Our Bay 2026\nJuly\nTime Height(m) Time Height(m)\n{body}"
    assert read_tide(text, PORT).scenario.tide.points == TURNS


def test_a_feeds_summary_is_no_label_and_its_own_dates_are_not_the_tides():
    item = (
        "</item><item><about>High water comes first{padding}</about>"
        "<pubDate>2026-06-{t:%d}</pubDate><stamp>2026-05-{t:%d}T23:00:00Z</stamp><day>{t:%F}</day>"
    ).replace("{padding}", ", as ever" * 12)
    body = days(item, '<turn kind="{word}" time="{t:%R}" height="{m}"/>', "")
    feed = f"<feed>{body.removeprefix('</item>')}</item></feed>"
    assert read_tide(feed, PORT, TideOptions("m")).scenario.tide.points == TURNS


def test_a_dia_file_names_unit_and_datum_in_its_channel_of_heights():
    heading = "[W3H]\n[MUX]\nMXE;1;T;DIMSLS\nMXH;1;NVT;\nMXE;2;I;cm\nMXH;2;NAP;\n[WRD]\n"
    body = rows("{t:%Y%m%d;%H%M};{k}/0;{cm}:").replace("H", "1").replace("L", "2")
    found = read_tide(heading + body, port_in("Etc/GMT-1", "2026-07-14T00:00"))
    assert found.scenario.tide.points == TURNS
    assert "NAP" in found.warnings[0]


def test_a_table_too_old_to_plan_is_refused_as_that():
    with pytest.raises(InputError, match="before 1950"):
        read_tide("No,Date,Time,Height (m)\n" + rows("{n},1938/{t:%m/%d},{t:%R},{m}"), PORT)
