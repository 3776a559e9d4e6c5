"""Tell by its content what kind of file this is, and read its tables."""

import email
import re

from tidal_core.files.containers.encoding import decode
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.markup import xml_values
from tidal_core.files.containers.nested import nested_grids
from tidal_core.files.containers.text import text_grid
from tidal_core.files.containers.web_page import page_grids
from tidal_core.files.containers.workbook import is_workbook, workbook_grids
from tidal_core.files.json_files import parse_json, refuse_oversize
from tidal_core.model.errors import InputError

_HEAD = 4000
_JSON = re.compile(r'\s*(\{\s*"|\[\s*[{\[])')
_JSON_LINE_BREAK = re.compile(r"\}[ \t\r]*\n\s*(?=\{)")
_PAGE = re.compile(
    r"(?i)<(!doctype html|html|head|body|table|tbody|thead|div|pre|meta|h[1-6])[\s>]"
)
_PAGE_ARCHIVE = re.compile(rb"(?im)^content-type: multipart/related")
_ASK_FOR_A_TABLE = "or ask its publisher for the same table as CSV or Excel."
_NO_TABLES = {
    rb"\s*%PDF-": "The file is a PDF, which keeps no rows and columns. Open it, copy the table "
    f"and paste its rows, {_ASK_FOR_A_TABLE}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "The file is a picture. Type its rows into a "
    f"spreadsheet, {_ASK_FOR_A_TABLE}",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "The file is a packed archive. Unpack it first.",
    rb"\{\\rtf": "The file is a text document. Copy its table and paste the rows.",
}


def read_grids(content: bytes | str, encoding: str | None = None) -> list[Grid]:
    """One grid for each sheet, table of a web page or list of records; one for plain text."""
    refuse_oversize(len(content))
    grids = _text_grids(content, "pasted") if isinstance(content, str) else _file(content, encoding)
    if not (grids := [grid for grid in grids if grid.rows]):
        raise InputError("The file is empty.")
    return grids


def _file(content: bytes, encoding: str | None) -> list[Grid]:
    for opening, refusal in _NO_TABLES.items():
        if re.match(opening, content[:_HEAD]):
            raise InputError(refusal)
    if is_workbook(content):
        return workbook_grids(content)
    if _PAGE_ARCHIVE.search(content[:_HEAD]):
        content = _page_in_archive(content)
    return _text_grids(*decode(content, encoding))


def _page_in_archive(content: bytes) -> bytes:
    """A browser's "single file" is a mail message with the page as its first part."""
    try:
        parts = email.message_from_bytes(content).walk()
        pages = (part for part in parts if part.get_content_type() == "text/html")
        page = next(pages).get_payload(decode=True)
    except (StopIteration, RecursionError):
        page = None
    if not isinstance(page, bytes):
        raise InputError("The saved page is damaged. Save it again as “Web page, HTML only”.")
    return page


def _text_grids(text: str, encoding: str) -> list[Grid]:
    text = text.lstrip("\ufeff")
    if _JSON.match(text):
        lines, breaks = _JSON_LINE_BREAK.subn("},\n", text)
        one_per_line = breaks and text.lstrip().startswith("{")
        return nested_grids(parse_json(f"[{lines}]" if one_per_line else text), "JSON")
    if re.match(r"\s*<[\w?!]", text) and re.search(r"</|/>|<t[dr]\b", text, re.IGNORECASE):
        is_data = text.lstrip().startswith("<?xml") and "<html" not in text[:_HEAD].lower()
        if (_PAGE.search(text) or re.match(r"(?i)\s*<tr[\s>]", text)) and not is_data:
            return page_grids(text)
        return nested_grids(xml_values(text), "XML")
    return [text_grid(text, f"{encoding} text")]
