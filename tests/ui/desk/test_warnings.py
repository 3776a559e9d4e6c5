from types import SimpleNamespace

from tests.support.ports import port, ship
from tidal_core.model.wording.cautions import scenario_warnings
from tidal_core.ui.desk.plan_view import folded_line
from tidal_core.ui.port.rules import clear_own_need


def test_ships_whose_own_need_is_below_a_covering_rule_are_named():
    scenario = port(
        ship("A", name="Auk", length_m=180, needs={"Tugs": 1}),
        ship("B", name="Brant", length_m=180, needs={"Tugs": 2}),
        ship("C", name="Coot", length_m=90, needs={"Tugs": 1}),
        ship("D", name="Dunlin", length_m=200, needs={"Tugs": 0}),
        ship("E", name="Eider", length_m=200),
        pools=[{"id": "Tugs", "count": 3}],
        rules=[{"name": "Long", "min_length_m": 160, "needs": {"Tugs": 2}}],
    )
    [warning] = scenario_warnings(scenario)
    assert warning.startswith("Fewer Tugs than the 2 of “Long” for 2 ships: Auk and Dunlin.")


def test_the_folded_line_keeps_names_and_a_long_warning_crowds_out_no_other():
    line = folded_line(
        [
            f"No beam for 60 ships, so they are not held to it: {'Auk, ' * 90}Coot.",
            "In port twice at once: St. Kilda and Brant. If a call is out of date, remove it.",
        ]
    )
    assert line.startswith("No beam for 60 ships: Auk, ")
    assert line.endswith("… · In port twice at once: St. Kilda and Brant")


def test_clearing_leaves_other_pools_and_other_ships_alone():
    scenario = port(
        ship("A", needs={"Tugs": 1, "Pilots": 2}),
        ship("B", needs={"Tugs": 3}),
        ship("C", needs={"Tugs": 1}),
        pools=[{"id": "Tugs", "count": 3}, {"id": "Pilots", "count": 2}],
    )
    changed = []
    workspace = SimpleNamespace(change=lambda edit: changed.append(edit(scenario)))
    clear_own_need(workspace, "Tugs", {"A", "C"})
    assert [ship.needs for ship in changed[0].ships] == [{"Pilots": 2}, {"Tugs": 3}, None]
