from tests.support.line_ups import read


def test_a_ferry_that_comes_back_is_two_calls():
    text = "Ship,ETA,ETD,Berth\nA,06:00,07:00,Q1\nA,08:30,09:30,Q1\nTBN,10:00,,\nTBN,10:00,,"
    assert len(read(text).scenario.ships) == 4


def test_a_name_whose_accent_is_stored_apart_is_the_same_name():
    ships = read("Ship,ETA\nZo\u00e9,06:00\nZoe\u0301,18:00").scenario.ships
    assert [ship.id for ship in ships] == ["Zoé", "Zoé (2)"]
