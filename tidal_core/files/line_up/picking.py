"""Which of a file's tables hold the line-up: the arrivals, or else the user says."""

from collections.abc import Sequence

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.vocabulary import folded
from tidal_core.files.line_up.columns.choices import ColumnMap, choose_columns
from tidal_core.files.line_up.fields import FIELDS, HEADERS
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.status import GONE
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import count, listing

ALL = "all"
_OUR_OWN = {HEADERS[name] for name in ("id", "eta", "handling_min", "pin_enter")}


def table_name(table: Table) -> str:
    return f"{table.label} ({count(len(table.rows), 'row')})"


def table_names(tables: Sequence[Table]) -> dict[str, str]:
    """By the answer that picks it."""
    return {str(number): table_name(table) for number, table in enumerate(tables, start=1)}


def pick_tables(tables: Sequence[Table], options: LineUpOptions) -> tuple[list[Table], list[Table]]:
    """The tables to read, the main one first, and the lists of ships that are passed over."""
    _refuse_unknown_names(tables, options)
    if options.table and options.table != ALL:
        return [_asked_for(tables, options.table)], []
    own = [table for table in tables if {*table.columns} >= _OUR_OWN]
    if len(own) == 1 and not options.table:  # The Ships sheet of an exported plan.
        return own, []
    fields = {
        table: choose_columns(table, options.columns, ignore=options.ignore).mapping
        for table in tables
    }
    timed = [table for table in tables if "eta" in fields[table]]
    named = [table for table in tables if "name" in fields[table]]
    if not timed:
        return [max(tables, key=lambda table: len(fields[table]))], []
    timed = [table for table in timed if table in named] or timed
    timed = _without_relatives(timed, fields)
    read = {name for table in timed for name in _ships(table, fields)}
    others = [table for table in named if table not in timed]
    lists = timed + [t for t in others if not t.grid.nested or _ships(t, fields) - read]
    usable = [table for table in timed if table.state not in ("moving", *GONE)]
    if not (usable or options.port_list or any(table.state in GONE for table in timed)):
        question = f"The file lists no arrivals, only {_listed(tables, timed)}."
        raise Question(f"{question} Which is to be read as arrivals?", "table", table_names(tables))
    if options.table != ALL and not _is_one_page(usable):
        usable = _surely_arrivals(usable)
    if options.table != ALL and _is_open(usable):
        question = f"The file has several tables: {_listed(tables, lists)}. Which is the line-up?"
        raise Question(question, "table", table_names(tables) | {ALL: "All of them"})
    unused = (None,) if options.port_list else (None, "moving")
    told = [t for t in lists if t.state not in unused and t not in usable]
    usable.sort(key=lambda table: table.state not in (None, "expected"))
    return usable + told, [table for table in lists if table not in usable + told]


def _ships(table: Table, fields: dict[Table, ColumnMap]) -> set[str]:
    return {name for column in fields[table].get("name", []) for name in table.values(column)}


def _without_relatives(tables: list[Table], fields: dict[Table, ColumnMap]) -> list[Table]:
    """A list inside each record repeats its parent's columns. The one that tells more is kept."""
    kept: list[Table] = []
    for table in sorted(tables, key=lambda t: (-len(fields[t]), len(t.columns))):
        related = (
            other.grid.origin in table.grid.origin or table.grid.origin in other.grid.origin
            for other in kept
        )
        if not (table.grid.nested and any(related)):
            kept.append(table)
    return [table for table in tables if table in kept]


def _is_one_page(usable: Sequence[Table]) -> bool:
    """Such as "Expected ships" over a table for each kind of cargo."""
    if not usable or not (usable[0].state == "expected" and usable[0].is_subheaded):
        return False
    return all(table.columns == usable[0].columns and not table.state for table in usable[1:])


def _surely_arrivals(usable: list[Table]) -> list[Table]:
    """Where the file heads its arrivals as such, a table of another shape is something else."""
    told = [table for table in usable if table.state]
    alike = any(t.columns == other.columns for t in told for other in usable if not other.state)
    if any(table.state == "expected" for table in told) and (len(told) > 1 or not alike):
        return told
    return usable


def _is_open(usable: Sequence[Table]) -> bool:
    """Whether a table might be anything. Untitled ones of one shape continue each other."""
    if len(usable) < 2 or all(table.state for table in usable) or _is_one_page(usable):
        return False
    shapes = {tuple(table.columns) for table in usable}
    sheets = any(table.grid.origin.startswith("sheet") for table in usable)
    later = {folded(table.heading) for table in usable[1:]} - {"", folded(usable[0].heading)}
    if all(table.days for table in usable) and len(shapes) == 1:  # A table for each day.
        days = [set(table.days.values()) for table in usable]
        if len(set.union(*days)) == sum(map(len, days)):
            return False
    numbered_anew = all(table.rows and table.rows[0].at(0).rstrip(".") == "1" for table in usable)
    return len(shapes) > 1 or bool(later) or sheets or usable[0].grid.nested or numbered_anew


def _listed(tables: Sequence[Table], some: Sequence[Table]) -> str:
    names = zip(tables, table_names(tables).items(), strict=True)
    return listing([f"{number}. {name}" for t, (number, name) in names if t in some], 20)


def _asked_for(tables: Sequence[Table], answer: str) -> Table:
    for number, table in enumerate(tables, start=1):
        sheet = folded(table.grid.origin).removeprefix("sheet ")
        if folded(answer) in (str(number), folded(table.label), sheet):
            if table.state == "moving":
                table.state = None
            return table
    raise InputError(f"The file has no table “{answer}”. It has {_listed(tables, tables)}.")


def _refuse_unknown_names(tables: Sequence[Table], options: LineUpOptions) -> None:
    for field, columns in options.columns.items():
        if field not in FIELDS:
            raise InputError(f"There is no field {field!r}. Choose from {', '.join(FIELDS)}.")
        if FIELDS[field].kind == "time" and len(columns) > 2:
            raise InputError(f"The field {field} takes a date column and a time column, no more.")
    for names in [*options.columns.values(), *([name] for name in options.only)]:
        if not any(all(map(table.has, names)) for table in tables):
            for name in names:
                max(tables, key=lambda table: len(table.rows)).index(name)  # Raises, with a list.
