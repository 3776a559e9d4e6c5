import pytest

from tests.support.line_ups import planned, quay_port, read
from tidal_core.files.cells.questions import Question
from tidal_core.files.exports.documents import ships_csv

# Cargo work is taken as four fifths of the time alongside.
HEAD = "Vessel,ETA,ETB,ETD,Berth\n"
FIRST = "Auk,2026-07-14 06:00,2026-07-14 07:00,2026-07-14 12:00,Q1\n"
IN_ONE_CELL = HEAD + 'Auk,2026-07-14 06:00,2026-07-14 07:00,2026-07-14 17:00,"Q1, Q4"\n'


def stays(line_up):
    return [(s.after, s.by_anchorage, s.handling_by_berth) for s in line_up.scenario.ships]


@pytest.mark.parametrize(("start", "goes_out", "minutes"), [("12", False, 384), ("18", True, 96)])
def test_rows_with_their_own_times_are_stays(start, goes_out, minutes):
    line_up = read(f"{HEAD}{FIRST}Auk,2026-07-14 06:00,2026-07-14 {start}:00,2026-07-14 20:00,Q4")
    assert stays(line_up) == [(None, False, {"Q1": 240}), ("Auk", goes_out, {"Q4": minutes})]
    assert [slot.berth for slot in planned(line_up.scenario).values()] == ["Q1", "Q4"]


def test_two_berths_in_a_cell_are_asked_about():
    with pytest.raises(Question, match=r"Auk .* is listed at berths Q1 and Q4, with no times"):
        read(IN_ONE_CELL)
    assert [stay[2] for stay in stays(read(IN_ONE_CELL, stays="even"))] == [
        {"Q1": 240},
        {"Q4": 240},
    ]
    assert [s.preferred_berth for s in read(IN_ONE_CELL, stays="first").scenario.ships] == ["Q1"]


def test_stays_survive_the_ships_table_and_a_second_merge():
    port = read(IN_ONE_CELL, stays="even").scenario
    assert read(ships_csv(port).decode("utf-8-sig"), quay_port()).scenario.ships == port.ships
    assert stays(read(IN_ONE_CELL, port, merge=True, stays="even")) == stays(
        read(IN_ONE_CELL, stays="even")
    )
