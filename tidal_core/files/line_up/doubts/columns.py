"""Columns that may have been misread, guessed or missed."""

from collections.abc import Iterator, Sequence
from datetime import time

from tidal_core.files.line_up.columns.by_cells import date_columns
from tidal_core.files.line_up.columns.evidence import (
    holds_clock_times,
    holds_dates,
    is_stamp,
    mostly,
    sample,
)
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.wording.words import listing


def doubt_columns(
    reader: EntryReader, entries: Sequence[Entry], options: LineUpOptions
) -> Iterator[Remark]:
    own = reader.own(entries)
    if len(own) > 1 and all(entry.values["eta"].time() == time() for entry in own):
        yield _all_at_midnight(reader)
    yield from _doubt_choices(reader, options.is_checked)
    if own:
        yield from _doubt_dates(reader)
        yield from _doubt_missing_columns(reader, own)


def _all_at_midnight(reader: EntryReader) -> Remark:
    table = reader.table
    clocks = [
        f"“{column}”"
        for column in reader.unused_columns
        if holds_clock_times(table, column) and mostly(is_stamp, sample(table, column))
    ]
    cure = f"If {listing(clocks)} has their times, map it to the ETA beside the date."
    text = f"Every ship arrives at midnight. {cure if clocks else 'Add their times of day.'}"
    return Remark(text, concern=Concern.MISREAD)


def _doubt_choices(reader: EntryReader, is_checked: bool) -> Iterator[Remark]:
    columns = reader.columns
    for name, column in columns.misnamed.items():
        text = f"was not read as “{HEADERS[name]}”, as most of its cells are something else."
        yield Remark(text, column=column, concern=Concern.MISREAD)
    guesses = {name: names for name, names in reader.mapping.items() if name in columns.guessed}
    if guessed := [
        f"“{' + '.join(names)}” as {HEADERS[name]}"
        for name, names in guesses.items()
        if not is_checked
    ]:
        text = f"Read by a guess: {listing(guessed)}. Map the columns if that is wrong."
        yield Remark(text, concern=Concern.ODD)
    if headings := [f"“{t[:40]}”" for t in reader.table.odd_headings if t not in reader.glossary]:
        text = f"Taken as headings that name no berth of the port: {listing(headings, 4)}."
        yield Remark(f"{text} If one is a ship, give it an ETA.", concern=Concern.ODD)


def _doubt_dates(reader: EntryReader) -> Iterator[Remark]:
    table = reader.table
    if reader.lacks_dates:
        dates = [f"“{column}”" for column in date_columns(table, reader.unused_columns)]
        cure = "Add their dates if that is wrong."
        if dates:
            cure = f"Map the one of {listing(dates)} that has their dates to the ETA as well."
        text = f"The ETAs have no dates, so they count from the scenario's first day. {cure}"
        yield Remark(text, concern=Concern.MISREAD if dates else Concern.ODD)
    if table.days and not holds_dates(table, reader.mapping.get("eta", table.columns)[0]):
        days = listing(table.headed_days, 3)
        text = f"The ETAs have no dates; those above them are taken: {days}."
        yield Remark(text, concern=Concern.ODD)


def _doubt_missing_columns(reader: EntryReader, own: Sequence[Entry]) -> Iterator[Remark]:
    if "id" not in reader.mapping and not any("name" in entry.values for entry in own):
        text = "No column was recognised as the ships' names. Map one to the name."
        yield Remark(text, concern=Concern.ODD)
    if reader.columns.stand_ins.get("eta") in ("berthed", "moored"):
        column = reader.mapping["eta"][0]
        yield Remark(f"The file has no ETA, so the time of berthing, “{column}”, is taken.")
