"""Give a call another stay: as announced, or by an order to a ship that is alongside."""

from collections.abc import Sequence
from itertools import count
from typing import Any

from tidal_core.desk.editing.reports import latest_done
from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.calls import CALL_KEYS, stay_id
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import sentence
from tidal_core.solvers.mending.diagnose import refuse_if_impossible
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.timetable import Timetable


def add_stay(
    scenario: Scenario,
    ship_id: str,
    berths: Sequence[str],
    minutes: int,
    *,
    by_anchorage: bool = False,
) -> Scenario:
    """After this stay it works so long at one of these berths; with none, at any that fits."""
    if scenario.has_left(ship := scenario.ship(ship_id)):
        raise InputError(sentence(f"{ship.label} has left that berth. Choose its last stay."))
    if minutes < 1 and not (berths and all(scenario.berth(berth).lay_by for berth in berths)):
        raise InputError("Give its cargo work there. Only at a lay-by berth may it be 0.")
    work = (
        {"handling_by_berth": dict.fromkeys(berths, minutes)}
        if berths
        else {"handling_min": minutes}
    )
    longer = _inserted(scenario, ship, work | {"by_anchorage": by_anchorage})
    _refuse_a_misfit(longer, ship_id, berths)
    return longer


def order_shift(
    scenario: Scenario,
    ship_id: str,
    berth_id: str,
    minute: int | None = None,
    *,
    more_work: int = 0,
    by_anchorage: bool = False,
    back_from: int | None = None,
) -> Scenario:
    """A ship alongside moves to this berth at the first allowed minute from `minute` on.

    With no `minute` it goes once its work is done. Work that is left goes with it, at the deeper of
    its two drafts; from a lay-by berth it returns for that. `by_anchorage` it sails out and in
    again. Either way it comes back no sooner than `back_from`.
    """
    ship, berth = scenario.ship(ship_id), scenario.berth(berth_id)
    if not (scenario.has_entered(ship) and ship.pinned.berth) or scenario.has_left(ship):
        raise InputError(
            sentence(f"{ship.label} is not alongside. Add a second berth on the Ships page.")
        )
    if scenario.is_fact(minute):
        raise InputError("That time has passed. Give a later one, or order it for now.")
    if scenario.stay_after(ship) and ship.pinned.leave is not None:
        cure = "To change that, choose its next stay and pin it anew, or undo the order."
        raise InputError(sentence(f"{ship.label} is ordered to move already. {cure}"))
    here, before = scenario.berth(ship.pinned.berth), scenario
    if berth == here and not (by_anchorage or here.quay):
        raise InputError(sentence(f"{ship.label} lies at berth {here.id} already. Choose another."))
    berthed, done = (
        (ship.pinned.enter or 0) + scenario.minutes_in(ship, here),
        latest_done(scenario, ship),
    )
    left = 0 if minute is None else max(0, done - max(minute, berthed + 1))
    if not (left or more_work or berth.lay_by):
        when = "then" if minute is None else scenario.clock.label(minute)
        text = f"{ship.label} has no work left by {when}, the first time at which it can go."
        raise InputError(sentence(f"{text} Give the further work at that berth."))
    deeper = max(ship.draft(True) or 0, ship.draft(False) or 0) or None
    drafts = {"draft_m": deeper, "draft_out_m": ship.draft_out_m} if left else {}
    stays: list[dict[str, Any]] = [{"handling_by_berth": {berth.id: 0}}] if berth.lay_by else []
    if rest := left + more_work:
        alike = ship.with_work(lambda work: max(1, round(work * rest / max(1, done - berthed))))
        work = {"handling_by_berth": {(here if berth.lay_by else berth).id: rest}}
        stays.append(work | drafts | {"crane_options": alike.crane_options})
    stays[0]["by_anchorage"] = by_anchorage
    if back_from is not None and (by_anchorage or len(stays) > 1):
        stays[-1]["enter_within"] = [(back_from, None)]
    if left:
        cut_short = ship.with_work(lambda work: min(work, done - berthed - left))
        scenario = scenario.with_ship(ship.id, **dict(cut_short.edit(draft_out_m=deeper)))
    for keys in reversed(stays):
        scenario = _inserted(scenario, scenario.ship(ship.id), keys)
    _refuse_a_misfit(scenario, ship.id, [berth.id])
    _refuse_a_deadlock(before, scenario)
    ordered = _ordered(scenario, ship.id, berth, minute)
    if left and (later := ordered.ship(ship.id).pinned.leave) != minute:  # It works on until then.
        return order_shift(
            before,
            ship_id,
            berth_id,
            later,
            more_work=more_work,
            by_anchorage=by_anchorage,
            back_from=back_from,
        )
    return ordered


def _refuse_a_deadlock(before: Scenario, after: Scenario) -> None:
    def trouble(scenario: Scenario) -> str | None:
        try:
            refuse_if_impossible(Problem(scenario.with_calls(scenario.has_entered)))
        except NoPlanError as error:
            return str(error)
        return None

    if (why := trouble(after)) and not trouble(before):
        raise InputError(why)


def _inserted(scenario: Scenario, ship: Ship, keys: dict[str, Any]) -> Scenario:
    """What was wished for its leaving now holds for the leaving of the new stay."""
    ids = (stay_id(scenario.call_of(ship.id)[0].id, number) for number in count(1))
    new = {key: getattr(ship, key) for key in (*CALL_KEYS, "tidal", "needs", "leave_within")}
    new |= {"id": next(each for each in ids if each not in scenario.ship_by_id), "after": ship.id}
    ships: list[Ship | dict[str, Any]] = []
    for other in scenario.ships:
        if other.id == ship.id:
            ships += [ship.edit(pin=ship.pinned.edit(leave=None)), new | keys]
        elif other.after == ship.id:
            ships.append(scenario.released(other).edit(after=new["id"]))
        else:
            ships.append(other)
    return scenario.edit(ships=ships)


def _refuse_a_misfit(scenario: Scenario, ship_id: str, berths: Sequence[str]) -> None:
    later, book = scenario.stay_after(scenario.ship(ship_id)), RuleBook(scenario)
    assert later
    reasons = [book.misfit(later, scenario.berth(berth)) for berth in berths]
    if reasons and all(reasons):
        label = scenario.ship(ship_id).label
        raise InputError(sentence(f"{label} does not fit berth {berths[0]}: {reasons[0]}."))


def _ordered(scenario: Scenario, ship_id: str, berth: Berth, minute: int | None) -> Scenario:
    """Pinned to the first minute that the rules, the ships that are in and the pins leave it."""
    if minute is None:
        return scenario
    ship = scenario.ship(ship_id)
    problem = Problem(scenario.with_calls(lambda s: s.pinned.enter is not None))
    timetable, mover = Timetable(problem), problem.number(ship_id)
    next_stay = problem.ships[mover].after

    def choose(number: int) -> Placement | None:
        if number != mover:
            return timetable.soonest(number)
        stays = (
            timetable.earliest(a.option, leave_from=minute) for a in problem.stays_alone[mover]
        )
        return next(filter(None, stays), None)

    pinned = [number for number, row in enumerate(problem.ships) if row.pinned]
    others = [n for n in range(len(problem.ships)) if n not in (*pinned, *problem.calls[mover])]
    if next_stay in timetable.book_all([*pinned, *others, next_stay], choose):
        text = f"{ship.label} finds no room at berth {berth.id}, as the others are ordered."
        raise InputError(sentence(f"{text} Send it, or one in its way, by the anchorage."))
    return scenario.with_ship(ship_id, pin=ship.pinned.edit(leave=timetable.stays[mover].leave))
