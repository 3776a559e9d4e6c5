"""Files that are no line-up, or none that can be planned, and what to do about each."""

from statistics import median_low

from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.notes import Concern, by_harm
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.rows.sorting import Rows
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError
from tidal_core.model.limits import MAX_DAYS, MAX_SHIPS
from tidal_core.model.wording.words import listing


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
            "are arrivals, map no column to the status, the origin or the destination."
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
            "import it as one; if not, map a column to the name."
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
