import pytest

from tidal_core import Planned, example, solve
from tidal_core.files.examples import example_names
from tidal_core.files.headline import costs_are_assumed, headline
from tidal_core.files.line_up.read import read_line_up

PAPER = example()


def said(scenario):
    return ". ".join(headline(Planned(scenario, solve(scenario))))


@pytest.mark.parametrize("name", example_names())
def test_the_examples_have_rates_of_their_own(name):
    assert not costs_are_assumed(example(name))


def test_own_rates_lead_with_cost():
    assert said(PAPER) == "Cost ¥14,074, proven optimal"


def test_a_line_up_without_costs_leads_with_hours():
    rows = b"Ship,ETA,ETD,LOA\nTern,2026-03-02 00:00,2026-03-02 12:00,120"
    imported = read_line_up(rows, PAPER).scenario
    assert said(imported).startswith("Waiting ")
    assert said(imported).endswith(", proven optimal, at default rates")
    assert not costs_are_assumed(imported.with_ship(imported.ships[0].id, demurrage_cost=17))


def test_the_proof_stands_beside_the_figure_it_is_about():
    first, *others = said(PAPER.edit(objective="lateness")).split(". ")
    assert first.endswith(", proven least lateness")
    assert [sentence.split()[0] for sentence in others] == ["Waiting", "Cost"]
    assert not any("proven" in sentence for sentence in others)
