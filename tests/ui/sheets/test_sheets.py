from tests.support.sheets import edited, rows_of
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.references import berths_lost
from tidal_core.ui.sheets.sheet import Row, commit
from tidal_core.ui.sheets.ship_columns import columns_shown
from tidal_core.ui.sheets.ships import ShipSheet


def test_untouched_rows_change_nothing(paper):
    for sheet in (ShipSheet(), BerthSheet()):
        assert commit(sheet, paper, rows_of(sheet, paper)) == paper


def test_a_half_typed_row_is_flagged_while_other_edits_apply(paper):
    rows = [*rows_of(ShipSheet(), paper), Row({"id": "17", "size": "small"})]
    rows[0].cells["handling_min"] = 123
    rows[1].cells["eta"] = None
    after = commit(ShipSheet(), paper, rows)
    assert after == paper.with_ship("1", handling_min=123)
    assert [index for index, row in enumerate(rows) if row.problem] == [1, 16]
    assert rows[16].problem == "ETA is missing. Fill it in."


def test_missing_cargo_work_is_told_by_its_column(paper):
    _, problem = edited(ShipSheet(), paper, 0, handling_min=None)
    assert problem == "Cargo work (min) is missing. Fill it in."


def test_the_row_that_takes_anothers_id_is_the_one_flagged(paper):
    rows = rows_of(ShipSheet(), paper)
    rows[0].cells["id"] = "5"
    assert commit(ShipSheet(), paper, rows) == paper
    assert [index for index, row in enumerate(rows) if row.problem] == [0]


def test_ships_follow_a_renamed_berth_and_forget_a_deleted_one(paper):
    rows = rows_of(BerthSheet(), paper)
    rows[2].cells["id"] = "North"
    after = commit(BerthSheet(), paper, rows[:-1])
    assert [after.ship_by_id[id].preferred_berth for id in "135"] == ["North", None, "2"]


def test_a_new_ship_gets_the_defaults_of_columns_that_are_not_shown(paper):
    defaults = ShipSheet().defaults(paper, besides=columns_shown(paper, "Call"))
    assert defaults == {"time_cost": 1, "demurrage_cost": 0, "deviation_cost": 0, "priority": 0}


def test_a_bad_cell_holds_only_that_cell(paper):
    after, problem = edited(ShipSheet(), paper, 0, handling_min=-5, eta=77)
    assert problem.startswith("Cargo work (min)")
    assert after == paper.with_ship("1", eta=77)


def test_an_etd_typed_before_the_eta_is_flagged_but_an_eta_may_slip_past_the_etd(paper):
    port = paper.with_ship("1", eta=100, etd=900)
    flag = "ETD is before the ETA. Give a later one."
    assert edited(ShipSheet(), port, 0, etd=50) == (port, flag)
    assert edited(ShipSheet(), port, 0, eta=950) == (port.with_ship("1", eta=950), None)


def test_a_deleted_berth_says_whose_pins_and_preferences_went_with_it(paper):
    port = paper.edit(ships=paper.ships[:3]).with_ship("1", pin={"berth": "6"})
    said = berths_lost(port, commit(BerthSheet(), port, rows_of(BerthSheet(), port)[:-1]))
    assert "the pinned berth of ship 1, and the preferred berth of ship 3" in said
