import json

import pytest

from tests.support.line_ups import calls, read, times


@pytest.mark.parametrize(
    "line", ["* Shifts at owner's cost", "Departure and berthing schedule", "Ships at Berth Q1"]
)
def test_a_footnote_or_a_title_is_no_section(line):
    text = f"{line}\nShip,ETA\nA,06:00\n{line}\nB,07:00"
    assert [(s.name, s.pin) for s in read(text).scenario.ships] == [("A", None), ("B", None)]


def test_a_lone_cell_taken_for_a_heading_is_named():
    assert "“ALDER”" in read("Ship,ETA\nALDER,\nBIRCH,06:00").findings[0].text


def test_a_titles_date_is_taken_and_said_unless_it_is_the_day_of_printing():
    dated = read("Movements for 19/07/2026\nShip,Time\nA,06:00")
    assert (calls(dated)[0][1], "19/07/2026" in dated.findings[0].text) == ("19 06:00", True)
    assert calls(read("Exported 19/07/2026\nShip,Time\nA,06:00"))[0][1] == "14 06:00"


def test_the_key_of_a_list_dates_its_ships():
    days = {
        "2026-07-16": [{"ship": "ALDER", "arrival": "08:00"}],
        "2026-07-18": [{"ship": "BIRCH", "arrival": "09:00"}],
    }
    line_up = read(json.dumps({"calls": days}))
    assert times(line_up) == [("ALDER", "16 08:00", None), ("BIRCH", "18 09:00", None)]


@pytest.mark.parametrize("joint", ["", ": "])
def test_labels_repeated_in_cells_are_dropped(joint):
    text = f"Ship,ETA,Berth,LOA\nALDER,ETA{joint}2026-07-14 08:00,Berth{joint}Q2,LOA{joint}140"
    assert calls(read(text)) == [("ALDER", "14 08:00", None, "Q2", 140, None)]
