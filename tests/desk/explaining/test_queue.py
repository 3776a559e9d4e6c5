from io import BytesIO

from python_calamine import CalamineWorkbook

from tests.support.ports import berth, port, ship
from tidal_core import Planned, check, desk, solve
from tidal_core.desk.explaining.queue import all_warnings
from tidal_core.desk.policy import with_usual_policy
from tidal_core.files.exports.documents import plan_workbook
from tidal_core.files.exports.input_tables import ship_table
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.wording.policy import policy_sentences
from tidal_core.studies import plan_with_margin


def planned(*ships, **fields):
    scenario = port(*ships, berths=[berth("1", sail_min=0)], channel={"mode": "two_way"}, **fields)
    return Planned(scenario, solve(scenario, wait_for_compiler=True))


SLOW, QUICK = ship("slow", handling_min=600, time_cost=2), ship("quick", eta=10)


def test_a_waiting_ship_is_told_its_turn_who_goes_ahead_and_what_that_costs():
    today = planned(SLOW, QUICK, turn_slack_min=120)
    assert desk.explain(today, "slow").turn == (
        "Its turn is to enter Mon 2 Mar 00:00, and it may enter until Mon 2 Mar 02:00. "
        "Ahead of it, though they came later: ship quick (for the least cost in all: it saves "
        "9 h 50 min). It leaves 1 h 10 min after its turn, which costs it 140."
    )
    assert desk.explain(today, "quick").turn == ""
    workbook = CalamineWorkbook.from_filelike(BytesIO(plan_workbook(today)))
    turns = workbook.get_sheet_by_name("Turns").to_python()
    assert (turns[-1][0], turns[-1][5:7]) == ("slow", ["1 h 10 min", 140])


def test_what_a_higher_class_costs_a_ship_is_told_too():
    scenario = with_usual_policy(planned(SLOW, QUICK | {"cargo": "Cruise"}).scenario)
    assert " ".join(policy_sentences(scenario)) == (
        "No ship loses more than 12 h against its turn. Passenger ships and cruise ships go first. "
        "Orders are firm 24 h ahead. Pilots get 60 min notice."
    )
    told = desk.explain(Planned(scenario, solve(scenario, "fcfs")), "slow").turn
    assert "ship quick (by the rule “Passenger ships first”)" in told
    assert told.endswith("Priorities have put its turn back by 1 h 10 min, or 140.")


def test_a_great_loss_is_warned_of_where_no_policy_limits_it():
    ships = ship("slow", handling_min=9000), ship("quick", eta=10, handling_min=1500)
    (warning,) = all_warnings(planned(*ships))
    assert warning.startswith("Ship slow leaves 25 h later than in order of arrival.")
    assert all_warnings(planned(*ships, turn_slack_min=2000)) == []


def test_a_safety_margin_keeps_the_limits():
    scenario = planned(SLOW, QUICK, turn_slack_min=0).scenario
    assert check(scenario, plan_with_margin(scenario, 90, time_limit=1)) == []


def test_our_own_priorities_import_back_and_a_strangers_ranks_do_not():
    scenario = planned(SLOW | {"priority": 3}, QUICK).scenario
    ours = read_line_up(ship_table(scenario).to_csv(index=False), scenario, LineUpOptions())
    assert [each.priority for each in ours.scenario.ships] == [3, 0]
    for header in ("Priority", "Class"):
        text = f"Vessel,ETA,{header}\nAuk,2026-03-02 01:00,1\nTern,2026-03-02 02:00,2"
        theirs = read_line_up(text, scenario, LineUpOptions())
        assert [each.priority for each in theirs.scenario.ships] == [0, 0]
