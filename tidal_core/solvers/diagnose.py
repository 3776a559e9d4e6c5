"""Say which ship has no plan, and why, before any solver tries."""

from collections.abc import Iterator

from tidal_core.model.errors import MOST_SHOWN, NoPlanError
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.obstacles import obstacle
from tidal_core.model.plans.check import visit_faults
from tidal_core.model.plans.visits import visit
from tidal_core.model.windows import NEVER
from tidal_core.model.wording.words import duration, listing, sentence
from tidal_core.solvers.problem import Problem

_BARRED = {
    "closure": "the channel is closed then",
    "tide": "the tide does not allow it then",
    "period": "that is outside an {way} period",
}


def refuse_if_impossible(problem: Problem) -> None:
    reasons = [
        sentence(f"{problem.ships[ship].label} {_why_not(problem, ship)}")
        for ship, stays in enumerate(problem.stays_alone)
        if not stays
    ] or list(_clashing_pins(problem))
    if len(reasons) > MOST_SHOWN:
        reasons[MOST_SHOWN:] = [f"... and {len(reasons) - MOST_SHOWN:,} more."]
    if reasons:
        raise NoPlanError("\n".join(reasons))


def _why_not(problem: Problem, ship: int) -> str:
    if not problem.options[ship]:
        return _no_berth(problem, ship)
    berth = min(problem.options[ship], key=lambda berth: problem.sail[berth])
    enter = problem.next_start(ship, berth, True, -NEVER)
    if enter >= NEVER:
        return _no_transit(problem, ship, berth, True, problem.ships[ship].eta)
    done = enter + problem.options[ship][berth].minutes
    if problem.next_start(ship, berth, False, done) >= NEVER:
        return _no_transit(problem, ship, berth, False, done)
    closed = listing([problem.berths[berth].id for berth in problem.options[ship]])
    cure = "Release its pin" if problem.is_pinned_in_time(ship) else "Extend the tide table"
    return f"cannot lie at berth {closed} without meeting a closure. {cure} or change the closure."


def _no_berth(problem: Problem, ship: int) -> str:
    data, berths = problem.ships[ship], problem.scenario.berth_by_id
    if (pinned := data.pinned.berth) is not None:
        return f"is pinned to berth {pinned}, but {data.misfit(berths[pinned])}. Release the pin."
    if not berths:
        return "fits no berth: the port has none yet. Add a berth."
    reasons = [f"at berth {berth.id} {data.misfit(berth)}" for berth in problem.berths[-3:]]
    return f"fits no berth: {'; '.join(reasons)}. Correct the ship or add a berth that takes it."


def _no_transit(problem: Problem, ship: int, berth: int, inbound: bool, ready: int) -> str:
    scenario, data = problem.scenario, problem.ships[ship]
    verb, way = ("enter", "inbound") if inbound else ("leave", "outbound")
    at, leg = scenario.clock.label, problem.leg(ship, inbound)
    if leg.pinned:
        barred = obstacle(scenario, data, problem.berths[berth], inbound, leg.last)
        too_early = f"it arrives at {at(ready)}" if inbound else f"cargo work ends at {at(ready)}"
        reason = _BARRED[barred].format(way=way) if barred and leg.last >= ready else too_early
        return f"is pinned to {verb} at {at(leg.last)}, but {reason}. Move or release the pin."
    needed, tide = scenario.height_needed(data, inbound), scenario.tide
    length = problem.minutes_needed[berth]
    periods = scenario.channel.periods
    if periods and length > (period := periods[0 if inbound else 1]):
        return (
            f"fits no window to {verb}: its transit takes {duration(length)} and an {way} "
            f"period lasts {duration(period)}. Lengthen the period."
        )
    if isinstance(tide, TideTable) and needed is not None:
        if needed > (highest := max(tide.heights)):
            return (
                f"needs {round(needed, 2):g} m of tide to {verb}; the highest in the table is "
                f"{round(highest, 2):g} m. Check its draft and the channel's depth."
            )
        last = tide.minutes[-1]
        return (
            f"needs {round(needed, 2):g} m of tide for {duration(length)}, and the tide table ends "
            f"before it can {verb} ({at(last)}, {scenario.clock.local(last):%Y}). Extend the table."
        )
    return (
        f"fits no window to {verb}: the tide is never open to {way} ships for the "
        f"{duration(length)} it needs. Widen the tide window or shift the periods."
    )


def _clashing_pins(problem: Problem) -> Iterator[str]:
    """Pairs of pinned ships that break a rule whatever else is decided."""
    shortest_stays = [
        visit(problem.scenario, problem.call(ship, stays[0]))
        for ship, stays in enumerate(problem.stays_alone)
        if len(stays) == 1 and problem.inward[ship].pinned
    ]
    ships = problem.scenario.ship_by_id
    for fault in visit_faults(problem.scenario, shortest_stays):
        # A ship that is free to leave later can wait for the channel, but cannot make room.
        outbound = {"outbound headway": fault.ships, "one way": fault.ships[1:]}.get(fault.rule, ())
        if all(ships[ship].pinned.leave is not None for ship in outbound):
            yield f"Two pins contradict each other. {fault} Move or release one."
