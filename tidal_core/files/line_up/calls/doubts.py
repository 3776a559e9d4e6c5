"""Whatever the layout, the result must look like a line-up."""

from collections.abc import Iterator, Sequence
from datetime import time, timedelta
from statistics import median_low

from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.calls.entries import EntryReader
from tidal_core.files.line_up.calls.entry import Entry
from tidal_core.files.line_up.calls.rows import Rows
from tidal_core.files.line_up.columns.by_cells import date_columns
from tidal_core.files.line_up.columns.evidence import (
    holds_clock_times,
    holds_dates,
    is_stamp,
    mostly,
    sample,
)
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.notes import Concern, Remark, by_harm
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError
from tidal_core.model.limits import MAX_DAYS, MAX_SHIPS
from tidal_core.model.wording.words import listing

_LENGTHS_PER_DRAFT = 4  # Even a tug is longer than this.
_LONGEST_STAY = timedelta(days=45)


def refuse_if_empty(rows: Rows, reader: EntryReader, options: LineUpOptions) -> None:
    if rows.calls:
        return
    if not options.departed and any(entry.state == "departed" for entry in rows.gone):
        question = "No call in the file is left to plan: they have departed, or cannot be used."
        raise Question(question, "departed", {"plan": "Plan the departed calls again"})
    reasons, table = [str(note) for note in by_harm(rows.left_out)], reader.table
    concerns = {note.concern for note in rows.left_out}
    if concerns == {Concern.UNPLACED} and not options.departed:
        question = (
            "The file lists only ships that are alongside, and none can be pinned at a berth of "
            f"the port. {reasons[0]} Or are they to be planned in from sea?"
        )
        raise Question(question, "departed", {"plan": "Plan them in from sea"})
    if concerns == {Concern.MOVING}:
        reasons = [
            "Every row is a departure or a shift. Give the port's list of arrivals; or, if these "
            "are arrivals, map no column to the fields status, origin and destination."
        ]
    if not reasons and rows.filtered_out:
        filters = filter(table.has, options.only)
        has = (f"“{c}” has {listing(sorted(set(table.values(c))), 12)}." for c in filters)
        reasons = ["The filters leave none.", *has]
    reasons = reasons or ["It has a header and no rows."]
    raise InputError("The file holds no ship that can be read.", *reasons)


def refuse_a_tide_table(reader: EntryReader, options: LineUpOptions) -> None:
    heights = [column for column in reader.table.columns if says(column, "height", "predicted")]
    if heights and reader.mapping.keys() <= {"eta", "id"} and not options.columns:
        raise InputError(
            f"The file has times and “{heights[0]}”, but no ships' names. If it is a tide table, "
            "import it as one; if not, map a column to the field name."
        )


def keep_within_limits(rows: Rows) -> None:
    """A mistyped year costs its own row. A long log must be filtered."""
    if not rows.calls:
        return
    middle = median_low(entry.values["eta"] for entry in rows.calls)
    far = [e for e in rows.calls if abs(e.values["eta"] - middle).days >= MAX_DAYS]
    if len(rows.calls) > 2 and len(far) <= max(1, len(rows.calls) // 20):
        for entry in far:
            text = f"arrives on {entry.values['eta']:%Y-%m-%d}, months from the rest. Check it."
            rows.left_out.append(entry.remark(Concern.UNREAD, text))
        rows.calls = [entry for entry in rows.calls if entry not in far]
    first, last = (pick(rows.calls, key=lambda entry: entry.values["eta"]) for pick in (min, max))
    if (last.values["eta"].date() - first.values["eta"].date()).days >= MAX_DAYS:
        raise InputError(
            f"The ETAs run from {first.values['eta']:%Y-%m-%d} (row {first.row}) to "
            f"{last.values['eta']:%Y-%m-%d} (row {last.row}); the limit is {MAX_DAYS} days. "
            "Filter by dates, or correct the row."
        )
    if len(rows.calls) > MAX_SHIPS:
        raise InputError(
            f"{len(rows.calls):,} ships are more than the limit of {MAX_SHIPS:,}. Filter."
        )


def doubt_calls(entries: Sequence[Entry]) -> None:
    for entry in entries:
        values = entry.values
        length, draft = values.get("length_m"), values.get("draft_m")
        if length and draft and length < _LENGTHS_PER_DRAFT * draft:
            entry.assume(Concern.ODD, f"is {length:g} m long and draws {draft:g} m.")
        if (stay := values.get("etd", values["eta"]) - values["eta"]) > _LONGEST_STAY:
            entry.assume(Concern.ODD, f"stays {stay.days} days.")


def doubt_columns(reader: EntryReader, entries: Sequence[Entry]) -> Iterator[Remark]:
    table, columns = reader.table, reader.columns
    used = {column for names in reader.mapping.values() for column in names}
    unused = [column for column in table.columns if column not in used]
    own = [entry for entry in entries if entry.columns is reader.mapping]
    if len(own) > 1 and all(entry.values["eta"].time() == time() for entry in own):
        clocks = [c for c in unused if holds_clock_times(table, c)]
        clocks = [f"“{c}”" for c in clocks if mostly(is_stamp, sample(table, c))]
        cure = f"If {listing(clocks)} has their times, map it to the ETA beside the date."
        text = f"Every ship arrives at midnight. {cure if clocks else 'Add their times of day.'}"
        yield Remark(text, concern=Concern.MISREAD)
    for name, column in columns.unfit.items():
        text = f"was not read as “{HEADERS[name]}”, as most of its cells are something else."
        yield Remark(text, column=column, concern=Concern.MISREAD)
    guesses = {name: names for name, names in reader.mapping.items() if name in columns.guessed}
    if guessed := [f"“{' + '.join(names)}” as {HEADERS[name]}" for name, names in guesses.items()]:
        text = f"Read by a guess: {listing(guessed)}. Map the columns if that is wrong."
        yield Remark(text, concern=Concern.ODD)
    if headings := [f"“{text[:40]}”" for text in table.odd_headings]:
        text = f"Taken as headings that name no berth of the port: {listing(headings, 4)}."
        yield Remark(f"{text} If one is a ship, give it an ETA.", concern=Concern.ODD)
    if own and reader.lacks_dates:
        dates = [f"“{column}”" for column in date_columns(table, unused)]
        cure = "Add their dates if that is wrong."
        if dates:
            cure = f"Map the one of {listing(dates)} that has their dates to the ETA as well."
        text = f"The ETAs have no dates, so they count from the scenario's first day. {cure}"
        yield Remark(text, concern=Concern.MISREAD if dates else Concern.ODD)
    if own and table.days and not holds_dates(table, reader.mapping.get("eta", table.columns)[0]):
        days = listing(list(dict.fromkeys(table.days.values())), 3)
        yield Remark(
            f"The ETAs have no dates; those above them are taken: {days}.", concern=Concern.ODD
        )
    if own and not any("name" in e.values or "id" in reader.mapping for e in own):
        text = "No column was recognised as the ships' names. Map one to the field name."
        yield Remark(text, concern=Concern.ODD)
    if own and columns.stand_ins.get("eta") in ("berthed", "moored"):
        text = (
            f"The file has no ETA, so the time of berthing, “{reader.mapping['eta'][0]}”, is taken."
        )
        yield Remark(text)
