"""Workbooks made from sheets, each a mapping of (row, column) to a value."""

import io
import struct
import zipfile

import xlsxwriter

_SECTOR = 512
_END, _FREE, _TABLE = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD  # Marks among the sectors' numbers.


def cells_of(rows):
    return {(r, c): value for r, row in enumerate(rows) for c, value in enumerate(row)}


def xlsx(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, cells in sheets.items():
            sheet = book.add_worksheet(name)
            for (row, column), value in cells.items():
                sheet.write(row, column, value)
    return content.getvalue()


def ods(**sheets):
    """Of numbers, at most one in a row."""
    tables = "".join(
        f'<table:table table:name="{name}">{"".join(_ods_rows(cells))}</table:table>'
        for name, cells in sheets.items()
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:spreadsheet>{tables}</office:spreadsheet>")
    return content.getvalue()


def _ods_rows(cells):
    above = -1
    for (row, column), value in sorted(cells.items()):
        if skipped := row - above - 1:
            yield f'<table:table-row table:number-rows-repeated="{skipped}">'
            yield "<table:table-cell/></table:table-row>"
        yield "<table:table-row>"
        if column:
            yield f'<table:table-cell table:number-columns-repeated="{column}"/>'
        yield f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        yield "</table:table-row>"
        above = row


def xls(**sheets):
    """Of numbers, as Excel 97 writes them."""
    bodies = [
        _part(0x10, [_record(0x203, "HHHd", *at, 0, value) for at, value in cells.items()])
        for cells in sheets.values()
    ]

    def contents(offset):
        entries = []
        for name, body in zip(sheets, bodies, strict=True):
            size = len(name)
            entries.append(_record(0x85, f"IHBB{size}s", offset, 0, size, 0, name.encode()))
            offset += len(body)
        return _part(0x05, entries)

    return _compound_file(contents(len(contents(0))) + b"".join(bodies))


def _record(kind, form, *values):
    body = struct.pack(f"<{form}", *values)
    return struct.pack("<HH", kind, len(body)) + body


def _part(kind, records):
    return _record(0x809, "HH12x", 0x600, kind) + b"".join(records) + _record(0x0A, "")


def _compound_file(stream):
    """A header, the table of sectors, the directory, and eight sectors that hold the stream."""
    size = 8 * _SECTOR
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H6x10I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, size, _END, 0, _END, 0, 0
    )
    table = struct.pack("<10I", _TABLE, _END, *range(3, 10), _END)
    directory = _entry("Root Entry", 5, 1, _END, 0) + _entry("Workbook", 2, _FREE, 2, size)
    return (
        header.ljust(_SECTOR, b"\xff")
        + table.ljust(_SECTOR, b"\xff")
        + directory.ljust(_SECTOR, b"\0")
        + stream.ljust(size, b"\0")
    )


def _entry(name, kind, child, start, size):
    title = f"{name}\0".encode("utf-16-le")
    return struct.pack(
        "<64sHBB3I36xIQ", title, len(title), kind, 1, _FREE, _FREE, child, start, size
    )
