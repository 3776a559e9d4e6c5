from datetime import timedelta

from hypothesis import given
from hypothesis import strategies as st

from tests.support.office import START, harbour
from tidal_core.desk.editing.rebasing import changed_twice, rebase
from tidal_core.model.inputs.new_start import with_start

BASE = harbour({"id": "A", "eta": 100}, {"id": "B", "eta": 200}, now=0)
NEWCOMER = {"id": "C", "eta": 5, "handling_min": 60}
EDITS = [
    lambda s: s.with_ship("A", eta=150),
    lambda s: s.with_ship("A", draft_m=7),
    lambda s: s.with_ship("A", pin={"berth": "2", "enter": 400}),
    lambda s: s.edit(ships=[ship for ship in s.ships if ship.id != "B"]),
    lambda s: s.edit(ships=[*s.ships, NEWCOMER]),
    lambda s: s.with_channel(closures=sorted([*s.channel.closures, (10, 20)])),
    lambda s: s.with_channel(closures=sorted([*s.channel.closures, (30, 40)])),
    lambda s: s.with_channel(headway_min=3),
    lambda s: s.edit(berths=[s.berths[0].edit(max_draft_m=9), s.berths[1]]),
    lambda s: s.edit(rules=[*s.rules, {"name": "By day", "hours": ["06:00", "20:00"]}]),
]


def edited(scenario, edits):
    for edit in edits:
        scenario = edit(scenario)
    return scenario


@given(st.permutations(EDITS), st.integers(0, 5), st.integers(0, 5), st.integers(0, 9))
def test_changes_to_different_fields_are_all_kept(edits, my_share, their_share, days):
    mine, theirs = edits[:my_share], edits[5 : 5 + their_share]
    later = START + timedelta(days=days)
    merged = rebase(BASE, edited(BASE, mine), with_start(edited(BASE, theirs), later))
    merged = merged.with_channel(closures=sorted(merged.channel.closures))
    assert with_start(merged, START) == edited(BASE, [*theirs, *mine])


def test_on_one_field_mine_wins_only_if_it_may_overrule():
    mine, theirs = BASE.with_ship("A", eta=1, draft_m=5), BASE.with_ship("A", eta=2)
    assert rebase(BASE, mine, theirs) == mine
    assert rebase(BASE, mine, theirs, overrule=False) == mine.with_ship("A", eta=2)
    assert [each.subject for each in changed_twice(BASE, theirs, mine)] == ["Ship A, ETA"]


def test_a_ship_that_is_gone_is_not_brought_back():
    theirs = BASE.edit(ships=BASE.ships[1:])
    assert rebase(BASE, BASE.with_ship("A", eta=1), theirs) == theirs


def test_two_new_ships_with_one_id_both_stay():
    mine, theirs = (BASE.edit(ships=[*BASE.ships, NEWCOMER | {"name": n}]) for n in ("Auk", "Tern"))
    added = rebase(BASE, mine, theirs).ships[2:]
    assert {ship.id: ship.name for ship in added} == {"C": "Tern", "C (2)": "Auk"}


def test_a_pinned_time_that_has_passed_meanwhile_becomes_no_fact():
    mine = BASE.with_ship("A", pin={"berth": "2", "enter": 120})
    pin = rebase(BASE, mine, BASE.edit(now=130)).ship("A").pin
    assert (pin.berth, pin.enter) == ("2", None)
