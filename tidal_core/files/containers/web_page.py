"""The tables of a saved web page, each under the text that stands above it."""

import json
from dataclasses import replace
from pathlib import Path

from tidal_core.files.containers.grid import (
    MOST_COLUMNS,
    MOST_GRIDS,
    Grid,
    refuse_sprawl,
    rows_of,
    title_rows,
)
from tidal_core.files.containers.markup import markup_bytes
from tidal_core.files.containers.merged import Block, fill_merged
from tidal_core.files.containers.text import text_grid
from tidal_core.files.containers.watch import run_parser
from tidal_core.model.errors import InputError

_PARSER = Path(__file__).with_name("page_parser.py")
_MOST_TABLES, _MOST_TITLE_ROWS, _MOST_TITLES = 5000, 3, 8
_PASTE = "Select the table in the browser, copy it and paste the rows."


def page_grids(text: str) -> list[Grid]:
    if (output := run_parser(_PARSER, markup_bytes(text))) is None:
        raise InputError(f"The web page is too large or too tangled to be read. {_PASTE}")
    if len(tables := json.loads(output)) > _MOST_TABLES:
        raise InputError(f"The web page has over {_MOST_TABLES:,} tables. {_PASTE}")
    grids: list[Grid] = []
    lone_header: list[list[str]] = []
    title: list[str] = []
    cells = 0
    for table in tables:
        above, title = [*title, *table["above"]], []
        if "text" in table:
            grid = text_grid(table["text"], "web page text")
            grids.append(replace(grid, rows=title_rows(above) + grid.rows))
            continue
        rows = _laid_out(table["rows"])
        refuse_sprawl(cells=(cells := cells + sum(map(len, rows))))
        texts = [cell for row in rows for cell in row if cell]
        if len(texts) <= min(len(rows), _MOST_TITLE_ROWS) and table is not tables[-1]:
            title = [*above, *texts][-_MOST_TITLES:]  # It only frames the next one's heading.
            continue
        # Pages that scroll their rows keep the header in a table of its own.
        if lone_header and rows and not above and len(rows[0]) == len(lone_header[-1]):
            above = [row.text for row in grids.pop().rows if not row.number]
            rows = lone_header + rows
        lone_header = rows if len(rows) == 1 or not table["has_data"] else []
        origin, body = f"table {len(grids) + 1} of the web page", rows_of(enumerate(rows, start=1))
        grids.append(
            Grid(
                origin,
                title_rows(above) + body,
                hidden_rows=table["hidden"],
                struck_rows=table["struck"],
            )
        )
    if not (grids := [grid for grid in grids if any(row.number for row in grid.rows)]):
        raise InputError(
            f"The web page holds no table; it may fetch its rows only once it is open. {_PASTE}"
        )
    longest = sorted(grids, key=lambda grid: -len(grid.rows))[:MOST_GRIDS]
    return [grid for grid in grids if any(grid is kept for kept in longest)]


def _laid_out(lines: list[list[tuple[str, int, int]]]) -> list[list[str]]:
    """Each cell has its text, and how far it reaches down and across."""
    rows: list[list[str]] = []
    blocks: list[Block] = []
    taken_until: dict[int, int] = {}  # By column, the last row that a cell from above covers.
    cells = 0
    for number, line in enumerate(lines):
        row: list[str] = []
        for text, down, across in line:
            while taken_until.get(len(row), -1) >= number:
                row.append("")
            across = min(across, MOST_COLUMNS // 2)
            if down * across > 1:
                blocks.append((number, len(row), number + down - 1, len(row) + across - 1))
                taken_until |= dict.fromkeys(range(len(row), len(row) + across), number + down - 1)
            row += [text, *[""] * (across - 1)]
            refuse_sprawl(columns=len(row))
        refuse_sprawl(cells=(cells := cells + len(row)))
        rows.append(row)
    fill_merged(rows, blocks)
    return rows
