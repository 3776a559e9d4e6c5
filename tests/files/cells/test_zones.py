from datetime import datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

import pytest

from tests.support.line_ups import quay_port
from tidal_core import InputError
from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.zones import chosen_zone, zone_in_titles
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide
from tidal_core.model.clock import Clock

JULY = datetime(2026, 7, 14)


def test_every_name_in_the_menu_is_zoneinfos():
    for name in available_timezones():
        assert chosen_zone(name, Clock(JULY, "Europe/Berlin")) == ZoneInfo(name)
    with pytest.raises(InputError, match="not a time zone"):
        chosen_zone("Atlantis", Clock(JULY))


@pytest.mark.parametrize(
    ("title", "port", "hours"),
    [
        ("Times in PST", "Asia/Manila", 8),
        ("Times in PST", "America/Vancouver", -8),
        ("Times in BST", "Asia/Dhaka", 6),
        ("Times in BST", "Europe/London", 1),
        ("Time zone: IST", "Europe/Dublin", 1),
        ("Time zone: CST", "Asia/Shanghai", 8),
        ("Time zone: EST", "Australia/Brisbane", 10),
        ("Zeitzone: MEZ", "Europe/Berlin", 1),
        ("Zeitzone: UTC+ 1:00", "Europe/Berlin", 1),
        ("Tijd (MET)", "Europe/Amsterdam", 1),
        ("Time zone: UT+8", "Asia/Singapore", 8),
        ("Time zone: +05:30", "Asia/Kolkata", 5.5),
        ("Fuso UTC -03.0", "America/Sao_Paulo", -3),
        ("Time zone: Etc/GMT-8", "Asia/Singapore", 8),
        ("Time zone: US/Central", "America/Chicago", -5),
        ("Times are in local standard time", "Australia/Sydney", 10),
        ("Times are Hong Kong Time", "Asia/Hong_Kong", 8),
        ("Time zone: GMT", "Asia/Tokyo", 0),
        ("Times are 8 hours ahead of GMT", "Asia/Singapore", 8),
        ("UTC offset: 8", "Asia/Singapore", 8),
        ("Times in UTC, from 00:00", "Asia/Singapore", 0),
        (
            "Times in UTC+10:00 or daylight saving (UTC+11:00) when in effect",
            "Australia/Sydney",
            None,
        ),
        ("Time Zone: LST_LDT", "America/Chicago", None),
        ("Local Std or Daylight Time", "Pacific/Auckland", None),
        ("MET OFFICE TIMES FOR WEST PIER", "Europe/London", None),
        ("Printed 09:15 UTC", "Europe/Berlin", None),
    ],
)
def test_a_zone_is_read_in_the_light_of_the_ports(title, port, hours):
    zone = zone_in_titles([title], Clock(JULY, port))
    assert (zone and zone.utcoffset(JULY) / timedelta(hours=1)) == hours


@pytest.mark.parametrize(
    ("title", "port", "answers"),
    [
        ("Times in JST", "Europe/Berlin", ["UTC+09:00"]),
        ("Time zone: -0800", "Asia/Shanghai", ["UTC-08:00", "UTC+08:00"]),
        ("Times in UTC. Local time is UTC+8", "Asia/Singapore", ["UTC+08:00", "UTC"]),
        ("Times in BST", "Asia/Tokyo", ["UTC+01:00", "UTC+06:00"]),
        ("Times in GMT; add an hour for BST", "Europe/London", ["UTC+01:00", "UTC"]),
    ],
)
def test_a_doubtful_zone_is_asked(title, port, answers):
    with pytest.raises(Question) as asked:
        zone_in_titles([title], Clock(JULY, port))
    assert list(asked.value.answers) == [*answers, "local"]
    assert all(chosen_zone(answer, Clock(JULY, port)) for answer in answers)


def test_far_offsets_on_the_readings_are_asked_once():
    turns = [(JULY + timedelta(minutes=130 + 372 * n), (4.6, 0.7)[n % 2]) for n in range(12)]
    text = "\n".join(f"{moment.isoformat()}+09:00,{height} m" for moment, height in turns)

    def first_minute(timezone):
        found = read_tide(text, quay_port(timezone="UTC"), TideOptions(timezone=timezone))
        return found.scenario.tide.minutes[0]

    with pytest.raises(Question, match="far from the port's"):
        first_minute(None)
    assert (first_minute("UTC+09:00"), first_minute("local")) == (130 - 540, 130)
