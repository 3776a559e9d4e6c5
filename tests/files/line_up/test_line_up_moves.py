import pytest

from tests.support.line_ups import read
from tests.support.quays import terminal
from tidal_core.files.exports.documents import ships_csv


def two(headers, first, second, port=None, **options):
    rows = f"Ada,2026-03-02 05:00,{first}\nBea,2026-03-02 09:00,{second}\n"
    return read(f"Vessel,ETA,{headers}\n{rows}", port or terminal(), **options)


def warnings(line_up):
    return " ".join(text for concern, text in line_up.findings if concern.is_warning)


def notes(line_up):
    return " ".join(map(str, line_up.assumed))


def work(line_up):
    return [[(o.cranes, o.minutes) for o in s.crane_options] for s in line_up.scenario.ships]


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
    line_up = two(headers, first, second)
    assert [ship.teu for ship in line_up.scenario.ships] == [500, 800]
    assert not line_up.ignored_columns
    assert not warnings(line_up)


def test_a_tonnage_is_never_taken_for_moves():
    assert two("Moves,GT or DWT", "500,9000", ",8000").scenario.ships[1].teu is None


def test_the_users_column_holds_and_what_it_misses_is_told():
    line_up = two("Moves,TEU", "500,", "400,800", columns={"teu": ["TEU"]})
    assert [ship.teu for ship in line_up.scenario.ships] == [None, 800]
    assert "“TEU”, which is empty for Ada." in warnings(line_up)


def test_an_unused_column_is_a_warning_only_if_it_would_fill_a_gap():
    said = warnings(two("Arrival draft,Max draft", "9,11", ",10"))
    assert "Max draft" in said
    assert "empty for Bea." in said
    assert not warnings(two("Arrival draft,Max draft", "9,11", ","))


def test_the_work_is_estimated_from_the_moves_and_the_cranes():
    line_up = two("Moves,TEU,Cranes", "300,,1", ",1064,2")
    assert work(line_up) == [[(1, 643)], [(2, 1200)]]
    assert "300 moves with 1 crane at 28 moves per crane and hour." in notes(line_up)
    assert "1,064 TEU, taken as moves, with 2 cranes" in notes(line_up)
    assert work(two("Moves,Cranes,Handling (min)", "300,1,90", "300,1,"))[0] == [(1, 90)]


def test_a_merge_estimates_again_for_other_moves_or_cranes():
    before = two("Moves,Cranes", "1064,1", "1064,2").scenario
    assert work(two("Moves,Cranes", "1064,2", "532,2", before, merge=True)) == [
        [(2, 1200)],
        [(2, 600)],
    ]


def test_exports_keep_their_header_and_import_back():
    scenario = two("Moves,Cranes", "300,1", "1064,2").scenario
    exported = ships_csv(scenario)
    assert b",TEU," in exported
    assert read(exported, terminal()).scenario.ships == scenario.ships
