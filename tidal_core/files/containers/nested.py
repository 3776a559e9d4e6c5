"""Nested values, from JSON or XML, as one table for each list of records.

A record's row also holds the values of the records that it lies in. Values outside every list
become titles.
"""

import re
from collections.abc import Iterator
from typing import Any

from tidal_core.files.containers.grid import (
    MOST_GRIDS,
    Grid,
    cell_text,
    refuse_sprawl,
    rows_of,
    title_rows,
)
from tidal_core.model.errors import InputError

Record = dict[str | int, Any]  # Numbered keys have no header.
Path = tuple[str, ...]

_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_MOST_TITLES = 40
_MOST_JOINED = 20
_MOST_DEPTH = 40
_FEWEST_KEYED_RECORDS = 5


def nested_grids(data: Any, kind: str) -> list[Grid]:
    outer, lists = _taken_apart({"": data})
    tables = _Tables()
    for name, records in lists:
        tables.add((name,), records, {})
    if not any(tables.rows.values()):
        return [_grid(kind, [], [outer])]
    titles = [f"{key}: {cell_text(value)}" for key, value in outer.items() if value is not None]
    longest = set(sorted(tables.rows, key=lambda path: -len(tables.rows[path]))[:MOST_GRIDS])
    grids = []
    for path, rows in tables.rows.items():
        if rows and path in longest:
            name = _joined(*path)
            origin = f"{kind} list {name[:60]}" if name else kind
            heading = [name] if len(tables.rows) > 1 else []
            grids.append(_grid(origin, titles[:_MOST_TITLES] + heading, rows))
    return grids


class _Tables:
    def __init__(self) -> None:
        self.rows: dict[Path, list[Record]] = {}
        self._cells = 0

    def add(self, path: Path, records: list[Record], around: Record) -> None:
        _refuse_depth(len(path))
        rows = self.rows.setdefault(path, [])
        for record in records:
            own, lists = _taken_apart(record)
            row = around | {_free(key, around, path[-1]): value for key, value in own.items()}
            self._cells += len(row) + 1
            refuse_sprawl(rows=len(rows), cells=self._cells)
            rows.append(row)
            for name, inner in lists:
                self.add((*path, name), inner, row)
        if around and not records and rows:  # A call with no berth yet is still a call.
            rows.append(around)


def _free(key: str | int, taken: Record, list_name: str) -> str | int:
    while key in taken:
        key = f"{list_name or 'inner'} {key}"
    return key


def _taken_apart(record: Record) -> tuple[Record, list[tuple[str, list[Record]]]]:
    """Its single values and its lists of records, however deep inside objects they lie."""
    if not any(isinstance(value, dict | list) for value in record.values()):
        return record, []
    values: Record = {}
    lists: list[tuple[str, list[Record]]] = []
    for name, value in _leaves(record, "", 0):
        if not isinstance(value, list):
            values[name] = value
        elif value and not any(isinstance(item, dict | list) for item in value):
            more = ["…"] * (len(value) > _MOST_JOINED)
            values[name] = ", ".join([*map(cell_text, value[:_MOST_JOINED]), *more])
        else:
            items = (item for item in value if isinstance(item, dict | list))
            lists.append(
                (str(name), [i if isinstance(i, dict) else dict(enumerate(i)) for i in items])
            )
    return values, lists


def _leaves(record: Record, prefix: str, depth: int) -> Iterator[tuple[str | int, Any]]:
    _refuse_depth(depth)
    for key, value in _with_records(record).items():
        name = _joined(prefix, str(key)) if prefix else key
        value = _as_list(value)
        if isinstance(value, dict):
            yield from _leaves(value, str(name), depth + 1)
        else:
            yield name, value


def _as_list(value: Any) -> Any:
    """An object whose keys are data, such as row numbers, dates or ships, is a list in disguise."""
    if not isinstance(value, dict) or not value:
        return value
    if all(key == str(number) for number, key in enumerate(value)):
        return list(value.values())
    first = next(iter(value.values()))
    alike = len(value) >= _FEWEST_KEYED_RECORDS and all(
        isinstance(item, dict) and len(item) > 2 and item.keys() == first.keys()
        for item in value.values()
    )
    if not alike and not all(re.match(r"\d", str(key)) for key in value):
        return _as_list(days) if (days := _days_within(value)) else value
    return [
        {"key": key} | (item if isinstance(item, dict) else {"value": item})
        for key, item in value.items()
    ]


def _days_within(value: Record) -> Record | None:
    """Where some of the dates that are its keys lie a level down, as under a month's name."""
    days: Record = {}
    for key, item in value.items():
        days |= item if isinstance(item, dict) and not _DAY.match(str(key)) else {key: item}
    return days if all(_DAY.match(str(key)) for key in days) else None


def _with_records(record: Record) -> Record:
    """Lists that run side by side, or rows beside a list of their names, become records."""
    lists = {
        key: v for key, value in record.items() if isinstance(v := _as_list(value), list) and v
    }
    flat = {k: v for k, v in lists.items() if not any(isinstance(x, dict | list) for x in v)}
    headers = {len(v): key for key, v in flat.items() if all(isinstance(name, str) for name in v)}
    for key, rows in lists.items():
        widths = {len(row) if isinstance(row, list) else 0 for row in rows}
        if len(widths) == 1 and (header := headers.get(widths.pop())) is not None:
            # Names may repeat. The padding keeps them apart, and is trimmed with every cell's.
            refuse_sprawl(columns=len(names := flat[header]))
            names = [name + " " * names[:at].count(name) for at, name in enumerate(names)]
            named = [dict(zip(names, row, strict=True)) for row in rows]
            return {k: v for k, v in record.items() if k != header} | {key: named}
    length = max(map(len, flat.values()), default=0)
    columns = {key: values for key, values in flat.items() if len(values) == length}
    if len(columns) < 2 or length < 2:
        return record
    records = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return {key: value for key, value in record.items() if key not in columns} | {"": records}


def _joined(*names: str) -> str:
    return " ".join(filter(None, names))[-200:]


def _refuse_depth(depth: int) -> None:
    if depth > _MOST_DEPTH:
        raise InputError("The file nests too deeply to be a table.")


def _grid(origin: str, titles: list[str], records: list[Record]) -> Grid:
    keys = list(dict.fromkeys(key for record in records for key in record))
    refuse_sprawl(columns=len(keys), cells=len(keys) * len(records))
    header = [(key or "value") if isinstance(key, str) else "" for key in keys]
    body = enumerate(([cell_text(row.get(key)) for key in keys] for row in records), start=1)
    return Grid(origin, title_rows(titles) + rows_of([(0, header)]) + rows_of(body), nested=True)
