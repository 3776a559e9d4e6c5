"""The harbour master's figures for a span, as tables. What was not measured is blank, never 0."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from statistics import median
from typing import Any

import numpy as np
import pandas as pd

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing
from tidal_core.office.eta_errors import BANDS
from tidal_core.office.history import Certainty, History, Span
from tidal_core.office.measuring import Kind, Measurement, by_call, covered, measure

ON_TIME_MIN = 30
GROUPS = ("Cargo", "Berth", "Agent")
TIMES, ALL = "Times", "All"
AHEAD, PLACE = "Given ahead", "Place"
_WAYS = {"call": "Entered", "wait": "Waited at anchor", "alongside": "Alongside"}
_WAYS |= {"occupied": "Occupied in the span", "movement": "Movement, after its order"}
_WAYS |= {"out of turn": "Entered out of turn", "eta": "Arrived, after its ETA"}

Row = dict[str, Any]


class Figures:
    """Each table has rows for each certainty, named in its column `TIMES`, and for `ALL`."""

    def __init__(self, history: History, port: Scenario, span: Span) -> None:
        self.port, self.covered = port, covered(span, history)
        self.measurements = measure(history, port, span)

    def summary(self) -> pd.DataFrame:
        return pd.DataFrame(self._rows(self.measurements, keep_empty=True))

    def by(self, group: str) -> pd.DataFrame:
        return pd.DataFrame(
            {group: name} | row
            for name, some in _grouped(self.measurements, group).items()
            for row in self._rows(some)
        )

    def _rows(self, found: list[Measurement], keep_empty: bool = False) -> Iterator[Row]:
        found = [each for each in found if each.kind != "eta"]
        found = [m for m in found if m.kind != "alongside"] + by_call(_of(found, "alongside"))
        for times, some in _by_certainty(found):
            if some or keep_empty:
                yield {TIMES: times} | self._row(some)

    def _row(self, found: list[Measurement]) -> Row:
        waits, stays = (_hours(_of(found, kind)) for kind in ("wait", "alongside"))
        moves, occupied = _of(found, "movement"), _of(found, "occupied")
        # A time that was not recorded is often the order's own, and would always be on time.
        judged = [m.minutes for m in _recorded(moves) if m.minutes is not None]
        on_time = sum(abs(minutes) <= ON_TIME_MIN for minutes in judged)
        row = {
            "Calls": len(_of(found, "call")),
            "Waits measured": len(waits),
            "Median wait (h)": _unless_empty(median, waits),
            "Worst wait (h)": _unless_empty(max, waits),
            "Calls that have left": len(stays),
            "Median alongside (h)": _unless_empty(median, stays),
            "Longest alongside (h)": _unless_empty(max, stays),
            "Occupied (h)": sum(_hours(occupied)),
            "On a quay (metre-hours)": self._metre_hours(occupied),
            "Movements": len(moves),
            "Held against an order": len(judged),
            "On time": on_time if judged else None,
            "On time (%)": 100 * on_time / len(judged) if judged else None,
            "Out of turn": len(_of(found, "out of turn")),
        }
        if not self.port.quays:
            del row["On a quay (metre-hours)"]
        return row

    def occupancy(self) -> pd.DataFrame:
        """A quay is one place, as a ship there may lie across its berths."""
        hours, rows = (self.covered.end - self.covered.begin) / 60, []
        stays = defaultdict(list)
        for stay in _of(self.measurements, "occupied"):
            stays[self._place(stay.berth)].append(stay)
        places = [*(self._place(berth.id) for berth in self.port.berths), *stays]
        for is_quay, name in dict.fromkeys(places) if hours else ():
            along = self.port.berths_along(name) if is_quay else []
            room = hours * (sum(b.marks[1] - b.marks[0] for b in along) if is_quay else 1)
            for times, some in _by_certainty(stays[is_quay, name]):
                used = self._metre_hours(some) if is_quay else sum(_hours(some))
                rows.append(
                    {
                        PLACE: f"{'Quay' if is_quay else 'Berth'} {name}",
                        TIMES: times,
                        "Unit": "metre-hours" if is_quay else "hours",
                        "Occupied": used,
                        "Available": room,
                        "Occupancy (%)": 100 * used / room if room and used is not None else None,
                    }
                )
        return pd.DataFrame(rows)

    def _place(self, berth_id: str) -> tuple[bool, str]:
        """Whether it is a quay, and its id."""
        berth = self.port.berth_by_id.get(berth_id)
        return (True, berth.quay) if berth and berth.quay else (False, berth_id)

    def _metre_hours(self, stays: list[Measurement]) -> float | None:
        on_a_quay = [stay for stay in stays if self._place(stay.berth)[0]]
        known = [(s.length_m or 0) * (s.minutes or 0) / 60 for s in on_a_quay if s.length_m]
        return sum(known) if known or not on_a_quay else None

    def eta_errors(self, group: str | None = None) -> pd.DataFrame:
        """An arrival that was not recorded is counted but not measured: it is often the ETA."""
        etas, rows = _of(self.measurements, "eta"), []
        for name, some in (_grouped(etas, group) if group else {"": etas}).items():
            for band in BANDS:
                if given := [eta for eta in some if eta.detail == band]:
                    late = _hours(_recorded(given))
                    off = [abs(hours) for hours in late]
                    row = {
                        AHEAD: band,
                        "ETAs measured": len(late),
                        "Median error (h)": _unless_empty(median, off),
                        "9 in 10 within (h)": _unless_empty(_nine_in_ten, off),
                        "Worst error (h)": _unless_empty(max, off),
                        "Median late by (h)": _unless_empty(median, late),
                        "Arrival only estimated": len(given) - len(late),
                    }
                    rows.append({group: name} | row if group else row)
        return pd.DataFrame(rows)

    def out_of_turn(self) -> pd.DataFrame:
        passed = sorted(_of(self.measurements, "out of turn"), key=lambda each: each.at)
        return pd.DataFrame(self._about(m, "Entered") | {"Ahead of": m.detail} for m in passed)

    def _about(self, one: Measurement, when: str) -> Row:
        clock = self.port.clock
        return {
            "Ship": one.ship,
            when: clock.local(clock.at_instant(one.at)),
            **{group: getattr(one, group.lower()) for group in GROUPS},
            TIMES: one.certainty.label,
        }

    def gaps(self) -> list[str]:
        """What the figures lack, in sentences."""
        found, berths = self.measurements, self.port.berth_by_id
        stays = _of(found, "occupied")
        lacking = {
            "No wait is known for {}: the last ETA lies after the entry.": (
                len(_of(found, "call")) - len(_of(found, "wait")),
                "call",
            ),
            "No order was published for {}.": (
                sum(move.minutes is None for move in _of(found, "movement")),
                "movement",
            ),
            "Metre-hours leave out {} with no length.": (
                len({s.call for s in stays if self._place(s.berth)[0] and not s.length_m}),
                "ship",
            ),
        }
        said = [text.format(count(*what)) for text, what in lacking.items() if what[0]]
        if lost := sorted({stay.berth for stay in stays} - berths.keys()):
            said.append(
                f"This port has no berth {listing(lost)}, so time there counts from the entry."
            )
        return said

    def sheets(self) -> dict[str, pd.DataFrame]:
        """For a workbook. The last has every measurement, so that any figure can be checked."""
        tables = {
            "Summary": self.summary(),
            **{f"By {group.lower()}": self.by(group) for group in GROUPS},
            "Occupancy": self.occupancy(),
            "Out of turn": self.out_of_turn(),
            "ETA errors": self.eta_errors(),
            **{f"ETA errors by {group.lower()}": self.eta_errors(group) for group in GROUPS},
            "Measurements": pd.DataFrame(
                self._about(one, "When")
                | {"Id": one.call, "What": _WAYS[one.kind], "Detail": one.detail or None}
                | {"Minutes": one.minutes, "Length (m)": one.length_m}
                for one in self.measurements
            ),
        }
        return {name: _rounded(table) for name, table in tables.items() if not table.empty}


def _of(found: list[Measurement], kind: Kind) -> list[Measurement]:
    return [each for each in found if each.kind == kind]


def _recorded(found: list[Measurement]) -> list[Measurement]:
    return [each for each in found if each.certainty == Certainty.RECORDED]


def _by_certainty(found: list[Measurement]) -> Iterator[tuple[str, list[Measurement]]]:
    for certainty in Certainty:
        yield certainty.label, [each for each in found if each.certainty == certainty]
    yield ALL, found


def _grouped(found: list[Measurement], group: str) -> dict[str, list[Measurement]]:
    groups = defaultdict(list)
    for each in found:
        groups[getattr(each, group.lower())].append(each)
    return {name: groups[name] for name in sorted(groups, key=_two_before_ten)}


def _two_before_ten(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name.casefold())


def _hours(found: list[Measurement]) -> list[float]:
    return [each.minutes / 60 for each in found if each.minutes is not None]


def _nine_in_ten(values: Sequence[float]) -> float:
    return float(np.quantile(values, 0.9, method="inverted_cdf"))


def _unless_empty(figure: Callable[[list[float]], float], values: list[float]) -> float | None:
    return figure(values) if values else None


def _rounded(table: pd.DataFrame) -> pd.DataFrame:
    return table.round(dict.fromkeys(table.select_dtypes("float"), 2))
