"""What the cells tell where the headers do not."""

import pytest

from tests.support.line_ups import calls, read, times, warnings


@pytest.mark.parametrize(
    "text",
    [
        "Buque,F_LLEGADA,H_LLEGADA,F_ZARPE,H_ZARPE\nALDER,16/07/2026,08:00,18/07/2026,17:00",
        "Ship,Zq,Arrival,Zr,Departure\nALDER,16/07/2026,08:00,18/07/2026,17:00",
        "date,end,ship,in,out\n2026-07-16,2026-07-18,ALDER,08:00,17:00",
    ],
)
def test_dates_and_clock_times_find_each_other(text):
    assert times(read(text)) == [("ALDER", "16 08:00", "18 17:00")]


def test_names_and_statuses_are_known_by_their_cells():
    line_up = read(
        "Zq,ETA,Zr\nALDER BAY,2026-07-14 08:00,Expected\n"
        "BIRCH,2026-07-14 09:00,Cancelled\nCEDAR,2026-07-14 10:00,Expected"
    )
    assert [call[0] for call in calls(line_up)] == ["ALDER BAY", "CEDAR"]
    assert "“Zq” as Name" in warnings(line_up)


def test_one_word_throughout_is_no_status():
    text = "Ship,ETA,Zq\nALDER,2026-07-14 08:00,Loading\nBIRCH,2026-07-14 09:00,Loading"
    assert read(text).calls == 2
