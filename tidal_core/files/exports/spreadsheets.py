"""Tables as CSV and as an Excel workbook. Text stays text in both."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
import xlsxwriter

_RUNS_IN_A_SPREADSHEET = re.compile(r"'*[-=+@\t\r]")
_WIDEST_COLUMN = 60


def csv_bytes(table: pd.DataFrame) -> bytes:
    """With a byte-order mark, without which Excel garbles every other script."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(cell) for cell in row] for row in _rows(table))
    return text.getvalue().encode("utf-8-sig")


def _rows(table: pd.DataFrame) -> list[list[Any]]:
    cells = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    return [list(table.columns), *cells]


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, str) and _RUNS_IN_A_SPREADSHEET.match(cell):
        return f"'{cell}"  # CSV has no other way to say "this is text".
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell


def workbook_bytes(sheets: Mapping[str, pd.DataFrame], titles: Sequence[str] = ()) -> bytes:
    """A sheet per table, each ready to print. `titles` head the first."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for index, (name, table) in enumerate(sheets.items()):
            _write_sheet(book, name, table, titles if index == 0 else ())
    return content.getvalue()


def _write_sheet(book: Any, name: str, table: pd.DataFrame, titles: Sequence[str]) -> None:
    sheet, (header, *rows) = book.add_worksheet(name), _rows(table)
    top = _write_titles(book, sheet, titles, len(header))
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#DCE8F5", "text_wrap": True})
    text = book.add_format({"num_format": "@", "text_wrap": name == "Port"})
    number = book.add_format({"num_format": "General"})
    amount = book.add_format({"num_format": "#,##0.00"})
    moment = book.add_format({"num_format": "ddd yyyy-mm-dd hh:mm", "align": "left"})
    for column, title in enumerate(header):
        sheet.write_string(top, column, title, heading)
        cells = [row[column] for row in rows]
        longest = max((len(str(cell)) for cell in cells if cell is not None), default=16)
        sheet.set_column(column, column, min(_WIDEST_COLUMN, max(longest, min(len(title), 12)) + 3))
        for line, cell in enumerate(cells, start=top + 1):
            if isinstance(cell, datetime):
                sheet.write_datetime(line, column, cell, moment)
            elif isinstance(cell, str):
                _write_text(sheet, line, column, cell, text)
            elif cell is not None:
                sheet.write_number(line, column, cell, amount if name == "Costs" else number)
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(top)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(0)
    sheet.set_footer("&L&A&RPage &P of &N")


def _write_titles(book: Any, sheet: Any, titles: Sequence[str], width: int) -> int:
    for line, title in enumerate(titles):
        style = (
            {"bold": True, "font_size": 14} if line == 0 else {"text_wrap": True, "valign": "top"}
        )
        look = book.add_format(style)
        sheet.merge_range(line, 0, line, width - 1, "", look)
        _write_text(sheet, line, 0, title, look)
        sheet.set_row(line, 20 if line == 0 else 15 * (1 + len(title) // 100))
    return len(titles) + bool(titles)


def _write_text(sheet: Any, line: int, column: int, text: str, look: Any) -> None:
    # XlsxWriter passes a string shaped like its own rich-text markup into the file unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(line, column, text[0], text[1], text[2:], look)
    else:
        sheet.write_string(line, column, text, look)
