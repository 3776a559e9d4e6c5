import pytest

from tests.support.line_ups import read, two_calls, warnings
from tests.support.quays import terminal
from tidal_core.files.exports.documents import ships_csv


@pytest.mark.parametrize(
    ("headers", "first", "second"),
    [
        ("Moves,TEU", "500,900", ",800"),
        ("TEU,Moves", "900,500", "800,0"),
        ("TEU,Total moves", "900,500", "800,TBA"),
        ("EVP,Movimientos", "900,500", "800,"),
        ("TEU,Import moves,Export moves", "900,200,300", "800,,"),
        ("TEU,Discharge,Load", "500,1,2", ",300,500"),
        ("Moves or TEU", "500", "800"),
    ],
)
def test_moves_are_preferred_and_another_column_fills_their_gaps(headers, first, second):
    line_up = two_calls(headers, first, second)
    assert [ship.teu for ship in line_up.scenario.ships] == [500, 800]
    assert not line_up.ignored_columns
    assert not warnings(line_up)


def test_a_tonnage_is_never_taken_for_moves():
    assert two_calls("Moves,GT or DWT", "500,9000", ",8000").scenario.ships[1].teu is None


def test_discharge_and_load_are_added_unless_they_are_bulk():
    text = "Ship,ETA,Discharge,Load\nA,06:00,{},300"
    assert read(text.format(400)).scenario.ships[0].teu == 700
    assert read(text.format(45000)).scenario.ships[0].teu is None


def test_a_korean_schedule_leads_with_the_year():
    ship = read("선명\t입항일시\t양하/적하\nA\t26/07/14 04:00\t1,400 / 1,200").scenario.ships[0]
    assert (ship.eta, ship.teu) == (240, 2600)


def test_exports_keep_their_header_and_import_back():
    scenario = two_calls("Moves,Cranes", "300,1", "1064,2").scenario
    exported = ships_csv(scenario)
    assert b",TEU," in exported
    assert read(exported, terminal()).scenario.ships == scenario.ships
