import pytest

from tests.support.ports import ship, tiny_quay
from tests.support.quays import OPTIONS, pinned_terminal, terminal
from tests.support.sheets import edited, rows_of
from tidal_core.charts.quay_picture import quay_picture
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.crane_rates import CraneRange, CraneRates
from tidal_core.model.inputs.ship import Pin
from tidal_core.model.wording.differences import differences
from tidal_core.ui.importing.line_up_preview import preview_table
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.crane_options import with_crane_options
from tidal_core.ui.sheets.quays import QuaySheet
from tidal_core.ui.sheets.references import quays_lost
from tidal_core.ui.sheets.sheet import commit
from tidal_core.ui.sheets.ship_columns import column_groups, columns_shown, unused_work_note
from tidal_core.ui.sheets.ships import ShipSheet

PORT = pinned_terminal()


@pytest.mark.parametrize("seed", range(10))
def test_untouched_rows_change_nothing(seed):
    scenario = tiny_quay(seed)
    for sheet in (ShipSheet(), BerthSheet(), QuaySheet()):
        assert commit(sheet, scenario, rows_of(sheet, scenario)) == scenario


@pytest.mark.parametrize(
    ("row", "cells", "other"), [(0, {"to_m": 320}, "N2"), (1, {"from_m": 280}, "N1")]
)
def test_an_overlap_is_refused_at_the_row_that_moved(row, cells, other):
    scenario, problem = edited(BerthSheet(), PORT, row, **cells)
    assert scenario == PORT
    assert f"overlap berth {other}" in problem


def test_marks_typed_without_a_quay_are_flagged():
    scenario, problem = edited(BerthSheet(), PORT, 3, from_m=0, to_m=200)
    assert scenario == PORT
    assert problem.startswith("Quay is missing.")
    assert edited(BerthSheet(), PORT, 2, quay=None)[1] is None


def test_berths_follow_a_renamed_quay():
    scenario, _ = edited(QuaySheet(), PORT, 0, id="Deep")
    assert [berth.id for berth in scenario.berths_along("Deep")] == ["N1", "N2"]
    assert scenario.ships == PORT.ships


def test_the_berths_of_a_deleted_quay_stay_and_that_is_told():
    scenario = commit(QuaySheet(), PORT, rows_of(QuaySheet(), PORT)[1:])
    assert [berth.quay for berth in scenario.berths] == [None, None, "Town", None]
    assert (scenario.ships[0].pin, scenario.ships[0].preferred_at_m) == (Pin(berth="N2"), None)
    assert "N1 and N2" in quays_lost(PORT, scenario)


def test_a_quay_keeps_the_cranes_that_a_ship_is_pinned_to():
    scenario, problem = edited(QuaySheet(), PORT, 0, cranes=3)
    assert scenario == PORT
    assert "ship A is pinned to cranes 2 to 4" in problem


def test_cranes_are_typed_as_text_and_told_as_differences():
    scenario, _ = edited(
        ShipSheet(), PORT, 0, crane_options="1:900; 2 cranes: 500+80", pin_cranes="1-2"
    )
    scenario, _ = edited(QuaySheet(), scenario, 0, cranes=6)
    assert list(map(str, differences(PORT, scenario))) == [
        "Quay North, Cranes: 5 → 6",
        "Ship A, Cargo work by cranes: 2: 600 min, 3: 420 min + 400.25 "
        "→ 1: 900 min, 2: 500 min + 80",
        "Ship A, Pinned cranes: 2 to 4 → 1 to 2",
    ]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"crane_options": "2: 600 + 1,200"}, "such as 2: 600 min"),
        ({"crane_options": "2: 600, 2: 500"}, "two options"),
        ({"pin_cranes": "4 to 2"}, "Pinned cranes must name the lower crane first"),
    ],
)
def test_bad_cranes_are_flagged(cells, said):
    scenario, problem = edited(ShipSheet(), PORT, 0, **cells)
    assert scenario == PORT
    assert said in problem


def test_a_port_without_quays_shows_nothing_of_them(paper):
    assert "Quay" in set(column_groups(PORT)) - set(column_groups(paper))
    assert set(columns_shown(PORT, "Pins")) - set(columns_shown(paper, "Pins")) == {
        "pin_at_m",
        "pin_cranes",
    }
    assert "quay" not in BerthSheet().columns(paper)


def test_options_come_from_the_moves_up_to_the_cranes_there_are():
    before = terminal(
        ship("A", teu=1064, length_m=250),
        ship("B", teu=1064, length_m=400),
        ship("C", length_m=100),
        ship("D", teu=10, length_m=100, crane_options=OPTIONS),
    )
    after, said = with_crane_options(before, CraneRates(cost_per_hour=10), replace=False)
    assert dict(after.ships[0].crane_options[0]) == {"cranes": 2, "minutes": 1200, "cost": 400}
    numbers = [[option.cranes for option in each.crane_options] for each in after.ships]
    assert numbers == [[2, 3, 4], [3, 4, 5], [], [2, 3]]
    assert "No moves or TEU (1): C." in said
    replaced, _ = with_crane_options(before, CraneRates(), replace=True)
    assert [option.cranes for option in replaced.ships[3].crane_options] == [1, 2]
    with pytest.raises(InputError, match="From 0 m"):
        CraneRates(ranges=[CraneRange(0, 3, 2)])


def test_the_picture_has_the_berths_at_their_marks_and_each_crane():
    berths, cranes = quay_picture(PORT, PORT.quays[0]).data
    assert (berths.base, berths.x, len(cranes.x)) == ((0, 300), (300, 400), 5)


def test_replacing_a_ships_only_number_of_cranes_is_told():
    before = terminal(
        ship("A", teu=300, length_m=250, crane_options=OPTIONS[:1]),
        ship("B", teu=300, length_m=250, crane_options=OPTIONS),
    )
    _, said = with_crane_options(before, CraneRates(), replace=True)
    assert "Their only number of cranes was changed (1): A (was 2, now 2 to 4)." in said
    _, said = with_crane_options(before, CraneRates(ranges=[CraneRange(0, 2, 2)]), replace=True)
    assert said == "Filled in 2 ships."


def test_the_table_and_the_preview_say_moves_or_teu_and_the_preview_has_the_cranes():
    scenario = terminal(ship("A", teu=300, crane_options=OPTIONS))
    assert ShipSheet().columns(scenario)["teu"].title("teu") == "Moves or TEU"
    assert list(preview_table(scenario).loc[0, ["Moves or TEU", "Cranes"]]) == [300, "2, 3"]
    assert "Cranes" not in preview_table(terminal(ship("A")))


def test_cargo_work_that_the_cranes_replace_is_said_to_be_unused(paper):
    assert "is not used for 1 ship: A." in unused_work_note(PORT, "Call")
    assert "Not used" in ShipSheet().columns(PORT)["handling_min"].help
    assert unused_work_note(PORT, "All")
    assert unused_work_note(PORT, "Costs") is unused_work_note(paper, "Call") is None
