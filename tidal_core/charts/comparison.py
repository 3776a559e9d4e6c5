"""What differs between two plans, in money."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, GREEN, RED, figure, literal, shortened
from tidal_core.model.plans.plan import Cost
from tidal_core.model.plans.planned import ShipOutcome
from tidal_core.model.wording.figures import COST_PARTS

_MOST_SHIPS = 30


def cost_components(costs: Mapping[str, Cost]) -> go.Figure:
    has_cranes = any(cost.cranes for cost in costs.values())
    parts = [part for part in COST_PARTS if part != "cranes" or has_cranes]
    bars = [
        go.Bar(
            x=[COST_PARTS[part] for part in parts],
            y=[getattr(cost, part) for part in parts],
            name=shortened(name, 44),
            marker_color=colour,
            texttemplate="%{y:,.0f}",
            textposition="outside",
            cliponaxis=False,
        )
        for (name, cost), colour in zip(costs.items(), (AMBER, BLUE), strict=True)
    ]
    return figure(bars, yaxis={"title": "Cost", "tickformat": ",.0f"})


def berth_use(shares: Mapping[str, Mapping[str, float]]) -> go.Figure:
    """For each named plan, the share of the time that each berth is taken."""
    bars = [
        go.Bar(
            x=[literal(berth) for berth in use],
            y=list(use.values()),
            name=shortened(name, 44),
            marker_color=colour,
        )
        for (name, use), colour in zip(shares.items(), (AMBER, BLUE), strict=True)
    ]
    berths = {"title": "Berth", "type": "category"}
    return figure(bars, 260, xaxis=berths, yaxis={"title": "Occupied", "tickformat": ".0%"})


def gains_by_ship(outcomes: Sequence[ShipOutcome]) -> go.Figure:
    """The ships whose cost changes most. Up is a gain."""
    moved = sorted((ship for ship in outcomes if ship.gain), key=lambda ship: -abs(ship.gain))
    shown = sorted(moved[:_MOST_SHIPS], key=lambda ship: -ship.gain)
    names = [shortened(ship.after.ship.title) for ship in shown]
    bars = go.Bar(
        y=[ship.gain for ship in shown],
        marker_color=[GREEN if ship.gain > 0 else RED for ship in shown],
        hovertext=names,
        hovertemplate="%{hovertext}: %{y:+,.0f}<extra></extra>",
    )
    ships = {"tickvals": list(range(len(shown))), "ticktext": names, "title": "Ship"}
    return figure([bars], xaxis=ships, yaxis={"title": "Cost saved", "tickformat": ",.0f"})
