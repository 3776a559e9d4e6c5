from tests.files.line_up.test_line_up_port import port_of
from tests.support.line_ups import read
from tidal_core.files.containers.read import read_grids
from tidal_core.files.line_up.columns.particulars import cargo_sources
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths

CALLS = """Vessel;Ship type;ETA;Cargo import;Cargo export;Cargo (MT);Berth
Auk;Bulk;2026-07-14 06:00;Oats;;3000;Q2 ,Q1 ,Q2
Brant;Bulk;2026-07-14 08:00;;Ore;2400;Q9 ,Q3
Coot;Bulk;2026-07-14 09:00;;Ore;900;Q3Q4
Dunlin;Bulk;2026-07-14 10:00;Oats;;700;Q8 ,Q9 ,Q8
"""
PORT = port_of([], [], [], [])


def test_of_several_berths_the_first_that_the_port_has_is_preferred_and_all_are_shown():
    line_up = read(CALLS, PORT)
    assert [ship.preferred_berth for ship in line_up.scenario.ships] == ["Q2", "Q3", "Q3", None]
    assert line_up.cargoes[0].shown_at == ["Q3", "Q2", "Q1", "Q4"]
    assert "the port has no berth Q8 and Q9." in [remark.text for remark in line_up.assumed]


def test_the_goods_in_and_out_can_give_the_cargo_in_place_of_the_type():
    [table] = find_tables(read_grids(CALLS), Berths([]))
    kind, *_, goods = cargo_sources(table)
    assert (kind, goods) == (["Ship type"], ["Cargo import", "Cargo export"])
    uses = read(CALLS, PORT, columns={"cargo": goods}).cargoes
    assert {use.word: use.shown_at for use in uses} == {"Oats": ["Q2", "Q1"], "Ore": ["Q3", "Q4"]}
