"""A plan's cost, waiting and lateness in words."""

from tidal_core.model.inputs.objective import OBJECTIVES, Objective
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Cost
from tidal_core.model.plans.stays import Figures
from tidal_core.model.wording.words import duration, money

COST_PARTS = {
    "time": "Time in port",
    "demurrage": "Demurrage",
    "deviation": "Away from preferred berth",
    "cranes": "Cranes",
}


def amount(objective: Objective, value: float, currency: str, decimals: int = 0) -> str:
    return money(value, currency, decimals) if objective == "cost" else duration(value)


def figure_name(objective: Objective, figures: Figures) -> str:
    """Where ships can be worked faster or slower, waiting is more than its name says."""
    has_choice = objective == "waiting" and figures.slower_work is not None
    return "Waiting and slower work" if has_choice else objective.capitalize()


def extra(scenario: Scenario, before: Figures, after: Figures) -> str:
    """To follow "costs", such as "35 min more waiting and ¥300 less". The objective comes first."""
    parts = []
    for objective in (each for each in OBJECTIVES[::-1] if each in (scenario.objective, "cost")):
        if round(rise := after.of(objective) - before.of(objective), 6):
            size = amount(objective, abs(rise), scenario.currency, 2 * (abs(rise) < 1))
            what = "" if objective == "cost" else f" {objective}"
            parts.append(f"{size} {'more' if rise > 0 else 'less'}{what}")
        elif objective != "cost":
            parts.append(f"no more {objective}")
    return " and ".join(parts) or "the same"


def cost_in_parts(cost: Cost, currency: str) -> str:
    """Such as "¥900 (time in port ¥600, demurrage ¥300)"."""
    parts = ", ".join(
        f"{name.lower()} {money(getattr(cost, part), currency)}"
        for part, name in COST_PARTS.items()
        if getattr(cost, part)
    )
    return money(cost.total, currency) + f" ({parts})" * bool(parts)
