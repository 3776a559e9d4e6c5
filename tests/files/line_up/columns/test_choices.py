import pytest

from tests.support.line_ups import calls, quay_port, read, times, warnings
from tidal_core import InputError


def test_a_column_mapped_by_hand_brings_its_time_along(estuary):
    text = "Schiff,Date Reede,Heure Reede\nA,14/09/2026,06:15"
    with pytest.raises(InputError, match=r"recognised as the ETA.*Date Reede"):
        read(text, estuary)
    [ship] = read(text, estuary, columns={"name": ["schiff"], "eta": ["Date Reede"]}).scenario.ships
    assert (ship.name, ship.eta) == ("A", 375)


def test_an_explicit_mapping_beats_the_headers():
    text = "Ship,ETA,Pilot day,Clock,Draft,Air\nA,14/07/2026 01:00,15/07/2026,06:30,9,8"
    line_up = read(text, columns={"eta": ["Clock", "Pilot day"], "draft_m": ["Air"]})
    assert calls(line_up) == [("A", "15 06:30", None, None, None, 8)]


def test_times_may_stand_before_their_dates():
    text = "Ship,Time,Departure,Time,Arrival\nA\xa0B,18:00,15/07/2026,06:30,14/07/2026"
    assert calls(read(text))[0][:3] == ("A B", "14 06:30", "15 18:00")


def test_run_together_headers_keep_their_units():
    line_up = read("VAIXELLNOM,ETA,ESLORAMETRES,DRAFTFEET\nALDER,2026-07-14 08:00,180,20")
    assert calls(line_up) == [("ALDER", "14 08:00", None, None, 180, 6.096)]


def test_an_arrival_header_with_an_unknown_word_is_a_guess():
    line_up = read("ship,arrival_date_text\nALDER,16/07/2026 08:00")
    assert times(line_up) == [("ALDER", "16 08:00", None)]
    assert "Read by a guess" in warnings(line_up)


def test_a_pilots_time_is_no_number_of_pilots():
    port = quay_port(pools=[{"id": "Pilots", "count": 4}])
    assert read("Vessel,ETA,Pilots\nAuk,08:00,0730\n", port).scenario.ships[0].needs is None


@pytest.mark.parametrize(("field", "how"), [("tonnage", "the greatest"), ("teu", "added up")])
def test_the_preview_says_how_two_columns_are_joined(field, how):
    line_up = read("Ship,ETA,One,Two\nA,06:00,100,200", columns={field: ["One", "Two"]})
    assert [use.how for use in line_up.columns if use.field == field] == [f"a number, {how}"]
