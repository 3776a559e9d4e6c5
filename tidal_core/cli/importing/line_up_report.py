"""What `tidal-berth import` says of a line-up: first what can do harm."""

import sys
from collections.abc import Sequence

from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.read import LineUp
from tidal_core.model.wording.words import count, listing, ranges

_MOST_LISTED, _MOST_CARGOES = 10, 30
_CURES = {
    Concern.FACTS_LOST: "To keep the recorded times, add --merge.",
    Concern.UNFIT: "To go on without the ships that no berth can take, add --leave-out-unfit.",
    Concern.FIRST_STAY: "Do they work equally at each of their berths? Then add --stays even.",
    Concern.NO_POOL: "Add a pool with --pool NAME=NUMBER, as in --pool Tugs=4.",
    Concern.NO_RATE: "Give a cargo its tonnes a day with --rate WORD=TONNES.",
}


def report_line_up(line_up: LineUp, all_notes: bool) -> None:
    print(line_up.headline)
    for concern, text in line_up.findings:
        print(f"Warning: {text}" if concern.is_warning else text)
    _report_port(line_up, all_notes)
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


def _report_port(line_up: LineUp, all_notes: bool) -> None:
    """What the line-up asks of the port, and the flags that answer it."""
    concerns = {finding.concern for finding in line_up.findings}
    if line_up.cargoes:
        cargoes = line_up.cargoes if all_notes else _first(line_up.cargoes, _MOST_CARGOES)
        print("Cargo words:", *cargoes, sep="\n  ")
    if line_up.unfit:
        unfit = line_up.unfit if all_notes else _first(line_up.unfit)
        print("No berth can take:", *unfit, sep="\n  ")
    if not all(use.named_by for use in line_up.cargoes):
        print("Give a cargo its berths with --cargo WORD=BERTH,BERTH, or use --cargo-as-shown.")
    for concern, cure in _CURES.items():
        if concern in concerns:
            print(cure)


def _first(lines: Sequence[object], most: int = _MOST_LISTED) -> list[object]:
    more = len(lines) - most
    return [*lines[:most], *[f"... and {more:,} more."] * (more > 0)]
