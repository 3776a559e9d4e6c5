import random

import pytest

from tests.support.line_ups import CALLS, port_of, read, where
from tidal_core import InputError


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
