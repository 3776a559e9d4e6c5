from datetime import date

import pytest

from tests.support.line_ups import CEDAR, HEADER, calls, read, said, times
from tidal_core.files.line_up.notes import Concern


def test_rows_left_out_are_named_and_a_repeat_is_a_second_call(estuary):
    text = "Name,ETA,Draft,Terminal\nA,14 Sep 06:00,9,East\nB,soon,9,East\nC,14 Sep 07:00,deep,East"
    text += "\nA,15 Sep 06:00,0,east\nD,15 Sep 06:00,9,West\nE,17 Sep 06:00,9,East"
    line_up = read(text, estuary, only={"terminal": ["East"]}, last_day=date(2026, 9, 16))
    assert [(s.id, s.draft_m) for s in line_up.scenario.ships] == [("A", 9), ("A (2)", None)]
    assert [(note.row, note.column) for note in line_up.left_out] == [(3, "ETA"), (4, "Draft")]
    assert line_up.filtered_out == [6, 7]


@pytest.mark.parametrize(
    "odd",
    [
        "X,soon,07:00,9",
        "X,15/07/2026,15/07/2026 oh,9",
        "X,15/07/2062,07:00,9",
        "X,07/15/2026,07:00,9",
        "X, Y,15/07/2026,07:00,9",
        "X,07:00,9",
        ",19/07/2026,07:00,9",
    ],
)
def test_an_odd_row_costs_only_itself(odd):
    rows = [f"S{day},{day}/07/2026,06:30,9" for day in (14, 15, 16)]
    line_up = read("\n".join(["Ship,ETA date,ETA time,Draft", rows[0], odd, *rows[1:]]))
    assert [call[1] for call in calls(line_up)] == ["14 06:30", "15 06:30", "16 06:30"]
    assert [note.row for note in line_up.left_out] == [3]


def test_a_sailing_in_the_same_table_ends_the_call():
    line_up = read(
        "Ship,ETA/ETD,From,Zq\nALDER,2026-07-14 08:00,Sea,Arrival\n"
        "ALDER,2026-07-14 12:00,North,Shift\nBIRCH,2026-07-14 13:00,North,Towage\n"
        "ALDER,2026-07-14 19:00,South,Sailing\nALDER,2026-07-16 08:00,Sea,Arrival"
    )
    assert times(line_up) == [("ALDER", "14 08:00", "14 19:00"), ("ALDER", "16 08:00", None)]


def test_a_ship_in_port_with_no_arrival_still_holds_its_berth():
    line_up = read(HEADER + "ALDER,In port,2026-07-15 05:00,Q1,\nVacant,,,Q2,\n" + CEDAR)
    assert line_up.scenario.is_fact(line_up.scenario.ship("ALDER").pin.enter)
    assert "does not say when it came" in said(line_up, Concern.ODD)
    assert line_up.left_out == []
