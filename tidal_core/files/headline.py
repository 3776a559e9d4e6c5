"""What to say of a plan first: money, unless it was made for time or its rates are ours."""

from tidal_core.files.line_up.settings import Defaults
from tidal_core.model.inputs.objective import OBJECTIVES, Objective
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount, figure_name

_SIZES = Defaults().small, Defaults().medium, Defaults().large
_DEFAULT_RATES = {(size.demurrage_cost, size.deviation_cost) for size in _SIZES}
_BARE_RATES = ((0, 0, 0), (1, 0, 0))  # Of a ship in a scenario file, and of one that is typed in.


def costs_are_assumed(scenario: Scenario) -> bool:
    """Whether most ships have no rates, or those that we give a ship without any."""
    assumed = sum(
        (ship.demurrage_cost, ship.deviation_cost) in _DEFAULT_RATES
        or (ship.time_cost, ship.demurrage_cost, ship.deviation_cost) in _BARE_RATES
        for ship in scenario.ships
    )
    return 2 * assumed > len(scenario.ships)


def figure_order(scenario: Scenario) -> list[Objective]:
    if scenario.objective == "cost" and not costs_are_assumed(scenario):
        return list(OBJECTIVES)
    return sorted(OBJECTIVES, key=lambda each: (each == "cost", each != scenario.objective))


def headline(planned: Planned, decimals: int = 0) -> list[str]:
    """The figures up to the cost, with the proof beside the one that it is about."""
    scenario, plan, order = planned.scenario, planned.plan, figure_order(planned.scenario)
    sentences = []
    for each in order[: 1 + max(order.index("cost"), order.index(plan.objective))]:
        value = amount(each, planned.figures.of(each), scenario.currency, decimals)
        rates = ", at default rates" * (each == "cost" and costs_are_assumed(scenario))
        proof = f", {plan.verdict}" * (each == plan.objective)
        sentences.append(f"{figure_name(each, planned.figures)} {value}{proof}{rates}")
    return sentences
