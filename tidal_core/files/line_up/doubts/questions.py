"""Hold the finished reading against the file and the port, and ask where they disagree."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import combinations, pairwise

from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.cells.words import METRES, has_digit, is_blank, unit_in
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.columns.evidence import is_time, sample
from tidal_core.files.line_up.columns.figures import DEEPEST_M, figure_or_zero, figures
from tidal_core.files.line_up.doubts.unused import Unused
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.rows.sorting import Rows
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.wording import meanings
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.status import state_of_cell
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing

REPEATS, OVERLAPS, UNREAD = DOUBTS = ("repeats", "overlaps", "unread")
_UNITS = {"ft": "Feet", "dm": "Decimetres", "cm": "Centimetres", "mm": "Millimetres"}
_MOST_M = {"length_m": 500, "draft_m": DEEPEST_M, "draft_out_m": DEEPEST_M}
_MOST_WORDS = 12
_SOONEST_RETURN = timedelta(hours=24)
_OVERDUE = timedelta(days=2)


def ask_about_cells(
    readers: Sequence[EntryReader], rows: Rows, port: Scenario, options: LineUpOptions
) -> None:
    """Raises the first `Question` about what a column or a word means."""
    for reader in readers:
        unused = Unused(reader, reader.own(rows.calls), Berths(port.berth_by_id), port.clock)
        for question in (
            *_about_months(reader),
            *_about_units(reader, options),
            *_about_feet(reader, options),
            *_about_ports(reader, options),
            *_about_columns(unused),
            *_about_words(reader, unused.is_foreign, options),
        ):
            raise question


def ask_about_calls(
    readers: Sequence[EntryReader], rows: Rows, port: Scenario, options: LineUpOptions
) -> None:
    """Raises the first `Question` about calls that could not be as they were read."""
    questions = [*_about_unread_rows(rows)]
    if not options.port_list:  # The office holds a list against what it knows.
        questions += _about_ships_alongside(rows.calls, port)
        questions += (
            q for each in readers for q in _about_repeats(each, each.own(rows.calls), options)
        )
    for question in questions:
        if question.option != "ignore" or question.subjects[0] not in options.ignore:
            raise question


def _quoted(texts: Sequence[str]) -> str:
    return listing([f"“{text[:40]}”" for text in texts], _MOST_WORDS)


def _about_months(reader: EntryReader) -> Iterator[Question]:
    for column in reader.mapping.get("eta", ()):
        cells = [cell for cell in sample(reader.table, column) if has_digit(cell)]
        unread = [cell for cell in cells if not is_time(cell)]
        found = dict.fromkeys(word for cell in unread for word in meanings.WORD.findall(cell))
        words = [w for w in found if not is_date(f"15 {w} 2024") and w not in reader.glossary]
        if 0 < len(words) <= 2 * _MOST_WORDS and _is_a_month(unread[0], words):
            text = (
                f"Column “{column}” has dates such as {unread[0][:40]}. What does each word mean?"
            )
            yield Question(text, "means", meanings.MONTHS, words)


def _is_a_month(cell: str, words: Sequence[str]) -> bool:
    """Whether the cell is a date once one of these words is a month and the others are gone."""
    bare = (
        meanings.WORD.sub(lambda w, m=month: "Jul" if w[0] == m else "", cell)  # type: ignore[misc]
        for month in words
    )
    return any("Jul" in text and is_time(" ".join(text.split())) for text in bare)


def _about_units(reader: EntryReader, options: LineUpOptions) -> Iterator[Question]:
    for name, most in _MOST_M.items() if "length_unit" not in reader.mapping else ():
        for column in reader.mapping.get(name, ()):
            if column in options.unit or unit_in(apart(column), METRES):
                continue
            cells = [cell for cell in sample(reader.table, column) if cell[-1].isdigit()]
            least = [
                min(figure_or_zero(f, ".") or figure_or_zero(f, ",") for f in figures(c))
                for c in cells
            ]
            is_shared = name != "length_m" and column in reader.mapping.get("length_m", ())
            over = [cell for cell, figure in zip(cells, least, strict=True) if figure > most]
            over = [cell for cell in over if not re.fullmatch(r"\d\d?,\d{3}|\d{3},\d{3}", cell)]
            if not is_shared and len(over) > 1 and 2 * len(over) >= len(cells):
                what = "length" if name == "length_m" else "draft"
                text = f"Column “{column}” has {over[0]}, which is no {what} in metres."
                yield Question(f"{text} What is its unit?", "unit", _UNITS, [column])


def _about_feet(reader: EntryReader, options: LineUpOptions) -> Iterator[Question]:
    """A title or a footnote may tell of some columns and not of others."""
    said = next((line for line in reader.table.titles if mentions(line, "feet")), None)
    columns = [
        column
        for name in (*_MOST_M, "beam_m")
        for column in reader.mapping.get(name, ())
        if column not in options.unit and not unit_in(apart(column), METRES)
        if any(re.fullmatch(r"[\d.,/ ]+", cell) for cell in sample(reader.table, column))
    ]
    if said and columns and "length_unit" not in reader.mapping:
        text = f"The file says “{said[:100]}”. What is the unit of {_quoted(columns)}?"
        yield Question(text, "unit", {"ft": "Feet", "m": "Metres"}, list(dict.fromkeys(columns)))


def _about_ports(reader: EntryReader, options: LineUpOptions) -> Iterator[Question]:
    filtered = {reader.table.index(name) for name in options.only if reader.table.has(name)}
    for column in reader.unused_columns:
        header, ports = apart(column), sorted(set(sample(reader.table, column)))
        is_open = (
            column not in reader.columns.ignored and reader.table.index(column) not in filtered
        )
        if (
            is_open
            and mentions(header, "port_code")
            and not mentions(header, "elsewhere")
            and ports[1:]
        ):
            text = f"The file has calls at {count(len(ports), 'port')}. Which is this one?"
            yield Question(text, "only", dict.fromkeys(ports, ""), [column])
            return


def _about_columns(unused: Unused) -> Iterator[Question]:
    if doubtful := unused.doubtful():
        each = "; ".join(f"“{column}” {holds}" for column, holds in doubtful.items())
        text = f"These columns are not read, and could change what a row means: {each}."
        yield Question(text, "ignore", {}, list(doubtful))


def unknown_words(reader: EntryReader) -> Counter[str]:
    """Its statuses that neither we nor the user have explained, with the rows that have each."""
    cells = (cell for row in reader.table.rows for cell in reader.cells(row, "status"))
    return Counter(cell for cell in cells if not is_blank(cell) and not state_of_cell(cell))


def _about_words(
    reader: EntryReader, is_foreign: bool, options: LineUpOptions
) -> Iterator[Question]:
    table, unknown = reader.table, unknown_words(reader)
    is_most = 2 * unknown.total() > len(table.rows) and len(unknown) > 1
    places_ships = options.port_list and "moves_at" in reader.mapping
    words = list(unknown) if (is_most or is_foreign) and not places_ships else []
    headings = [text for text in dict.fromkeys(table.odd_headings) if text not in reader.glossary]
    words += headings if is_foreign and len(set(table.odd_headings)) > 1 else []
    if 0 < len(words) <= _MOST_WORDS:
        yield _what_they_say(words)


def _what_they_say(words: Sequence[str], cause: str = "") -> Question:
    text = f"{cause} What {'do' if words[1:] else 'does'} {_quoted(words)} say of a ship?"
    return Question(text.strip(), "means", meanings.STATUSES, words)


def _about_unread_rows(rows: Rows) -> Iterator[Question]:
    unread = [remark for remark in rows.left_out if remark.concern == Concern.UNREAD]
    seen = len(rows.every) - len(rows.filtered_out)
    if len(unread) > 3 and 2 * len(unread) > seen:
        text = f"Of {seen:,} rows, {len(unread):,} cannot be read, so a column may be misread."
        yield Question(f"{text} {unread[0]}", "ignore", {}, [UNREAD])


def _about_ships_alongside(calls: Sequence[Entry], port: Scenario) -> Iterator[Question]:
    lying = [entry for entry in calls if entry.state == "alongside"]
    last = max(lying, key=lambda entry: entry.values["eta"], default=None)
    gone = [
        e
        for e in lying
        if last and "etd" in e.values and e.values["etd"] + _OVERDUE < last.values["eta"]
    ]
    berths = (port.berth_by_id.get(entry.values.get("preferred_berth", "")) for entry in lying)
    crowded = Counter(berth.id for berth in berths if berth and not (berth.quay or berth.lay_by))
    if last and gone:
        text = (
            f"{last.label} is read as alongside from {last.values['eta']:%d %b}, and so is "
            f"{gone[0].label}, which was to leave on {gone[0].values['etd']:%d %b}."
        )
    elif crowded.total() > len(crowded) + 1:
        berth, ships = crowded.most_common(1)[0]
        text = f"{ships} ships are read as alongside at berth {berth} at once."
    else:
        return
    cure = "If they are not all in port, map the column of their status, or plan them all from sea."
    yield Question(f"{text} {cure}", "ignore", {}, [OVERLAPS])


def _about_repeats(
    reader: EntryReader, calls: Sequence[Entry], options: LineUpOptions
) -> Iterator[Question]:
    """A list of movements that is read as arrivals has each ship twice."""
    by_name: dict[str, list[Entry]] = {}
    for entry in sorted(calls, key=lambda entry: entry.values["eta"]):
        if (name := folded(entry.values.get("name", ""))) not in {"", *known("words", "unnamed")}:
            by_name.setdefault(name, []).append(entry)
    pairs = [pair for own in by_name.values() for pair in pairwise(own) if not pair[0].has_own_id]
    rows = {row.number: row for row in reader.table.rows}
    twins = [(rows[first.row], rows[second.row]) for first, second in pairs]
    soon = [
        (first, second)
        for first, second in pairs
        if "etd" not in first.values
        and second.values["eta"] - first.values["eta"] < _SOONEST_RETURN
    ]
    ends = [*reader.mapping.get("origin", ()), *reader.mapping.get("destination", ())]
    if len(ends) == 2 and _mirror(reader, twins, ends):
        places = Counter(cell for end in ends for cell in sample(reader.table, end))
        if words := [place for place, _ in places.most_common(3) if place not in reader.glossary]:
            text = f"Ships go back and forth between {_quoted(ends)}. Which place is the sea?"
            yield Question(text, "means", meanings.PLACES, words)
        return
    spare = [column for column in reader.unused_columns if column not in reader.columns.ignored]
    free = [column for column in reader.table.columns[:60] if column in (*spare, *ends)]
    free += reader.mapping.get("preferred_berth", ())
    if mirrored := next(
        (two for two in combinations(free, 2) if _mirror(reader, twins, two)), None
    ):
        text = (
            f"Ships go back and forth between {_quoted(mirrored)}, so some rows may be departures. "
            "If so, map those columns to the origin and the destination."
        )
        yield Question(text, "ignore", {}, [REPEATS])
    elif len(soon) > max(1, len(calls) // 20) or 2 < len(calls) <= 4 * len(soon):
        first, second = soon[0]
        others = f", and the file has {count(len(soon) - 1, 'more such pair')}" * (len(soon) > 1)
        text = f"{first.label} arrives twice within a day (rows {first.row} and {second.row})"
        text += f"{others}, so some rows may be departures or shifts."
        said = {c for pair in soon for e in pair for c in reader.cells(rows[e.row], "status")}
        unknown = [word for word in unknown_words(reader) if word in said][:_MOST_WORDS]
        if unknown and REPEATS not in options.ignore:
            yield _what_they_say(unknown, text)
        cure = "If so, map the column that tells them apart to the status."
        yield Question(f"{text} {cure}", "ignore", {}, [REPEATS])


def _mirror(reader: EntryReader, twins: Sequence[tuple[Row, Row]], columns: Sequence[str]) -> bool:
    """Whether a ship's next row often leaves from where its last one went."""
    here, there = map(reader.table.index, columns)
    back = sum(
        first.at(here) == second.at(there) != first.at(there) == second.at(here)
        for first, second in twins[:200]
    )
    return 4 * back > min(len(twins), 200)
