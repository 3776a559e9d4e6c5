"""What the cells tell where the headers do not."""

import json

import pytest

from tests.support.line_ups import calls, read
from tidal_core.files.cells.questions import Question
from tidal_core.model.errors import InputError


def times(line_up):
    return [call[:3] for call in calls(line_up)]


def warnings(line_up):
    return " ".join(finding.text for finding in line_up.findings if finding.concern.is_warning)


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


def test_the_key_of_a_list_dates_its_ships():
    days = {
        "2026-07-16": [{"ship": "ALDER", "arrival": "08:00"}],
        "2026-07-18": [{"ship": "BIRCH", "arrival": "09:00"}],
    }
    line_up = read(json.dumps({"calls": days}))
    assert times(line_up) == [("ALDER", "16 08:00", None), ("BIRCH", "18 09:00", None)]


def test_clock_times_that_no_date_reaches_are_a_warning():
    line_up = read("Ship,Zq,ETA\nALDER,1998-03-20,08:00\nBIRCH,2011-05-21,09:00")
    assert times(line_up)[0] == ("ALDER", "14 08:00", None)
    assert "The ETAs have no dates" in warnings(line_up)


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


def test_run_together_headers_keep_their_units():
    line_up = read("VAIXELLNOM,ETA,ESLORAMETRES,DRAFTFEET\nALDER,2026-07-14 08:00,180,20")
    assert calls(line_up) == [("ALDER", "14 08:00", None, None, 180, 6.096)]


def test_a_remark_after_a_figure_does_not_cost_the_ship():
    line_up = read(
        "Ship;ETA;Draft\nALDER;2026-07-14 08:00;9,40 EK\nBIRCH;2026-07-14 09:00;7,1 (max)"
    )
    assert [call[-1] for call in calls(line_up)] == [9.4, 7.1]
    assert "'9,40 EK' is taken as 9,40" in warnings(line_up)


def test_a_sailing_in_the_same_table_ends_the_call():
    line_up = read(
        "Ship,ETA/ETD,From,Zq\nALDER,2026-07-14 08:00,Sea,Arrival\n"
        "ALDER,2026-07-14 12:00,North,Shift\nBIRCH,2026-07-14 13:00,North,Towage\n"
        "ALDER,2026-07-14 19:00,South,Sailing\nALDER,2026-07-16 08:00,Sea,Arrival"
    )
    assert times(line_up) == [("ALDER", "14 08:00", "14 19:00"), ("ALDER", "16 08:00", None)]


@pytest.mark.parametrize("joint", ["", ": "])
def test_labels_repeated_in_cells_are_dropped(joint):
    text = f"Ship,ETA,Berth,LOA\nALDER,ETA{joint}2026-07-14 08:00,Berth{joint}Q2,LOA{joint}140"
    assert calls(read(text)) == [("ALDER", "14 08:00", None, "Q2", 140, None)]


def test_lists_of_one_unknown_shape_are_asked_about():
    lists = {key: [{"nameXx": key, "etaXx": "2026-07-14 08:00"}] * 2 for key in ("east", "west")}
    with pytest.raises(Question, match=r"east.*west"):
        read(json.dumps(lists))


def test_a_file_with_no_arrival_says_what_to_do():
    text = "Ship,ETA,Status\nALDER,2026-07-14 08:00,{}"
    with pytest.raises(Question, match="only ships that are alongside"):
        read(text.format("Alongside"))
    assert read(text.format("Alongside"), departed="plan").calls == 1
    with pytest.raises(InputError, match="list of arrivals"):
        read(text.format("Shift"))


@pytest.mark.parametrize(
    "text", ["Ship,ETA (JST)\nALDER,2026-07-14 18:00", "Ship,ETA\nALDER,2026-07-14 18:00 JST"]
)
def test_a_zone_far_from_the_port_is_asked_about(text):
    with pytest.raises(Question, match="far from the port"):
        read(text)
    assert times(read(text, timezone="Asia/Tokyo")) == [("ALDER", "14 10:00", None)]


def test_an_arrival_header_with_an_unknown_word_is_a_guess():
    line_up = read("ship,arrival_date_text\nALDER,16/07/2026 08:00")
    assert times(line_up) == [("ALDER", "16 08:00", None)]
    assert "Read by a guess" in warnings(line_up)


def test_words_before_a_time_are_dropped_and_said():
    line_up = read("Ship,ETA\nALDER,ETA 16/07\nBIRCH,ETA BAR 17/07\nCEDAR,ETA Jul 18")
    assert [call[1] for call in calls(line_up)] == ["16 00:00", "17 00:00", "18 00:00"]
    assert "'ETA BAR'" in warnings(line_up)


def test_a_length_that_lost_its_decimal_mark_is_told_so():
    with pytest.raises(InputError, match="decimal mark"):
        read("Ship,ETA,LOA\nALDER,2026-07-14 08:00,18950")


def test_a_ship_laid_up_for_months_is_kept():
    line_up = read("Ship,ETA,ETD\nALDER,2026-07-14 08:00,2026-12-20 08:00")
    assert line_up.calls == 1
    assert "stays 159 days" in warnings(line_up)
