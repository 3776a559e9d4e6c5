"""What a file takes back or qualifies elsewhere: in a column, a title, a later row or a name."""

import pytest

from tests.support.line_ups import calls, quay_port, read, times, warnings
from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.settings import PortListOptions

REVISED = "Vessel,{},{}\nAuk,2026-07-14 06:00,\nBrant,2026-07-14 09:00,{}\nCoot,2026-07-14 11:00,\n"
MOVES = """Time,Movement,Vessel,Draft,Berth
2026-07-14 06:00,ARR,Auk,9,Q1
2026-07-14 07:00,ARR,Brant,9,Q3
2026-07-14 12:00,{},Auk,9,Q2
2026-07-14 13:00,ARR,Coot,9,Q4
2026-07-16 06:00,DEP,Auk,11,Q2
"""
REISSUED = """Vessel,Voyage,ETA,Status,Updated
Auk,12N,2026-07-16 06:00,{},2026-07-12 08:00
Auk,12N,2026-07-14 06:00,Expected,2026-07-11 08:00
Auk,13N,2026-07-19 06:00,Expected,2026-07-13 08:00
"""


def asked(content, **options):
    with pytest.raises(Question) as raised:
        read(content, **options)
    return raised.value


@pytest.mark.parametrize(
    "headers", [("ETA", "New ETA"), ("ETA", "Delayed to"), ("Original ETA", "Revised ETA")]
)
def test_a_revised_eta_overrules_where_it_is_filled(headers):
    line_up = read(REVISED.format(*headers, "2026-07-15 21:00"))
    assert [eta for _, eta, _ in times(line_up)] == ["14 06:00", "15 21:00", "14 11:00"]
    assert "revised time is taken (1): Brant" in warnings(line_up)


def test_a_few_times_under_an_unknown_header_are_asked_about():
    text = REVISED.format("ETA", "Slipped", "2026-07-15 21:00")
    assert asked(text).subjects == ("Slipped",)
    assert times(read(text, columns={"revised_eta": ["Slipped"]}))[1][1] == "15 21:00"


def test_struck_text_and_footnote_marks_are_not_read():
    line_up = read(
        """<table><tr><th>Vessel<th>ETA<th>Draft
        <tr><td>Auk<td><del>2026-07-14 06:00</del> 2026-07-14 18:00<td>9.5<sup>1</sup>
        <tr style="text-decoration: line-through"><td>Brant<td>2026-07-14 09:00<td>8
        <tr><td><s>Coot</s><td><s>2026-07-14 10:00</s><td>8
        <tr><td>Dunlin<td>2026-07-14 11:00<td>7.5²</table>"""
    )
    assert [(c[0], c[1], c[5]) for c in calls(line_up)] == [
        ("Auk", "14 18:00", 9.5),
        ("Dunlin", "14 11:00", 7.5),
    ]
    assert "2 struck-out rows" in warnings(line_up)


def test_a_ship_from_the_anchorage_is_the_one_that_went_there():
    rows = "2026-07-14 06:00,Auk,Sea,Anchorage\n2026-07-17 06:00,Auk,Anchorage,Q2\n"
    (call,) = calls(read(f"Time,Vessel,From,To\n{rows}"))
    assert call[:4] == ("Auk", "14 06:00", None, "Q2")


def test_coded_movements_make_a_call_and_an_unknown_code_is_named():
    assert asked(MOVES.format("WRP")).subjects == ("WRP",)
    for line_up in (read(MOVES.format("SFT")), read(MOVES.format("WRP"), means={"WRP": "shift"})):
        first, last = line_up.scenario.calls[0]
        assert (first.preferred_berth, last.preferred_berth, last.draft_out_m) == ("Q1", "Q2", 11)


def test_an_expected_movement_from_a_berth_to_elsewhere_is_a_sailing():
    rows = "2026-07-14 06:00,Auk,Expected,Morze,Q1\n2026-07-15 18:00,Auk,Expected,Q1,Morze\n"
    assert times(read(f"Time,Vessel,Status,From,To\n{rows}")) == [("Auk", "14 06:00", "15 18:00")]


def test_a_title_that_speaks_of_feet_is_asked_about():
    text = "All dimensions in feet\nVessel,ETA,LOA (m),Draft\nAuk,2026-07-14 06:00,90,10\n"
    assert asked(text).subjects == ("Draft",)
    assert calls(read(text, unit={"Draft": "ft"}))[0][4:] == (90, 3.048)


def test_a_row_that_is_issued_again_may_replace_the_older():
    assert asked(text := REISSUED.format("Expected")).option == "reissued"
    assert [eta for _, eta, _ in times(read(text, reissued="latest"))] == ["16 06:00", "19 06:00"]
    assert read(text, reissued="each").calls == 3
    assert read(REISSUED.format("Cancelled"), reissued="latest").calls == 1


@pytest.mark.parametrize("row", ["Brant (CANCELLED),{},", "Omit - Brant,{},", "Brant,{},BLNK"])
def test_a_cancellation_in_the_name_or_as_a_code_removes_the_call(row):
    time = "2026-07-14 06:00"
    port = read(f"Vessel,ETA\nAuk,{time}\nBrant,{time}\n").scenario
    merged = read(f"Vessel,ETA,statusCodes\nAuk,{time},\n{row.format(time)}\n", port, merge=True)
    assert [ship.name for ship in merged.scenario.ships] == ["Auk"]


@pytest.mark.parametrize(("cell", "metres"), [("6m50", 6.5), ("34-06", 10.5156), ("10-11", 11)])
def test_drafts_in_two_parts(cell, metres):
    assert calls(read(f"Vessel,ETA,Draft\nAuk,2026-07-14 06:00,{cell}\n"))[0][5] == metres


def test_a_departure_may_count_days_from_the_arrival():
    text = "Vessel,ETA,ETD\nAuk,2026-07-14 06:00,17:00 (+1)\nBrant,2026-07-14 06:00,18:00\n"
    assert [etd for *_, etd in times(read(text))] == ["15 17:00", "14 18:00"]


def test_a_merge_tells_of_pins_that_it_releases_or_keeps_against_the_file():
    ship = {"id": "Auk", "name": "Auk", "eta": 360, "size": "large", "handling_min": 60}
    port = quay_port(ships=[ship | {"pin": {"berth": "Q1", "enter": 400}}])
    line_up = read("Vessel,ETA,Berth\nAuk,2026-07-14 14:00,Q2\n", port, merge=True)
    assert "which is released" in line_up.changes[-1]
    assert "stays pinned to berth Q1, though the file says Q2" in warnings(line_up)


def test_a_column_of_sections_counts_on_a_day_with_no_ship_alongside():
    rows = "Auk,2026-07-13 06:00,,Ships at anchor\nBrant,2026-07-15 06:00,,Ships expected\n"
    line_up = read(f"Vessel,ETA,Status,Part\n{rows}", port_list=PortListOptions())
    assert "Part" in line_up.reader.mapping["status"]
