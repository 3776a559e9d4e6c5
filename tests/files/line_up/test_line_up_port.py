import random

import pytest

from tests.support.command import tidal_berth
from tests.support.line_ups import quay_port, read
from tidal_core.files.exports.spreadsheets import csv_bytes
from tidal_core.files.exports.tables import ship_table
from tidal_core.files.json_files import load
from tidal_core.files.line_up.notes import Concern
from tidal_core.model.errors import InputError
from tidal_core.model.rules.book import RuleBook
from tidal_core.paths import DATA_DIR

CALLS = """Vessel,Ship type,ETA,LOA,Beam,Draft,DWT,Cargo (MT),Tugs in,Tugs out,Berth
Auk,Tanker,2026-07-14 06:00,180,32,11,50000,30000,2,3,Q1
Brant,Bulk,2026-07-14 08:00,190,n/a,10,60000,24000,0,0,Q2
Coot,bulk,2026-07-14 09:00,120,wide,7,9000,,9,1,Q3
Dunlin,Cruise,2026-07-14 10:00,250,30,8,7000,,,,Mole
"""


def port_of(*cargoes, **changes):
    berths = [{"id": f"Q{n}", "sail_min": 30, "cargo": c} for n, c in enumerate(cargoes, 1)]
    return quay_port(berths=berths, **changes)


def where(scenario):
    book = RuleBook(scenario)
    return {s.name: [b.id for b in scenario.berths if book.offers(s, b)] for s in scenario.ships}


def said(line_up, concern):
    return " ".join(text for kind, text in line_up.findings if kind == concern)


def test_cargo_and_beam_are_read_and_a_size_only_where_berths_have_one():
    ships = read(CALLS, port_of([])).scenario.ships
    assert [(s.cargo, s.beam_m, s.size) for s in ships[:3]] == [
        ("Tanker", 32, None),
        ("Bulk", None, None),
        ("bulk", None, None),
    ]
    assert read(CALLS).scenario.ships[3].size == "large"


def test_a_beam_in_one_cell_with_the_length():
    text = "Vessel,ETA,LOA x Beam\nAuk,08:00,180 x 32\nTern,09:00,22\n"
    assert [(s.length_m, s.beam_m) for s in read(text).scenario.ships] == [(180, 32), (22, None)]


def test_of_type_and_cargo_the_one_in_the_ports_words_is_read():
    text = "Vessel,ETA,Ship type,Commodity\nAuk,08:00,Bulker,Wheat\n"
    assert read(text).scenario.ships[0].cargo == "Bulker"
    assert read(text, port_of(["wheat"])).scenario.ships[0].cargo == "Wheat"


def test_tugs_go_to_the_matching_pool_and_zero_leaves_the_rules_in_force():
    line_up = read(CALLS, quay_port(pools=[{"id": "Remorqueurs", "count": 4}]))
    needs = [ship.needs for ship in line_up.scenario.ships]
    assert needs == [{"Remorqueurs": 3}, None, {"Remorqueurs": 4}, None]
    assert "Coot" in said(line_up, Concern.OVER_POOL)
    assert "Brant" in said(line_up, Concern.NO_NEED)


def test_a_missing_pool_is_said_and_can_be_added():
    line_up = read(CALLS)
    assert "Add the pool" in said(line_up, Concern.NO_POOL)
    assert (line_up.lacking_pools, line_up.scenario.ships[0].needs) == ({"Tugs": 9}, None)
    assert read(CALLS, pools={"Tugs": 3}).scenario.ships[0].needs == {"Tugs": 3}


def test_a_pilots_time_is_no_number_of_pilots():
    port = quay_port(pools=[{"id": "Pilots", "count": 4}])
    assert read("Vessel,ETA,Pilots\nAuk,08:00,0730\n", port).scenario.ships[0].needs is None


def test_our_own_table_reads_back_with_its_needs():
    pools = [{"id": "Tugs", "count": 4}, {"id": "Gangs", "count": 2}]
    before = read(CALLS, quay_port(pools=pools)).scenario
    before = before.with_ship("Brant", needs={"Tugs": 0, "Gangs": 2})
    assert read(csv_bytes(ship_table(before)), before).scenario == before


def test_work_follows_from_cargo_tonnes_only_with_a_rate():
    line_up = read(CALLS, tonnes_per_day={"bulk": 8000})
    assert [ship.handling_min for ship in line_up.scenario.ships] == [720, 3 * 1440, 720, 720]
    assert "(1): Auk" in said(line_up, Concern.NO_RATE)


def test_a_word_that_no_berth_takes_is_the_first_warning():
    line_up = read(CALLS, port_of(["tanker"], ["Bulk"], ["Coal"]))
    assert line_up.findings[0].text.startswith("No berth takes Cruise (1)")
    assert [(use.word, use.ships, use.shown_at) for use in line_up.cargoes] == [
        ("Bulk", 2, ["Q2", "Q3"]),
        ("Tanker", 1, ["Q1"]),
        ("Cruise", 1, []),
    ]


def test_the_berths_that_the_file_shows_leave_the_others_to_the_rest():
    scenario = read(CALLS, port_of([], [], [], []), cargo_as_shown=True).scenario
    bulk = ["Q2", "Q3"]
    assert where(scenario) == {"Auk": ["Q1"], "Brant": bulk, "Coot": bulk, "Dunlin": ["Q4"]}


@pytest.mark.parametrize("seed", range(25))
def test_a_word_is_taken_by_the_berths_given_and_by_no_other(seed):
    dice, words = random.Random(seed), ["Tanker", "Bulk", "Cruise"]
    port = port_of(*(dice.sample([*words, "Coal"], dice.randrange(3)) for _ in range(4)))
    given = {
        word: sorted(dice.sample(list(port.berth_by_id), dice.randrange(3)))
        for word in dice.sample(words, dice.randint(1, 3))
    }
    before, after = (read(CALLS, port, cargo_berths=each).scenario for each in ({}, given))
    for ship in after.ships:
        if ship.cargo.title() in given:
            assert where(after)[ship.name] == given[ship.cargo.title()]
        else:
            assert set(where(after)[ship.name]) <= set(where(before)[ship.name])


def test_an_unknown_berth_for_a_cargo_is_refused():
    with pytest.raises(InputError, match="no berth Z for Bulk"):
        read(CALLS, cargo_berths={"bulk": ["Z"]})


def test_a_ship_that_fits_nowhere_is_shown_with_its_reason_and_can_be_left_out():
    port = quay_port(berths=[{"id": "Q1", "sail_min": 30, "max_draft_m": 10}])
    kept, left = read(CALLS, port), read(CALLS, port, leave_out_unfit=True)
    assert [(note.row, "draws 11 m" in note.text) for note in kept.unfit] == [(2, True)]
    assert (len(kept.scenario.ships), len(left.scenario.ships)) == (4, 3)
    assert left.headline == "Read 3 calls. Rows left out: 1 fitting no berth."


@pytest.mark.parametrize(("closure", "ships"), [([200, 350], 2), ([500, 600], 1)])
def test_a_ship_alongside_is_a_fact_unless_a_closure_lies_ahead(closure, ships):
    berths = [{"id": "Q1", "sail_min": 30, "max_draft_m": 5, "closures": [closure]}]
    port = quay_port(berths=[*berths, {"id": "Q2", "sail_min": 30}])
    text = "Vessel,ETA,Draft,Berth,Status\nAuk,02:00,9,Q1,Alongside\nTern,06:00,9,Q2,Alongside\n"
    line_up = read(text, port)
    assert (len(line_up.scenario.ships), line_up.unfit) == (ships, [])


def test_the_command_builds_a_port_from_its_tables(tmp_path):
    (tmp_path / "calls.csv").write_text(CALLS)
    out, berths = tmp_path / "port.json", DATA_DIR / "samples" / "berths.csv"
    command = ["import", "--berths", berths, "--ships", tmp_path / "calls.csv", "--out", out]
    assert "carries bluk" in tidal_berth(*command, "--rate", "Bluk=8000").stderr
    choices = ["--cargo", "bulk=G1,D2", "--rate", "Bulk=8000", "--pool", "Tugs=4"]
    done = tidal_berth(*command, *choices, "--leave-out-unfit")
    assert "Bulk (2 ships): berth D2 and G1" in done.stdout
    assert where(load(out)) == {"Auk": ["J1"], "Brant": ["D2", "G1"], "Coot": ["D2", "G1"]}
    assert load(out).ship("Brant").handling_min == 3 * 1440
