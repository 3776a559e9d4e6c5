"""A plan as a scene for the animation to draw: plain lists, in minutes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.periods import period_spans

_MOST_TIDE_SAMPLES = 3000
_LONGER_HULLS_FROM_M = (150, 250)
_METRES_PER_ROW, _MOST_QUAY_ROWS, _ROWS_AROUND_A_QUAY = 130, 24, 0.3


class _Shore(NamedTuple):
    """The berths from top to bottom, in rows: one for a single berth, and a quay to scale."""

    spans: dict[str, tuple[float, float]]
    rows: float
    metres_per_row: float


def scene(plans: Mapping[str, Planned]) -> dict[str, Any]:
    """Named plans for one scenario, to be played together."""
    scenario = next(iter(plans.values())).scenario
    stays = [stay for planned in plans.values() for stay in planned.visits]
    begin = min(min(stay.ship.eta, stay.enter) for stay in stays) - 10
    end = max(stay.clear for stay in stays) + 20
    minutes = np.arange(begin, end, max(5, (end - begin) // _MOST_TIDE_SAMPLES))
    channel, shore = scenario.channel, _shore(scenario)
    return {
        "begin": begin,
        "end": end,
        "epoch": scenario.clock.epoch_ms,
        "zone": scenario.timezone or "UTC",
        "currency": scenario.currency,
        "rows": shore.rows,
        "berths": [
            {"name": berth.id, "span": shore.spans[berth.id], "quay": berth.quay}
            for berth in scenario.berths
        ],
        "inbound": period_spans(scenario, True, begin, end) if channel.periods else None,
        "twoWay": channel.mode == "two_way",
        "closures": channel.closures,
        "tide": {"step": int(minutes[1] - minutes[0]), "gauge": _gauge(scenario, minutes)},
        "plans": [
            {"name": name, "ships": _ships(planned, shore)} for name, planned in plans.items()
        ],
    }


def _shore(scenario: Scenario) -> _Shore:
    quays = [along for quay in scenario.quays if (along := scenario.berths_along(quay.id))]
    metres = sum(along[-1].marks[1] - along[0].marks[0] for along in quays)
    scale, row = max(_METRES_PER_ROW, metres / _MOST_QUAY_ROWS), 0.0
    spans: dict[str, tuple[float, float]] = {}
    for berth in scenario.berths:
        if berth.quay is None:
            spans[berth.id], row = (row, row + 1), row + 1
        elif berth.id not in spans:
            along = scenario.berths_along(berth.quay)
            zero = row + _ROWS_AROUND_A_QUAY - along[0].marks[0] / scale
            spans |= {b.id: (zero + b.marks[0] / scale, zero + b.marks[1] / scale) for b in along}
            row = spans[along[-1].id][1] + _ROWS_AROUND_A_QUAY
    return _Shore(spans, row, scale)


def _lies(stay: Stay, shore: _Shore) -> tuple[float, float]:
    """Between which rows."""
    if stay.at_m is None:
        return shore.spans[stay.berth.id]
    top = shore.spans[stay.berth.id][0] + (stay.at_m - stay.berth.marks[0]) / shore.metres_per_row
    return top, top + stay.ship.metres / shore.metres_per_row


def _gauge(scenario: Scenario, minutes: Any) -> list[tuple[float, str]]:
    """How full the gauge is, from 0 to 1, and what it reads."""
    tide = scenario.tide
    if isinstance(tide, TideTable):
        low, rise = min(tide.heights), (max(tide.heights) - min(tide.heights)) or 1
        return [
            (0, "unknown")
            if np.isnan(height)
            else (round((height - low) / rise, 2), f"{height:.1f} m")
            for height in tide.curve(minutes).tolist()
        ]
    if isinstance(tide, TideWindows):
        # Windows have no heights; a cosine that peaks mid-window stands in for them.
        phase = (minutes - tide.first_start) % tide.cycle_min
        length = tide.first_end - tide.first_start
        levels = (1 + np.cos(2 * np.pi * (phase - length / 2) / tide.cycle_min)) / 2
        words = np.where(phase < length, "high enough", "too low")
        return list(zip(levels.round(2).tolist(), words.tolist(), strict=True))
    return []


def _ships(planned: Planned, shore: _Shore) -> list[dict[str, Any]]:
    anchorages = _anchorages(planned.visits)
    return [
        {
            "name": stay.ship.title,
            "size": _hull(stay.ship),
            "tidal": planned.scenario.needs_tide(stay.ship),
            "span": _lies(stay, shore),
            "mark": stay.at_m,
            "cranes": stay.work.cranes if stay.work else 0,
            "anchorage": anchorages[stay.ship.id],
            "eta": min(stay.ship.eta, stay.enter),
            "etd": stay.ship.etd,
            **{key: getattr(stay, key) for key in ("enter", "berthed", "done", "leave", "clear")},
            "costs": running_cost(stay),
        }
        for stay in planned.visits
    ]


def _hull(ship: Ship) -> int:
    """Which of three hulls to draw: by its size, else by its length, else the middle one."""
    if ship.size:
        return SIZES.index(ship.size)
    return sum(ship.length_m >= least for least in _LONGER_HULLS_FROM_M) if ship.length_m else 1


def running_cost(stay: Stay) -> list[tuple[int, float]]:
    """(minute, cost so far), to be joined by lines.

    Deviation accrues as the ship sails in, and its cranes' cost as they work.
    """
    ship, due = stay.ship, stay.leave - stay.late
    turns = ship.eta, stay.enter, stay.berthed, stay.done, due
    moments = {minute for minute in turns if minute < stay.leave}

    def so_far(minute: int) -> float:
        deviation = stay.cost.deviation * (minute >= stay.berthed)
        worked = min(1, max(0, minute - stay.berthed) / max(1, stay.done - stay.berthed))
        return (
            ship.time_cost * max(0, minute - ship.eta)
            + ship.demurrage_cost * max(0, minute - due)
            + deviation
            + stay.cost.cranes * worked
        )

    return [
        *((minute, round(so_far(minute), 6)) for minute in sorted(moments)),
        (stay.leave, stay.cost.total),
    ]


def _anchorages(stays: Sequence[Stay]) -> dict[str, int]:
    """Each ship takes the first spot that is free when it arrives."""
    free_from: list[int] = []
    spots = {}
    for stay in sorted(stays, key=lambda stay: stay.ship.eta):
        spot = next((n for n, free in enumerate(free_from) if free < stay.ship.eta), len(free_from))
        free_from[spot : spot + 1] = [stay.enter + 15]
        spots[stay.ship.id] = spot
    return spots
