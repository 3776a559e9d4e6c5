import pytest

from tests.support.office import AUK, Staffed, auk_and_tern, harbour
from tidal_core import InputError
from tidal_core.desk.editing import reports
from tidal_core.model.limits import DAY
from tidal_core.office.tables import logbook_table


@pytest.fixture
def desk(tmp_path):
    return auk_and_tern(tmp_path)


def pin(desk, ship):
    return desk.scenario.ship(ship).pinned.enter, desk.scenario.ship(ship).pinned.leave


def test_nothing_stands_as_done_that_was_not_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"pin": {"enter": 70}}))
    desk.planned()
    desk.at(100)
    assert (pin(desk, "A"), desk.to_confirm()) == ((None, None), {})
    assert desk.planned().plan.calls[0].enter == 101
    assert "The time is released" in desk.office.log(1)[0].text


def test_as_planned_at_another_time_and_not_yet(desk):
    desk.at(59)
    assert desk.to_confirm() == {}
    desk.at(60)
    assert (pin(desk, "A"), list(desk.to_confirm())) == ((60, None), ["in A"])
    desk.at(425)
    asked = desk.to_confirm()
    desk.ana.confirm([asked["in A"]])
    desk.ben.answer(asked["out A"], desk.clock.instant(400))
    desk.ben.answer(asked["in B"], None)
    assert (pin(desk, "A"), pin(desk, "B"), desk.to_confirm()) == ((60, 400), (None, None), {})
    with pytest.raises(InputError, match="just answered"):
        desk.ana.confirm([asked["in B"]])
    desk.ben.revert()
    assert (pin(desk, "B"), list(desk.to_confirm())) == ((420, None), ["in B"])

    desk.at(2 * DAY)
    assert list(desk.scenario.ship_by_id) == ["B"]  # Its leaving was listed only now.
    table = logbook_table(desk.office.past_calls("AUK"), desk.scenario.clock)
    assert table[["Ship", "In, later by (min)", "Out, later by (min)"]].values.tolist() == [
        ["Auk", 0, 10]
    ]
    assert [call.title for call in desk.office.past_calls(first=desk.clock.instant(401))] == [
        "Tern"
    ]


@pytest.mark.parametrize(
    ("report", "doubts"),
    [
        (lambda s: reports.delay_ship(s, "B", 600), {"in B": "its ETA is now Mon 22 Mar 13:20"}),
        (lambda s: reports.close_channel(s, 415, 500), {"out A": "closed", "in B": "Auk had not"}),
        (lambda s: reports.slow_cargo(s, "A", 60), {"out A": "until", "in B": "Auk had not left"}),
        (lambda s: reports.slow_cargo(s, "A", 5), {}),
        (lambda s: s.with_ship("B", pin={"enter": 600}), {}),
    ],
)
def test_a_movement_that_cannot_have_happened_is_asked_about(desk, report, doubts):
    desk.at(100)
    desk.ben.change(report)
    desk.at(430)
    doubted = {key: order.doubt for key, order in desk.to_confirm().items() if order.doubt}
    assert doubted.keys() == doubts.keys()
    assert all(words in doubted[key] for key, words in doubts.items())
    assert desk.scenario.is_fact(pin(desk, "B")[0]) == ("in B" not in doubts)
    if doubts:
        with pytest.raises(InputError, match="First say"):
            desk.publish()


def test_a_report_outranks_an_assumption_and_no_confirmed_time(desk):
    def delay():
        desk.ben.change(lambda s: reports.delay_ship(s, "A", 60), corrects="assumptions")

    desk.at(70)
    delay()
    assert (pin(desk, "A"), desk.to_confirm()) == ((None, None), {})
    desk.ben.revert()
    desk.ana.confirm(list(desk.to_confirm().values()))
    for attempt in (
        delay,
        lambda: desk.ben.change(lambda s: s.edit(ships=s.ships[1:])),
        lambda: desk.ben.change(lambda s: s.with_ship("A", pin=None)),
    ):
        with pytest.raises(InputError, match="undo what has happened to Auk"):
            attempt()
    assert pin(desk, "A") == (60, None)


def test_the_leaving_of_a_ship_that_never_entered_names_a_way_out(desk):
    desk.at(60)
    desk.ana.answer(desk.to_confirm()["in A"], None)
    desk.at(425)
    with pytest.raises(InputError, match="answer Not yet"):
        desk.ana.confirm([desk.to_confirm()["out A"]])
