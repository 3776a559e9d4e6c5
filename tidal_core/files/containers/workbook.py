"""A workbook's sheets as grids."""

import io
import json
import zipfile
from pathlib import Path
from typing import Any

from tidal_core.files.containers.grid import Grid, cell_text, rows_of
from tidal_core.files.containers.merged import Block, fill_merged
from tidal_core.files.containers.watch import run_parser
from tidal_core.model.errors import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PARSER = Path(__file__).with_name("workbook_parser.py")
_MOST_UNPACKED_BYTES = 100_000_000
_UNREADABLE = (
    "The workbook is damaged, locked with a password, or spreads over millions of cells. "
    "Copy the table into a new workbook, or save it as CSV."
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_grids(content: bytes) -> list[Grid]:
    """One for each visible sheet."""
    grids = []
    for name, (values, merged, hidden, struck) in _parse(content).items():
        rows = [list(map(cell_text, row)) for row in values]
        gone = _strike_out(rows, {(row, column) for row, column in struck})
        fill_merged(rows, merged)
        every, unseen = rows_of(enumerate(rows, start=1)), set(hidden)
        shown = [row for row in every if row.number not in unseen]
        grids.append(
            Grid(f"sheet {name}", shown, hidden_rows=len(every) - len(shown), struck_rows=gone)
        )
    return grids


def _strike_out(rows: list[list[str]], struck: set[tuple[int, int]]) -> int:
    """Empties the cells, and each row of which they are most. Gives the number of such rows."""
    gone = 0
    for at in {at for at, _ in struck if 0 <= at < len(rows)}:
        kept = ["" if (at, column) in struck else cell for column, cell in enumerate(rows[at])]
        is_gone = 2 * sum(map(bool, kept)) < sum(map(bool, rows[at]))
        rows[at], gone = [""] * len(kept) if is_gone else kept, gone + is_gone
    return gone


def _parse(content: bytes) -> dict[str, tuple[list[list[Any]], list[Block], list[int], list[Any]]]:
    if content.startswith(_ZIP):
        _look_inside(content)
    if (output := run_parser(_PARSER, content)) is None:
        raise InputError(_UNREADABLE)
    return json.loads(output)


def _look_inside(content: bytes) -> None:
    try:
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise InputError(_UNREADABLE) from None
    if not any(member.filename.startswith(("xl/", "content.xml")) for member in members):
        raise InputError(
            "The file is an archive or a document, not a workbook. Unpack it, or copy its table "
            "and paste the rows."
        )
    if (size := sum(member.file_size for member in members)) > _MOST_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size // 10**6:,} MB; the limit is "
            f"{_MOST_UNPACKED_BYTES // 10**6} MB. Copy the rows you need into a new one."
        )
