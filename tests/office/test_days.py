import pytest

from tests.support.office import Staffed, harbour, long_tide
from tidal_core import InputError, NoPlanError, check, solve
from tidal_core.desk import reports
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.office.tables import logbook_table
from tidal_core.office.tides import tide_warnings

DAY = 1440
AUK, TERN = {"id": "A", "name": "Auk", "eta": 60}, {"id": "B", "name": "Tern", "eta": 200}
ONE_BERTH = {"berths": [{"id": "1", "sail_min": 30}]}


@pytest.fixture
def desk(tmp_path):
    """Auk is in from 01:00 to 06:30 and clear at 07:00, when Tern enters."""
    desk = Staffed(tmp_path, harbour(AUK, TERN, **ONE_BERTH), time_limit=60, wait_for_compiler=True)
    desk.publish()
    assert [(call.enter, call.leave) for call in desk.planned().plan.calls] == [
        (60, 390),
        (420, 750),
    ]
    return desk


def pin(desk, ship):
    return desk.scenario.ship(ship).pinned.enter, desk.scenario.ship(ship).pinned.leave


def merge(desk, *rows, **how):
    port, text = desk.scenario, "\n".join(["Vessel,ETA,Handling (min)", *rows])
    options = LineUpOptions(now=port.clock.local(port.now))
    return desk.ana.merge_line_up(
        port, read_line_up(text, port, options, merge=True, **how).scenario
    )


def test_the_clock_runs_for_days_on_one_solve_and_its_proof(desk):
    for minute in range(0, 3 * DAY - 60, 7):
        assert 0 <= desk.clock.instant(minute + 1) - desk.at(minute).instant < 5
        planned = desk.planned()
        assert (planned.plan.status, check(planned.scenario, planned.plan)) == ("optimal", [])
    assert desk.solves == 1
    assert (desk.scenario.ships, desk.scenario.start.day) == ((), 24)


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


def test_a_stale_file_undoes_no_news_and_a_fresh_one_counts(desk):
    rows = ["Auk,2027-03-22 01:00,300", "Skua,2027-03-25 01:00,300", "Loon,2027-03-26 01:00,300"]
    merge(desk, *rows)
    skua, loon = (ship.id for ship in desk.scenario.ships[2:])
    desk.ben.change(lambda s: reports.delay_ship(s, skua, 60))
    desk.ben.change(lambda s: reports.cancel_call(s, loon))
    desk.at(800)
    desk.at(2 * DAY)
    told = merge(desk, *rows, "Auk,2027-03-29 01:00,300", keep_absent=False)
    assert [(s.name, desk.scenario.clock.label(s.eta)) for s in desk.scenario.ships] == [
        ("Skua", "Thu 25 Mar 02:00"),
        ("Auk", "Mon 29 Mar 01:00"),
    ]
    assert len(told) == 3
    assert merge(desk, "Skua,2027-03-25 04:00,300") == []
    assert desk.scenario.ship(skua).eta == DAY + 240


def test_a_ship_alongside_for_over_a_year_keeps_its_true_times(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"pin": {"berth": "1", "enter": 60}}, now=61))
    desk.at(59)
    desk.ana.change(lambda s: s.with_ship("A", pin={"berth": "1", "enter": 30}, eta=30))
    for day in (50, 100, 101, 500):
        desk.at(day * DAY)
        assert check(desk.scenario, desk.planned().plan) == []
    desk.publish()
    desk.at(500 * DAY + 5)
    (call,) = desk.office.past_calls()
    assert (call.eta, call.inward.actual) == (desk.clock.instant(30),) * 2


def test_a_ship_with_no_plan_is_set_aside_and_the_rest_is_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN | {"draft_m": 20}, tide=long_tide(20)))
    desk.publish()
    desk.at(70)
    issue = desk.reopened().published()
    assert [each.ship.name for each in issue.planned.aside] == ["Tern"]
    assert (list(desk.to_confirm()), desk.solves, desk.live.planned.source.now) == (["in A"], 1, 71)
    with pytest.raises(NoPlanError, match="Tern"):
        solve(desk.scenario)


def test_the_end_of_the_tide_table_is_warned_of_and_the_next_joins_on(tmp_path):
    points = long_tide(60)["points"]
    desk = Staffed(tmp_path, harbour(tide={"kind": "table", "points": points[:86]}))
    assert tide_warnings(desk.at(5 * DAY).scenario) == []
    assert "ends Sat 10 Apr" in tide_warnings(desk.at(7 * DAY).scenario)[0]
    shift = desk.scenario.clock.at_instant(desk.clock.instant(0))

    def table(first):
        later = [(minute + shift, height) for minute, height in points[first:]]
        return lambda s: s.edit(tide={"kind": "table", "points": later})

    desk.ana.change(table(86))
    tide = desk.scenario.tide
    assert (tide_warnings(desk.scenario), tide.gaps) == ([], None)
    assert tide.heights[-len(points[40:]) :] == [height for _, height in points[40:]]
    desk.ana.revert()
    desk.ana.change(table(88))
    assert desk.scenario.tide.gaps == ((points[85][0] + shift, points[88][0] + shift),)


def test_a_colleagues_edit_outlives_an_undo_and_a_stale_file(desk):
    desk.ana.change(lambda s: s.with_ship("B", handling_min=400))
    desk.ben.change(lambda s: s.with_ship("B", handling_min=500))
    desk.ana.revert()
    assert len(merge(desk, "Tern,2027-03-22 03:20,300")) == 1
    assert desk.scenario.ship("B").handling_min == 500
