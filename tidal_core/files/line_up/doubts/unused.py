"""What the columns that are not read seem to hold, and whether that could change a row."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta

from tidal_core.files.cells.dates import read_date
from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.cells.words import METRES, words
from tidal_core.files.line_up.columns import evidence
from tidal_core.files.line_up.columns.by_cells import has_names
from tidal_core.files.line_up.columns.figures import DEEPEST_M, figure_or_zero
from tidal_core.files.line_up.columns.readers import yes_or_no
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.wording.mapping import matches, may_name
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.spans import parts_of
from tidal_core.model.clock import Clock

_MOST_CODES = 6
_LONGEST_STAY = timedelta(days=45)
_SAME_TIME = timedelta(minutes=20)
_SAMPLED_CALLS = 50


class Unused:
    def __init__(
        self, reader: EntryReader, calls: Sequence[Entry], berths: Berths, clock: Clock
    ) -> None:
        self._reader, self._table, self._berths, self._clock = reader, reader.table, berths, clock
        rows = {row.number: row for row in reader.table.rows}
        self._arrivals = [(rows[e.row], e.values["eta"]) for e in calls[:_SAMPLED_CALLS]]
        names = reader.mapping.get("name", [])
        has_known_eta = any(map(matches, reader.mapping.get("eta", ())))
        # Where we lack even the word for a ship, no header can put our mind at rest.
        self.is_foreign = bool(names or not has_known_eta) and not any(
            known("headers", "name") & {*words(apart(name)), folded(name)} or may_name(name, "name")
            for name in names
        )

    def doubtful(self) -> dict[str, str]:
        """By column, what it holds."""
        reader = self._reader
        columns = (c for c in reader.unused_columns if c not in reader.columns.ignored)
        return {column: holds for column in columns if (holds := self._holds(column))}

    def _holds(self, column: str) -> str | None:
        header, cells = apart(column), evidence.sample(self._table, column)
        if not cells or mentions(header, "elsewhere") or mentions(header, "printed"):
            return None
        if gone := next(
            (c for c in cells if folded(c) in known("status", "cancelled", "departed")), None
        ):
            return f"says {gone[:40]}"
        if "utc" in words(header) and may_name(header, "eta") and self._disagrees(column):
            return "has other times than the ETA that is read"
        if units := self._units(cells):
            return units
        if (
            "name" not in self._reader.mapping
            and not matches(header)
            and has_names(self._table, column)
        ):
            return None if mentions(header, "idle") else f"has names such as {cells[0][:40]}"
        if matches(header) or mentions(header, "idle"):
            return None
        return (
            self._places(cells) or self._figures(cells) or self._times(column) or self._codes(cells)
        )

    def _lacks(self, *fields: str) -> bool:
        return self._reader.mapping.keys().isdisjoint(fields)

    def _units(self, cells: list[str]) -> str | None:
        sizes = [METRES.get(cell.lower()) for cell in cells]
        if all(sizes) and set(sizes) != {1} and not self._lacks("length_m", "draft_m"):
            return f"has units such as {next(c for c in cells if METRES[c.lower()] != 1)}"
        return None

    def _places(self, cells: list[str]) -> str | None:
        named = [cell for cell in cells if self._berths.named(cell) and not evidence.is_dated(cell)]
        in_use = [
            c
            for n in ("preferred_berth", "origin", "destination")
            for c in self._reader.mapping.get(n, ())
        ]
        if any(evidence.sample(self._table, column) == cells for column in in_use):
            return None
        if not any(
            re.search(r"[^\W\d]", self._berths.named(cell) or "") for cell in named
        ):  # Any small numbers would pass for berths.
            is_count = cells == [str(number) for number in range(1, len(cells) + 1)]
            named = (
                named if self.is_foreign and not in_use and not is_count and named == cells else []
            )
        return f"has berths such as {named[0][:40]}" if 4 * len(named) > len(cells) else None

    def _figures(self, cells: list[str]) -> str | None:
        if sum(map(looks_numeric, cells)) < 0.8 * len(cells) or len(set(cells)) < min(
            2, len(cells)
        ):
            return None
        values = [figure_or_zero(c, ".") or figure_or_zero(c, ",") for c in cells]
        values = [value for value in values if value]
        is_measured = self.is_foreign or any(value % 1 for value in values)
        is_count = values == [values[0] + step for step in range(len(values))] if values else True
        for name, what, least, most in (
            ("draft_m", "drafts", 2, DEEPEST_M),
            ("length_m", "lengths", 30, 460),
        ):
            within = sum(least <= value <= most for value in values) >= 0.8 * len(values)
            if within and is_measured and not is_count and self._lacks(name):
                return f"looks like {what}, such as {cells[0][:40]}"
        return None

    def _times(self, column: str) -> str | None:
        """Later ones may be departures, earlier ones the true arrivals, and a few revisions."""
        gaps = self._gaps(column)
        later = [gap for gap in gaps if timedelta() < gap < _LONGEST_STAY]
        earlier = [gap for gap in gaps if -_LONGEST_STAY < gap < timedelta()]
        may_end = 2 * len(later) > len(self._arrivals) and self._lacks("etd", "moves_at")
        may_begin = 2 * len(earlier) > len(self._arrivals) and self.is_foreign
        cells = evidence.sample(self._table, column)
        is_varied = len(set(cells)) > 1
        is_sparse = len(gaps) < len(self._arrivals) and 2 * len(later + earlier) > len(gaps)
        may_revise = is_sparse and bool(later) and self._lacks("moves_at", "revised_eta")
        may_revise = may_revise and not mentions(apart(column), "movement_time")
        if may_revise or (is_varied and (may_end or may_begin)):
            return f"has a second time, such as {cells[0][:40]}"
        return None

    def _disagrees(self, column: str) -> bool:
        gaps = self._gaps(column, in_utc=True)
        return bool(self._clock.timezone) and 2 * sum(abs(gap) > _SAME_TIME for gap in gaps) > len(
            gaps
        )

    def _gaps(self, column: str, in_utc: bool = False) -> list[timedelta]:
        """From each ETA to the time in this column."""
        gaps = []
        for row, eta in self._arrivals:
            if (
                (parts := parts_of(row.at(self._table.index(column))))
                and parts.day
                and parts.minutes is not None
            ):
                with suppress(CellError):
                    day, _ = read_date(parts.day, self._reader.order, eta.date())
                    moment = datetime.combine(day, time(), UTC if in_utc else None)
                    moment += timedelta(minutes=parts.minutes)
                    gaps.append(self._clock.local(self._clock.minute(moment)) - eta)
        return gaps

    def _codes(self, cells: list[str]) -> str | None:
        codes = list(dict.fromkeys(cells))
        if not (
            1 < len(codes) <= _MOST_CODES and len(codes) < len(cells) and self._lacks("status")
        ):
            return None
        is_flag = None not in map(yes_or_no, codes) and not any(map(str.isdigit, codes))
        are_words = not any(re.search(r"\d", code) for code in codes)
        are_letters = are_words and max(map(len, codes)) == 1 and not is_flag
        if (self.is_foreign and are_words) or (are_letters and self._lacks("etd")):
            return f"has only {', '.join(code[:20] for code in codes)}"
        return None
