import pytest

from tests.support.ports import port, ship, tiny_harbour
from tidal_core.model.errors import InputError
from tidal_core.ui.port.rule_draft import SPANS, USUAL_RULES, RuleDraft, UnansweredError

PORT = port(ship("A", length_m=250))


def answered(scenario, title, answers):
    draft = RuleDraft.usual(scenario, title)
    draft.answers |= answers
    return draft.applied(scenario)


@pytest.mark.parametrize("title", USUAL_RULES)
def test_no_usual_rule_makes_up_its_figures(title):
    with pytest.raises(UnansweredError):
        answered(PORT, title, {})


def test_a_rule_brings_its_pool_and_the_next_rule_shares_it():
    first, _ = answered(
        PORT, "Tugs by length", {"min_length_m": 120, "need Tugs": 1, "count Tugs": 3}
    )
    second, rule = answered(first, "Tugs by length", {"min_length_m": 200, "need Tugs": 2})
    assert [(pool.id, pool.count) for pool in second.pools] == [("Tugs", 3)]
    assert (rule.name, rule.needs, len(second.rules)) == ("Tugs by length 2", {"Tugs": 2}, 2)


def test_a_usual_rule_takes_the_ports_own_spelling_of_a_pool():
    _, rule = answered(PORT.edit(pools=[{"id": "pilot", "count": 2}]), "Pilotage", {})
    assert rule.needs == {"pilot": 1}


def test_daylight_brings_the_position():
    place = {"latitude": 0.0, "longitude": -7.6, "timezone": "UTC"}
    lit, _ = answered(PORT, "Daylight", place)
    assert {key: getattr(lit, key) for key in place} == place


@pytest.mark.parametrize("typed", ["6", "6:00", "0600", "600", "6.00", " 06h00"])
def test_hours_are_read_as_ports_write_them(typed):
    _, rule = answered(PORT, "Hours", dict(zip(SPANS["hours"], (typed, "24:00"), strict=True)))
    assert rule.hours == ("06:00", "24:00")


@pytest.mark.parametrize(("until", "said"), [("25:00", "Hours: '25:00' is not"), ("6", "nothing")])
def test_bad_hours_are_refused(until, said):
    with pytest.raises(InputError, match=said):
        answered(PORT, "Hours", dict(zip(SPANS["hours"], ("06:00", until), strict=True)))


@pytest.mark.parametrize("seed", range(20))
def test_a_rule_opened_and_saved_is_unchanged(seed):
    harbour = tiny_harbour(seed)
    for rule in harbour.rules:
        if rule.needs:
            assert RuleDraft.of(rule).applied(harbour)[0] == harbour
