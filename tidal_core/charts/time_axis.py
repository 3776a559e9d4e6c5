"""A clock-time axis on which equal lengths are equal durations, even when the clocks change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import plotly.graph_objects as go

from tidal_core.model.clock import Clock
from tidal_core.model.limits import DAY

_MS_PER_MINUTE = 60_000
_OPENING_VIEW = 2 * DAY
_LONGEST_WHOLE_VIEW = 3 * DAY + DAY // 4


@dataclass(frozen=True)
class TimeAxis:
    clock: Clock
    begin: int
    end: int
    focus: int | None = None  # The minute near which a long axis opens.
    view: tuple[int, int] | None = None  # Or the very part that the user was looking at.

    def x(self, minute: float) -> str:
        """Plotly knows no time zones, so it gets elapsed time and, if need be, our own labels."""
        return (self.clock.start + timedelta(minutes=float(minute))).isoformat()

    def xs(self, minutes: Iterable[float | None]) -> list[str | None]:
        return [None if minute is None else self.x(minute) for minute in minutes]

    def bars(self, spans: Iterable[Sequence[int]], y: Any, width: Any, **style: Any) -> go.Bar:
        """One horizontal bar per (begin, end), cut to the axis."""
        cut = [(max(begin, self.begin), min(end, self.end)) for begin, end in spans]
        return go.Bar(
            orientation="h",
            base=[self.x(begin) for begin, _ in cut],
            x=[max(0, end - begin) * _MS_PER_MINUTE for begin, end in cut],
            y=y if isinstance(y, list) else [y] * len(cut),
            width=width,
            **{"hoverinfo": "skip", "marker_line": {"width": 0}} | style,
        )

    @property
    def is_long(self) -> bool:
        return self.end - self.begin > _LONGEST_WHOLE_VIEW

    @property
    def opening_min(self) -> int:
        """How many minutes are in view at first."""
        return _OPENING_VIEW if self.is_long else self.end - self.begin

    def layout(self) -> dict[str, Any]:
        whole = self.xs([self.begin, self.end])
        layout: dict[str, Any] = {"type": "date", "range": whole, "showgrid": False}
        layout |= {"tickformat": "%H:%M\n%a %-d %b", "ticks": "outside", "tickangle": 0}
        if self.is_long:
            focus = self.begin if self.focus is None else self.focus - _OPENING_VIEW // 4
            first = max(self.begin, min(focus, self.end - _OPENING_VIEW))
            layout["range"] = self.xs([first, first + _OPENING_VIEW])
            layout["rangeslider"] = {"visible": True, "thickness": 0.06, "range": whole}
        if self.view:
            layout["range"] = self.xs(self.view)
        return layout | self._true_labels()

    def _true_labels(self) -> dict[str, Any]:
        clock = self.clock
        quarters = range(self.begin + -(self.begin + clock.start.minute) % 15, self.end, 15)
        if not clock.timezone or all(
            clock.local(minute).isoformat() == self.x(minute)
            for minute in [*quarters[::96], self.end]
        ):
            return {}
        every = 3 if self.end - self.begin <= _OPENING_VIEW else 6
        if self.view and self.view[1] - self.view[0] > _LONGEST_WHOLE_VIEW:
            every = 12  # Plotly does not thin out labels that it is given.
        days = (self.view[1] - self.view[0]) // (6 * DAY) if self.view else 0
        every = 24 if days else every
        moments = {minute: clock.local(minute) for minute in quarters}
        ticks = {
            m: at
            for m, at in moments.items()
            if at.minute == 0 and at.hour % every == 0 and at.toordinal() % max(1, days) == 0
        }
        labels = [
            f"{at:%H:%M}" + (f"<br>{at:%a} {at.day} {at:%b}" if at.hour == 0 else "")
            for at in ticks.values()
        ]
        note = {"text": "The clocks change within this span", "font": {"size": 11}, "standoff": 2}
        elapsed = timedelta(minutes=self.end - self.begin)
        changes = clock.local(self.end) - clock.local(self.begin) != elapsed
        return {"tickvals": self.xs(ticks), "ticktext": labels, "title": note if changes else None}
