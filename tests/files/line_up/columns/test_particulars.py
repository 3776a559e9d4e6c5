from tests.support.line_ups import BULKERS, CALLS, port_of, read
from tidal_core.files.containers.read import read_grids
from tidal_core.files.line_up.columns.particulars import cargo_sources
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths


def test_cargo_and_beam_are_read_and_a_size_only_where_berths_have_one():
    ships = read(CALLS, port_of([])).scenario.ships
    assert [(s.cargo, s.beam_m, s.size) for s in ships[:3]] == [
        ("Tanker", 32, None),
        ("Bulk", None, None),
        ("bulk", None, None),
    ]
    assert read(CALLS).scenario.ships[3].size == "large"


def test_of_type_and_cargo_the_one_in_the_ports_words_is_read():
    text = "Vessel,ETA,Ship type,Commodity\nAuk,08:00,Bulker,Wheat\n"
    assert read(text).scenario.ships[0].cargo == "Bulker"
    assert read(text, port_of(["wheat"])).scenario.ships[0].cargo == "Wheat"


def test_the_goods_in_and_out_can_give_the_cargo_in_place_of_the_type():
    [table] = find_tables(read_grids(BULKERS), Berths([]))
    kind, *_, goods = cargo_sources(table)
    assert (kind, goods) == (["Ship type"], ["Cargo import", "Cargo export"])
    uses = read(BULKERS, port_of([], [], [], []), columns={"cargo": goods}, stays="first").cargoes
    assert {use.word: use.shown_at for use in uses} == {"Oats": ["Q2", "Q1"], "Ore": ["Q3", "Q4"]}
