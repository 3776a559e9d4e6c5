"""The script that `watch` runs. To start quickly, it imports nothing of the project.

Its argument is the most bytes that it may take. It prints its process id on a line, reads a
workbook from standard input, and prints the sheets as JSON.
"""

import io
import json
import os
import re
import sys
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

_MOST_CELLS = 5_000_000
_MOST_LETTERS = 50_000_000  # One long shared string can fill every cell.


def _plain(cell: Any) -> str | float:
    if isinstance(cell, date) and cell.year < 1904:  # How Excel keeps 24:00 and 26:40.
        cell = datetime.fromisoformat(cell.isoformat()) - datetime(1899, 12, 31)
    if isinstance(cell, str) and (span := re.fullmatch(r"PT(\d+)H(\d\d)M[\d.]+S", cell)):
        return f"{span[1]}:{span[2]}"  # And how ods does.
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return cell if type(cell) in (int, float) else str(cell)


def _is_day(cell: Any, kind: type[date]) -> bool:
    return type(cell) is kind and cell.year >= 1904


def _plain_rows(rows: list[list[Any]]) -> list[list[str | float]]:
    """The parser gives midnight as a bare date; among dates with times, it is a time too."""
    timed = {c for row in rows for c, cell in enumerate(row) if _is_day(cell, datetime)}
    return [
        [
            f"{cell} 00:00" if c in timed and _is_day(cell, date) else _plain(cell)
            for c, cell in enumerate(row)
        ]
        for row in rows
    ]


def _limit_memory(most_bytes: int) -> None:
    """Linux then refuses a huge allocation outright. Windows and macOS leave it to the watch."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))


def main() -> None:
    _limit_memory(int(sys.argv[1]))
    print(os.getpid(), flush=True)
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, cells, letters = {}, 0, 0
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            if (cells := cells + (last_row + 1) * (last_column + 1)) > _MOST_CELLS:
                sys.exit(1)
            rows = sheet.to_python(skip_empty_area=False)
            letters += sum(len(cell) for row in rows for cell in row if isinstance(cell, str))
            if letters > _MOST_LETTERS:
                sys.exit(1)
            merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
            sheets[about.name] = _plain_rows(rows), merged
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main()
