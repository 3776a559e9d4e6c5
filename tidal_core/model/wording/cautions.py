"""What breaks no rule but should be said beside a scenario or its plan."""

from itertools import pairwise
from math import floor

from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TRUSTED_RISE_MIN, TideTable
from tidal_core.model.plans.check import stay_faults
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.stays import Stay, visits
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import short_of, uncovered_cautions
from tidal_core.model.rules.rule import transits
from tidal_core.model.rules.under_way import held_ships
from tidal_core.model.rules.water import UnderKeel, water_rule
from tidal_core.model.wording.facts import impossible_facts
from tidal_core.model.wording.words import count, listing

NOT_FOR_NAVIGATION = "Drafts give static clearance for planning. This is no aid to navigation."
DENSE_SERIES = (
    "The real tide can be a metre or more below that estimate, so import a dense series: a "
    "reading at least every hour."
)
_TOLD_ELSEWHERE = ("berth", "pin", "eta", "handling", "window", "now", "sequence")


def plan_warnings(scenario: Scenario, plan: Plan) -> list[str]:
    stays = visits(scenario, plan)
    warnings = [warning for rule in RuleBook(scenario).rules for warning in rule.warnings(stays)]
    under_way = [*held_ships(scenario, stays), *_sailing_against_a_rule(scenario, stays)]
    others = [curve_warning(scenario, stays), _twice_at_once(scenario, plan)]
    return [*under_way, *warnings, *filter(None, others)]


def curve_warning(scenario: Scenario, stays: list[Stay], until: int = NEVER) -> str | None:
    """The movements to come that would ground if the tide ran below the curve that we draw."""
    if not isinstance(water := water_rule(scenario), UnderKeel):
        return None
    resting = sorted(
        (margin, start, f"{stay.ship.label} {'in' if route.inbound else 'out'}")
        for stay, route, start in transits(stays)
        if start < until and not scenario.is_fact(start)
        if (margin := water.margin_on_the_curve(route, start)) is not None
    )
    each = "; ".join(
        f"{what} {scenario.clock.label(start)}, {floor(100 * max(0, margin) + 1e-6) / 100:.2f} m"
        for margin, start, what in resting
    )
    text = (
        f"The water for {count(len(resting), 'movement')} is estimated between high and low water. "
        f"{DENSE_SERIES} Water to spare beyond the under-keel clearance, the least first: {each}."
    )
    return text if resting else None


def _sailing_against_a_rule(scenario: Scenario, stays: list[Stay]) -> list[str]:
    """A fact is never at fault, but a ship that is still in the channel can be warned."""
    sailing = {
        stay.ship.id: start
        for stay, route, start in transits(stays)
        if scenario.is_fact(start)
        if not scenario.is_fact((stay.berthed if route.inbound else stay.clear) - 1)
    }
    if not sailing:
        return []
    near = [
        stay
        for stay in stays
        if scenario.is_fact(stay.enter) and stay.clear > min(sailing.values())
    ]
    ids = {stay.ship.id for stay in near}
    earlier = scenario.with_calls(lambda ship: ship.id in ids).edit(now=min(sailing.values()))
    return [
        f"Under way against a rule: {fault} Tell its pilot, or correct the record."
        for fault in stay_faults(earlier, near)
        if fault.rule not in _TOLD_ELSEWHERE and not sailing.keys().isdisjoint(fault.ships)
    ]


def _twice_at_once(scenario: Scenario, plan: Plan) -> str | None:
    """Two calls of one ship are planned as two ships, and a delay can make them overlap."""
    gone: dict[str, int] = {}
    twice: dict[str, None] = {}
    for slot in sorted(plan.calls, key=lambda slot: slot.enter):
        if name := scenario.ship(slot.ship).name:
            if slot.enter < gone.get(name, slot.enter) and not scenario.is_fact(slot.enter):
                twice[name] = None
            gone[name] = max(slot.leave, gone.get(name, slot.leave))
    if not twice:
        return None
    return (
        f"In port twice at once: {listing(list(twice))}. If a call is out of date, remove it on "
        "the Ships page; if they are two ships, tell their names apart."
    )


def scenario_cautions(scenario: Scenario) -> list[str]:
    has_drafts = any(ship.draft_m or ship.draft_out_m for ship in scenario.ships)
    cautions = [*scenario_warnings(scenario), *tide_table_cautions(scenario)]
    return list(dict.fromkeys(cautions)) + [NOT_FOR_NAVIGATION] * has_drafts


def scenario_warnings(scenario: Scenario) -> list[str]:
    """Impossible facts, and the ships that a rule cannot hold: by a lack or a need of their own."""
    staying = scenario.with_calls(lambda ship: not scenario.has_left(ship))
    unknown = [caution for rule in RuleBook(staying).rules for caution in rule.cautions()]
    short = [
        f"{shortfall(rule, pool, ships)} To hold them to the rule, clear their own figure under "
        "Port → Rules, or their Needs on the Ships page."
        for rule in scenario.rules
        for pool, ships in overriding_ships(scenario, rule).items()
    ]
    unheld = filter(None, [unheld_caution(scenario)])
    return [*impossible_facts(scenario), *unheld, *short, *unknown, *uncovered_cautions(staying)]


def overriding_ships(scenario: Scenario, rule: PortRule) -> dict[str, list[Ship]]:
    """By pool, the ships still to move that get less than the rule would ask for them."""
    held = RuleBook(scenario).ships_held(rule)
    return short_of(rule, [s for s in held if s.needs and not scenario.is_fact(s.pinned.leave)])


def shortfall(rule: PortRule, pool: str, ships: list[Ship]) -> str:
    return (
        f"Fewer {pool} than the {(rule.needs or {})[pool]} of “{rule.name}” for "
        f"{count(len(ships), 'ship')}: {listing([ship.label for ship in ships], 4)}. "
        "A ship's own need replaces the rule's."
    )


def tide_table_cautions(scenario: Scenario) -> list[str]:
    tide, cautions = scenario.tide, list[str]()
    if not isinstance(tide, TideTable):
        return []

    def at(minute: int) -> str:
        return f"{scenario.clock.local(minute):%Y-%m-%d %H:%M}"

    cautions += filter(None, [unheld_caution(scenario)])
    first = min((ship.eta for ship in scenario.ships), default=tide.minutes[0])
    first = first if scenario.now is None else max(first, scenario.now)
    last = max((_expected_end(ship) for ship in scenario.ships), default=tide.minutes[-1])
    if first < tide.minutes[0] or last > tide.minutes[-1]:
        cautions.append(
            f"The tide table ({at(tide.minutes[0])} to {at(tide.minutes[-1])}) does not cover the "
            f"plan ({at(first)} to {at(last)}). Outside it, ships that need the tide cannot move."
        )
    if tide.gaps:
        spans = listing([f"{at(begin)} to {at(end)}" for begin, end in tide.gaps], most=3)
        cautions.append(
            f"The tide table has {count(len(tide.gaps), 'gap')}, in which ships that need the tide "
            f"cannot move: {spans}."
        )
    if untrusted := _untrusted_intervals(tide):
        cautions.append(
            f"The tide table has {count(untrusted, 'interval')} outside 5 to 7 hours between "
            "high and low water. The curve drawn there is less reliable."
        )
    return cautions


def unheld_caution(scenario: Scenario) -> str | None:
    """A ship with no draft sails at any height of tide."""
    staying = [ship for ship in scenario.ships if not scenario.is_fact(ship.pinned.leave)]
    unheld = [ship.label for ship in staying if not (ship.draft_m or ship.after)]
    if not unheld or not isinstance(scenario.tide, TideTable):
        return None
    return (
        f"The tide table does not hold {count(len(unheld), 'ship')} with no draft: "
        f"{listing(unheld)}. They are planned at any height of tide. Give each a draft."
    )


def _expected_end(ship: Ship) -> int:
    return max(ship.eta + (ship.handling_min or 0), ship.etd or ship.eta)


def _untrusted_intervals(table: TideTable) -> int:
    if table.interpolation != "cosine":
        return 0
    shortest, longest = TRUSTED_RISE_MIN
    gaps = set(table.gaps or ())
    return sum(
        not shortest <= end - begin <= longest and (begin, end) not in gaps
        for begin, end in pairwise(table.minutes)
    )
