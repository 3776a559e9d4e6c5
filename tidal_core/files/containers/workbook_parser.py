"""A script for `watch`: from a workbook on standard input to its sheets as JSON.

To start quickly, it imports nothing of the project.
"""

import io
import json
import posixpath
import re
import sys
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Any
from xml.etree.ElementTree import fromstring, iterparse
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

_MOST_CELLS = 5_000_000
_MOST_LETTERS = 50_000_000  # One long shared string can fill every cell.


def _plain(cell: Any) -> str | float:
    if isinstance(cell, date) and cell.year <= 1904:  # How Excel keeps 24:00 and 26:40.
        zero = datetime(1904, 1, 1) if cell.year == 1904 else datetime(1899, 12, 31)
        cell = datetime.fromisoformat(cell.isoformat()) - zero
    if isinstance(cell, str) and (span := re.fullmatch(r"PT(\d+)H(\d\d)M[\d.]+S", cell)):
        return f"{span[1]}:{span[2]}"  # And how ods does.
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return cell if type(cell) in (int, float) else str(cell)


def _is_day(cell: Any, kind: type[date]) -> bool:
    return type(cell) is kind and cell.year > 1904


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


def _striking_styles(archive: ZipFile) -> set[str]:
    path = "xl/styles.xml"
    if path not in archive.namelist() or b"strike" not in (text := archive.read(path)):
        return set()
    styles = fromstring(text)
    marks = (font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
    fonts = {
        str(at)
        for at, mark in enumerate(marks)
        if mark is not None and mark.get("val") not in ("0", "false")
    }
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(at) for at, each in formats if each.get("fontId") in fonts}


def _place(reference: str) -> tuple[int, int]:
    """The row and column of such as B7, from 0."""
    letters, column = reference.rstrip("0123456789"), 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1


def _not_meant(content: bytes) -> tuple[dict[str, list[int]], dict[str, list[tuple[int, int]]]]:
    """By sheet, hidden rows and struck cells. Calamine does not tell, and in xls we cannot."""
    if not content.startswith(b"PK"):
        return {}, {}
    archive = ZipFile(io.BytesIO(content))

    def elements(path: str, *tags: str) -> Iterator[dict[str, str]]:
        for event, element in iterparse(archive.open(path), ["start", "end"]):
            if event == "end":
                element.clear()
            elif (tag := element.tag.rpartition("}")[2]) in tags:
                yield {"": tag} | {key.rpartition("}")[2]: value for key, value in element.items()}

    hidden: dict[str, list[int]] = {}
    struck, striking = dict[str, list[tuple[int, int]]](), _striking_styles(archive)
    if "xl/workbook.xml" in archive.namelist():
        links = elements("xl/_rels/workbook.xml.rels", "Relationship")
        paths = {link["Id"]: posixpath.join("xl", link["Target"]).lstrip("/") for link in links}
        for sheet in elements("xl/workbook.xml", "sheet"):
            if b" hidden=" in archive.read(path := paths[sheet["id"]]):
                numbered = enumerate(elements(path, "row"), start=1)
                rows = ((at, row) for at, row in numbered if row.get("hidden") in ("1", "true"))
                hidden[sheet["name"]] = [int(row.get("r", at)) for at, row in rows]
            if striking:
                cells = (c for c in elements(path, "c") if c.get("s") in striking and "r" in c)
                struck[sheet["name"]] = [_place(cell["r"]) for cell in cells]
    elif "content.xml" in archive.namelist() and b"visibility=" in archive.read("content.xml"):
        for part in elements("content.xml", "table", "table-row"):
            if part[""] == "table":
                numbers, first = hidden.setdefault(part["name"], []), 1
            else:
                own = range(first, first := first + int(part.get("number-rows-repeated", 1)))
                numbers += own if part.get("visibility", "visible") != "visible" else ()
    return hidden, struck


def main() -> None:
    content = sys.stdin.buffer.read()
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    hidden, struck = _not_meant(content)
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
            marked = hidden.get(about.name, []), struck.get(about.name, [])
            sheets[about.name] = _plain_rows(rows), merged, *marked
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main()
