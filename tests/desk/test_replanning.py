import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support.ports import benchmark, berth, port, ship, tiny_port
from tidal_core import ItsParams, NoPlanError, Planned, desk, solve

QUICK = {"time_limit": 0.1, "params": ItsParams(max_iterations=10)}


def planned(scenario, solver="auto", **options):
    try:
        return Planned(scenario, solve(scenario, solver, **options))
    except NoPlanError:
        assume(False)


@given(st.integers(0, 10**6), st.integers(12, 50))
def test_replanning_with_nothing_changed_changes_nothing(seed, now):
    published = planned(tiny_port(seed, ships=5), "fcfs")
    for scenario in (published.scenario, desk.set_now(published, now)):
        assert desk.replan(scenario, published).calls == published.plan.calls


@pytest.mark.parametrize("solver", ["fcfs", "its", "exact", "auto"])
@given(seed=st.integers(0, 10**6), now=st.integers(12, 40))
def test_facts_never_move(solver, seed, now):
    published = planned(tiny_port(seed, ships=5), "fcfs")
    scenario = desk.close_channel(desk.set_now(published, now), now, now + 7)
    scenario = desk.close_berth(scenario, "1", now, now + 9)
    calls = planned(scenario, solver, start=published.plan, **QUICK).plan.calls
    for old, new in zip(published.plan.calls, calls, strict=True):
        assert (
            (new.berth, new.enter) == (old.berth, old.enter)
            if old.enter < now
            else new.enter >= now
        )
        assert new.leave == old.leave if old.leave < now else new.leave >= now


def test_an_equally_cheap_plan_is_not_traded_for_the_solvers_own():
    scenario = benchmark("paper-90")
    mirrored = scenario.edit(berths=scenario.berths[::-1], ships=scenario.ships[::-1])
    published = Planned(scenario, solve(mirrored, time_limit=60))
    assert desk.plan_changes(published, Planned(scenario, solve(scenario, time_limit=60)))

    last = max(published.visits, key=lambda stay: stay.enter).ship
    later = desk.delay_ship(scenario, last.id, 3000)
    plan = desk.replan(later, published, time_limit=60)
    after = Planned(later, plan)
    gained = {
        s.ship.id for s in after.visits if s.leave != published.visit_by_ship[s.ship.id].leave
    }
    changed = {change.ship for change in desk.plan_changes(published, after)}
    assert plan.status == "optimal"
    assert last.id in changed
    assert len(changed) <= len(gained) + 2


def test_held_berths_stay_and_the_changes_are_listed():
    scenario = port(ship("A", time_cost=5), ship("B", eta=200), berths=[berth("1"), berth("2")])
    published = Planned(scenario, solve(scenario, "fcfs"))
    closed = desk.close_berth(scenario, "1", 0, 300)
    held = desk.hold_berths(closed, published, hours=1)
    assert [
        str(change)
        for change in desk.plan_changes(published, Planned(held, desk.replan(held, published)))
    ] == [
        "Ship B: berth 2 (was 1), leaves Mon 2 Mar 05:00 (was Mon 2 Mar 04:40).",
        "Ship A: enters Mon 2 Mar 04:40 (was Mon 2 Mar 00:00), "
        "leaves Mon 2 Mar 06:00 (was Mon 2 Mar 01:20).",
    ]


def test_differences_are_told_on_the_clock(paper):
    other = paper.with_mode("on_demand").with_ship("2", eta=30)
    assert list(map(str, desk.differences(paper, other.edit(ships=other.ships[:-1])))) == [
        "Channel, The channel runs: One way, in fixed periods → One way, turning on demand",
        "Ship 2, ETA: Mon 2 Mar 00:00 → Mon 2 Mar 00:30",
        "Ship 16: removed",
    ]


def test_an_old_proof_lapses_when_a_fact_frees_a_ship_from_fit():
    berths = [berth("1", cargo=["coal"], sail_min=5), berth("2")]
    scenario = port(ship("A", cargo="oil", pin={"enter": 0}), berths=berths)
    published = Planned(scenario, solve(scenario))
    assert desk.replan(scenario.edit(now=1), published).total == 65 < published.plan.total
