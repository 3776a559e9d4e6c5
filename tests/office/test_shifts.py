import pytest

from tests.support.office import AUK, Staffed, harbour
from tidal_core import desk as api
from tidal_core.files.exports.board import board_html
from tidal_core.office.tables import logbook_table

HEAD = "Vessel,ETA,Status,Berth"
BERTHS = [{"id": id, "sail_min": 30, "lay_by": id == "F1"} for id in ("1", "2", "F1")]
TUGS = {"pools": [{"id": "Tugs", "count": 2}], "rules": [{"name": "Tow", "needs": {"Tugs": 1}}]}


@pytest.fixture
def desk(tmp_path):
    """Auk lies at berth 1 from 01:30, with work until 06:30. It is 02:00."""
    desk = Staffed(tmp_path, harbour(AUK, berths=BERTHS, shift_min=20, **TUGS))
    desk.publish()
    desk.at(120)
    desk.confirm_all()
    return desk


def slots(desk):
    return [(slot.berth, slot.enter, slot.leave) for slot in desk.planned().plan.calls]


def logbook(desk):
    table = logbook_table(desk.office.past_calls(), desk.office.register(), desk.scenario.clock)
    (row,) = table.to_dict("records")
    return row


def lies_at(desk, berth, minute):
    desk.at(minute)
    return desk.merge(HEAD, f"Auk,2027-03-22 01:00,Alongside,{berth}", complete=True)


def test_an_ordered_shift_is_published_falls_due_and_is_logged_with_its_tugs(desk):
    desk.ana.change(lambda port: api.order_shift(port, "A", "2", 200))
    assert slots(desk) == [("1", 60, 200), ("2", 200, 410)]
    desk.publish()
    board = board_html(desk.office.published(), desk.clock.instant(120))
    assert ("Shift" in board, board.lower().count("1 tug")) == (True, 2)
    desk.at(210)
    assert [(fact.event, fact.berth) for fact in desk.live.to_confirm()] == [("shifted", "2")]
    desk.confirm_all()
    assert slots(desk) == [("1", 60, 200), ("2", 200, 410)]
    desk.at(500)
    desk.confirm_all()
    row = logbook(desk)
    assert row["Berth"] == "1, 2"
    assert row["Between berths"].startswith("shifted to 2 2027-03-22")
    assert "ordered with 1 tug" in row["Between berths"]


def test_out_to_anchor_and_back_is_one_call(desk):
    desk.ana.change(
        lambda port: api.order_shift(port, "A", "1", 200, by_anchorage=True, back_from=400)
    )
    desk.publish()
    desk.at(300)
    desk.confirm_all()
    assert not desk.office.past_calls()
    assert slots(desk) == [("1", 60, 200), ("1", 400, 620)]
    desk.at(700)
    desk.confirm_all()
    assert "out to anchor" in logbook(desk)["Between berths"]


def test_undo_takes_an_order_back_whole(desk):
    desk.ana.change(lambda port: api.order_shift(port, "A", "F1", 200))
    assert [slot[0] for slot in slots(desk)] == ["1", "F1", "1"]
    desk.ana.revert()
    assert slots(desk) == [("1", 60, 390)]


def test_a_shift_that_has_not_happened_is_planned_again(desk):
    desk.ana.change(lambda port: api.order_shift(port, "A", "2", 200))
    desk.publish()
    desk.at(210)
    desk.ana.answer(desk.live.to_confirm()[0], None, not_until=desk.clock.instant(260))
    first, second = slots(desk)
    assert (first[2], second[:2]) == (260, ("2", 260))


def test_a_list_with_the_ship_elsewhere_records_a_shift_and_keeps_the_first_berth(desk):
    lies_at(desk, "1", 140)
    assert lies_at(desk, "2", 240).summary == "1 moved."
    assert slots(desk) == [("1", 60, 190), ("2", 190, 410)]


def test_a_ship_at_an_inner_anchorage_frees_its_berth(desk):
    lies_at(desk, "1", 140)
    lies_at(desk, "F1", 240)
    assert [slot[0] for slot in slots(desk)] == ["1", "F1"]
    assert not desk.office.past_calls()


@pytest.mark.parametrize(
    ("order", "row", "berths"),
    [
        ({"berth_id": "1", "by_anchorage": True}, "At anchor,", ["1", "1"]),
        ({"berth_id": "F1"}, "Alongside,F1", ["1", "F1", "1"]),
    ],
)
def test_a_list_bears_out_orders_that_nobody_confirmed(tmp_path, order, row, berths):
    desk = Staffed(tmp_path, harbour(AUK, berths=BERTHS))
    desk.publish()
    desk.at(120)
    desk.ana.change(lambda port: api.order_shift(port, "A", minute=200, back_from=900, **order))
    desk.publish()
    before = slots(desk)
    desk.at(400)
    (found, *_) = desk.merge(HEAD, f"Auk,2027-03-22 01:00,{row}").rows
    assert found.text.endswith("as was ordered.")
    assert (slots(desk), desk.live.to_confirm()) == (before, [])
    assert [slot[0] for slot in before] == berths


def test_hours_after_a_persons_entry_another_berth_is_a_shift(desk):
    (row, *_) = lies_at(desk, "2", 360).rows
    assert (row.against, [slot[0] for slot in slots(desk)]) == (None, ["1", "2"])
