import pytest

from tests.support.ports import berth, port, ship, tiny_harbour
from tests.support.sheets import edited, rows_of
from tidal_core.model.errors import InputError
from tidal_core.model.wording.ship_text import format_cargoes, parse_cargoes
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.pools import PoolSheet, ShortageSheet
from tidal_core.ui.sheets.references import rules_lost
from tidal_core.ui.sheets.sheet import Row, commit
from tidal_core.ui.sheets.ship_columns import columns_shown
from tidal_core.ui.sheets.ships import ShipSheet
from tidal_core.ui.sheets.stretches import StretchSheet

HARBOUR = port(
    ship("A", cargo="oil", needs={"Tugs": 1}),
    berths=[berth("1", cargo=["oil"]), berth("2")],
    pools=[{"id": "Tugs", "count": 3, "counts": [[60, 120, 1]]}],
    rules=[
        {"name": "Towage", "needs": {"Tugs": 2}, "berths": ["1", "2"]},
        {"name": "Night", "hours": ["06:00", "20:00"], "berths": ["2"], "needs": {"Tugs": 1}},
    ],
)


@pytest.mark.parametrize("seed", range(10))
def test_untouched_rows_change_nothing(seed):
    harbour = tiny_harbour(seed)
    for sheet in (ShipSheet(), BerthSheet(), PoolSheet(), ShortageSheet(), StretchSheet()):
        assert commit(sheet, harbour, rows_of(sheet, harbour)) == harbour


def test_rules_follow_a_renamed_berth():
    renamed, _ = edited(BerthSheet(), HARBOUR, 1, id="North")
    assert [rule.berths for rule in renamed.rules] == [("1", "North"), ("North",)]
    assert rules_lost(HARBOUR, renamed) is None


def test_a_rule_goes_with_its_only_berth_and_that_is_told():
    left = commit(BerthSheet(), HARBOUR, rows_of(BerthSheet(), HARBOUR)[:1])
    assert [(rule.name, rule.berths) for rule in left.rules] == [("Towage", ("1",))]
    assert "“Night”" in rules_lost(HARBOUR, left)


def test_a_berths_cargo_is_typed_as_words():
    typed, _ = edited(BerthSheet(), HARBOUR, 1, cargo=" grain,steel coils, ", size=None)
    assert (typed.berths[1].cargo, typed.berths[1].size) == (("grain", "steel coils"), None)


@pytest.mark.parametrize("words", [[], ["oil", "gas"], ["oil, crude"], ["oil, crude", "gas"]])
def test_cargo_words_survive_their_cell(words):
    assert parse_cargoes(format_cargoes(words)) == words


def test_rules_ships_and_shortages_follow_a_renamed_pool():
    renamed, _ = edited(PoolSheet(), HARBOUR, 0, id="Boats")
    assert (renamed.rules[0].needs, renamed.ships[0].needs) == ({"Boats": 2}, {"Boats": 1})
    assert renamed.pools[0].counts == ((60, 120, 1),)


def test_a_deleted_pool_takes_only_the_rules_that_asked_for_nothing_else():
    left = commit(PoolSheet(), HARBOUR, [])
    assert [(rule.name, rule.needs) for rule in left.rules] == [("Night", None)]
    assert left.ships[0].needs is None


def test_a_pool_cannot_shrink_below_a_need():
    same, problem = edited(PoolSheet(), HARBOUR, 0, count=1)
    assert same == HARBOUR
    assert problem == "On duty is too few: the rule “Towage” asks for 2 tugs. Lower that first."


@pytest.mark.parametrize("cells", [{"until": 60}, {"count": -1}, {"count": None}, {"pool": "X"}])
def test_a_bad_shortage_is_flagged_and_the_old_one_holds(cells):
    same, problem = edited(ShortageSheet(), HARBOUR, 0, **cells)
    assert same == HARBOUR
    assert problem


def test_first_stretches_are_sorted_and_forbid_passing_at_joins():
    rows = [Row({"from_min": 10}), Row({"from_min": 0}), Row({"name": "Bar"})]
    cut = commit(StretchSheet(), HARBOUR, rows)
    assert [stretch.from_min for stretch in cut.channel.stretches] == [0, 10]
    assert not cut.channel.meet_at_joins
    assert rows[2].problem == "Begins (min from the sea) is missing. Fill it in."
    assert commit(StretchSheet(), cut, []) == HARBOUR


def test_the_stretch_at_the_sea_cannot_be_lost():
    cut = HARBOUR.with_channel(stretches=[{"from_min": 0}, {"from_min": 10}])
    for begin in (5, 10):
        same, problem = edited(StretchSheet(), cut, 0, from_min=begin)
        assert same == cut
        assert problem
    with pytest.raises(InputError, match="no stretch is left at the sea"):
        commit(StretchSheet(), cut, rows_of(StretchSheet(), cut)[1:])


def test_a_ships_needs_are_typed_as_text():
    assert edited(ShipSheet(), HARBOUR, 0, needs="tugs: 3")[0].ships[0].needs == {"Tugs": 3}
    assert "such as Tugs: 2" in edited(ShipSheet(), HARBOUR, 0, needs="two")[1]
    assert "there is no pool Pilots" in edited(ShipSheet(), HARBOUR, 0, needs="Pilots: 1")[1]


def test_columns_show_only_where_the_port_uses_them(paper):
    assert {"cargo", "needs"} <= set(columns_shown(HARBOUR, "Call"))
    shown = columns_shown(paper, "Call") + columns_shown(paper, "Draft and length")
    assert not {"cargo", "needs", "beam_m"} & set(shown)


def test_a_call_shows_the_measures_that_the_port_goes_by(paper, estuary):
    assert columns_shown(estuary, "Call")[-2:] == ["length_m", "draft_m"]
    assert "tidal" not in columns_shown(estuary, "Call")
    assert {"length_m", "draft_m", "tidal"} & set(columns_shown(paper, "Call")) == {"tidal"}
