"""A set of minutes, such as those in which a transit may start."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.limits import DAY

NEVER = 1 << 40
REACH = 730 * DAY  # What does not repeat, such as a tide table, is planned on this far at most.

Span = tuple[int, int]  # Half open.
Spans = NDArray[np.int64]  # Sorted rows of [begin, end), which neither overlap nor touch.


@dataclass(frozen=True, eq=False)
class Windows:
    """After `repeat_from` the spans recur every `repeat_every` minutes; two rounds are listed."""

    spans: Spans
    repeat_from: int = NEVER
    repeat_every: int = 1

    @classmethod
    def within(cls, spans: Iterable[Span]) -> "Windows":
        joined: list[list[int]] = []
        for begin, end in sorted(spans):
            if joined and begin <= joined[-1][1]:
                joined[-1][1] = max(end, joined[-1][1])
            elif begin < end:
                joined.append([begin, end])
        return cls(np.array(joined, np.int64).reshape(-1, 2))

    @classmethod
    def outside(cls, spans: Iterable[Span]) -> "Windows":
        return cls(np.r_[-NEVER, cls.within(spans).spans.ravel(), 2 * NEVER].reshape(-1, 2))

    @classmethod
    def rhythm(cls, first: int, length: int, cycle: int, since: int) -> "Windows":
        """`length` minutes in every `cycle`, one of which begins at `first`."""
        if length >= cycle:
            return ALWAYS
        opens = since - (since - first) % cycle + cycle * np.arange(3)
        return cls(np.column_stack([opens, opens + length]), since, cycle)

    def starts(self, offset: int, length: int) -> "Windows":
        """When to start, so that `length` minutes from `offset` after the start are all open."""
        spans = self.spans - np.array([offset, offset + length - 1])
        since = self.repeat_from - offset if self.repeat_from < NEVER else NEVER
        return Windows(spans[spans[:, 0] < spans[:, 1]], since, self.repeat_every)

    def __and__(self, other: "Windows") -> "Windows":
        if ALWAYS in (self, other):
            return other if self is ALWAYS else self
        end = min(self._end, other._end)
        if end < NEVER or max(self.repeat_every, other.repeat_every) == 1:
            return Windows(_common(self._until(end), other._until(end)))
        since = max(self._settled, other._settled)
        every = math.lcm(self.repeat_every, other.repeat_every)
        until = since + 2 * every
        return Windows(_common(self._until(until), other._until(until)), since, every)

    def run_from(self, minute: int) -> Span:
        """The first unbroken run of open minutes from `minute` on; at `NEVER` if there is none."""
        shift = max(0, minute - self.repeat_from) // self.repeat_every * self.repeat_every
        index = bisect_right(self._closes, minute - shift)
        if index == len(self.spans):
            return NEVER, NEVER
        begin, end = self.spans[index].tolist()
        return max(minute, begin + shift), min(NEVER, end + shift)

    def between(self, begin: int, end: int, most: int = NEVER) -> list[Span]:
        """The runs of open minutes within [begin, end)."""
        runs: list[Span] = []
        while len(runs) < most and (run := self.run_from(begin))[0] < end:
            begin = min(end, run[1])
            runs.append((run[0], begin))
        return runs

    def gaps(self, begin: int, end: int) -> list[Span]:
        edges = [begin, *(edge for run in self.between(begin, end) for edge in run), end]
        return [gap for gap in zip(edges[::2], edges[1::2], strict=True) if gap[0] < gap[1]]

    @cached_property
    def _closes(self) -> memoryview:
        return np.ascontiguousarray(self.spans[:, 1]).data

    @cached_property
    def _round(self) -> Spans:
        opens = self.spans[:, 0] - self.repeat_from
        return self.spans[(opens > 0) & (opens <= self.repeat_every)]

    @property
    def _end(self) -> int:
        return NEVER if len(self._round) else int(self.spans[:, 1].max(initial=-NEVER))

    @property
    def _settled(self) -> int:
        """From when nothing new happens."""
        return self.repeat_from if len(self._round) else int(self.spans[-1, 0])

    def _until(self, minute: int) -> Spans:
        """At least the spans that open by this minute."""
        if not len(self._round):
            return self.spans
        rounds = np.arange(max(0, minute - self.repeat_from) // self.repeat_every + 1)
        later = self._round + rounds[:, None, None] * self.repeat_every
        before = self.spans[self.spans[:, 0] <= self.repeat_from]
        return np.concatenate([before, later.reshape(-1, 2)])


ALWAYS = Windows(np.array([[-NEVER, 2 * NEVER]]))


def true_spans(flags: NDArray[np.bool_]) -> Spans:
    """The runs of true values, by index."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _common(these: Spans, those: Spans) -> Spans:
    opens = np.sort(np.concatenate([these[:, 0], those[:, 0]]))[1:]
    closes = np.sort(np.concatenate([these[:, 1], those[:, 1]]))[:-1]
    # Both lists are open wherever a second span opens before the first closes.
    return np.column_stack([opens, closes])[opens < closes]
