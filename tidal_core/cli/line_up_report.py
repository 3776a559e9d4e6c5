"""What `tidal-berth import` says of a line-up: first what can do harm."""

import sys
from collections.abc import Sequence

from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.read import LineUp
from tidal_core.model.wording.words import count, listing, ranges

_MOST_LISTED = 10


def report_line_up(line_up: LineUp, all_notes: bool) -> None:
    print(line_up.headline)
    for concern, text in line_up.findings:
        print(f"Warning: {text}" if concern.is_warning else text)
    print(f"Read as {line_up.origin}.", *line_up.columns, sep="\n  ")
    if line_up.ignored_columns:
        print(f"Columns not used: {listing(line_up.ignored_columns, 60)}.")
    if line_up.filtered_out:
        print(f"Filtered out: rows {ranges(line_up.filtered_out)}.")
    if line_up.changes:
        print("Changes:", *line_up.changes, sep="\n  ")
    if not all_notes:
        print("Add --all-notes for every note, row by row.")
    elif line_up.assumed:
        print("Assumed:", *line_up.assumed, sep="\n  ")
    to_mend = (Concern.UNREAD, Concern.UNPLACED)
    if rows := [note for note in line_up.left_out if all_notes or note.concern in to_mend]:
        sys.stdout.flush()
        title = f"Warning: {count(len(rows), 'row')} left out:"
        print(title, *(rows if all_notes else _first(rows)), sep="\n  ", file=sys.stderr)


def _first(lines: Sequence[object]) -> list[object]:
    more = len(lines) - _MOST_LISTED
    return [*lines[:_MOST_LISTED], *[f"... and {more:,} more."] * (more > 0)]
