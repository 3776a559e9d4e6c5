"""A line-up into a port: the scenario, and an account of how each cell was read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from tidal_core.files.cells.zones import PortTime
from tidal_core.files.containers.grid import Grid, hidden_rows_warning
from tidal_core.files.containers.read import read_grids
from tidal_core.files.line_up.calls import needs
from tidal_core.files.line_up.calls.cargoes import (
    CargoUse,
    cargo_uses,
    doubt_cargoes,
    with_cargo_berths,
)
from tidal_core.files.line_up.calls.joining import joined_calls, name_calls
from tidal_core.files.line_up.calls.quays import settle_quays
from tidal_core.files.line_up.calls.stays import settle_stays
from tidal_core.files.line_up.columns.choices import choose_columns
from tidal_core.files.line_up.columns.evidence import is_time, mostly, sample
from tidal_core.files.line_up.columns.time_columns import settle_order
from tidal_core.files.line_up.doubts import refusals
from tidal_core.files.line_up.doubts.columns import doubt_columns
from tidal_core.files.line_up.doubts.lost_facts import lost_facts_remark, ships_losing_facts
from tidal_core.files.line_up.doubts.questions import ask_about_calls, ask_about_cells
from tidal_core.files.line_up.doubts.ships import (
    doubt_calls,
    doubt_missing_drafts,
    doubt_stale_arrivals,
)
from tidal_core.files.line_up.doubts.spares import doubt_spare_columns
from tidal_core.files.line_up.fields import TITLES
from tidal_core.files.line_up.fleet.placing import with_calls
from tidal_core.files.line_up.fleet.unfit import unfit_ships
from tidal_core.files.line_up.notes import Concern, Finding, Remark, by_harm, findings
from tidal_core.files.line_up.picking import pick_tables, table_name
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.rows.sorting import Rows, sort_rows
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.meanings import Glossary
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing

_COUNTED_AS = {
    Concern.UNREAD: "unreadable",
    Concern.UNPLACED: "alongside",
    Concern.UNFIT_LEFT: "fitting no berth",
    Concern.CANCELLED: "cancelled",
    Concern.DEPARTED: "departed",
    Concern.REISSUED: "issued again",
    Concern.MOVING: "leaving or shifting",
}


@dataclass(frozen=True)
class ColumnUse:
    field: str
    columns: list[str]
    how: str

    def __str__(self) -> str:
        return f"{TITLES[self.field]} from “{' + '.join(self.columns)}”: {self.how}"


@dataclass(frozen=True)
class LineUp:
    scenario: Scenario
    calls: int  # How many the file gave.
    origin: str
    columns: list[ColumnUse]
    ignored_columns: list[str]
    left_out: list[Remark]  # Rows that could not be read, or are not to be planned.
    filtered_out: list[int]  # Rows that the user's filters passed over.
    assumed: list[Remark]  # The most harmful first.
    changes: list[str]  # When merged.
    cargoes: list[CargoUse]
    lacking_pools: dict[str, int]  # Before any were added, with the most that a ship asks.
    unfit: list[Remark]  # Ships that no berth can take, whether kept or left out.
    facts_lost: list[str]  # Ships whose recorded times it drops.
    entries: dict[str, Entry]  # By the id of the ship that each made or updated.
    rows: Rows
    reader: EntryReader  # Of its main table.

    @property
    def headline(self) -> str:
        reasons = Counter(_COUNTED_AS[remark.concern] for remark in by_harm(self.left_out))
        reasons += Counter({"by your filters": len(self.filtered_out)})
        left_out = listing([f"{number:,} {reason}" for reason, number in reasons.items()])
        return f"Read {count(self.calls, 'call')}." + f" Rows left out: {left_out}." * bool(reasons)

    @property
    def findings(self) -> list[Finding]:
        return findings([*self.left_out, *self.assumed])


def read_line_up(
    content: bytes | str | Sequence[Grid],
    port: Scenario,
    options: LineUpOptions | None = None,
    *,
    merge: bool = False,
    keep_absent: bool = True,
) -> LineUp:
    """The port with the file's ships in place of its own, or with `merge` updated by them.

    Raises `Question` where the file is ambiguous, and `InputError` where it holds no ship.
    """
    options = options or LineUpOptions()
    grids = read_grids(content) if isinstance(content, bytes | str) else content
    berths, port_time = Berths(port.berth_by_id), PortTime(port.clock)
    named = [name for names in options.columns.values() for name in names]
    Glossary(options.means).translate(found := find_tables(grids, berths, named))
    tables, passed_over = pick_tables(found, options)
    readers = _readers(tables, port, port_time, options)
    refusals.refuse_a_tide_table(readers[0], options)
    rows = sort_rows(readers, berths, options)
    ask_about_cells(readers, rows, port, options)
    may_be_empty = bool((merge or options.port_list) and rows.gone)  # It tells of calls that ended.
    if not may_be_empty:
        refusals.refuse_if_empty(rows, readers[0], options)
    _make_calls(rows)
    ask_about_calls(readers, rows, port, options)
    settle_stays(rows.calls, options)

    lacking_pools = needs.lacking_pools(rows.calls, port)
    port = needs.with_pools(port, options.pools)
    of_pools = needs.settle_needs(rows.calls, port)
    of_quays = settle_quays(rows.calls, port)
    fleet = with_calls(port, rows, options, merge, keep_absent)
    if not may_be_empty:  # Again, as not every call makes a ship.
        refusals.refuse_if_empty(rows, readers[0], options)
    scenario, narrowed = with_cargo_berths(fleet.scenario, cargo_uses(rows.calls, port), options)
    cargoes = cargo_uses(rows.calls, scenario)
    scenario, unfit = unfit_ships(scenario, fleet.entries, options.leave_out_unfit)
    unfit_left = [remark for remark in unfit if remark.concern == Concern.UNFIT_LEFT]
    dropped = {(remark.table, remark.row) for remark in unfit_left}
    calls = [entry for entry in rows.calls if (entry.table, entry.row) not in dropped]

    losing = ships_losing_facts(port, scenario)
    cautions = [port_time.warning, hidden_rows_warning(table.grid for table in tables)]
    assumed = [
        *map(lost_facts_remark, losing),
        *doubt_cargoes(calls, cargoes, scenario),
        *narrowed,
        *of_pools,
        *of_quays,
        *(Remark(text, concern=Concern.MISREAD) for text in cautions if text),
        *(remark for reader in readers for remark in doubt_columns(reader, rows.calls, options)),
        *doubt_stale_arrivals(calls),
        *(remark for reader in readers for remark in doubt_spare_columns(reader, calls)),
        *_about_tables(tables, passed_over),
        *doubt_missing_drafts(scenario, options),
        *fleet.remarks,
        *(remark for entry in calls for remark in entry.assumed),
        *(remark for remark in unfit if remark.concern == Concern.UNFIT),
    ]
    return LineUp(
        scenario=scenario,
        calls=len(calls),
        origin=listing(list(dict.fromkeys(table.grid.origin for table in tables))),
        columns=column_uses(readers),
        ignored_columns=_ignored_columns(readers),
        left_out=sorted(rows.left_out + unfit_left, key=lambda note: (note.table, note.row or 0)),
        filtered_out=rows.filtered_out,
        assumed=by_harm(assumed),
        changes=fleet.changes,
        cargoes=cargoes,
        lacking_pools=lacking_pools,
        unfit=unfit,
        facts_lost=[ship.label for ship in losing],
        entries=fleet.entries,
        rows=rows,
        reader=readers[0],
    )


def _readers(
    tables: Sequence[Table], port: Scenario, port_time: PortTime, options: LineUpOptions
) -> list[EntryReader]:
    choose = partial(choose_columns, ignore=options.ignore, for_live=options.port_list is not None)
    chosen = [(table, choose(table, options.columns, port.berths)) for table in tables]
    if not any("eta" in columns.mapping for _, columns in chosen):
        columns = tables[0].columns
        timed = (
            [c for c in columns if mostly(is_time, sample(tables[0], c))] if columns[45:] else []
        )
        raise InputError(
            f"No column was recognised as the ETA. Map one of {listing(timed or columns, 45)} "
            "to the ETA."
        )
    times = [(table, columns.of_times) for table, columns in chosen]
    order = settle_order(times, port.start.date(), options)
    return [EntryReader(*pair, order, port.clock, port_time, options) for pair in chosen]


def _make_calls(rows: Rows) -> None:
    rows.calls = joined_calls(rows.calls)
    refusals.keep_within_limits(rows)
    doubt_calls(rows.calls)
    name_calls(rows.calls)


def column_uses(readers: Sequence[EntryReader]) -> list[ColumnUse]:
    """Once each, though several tables have them."""
    uses = (
        ColumnUse(name, columns, reader.how(name))
        for reader in readers
        for name, columns in reader.mapping.items()
    )
    return list({str(use): use for use in uses}.values())


def _ignored_columns(readers: Sequence[EntryReader]) -> list[str]:
    used = {name for reader in readers for names in reader.mapping.values() for name in names}
    columns = dict.fromkeys(name for reader in readers for name in reader.table.columns)
    return [name for name in columns if name not in used]


def _about_tables(read: Sequence[Table], passed_over: Sequence[Table]) -> Iterator[Remark]:
    names = listing([table_name(table) for table in read])
    if passed_over:
        others = listing([table_name(table) for table in passed_over])
        yield Remark(f"Taken: {names}. Left out: {others}.", concern=Concern.PASSED_OVER)
    elif len(read) > 1:
        yield Remark(f"Read together: {names}.")
