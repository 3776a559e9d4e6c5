"""The columns that each field is read from: by header and by cells, overruled by the user."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from tidal_core.files.cells.vocabulary import finder, folded, mentions
from tidal_core.files.cells.words import is_blank, words
from tidal_core.files.line_up.columns import boxes, by_cells, evidence, particulars
from tidal_core.files.line_up.fields import FIELDS, REVISIONS, STAND_INS
from tidal_core.files.line_up.settings import cargo_key
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import (
    Match,
    guesses,
    is_bare,
    matches,
    may_name,
    time_key,
)
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.spans import ends
from tidal_core.model.inputs.port import Berth

ColumnMap = dict[str, list[str]]  # Field to column names: a date and a time, or several drafts.


@dataclass
class Columns:
    mapping: ColumnMap
    ignored: list[str]  # By the user's word.
    guessed: list[str] = field(default_factory=list)  # Fields that no header plainly names.
    stand_ins: dict[str, str] = field(default_factory=dict)  # Such as the ETB for the ETA.
    misnamed: dict[str, str] = field(default_factory=dict)  # Field to a column of something else.

    @property
    def of_times(self) -> list[str]:
        timed = (columns for name, columns in self.mapping.items() if FIELDS[name].kind == "time")
        return [column for columns in timed for column in columns]


def choose_columns(
    table: Table,
    choices: Mapping[str, Sequence[str]],
    berths: Sequence[Berth] = (),
    *,
    ignore: Collection[str] = (),
    for_live: bool = False,
) -> Columns:
    """The user's choices hold wherever the table has those columns."""
    mapping = {
        name: list(dict.fromkeys(table.columns[table.index(column)] for column in columns))
        for name, columns in choices.items()
        if all(map(table.has, columns))
    }
    waved = [table.columns[table.index(name)] for name in ignore if table.has(name)]
    mapping["unused"] = [*mapping.get("unused", ()), *waved]
    found, chosen = Columns(mapping, mapping["unused"]), set(mapping)
    _recognise(table, mapping, matches, evidence.bears_out)
    _find_originals(table, mapping)
    for name in mapping:
        if FIELDS[name].kind == "time":
            mapping[name] = _with_other_half(table, mapping, name, name in chosen)
    _find_other_eta(table, mapping)
    _find_boxes(table, mapping, chosen)
    _find_particulars(table, mapping, chosen, berths)
    for name, others in STAND_INS.items():
        if name not in mapping and (other := next(filter(mapping.get, others), None)):
            mapping[name], found.stand_ins[name] = mapping.pop(other), other
    _find_bare_eta(table, mapping)
    before = set(mapping)
    _recognise(table, mapping, guesses, _clearly_bears_out)
    found.guessed = [name for name in mapping if name not in before]
    for name in found.guessed:
        if FIELDS[name].kind == "time":
            mapping[name] = _with_other_half(table, mapping, name, chosen=False)
    _account_for_the_rest(table, found)
    _go_by_cells(table, found)
    one_column = len(mapping.get("eta", ())) == 1 and mapping["eta"] == mapping.get("etd")
    if one_column and all(len(ends(cell)) == 1 for cell in table.values(mapping["eta"][0])):
        del mapping["etd"]  # "ETA/ETD" over one time, which is that of the row's movement.
    if for_live and "moves_at" not in chosen:
        _find_movement_time(table, mapping)
    if for_live and "status" not in chosen:  # One column may tell of movements, another of places.
        other = by_cells.section_column(table, free_columns(table, mapping))
        mapping["status"] = [*filter(None, [other]), *mapping.get("status", ())]
    if "status" not in chosen:
        flags = by_cells.status_flags(table, free_columns(table, mapping))
        mapping["status"] = [*mapping.get("status", ()), *flags]
    del mapping["unused"]
    found.mapping = {name: mapping[name] for name in FIELDS if mapping.get(name)}
    return found


def _find_movement_time(table: Table, mapping: ColumnMap) -> None:
    """Beside the ETA. Where a list has only the one time, that is its ETA."""
    named = [
        column
        for column in free_columns(table, mapping)
        if mentions(apart(table.header_of(column)), "movement_time")
    ]
    timed = [column for column in named if evidence.bears_out(table, column, "moves_at")]
    empty = [column for column in named if not evidence.sample(table, column)]  # Nobody moves.
    if timed or empty:
        mapping["moves_at"] = _one_moment(table, timed) if timed else empty[-1:]


def _find_particulars(
    table: Table, mapping: ColumnMap, chosen: set[str], berths: Sequence[Berth]
) -> None:
    if "cargo" in mapping and "cargo" not in chosen:
        taken = {cargo_key(word) for berth in berths for word in berth.cargo}
        rivals = [*mapping["cargo"], *free_columns(table, mapping)]
        mapping["cargo"] = particulars.best_known_cargo(table, rivals, taken)
    mapping.setdefault("tonnes", particulars.tonnes_columns(table, free_columns(table, mapping)))
    mapping.setdefault("beam_m", [*filter(particulars.holds_beam_too, mapping.get("length_m", ()))])


def _go_by_cells(table: Table, found: Columns) -> None:
    mapping = found.mapping
    for name in ("eta", "etd"):
        if len(own := mapping.get(name, [])) == 1 and (
            other := by_cells.other_half(table, name, own[0], free_columns(table, mapping))
        ):
            mapping[name] = [*own, other]
            found.guessed += [name] * (name not in found.guessed)
    for name, find in (("status", by_cells.status_column), ("name", by_cells.names_column)):
        if name not in mapping and (column := find(table, free_columns(table, mapping))):
            mapping[name] = [column]
            found.guessed.append(name)


def free_columns(table: Table, mapping: ColumnMap) -> list[str]:
    used = {column for columns in mapping.values() for column in columns}
    return [column for column in table.columns if column not in used]


def _recognise(
    table: Table,
    mapping: ColumnMap,
    meanings: Callable[[str], list[Match]],
    fits: Callable[[Table, str, str], bool],
) -> None:
    """Each field gets the free columns with its best spelling whose cells suit it."""
    free, alike = free_columns(table, mapping), dict[Match, list[str]]()
    for column in table.columns:
        for match in meanings(table.header_of(column)):
            if column in free or match.shared:
                alike.setdefault(match, []).append(column)
    for match in sorted(
        alike, key=lambda match: (int(match.rank), list(FIELDS).index(match.field))
    ):
        name, about = match.field, FIELDS[match.field]
        if name in mapping and not (about.kind == "status" and mapping[name]):
            continue
        free = table.columns if match.shared else free_columns(table, mapping)
        same = [m for m in sorted(alike) if (int(m.rank), m.field) == (int(match.rank), name)]
        columns = [c for m in same for c in alike[m] if c in free and fits(table, c, name)]
        if about.kind == "time":
            columns = _one_moment(table, columns)
        if columns:
            mapping[name] = [*mapping.get(name, ()), *columns][: about.most_columns]


def _clearly_bears_out(table: Table, column: str, name: str) -> bool:
    if FIELDS[name].kind == "time":
        return evidence.mostly(evidence.is_time, evidence.sample(table, column))
    return evidence.bears_out(table, column, name)


def _one_moment(table: Table, columns: list[str]) -> list[str]:
    """Of columns named alike, a date and its time, or else the first."""
    local = [column for column in columns if not {"utc", "gmt"} & set(words(apart(column)))]
    columns = local if _dated(table, local) else columns  # Never half of each.
    dates = [column for column in columns if evidence.holds_dates(table, column)]
    times = [column for column in columns if evidence.holds_clock_times(table, column)]
    if len(dates) > 1 and not times and not evidence.has_times(table, dates[0]):
        return [next((column for column in dates if evidence.has_times(table, column)), dates[0])]
    return dates[:1] + times[:1] if dates else columns[:1]


def _with_other_half(table: Table, mapping: ColumnMap, name: str, chosen: bool) -> list[str]:
    """A date takes its column of times; a time of 05:30 takes its column of dates."""
    if len(mapping[name]) != 1:
        return mapping[name]
    column, free = mapping[name][0], free_columns(table, mapping)
    at, key = table.index(column), time_key(column)
    twins = [other for other in free if chosen and key and time_key(other) == key]
    if evidence.holds_clock_times(table, column):
        bare = [other for other in free if is_bare(other, "date")]
        before = [other for other in bare if table.index(other) == at - 1]
        # The row's one date is that of its arrival.
        others = twins + before + bare * (name == "eta")
        if name != "eta" and len(bare) == 1 and not _dated(table, mapping.get("eta", [])):
            others = twins
        return [*[other for other in others if evidence.holds_dates(table, other)][:1], column]
    beside = at - 1 if _times_lead(table) else at + 1
    near = [other for other in table.columns[beside : beside + 1] if other in free]
    near = [c for c in near if not table.header_of(c) or is_bare(table.header_of(c), "clock")]
    if evidence.has_times(table, column):
        return [column]
    return [column, *[c for c in twins + near if evidence.holds_clock_times(table, c)][:1]]


def _times_lead(table: Table) -> bool:
    """Whether each bare "Time" column stands before its date rather than after it."""
    clocks = [at for at, header in enumerate(table.headers[:100]) if is_bare(header, "clock")]
    before, after = (
        sum(_dated(table, table.columns[at + step : at + step + 1]) for at in clocks)
        for step in (-1, 1)
    )
    return after > before


def _dated(table: Table, columns: list[str]) -> bool:
    return any(evidence.holds_dates(table, column) for column in columns)


def _find_originals(table: Table, mapping: ColumnMap) -> None:
    """Beside a revised time, the "Original ETA" holds for the ships that are on time."""
    for name, revised in REVISIONS.items():
        if name not in mapping and (revised in mapping or "revised_eta" in mapping):
            free = free_columns(table, mapping)
            bare = {column: finder("superseded").sub("", folded(column)) for column in free}
            if columns := [column for column in free if may_name(bare[column], name)]:
                mapping[name] = _one_moment(table, columns)


def _find_other_eta(table: Table, mapping: ColumnMap) -> None:
    """Some ports fill "ETA" for ships to come and "Arrival" for those that are there."""
    if mapping.get("eta") and "other_eta" not in mapping:
        others = [column for column in free_columns(table, mapping) if may_name(column, "eta")]
        if _dated(table, others) and any(map(is_blank, table.values(mapping["eta"][0]))):
            mapping["other_eta"] = _one_moment(table, others)


def _find_bare_eta(table: Table, mapping: ColumnMap) -> None:
    if "eta" not in mapping:
        bare = [
            column for column in free_columns(table, mapping) if is_bare(table.header_of(column))
        ]
        fitting = [column for column in bare if evidence.bears_out(table, column, "eta")]
        # Beside a departure's clock time, a lone "Date" is the departure's.
        leaves_only = mapping.get("etd") and not _dated(table, mapping["etd"]) and len(fitting) == 1
        fitting = fitting if table.rows else bare
        if fitting and not (
            leaves_only and _dated(table, fitting) and not evidence.has_times(table, fitting[0])
        ):
            mapping["eta"] = _one_moment(table, fitting)


def _find_boxes(table: Table, mapping: ColumnMap, chosen: set[str]) -> None:
    """The best source of moves or TEU, and the next for the rows that it leaves empty."""
    free = free_columns(table, mapping)
    ways = [column for name in ("discharged", "loaded") for column in mapping.pop(name, [])]
    if "teu" not in chosen:
        found = boxes.sources(table, mapping.get("teu", []), free, ways)
        for name, columns in zip(("teu", "other_teu"), found, strict=False):
            if name not in chosen:
                mapping[name] = columns


def _account_for_the_rest(table: Table, found: Columns) -> None:
    """A column that is named well and filled badly is either refused by its rows, or reported."""
    for column in free_columns(table, found.mapping):
        best = min(matches(table.header_of(column)), default=None)
        if best is None or best.field in found.mapping:
            continue
        cells = evidence.sample(table, column)
        if best.field in ("eta", "name") or (best.field == "status" and best.rank <= 1 and cells):
            found.mapping[best.field] = [column]
        elif best.field in ("etd", "draft_m", "draft_out_m", "length_m", "handling_min") and cells:
            found.misnamed[best.field] = column
