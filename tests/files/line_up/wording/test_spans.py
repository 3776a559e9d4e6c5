import pytest

from tests.support.line_ups import calls, read, warnings


@pytest.mark.parametrize(
    ("cell", "start"),
    [
        ("2026-07-15 08:00-10:00", "15 08:00"),
        ("2026-07-15T08:00-10:00", "15 19:00"),
        ("15/07/2026 - 08:00", "15 08:00"),
        ("15/07/2026 22:00 ~ 02:00", "15 22:00"),
        ("15/07/2026 0600/0800", "15 06:00"),
        ("15/07 to 16/07", "15 00:00"),
        ("05/07-09/07", "05 00:00"),
        ("15/16 Jul", "15 00:00"),
        ("Jul 15-16, 2026", "15 00:00"),
        ("15-16/07", "15 00:00"),
        ("15/07/2026 PM", "15 12:00"),
        ("15/07/2026 24:00", "16 00:00"),
        ("15/07/2026 08:00*", "15 08:00"),
        ("15.07.2026/0800 HRS", "15 08:00"),
    ],
)
def test_an_eta_that_is_not_one_plain_time(cell, start):
    assert calls(read(f"Ship;ETA\nA;14/07/2026 06:00\nB;{cell}"))[1][1] == start


def test_words_before_a_time_are_dropped_and_said():
    line_up = read("Ship,ETA\nALDER,ETA 16/07\nBIRCH,ETA BAR 17/07\nCEDAR,ETA Jul 18")
    assert [call[1] for call in calls(line_up)] == ["16 00:00", "17 00:00", "18 00:00"]
    assert "'ETA BAR'" in warnings(line_up)
