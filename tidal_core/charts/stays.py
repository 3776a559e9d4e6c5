"""Ships in their berth lanes."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import plotly.graph_objects as go

from tidal_core.charts.hovers import movement_hover, stay_hover
from tidal_core.charts.lanes import LONGEST_NAME, NAME_ROW_PX, Lanes
from tidal_core.charts.style import (
    AMBER,
    BLUE,
    CARGOES,
    CLEAR,
    GREEN,
    GREY,
    PALE_BLUE,
    RED,
    SLATE,
    VIOLET,
    hatched,
    literal,
    shortened,
    tint,
)
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.wording.words import duration

# A page that runs this keeps each name in sight and clear of its neighbours.
NAMES_SCRIPT = Path(__file__).with_name("names.js").read_text("utf-8")
_BESIDE_BAR_PX = 3


@dataclass(frozen=True)
class Marks:
    """The ids of the stays that a dispatcher should notice."""

    changed: Collection[str] = ()  # Since the plan was published.
    unconfirmed: Collection[str] = ()


def cargo_colours(scenario: Scenario) -> dict[str, str]:
    """For the commonest cargoes of a port that has several, by their folded words."""
    ships = Counter(ship.cargo.strip().casefold() for ship in scenario.ships if ship.cargo)
    commonest = sorted(word for word, _ in ships.most_common(len(CARGOES)))
    return dict(zip(commonest, CARGOES, strict=False)) if len(ships) > 1 else {}


def stay_traces(
    scenario: Scenario, stays: Sequence[Stay], axis: TimeAxis, lanes: Lanes, marks: Marks
) -> list[Any]:
    hovers = {stay.ship.id: stay_hover(scenario, stay) for stay in stays}

    def below(stay: Stay) -> float:
        box = lanes.box(stay)
        # On a quay, what is below the box belongs to the next ship.
        return box.middle + box.height / 2 + _BESIDE_BAR_PX * (1 if stay.at_m is None else -1)

    def part(
        span: Callable[[Stay], tuple[int, int]], underline_px: float = 0, **style: Any
    ) -> go.Bar:
        shown = [stay for stay in stays if span(stay)[0] < span(stay)[1]]
        return axis.bars(
            map(span, shown),
            [below(stay) if underline_px else lanes.box(stay).middle for stay in shown],
            underline_px or [lanes.box(stay).height for stay in shown],
            hovertext=[hovers[stay.ship.id] for stay in shown],
            hoverinfo="text",
            **style,
        )

    is_marked = any(stay.late and stay.ship.name for stay in stays)
    due = [
        stay
        for stay in stays
        if stay.ship.etd is not None and stay.ship.etd >= _own_from(stay) and not stay.later
    ]
    changeover, colours = scenario.changeover_min or 0, cargo_colours(scenario)
    working = [stay for stay in stays if stay.berthed < min(stay.done, stay.leave)]
    fills = [colours.get((s.ship.cargo or "").strip().casefold(), SLATE) for s in working]

    def outlook(stay: Stay) -> tuple[int, int]:
        has_orders = scenario.firm_min and scenario.now is not None
        is_open = has_orders and not (scenario.is_fact(stay.enter) or scenario.is_firm(stay.enter))
        return stay.enter, stay.leave if is_open else stay.enter

    return [
        part(lambda v: (v.enter, v.berthed), name="Sailing in", marker_color=PALE_BLUE),
        part(
            lambda v: (v.berthed, min(v.done, v.leave)),
            name="Cargo work",
            marker_color=fills if colours else BLUE,
            showlegend=not colours,
            marker_line={"color": PALE_BLUE, "width": 1},  # Parts stays that lie end to end.
        ),
        part(
            lambda v: (v.done, v.leave),
            name="Waiting to leave",
            marker=hatched(AMBER, ".", background=tint(AMBER, 0.45)),
        ),
        *[
            bar
            for bar in [
                part(outlook, name="Outlook, not yet firm", marker=hatched("#ffffff", "\\", 0.3))
            ]
            if bar.x
        ],
        part(lambda v: (v.leave, v.leave + changeover), name="Changeover", marker_color=GREY),
        part(
            lambda v: (max(v.leave - v.late, _own_from(v)), v.leave),
            lanes.bar_px / 4,
            name="Late (! after its name)" if is_marked else "Late",
            marker=hatched("#ffffff", "/", background=RED),
        ),
        part(
            lambda v: (v.leave, v.leave if v.later else v.ship.etd or v.leave),
            1,
            marker_color=tint(GREY, 0.7),
            showlegend=False,
        ),
        go.Scatter(
            x=axis.xs(stay.ship.etd for stay in due),
            y=[below(stay) for stay in due],
            hovertext=[f"ETD of {literal(stay.ship.label)}" for stay in due],
            hoverinfo="text",
            mode="markers",
            marker={
                "symbol": "line-ns",
                "size": 9,
                "line": {"width": 2, "color": [RED if stay.late else GREY for stay in due]},
            },
            name="ETD",
        ),
        *_joins(scenario, stays, axis, lanes),
        _names(scenario, stays, axis, lanes, marks),
    ]


def _joins(
    scenario: Scenario, stays: Sequence[Stay], axis: TimeAxis, lanes: Lanes
) -> Iterator[go.Scatter]:
    """A line from each stay to the next of its call."""
    for name, dash, is_shift in (
        ("Shifts berth", "solid", True),
        ("By the anchorage", "dot", False),
    ):
        pairs = [
            (stay.before, stay)
            for stay in stays
            if stay.before and stay.ship.shifts_in == is_shift and lanes.shown([stay.before])
        ]
        if pairs:
            yield go.Scatter(
                x=axis.xs(minute for a, b in pairs for minute in (a.leave, b.berthed, None)),
                y=[y for a, b in pairs for y in (lanes.box(a).middle, lanes.box(b).middle, None)],
                mode="lines+markers",
                line={"color": GREEN, "width": 2, "dash": dash},
                marker={"size": 6},
                hovertext=[
                    movement_hover(scenario, Movement(b, True)) for _, b in pairs for _ in range(3)
                ],
                hoverinfo="text",
                name=name,
            )


def _own_from(stay: Stay) -> int:
    """On a quay, a mark of lateness before the ship enters would fall on another's box."""
    return -NEVER if stay.at_m is None and not stay.before else stay.enter


def chosen_traces(stay: Stay, axis: TimeAxis, lanes: Lanes) -> list[Any]:
    """A frame around the chosen ship, and its wait at anchor."""
    box, frame = lanes.box(stay), {"color": CLEAR, "line": {"color": VIOLET, "width": 3}}
    traces = [axis.bars([(stay.enter, stay.leave)], box.middle, box.height + 3, showlegend=False)]
    traces[0].marker = frame
    if stay.anchor_wait:
        traces.append(
            go.Scatter(
                x=axis.xs([stay.ready, stay.enter]),
                y=[box.middle - box.height / 2 - _BESIDE_BAR_PX] * 2,
                mode="lines",
                line={"color": VIOLET, "dash": "dot", "width": 2},
                name="At anchor",
                hoverinfo="skip",
            )
        )
    return traces


def _names(
    scenario: Scenario, stays: Sequence[Stay], axis: TimeAxis, lanes: Lanes, marks: Marks
) -> go.Bar:
    """Unseen bars that carry the names, never shrunk, and what names.js needs to place them."""
    changeover = scenario.changeover_min or 0
    return axis.bars(
        [(stay.berthed, stay.leave) for stay in stays],
        [lanes.box(stay).middle for stay in stays],
        [lanes.box(stay).height for stay in stays],
        text=[_label(scenario, stay, marks) for stay in stays],
        customdata=[
            {
                "ship": stay.ship.id,
                "times": axis.xs(
                    [stay.berthed, min(stay.done, stay.leave), stay.leave + changeover]
                ),
                "rows": _rows(stay, lanes),
                "onQuay": stay.at_m is not None,
            }
            for stay in stays
        ],
        meta="names",
        marker_color=CLEAR,
        showlegend=False,
        textposition="inside",
        insidetextanchor="start",
        constraintext="none",
        textangle=0,
        textfont={"color": "white", "size": 13 if lanes.bar_px > 20 else 12},
    )


def _rows(stay: Stay, lanes: Lanes) -> int:
    room = lanes.by_berth[stay.berth.id] if stay.at_m is None else lanes.box(stay)
    return max(1, int(room.height // NAME_ROW_PX))


def _label(scenario: Scenario, stay: Stay, marks: Marks) -> str:
    pin = "◆ " if scenario.open_pin(stay.ship) else ""
    late = f" <b>(+{duration(stay.late)})</b>" if stay.late and not stay.ship.name else ""
    name = f"{pin}{shortened(stay.ship.title, LONGEST_NAME)}{late or ' <b>!</b>' * bool(stay.late)}"
    name += " <b>?</b>" * (stay.ship.id in marks.unconfirmed) + " Δ" * (
        stay.ship.id in marks.changed
    )
    return f"{name} · {name_cranes(stay.cranes).replace(' to ', '–')}" if stay.cranes else name
