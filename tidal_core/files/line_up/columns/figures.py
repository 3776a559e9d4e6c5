"""Several figures in one cell: a length beside a draft, fore and aft, discharge and load."""

import re

from tidal_core.files.cells.compounds import (
    FEET_AND_INCHES,
)
from tidal_core.files.cells.numbers import looks_numeric, read_number
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import COUNTS, METRES, MINUTES, multiple_in, narrow, unit_in

DEEPEST_M = 25  # No ship afloat draws more, so such a figure is feet, a length or a slip.

_BETWEEN = re.compile(r"(?i)\s*(?:[/|;+x×]|(?<=[\dm]) ?- ?(?=\d))\s*|\s+(?=\d|[fa][a-z]*[:.]? ?\d)")
_END_OF_SHIP = re.compile(r"(?i)^(fwd|fore|aft|f|a)[:.]? ?| ?\(?(fwd|fore|aft|f|a)\)?$")
_REMARKED = re.compile(r"([\d.,]*\d)((?: +|(?=[(*]))\D+)")
_LONGEST = 60


def figures(cell: str) -> list[str]:
    """The cell itself, unless it is plainly several numbers."""
    text = narrow(cell)
    if len(text) > _LONGEST or looks_numeric(cell) or FEET_AND_INCHES.fullmatch(text):
        return [cell]
    pieces = [_END_OF_SHIP.sub("", piece) for piece in _BETWEEN.split(text)]
    pieces = [piece for piece in pieces if piece not in ("", "-")]
    numeric = all(looks_numeric(piece) or FEET_AND_INCHES.fullmatch(piece) for piece in pieces)
    return pieces if pieces and numeric and len(pieces) <= 3 else [cell]


def with_plain_units(cell: str, kind: str) -> str:
    """6m50, and a draft of 34-06 in feet and inches. 10-11 may be metres fore and aft."""
    if found := re.fullmatch(r"(\d{1,3}) ?m ?(\d\d)", cell):
        return f"{found[1]}.{found[2]} m"
    found = re.fullmatch(r"(\d\d)-(0\d|1[01])", cell) if kind == "draft" else None
    if found and (int(found[1]) > DEEPEST_M or found[2] < "10"):
        return f"{found[1]}'{found[2]}"
    return cell


def figure_or_zero(cell: str, decimal: str) -> float:
    """For judging a column. A faulty cell is reported when its row is read."""
    try:
        return read_number(cell, decimal)[0]
    except CellError:
        return 0


def without_remark(cell: str) -> str:
    """The 9.5 of "9.5 EK" or "9.5 (max)". A unit is no remark, even one of the wrong kind."""
    found = _REMARKED.fullmatch(narrow(cell)) if len(cell) <= _LONGEST else None
    if not found or unit_in(found[2], METRES | COUNTS | MINUTES) or multiple_in(found[2]) > 1:
        return cell
    return cell if found[2].strip() in METRES else found[1]


def own_figures(field: str, pieces: list[str], sharing: set[str], metres: list[float]) -> list[str]:
    """Those that are this field's, in a column that other fields are `sharing`."""
    if "length_m" in sharing:  # The length is the greatest and the draft the least, beam or no.
        ranked = [piece for _, piece in sorted(zip(metres, pieces, strict=True))]
        if field == "beam_m":
            return ranked[-2:-1] if len(pieces) == len(sharing) or len(pieces) > 2 else []
        is_other = len(pieces) == 1 and (metres[0] > DEEPEST_M) != (field == "length_m")
        if is_other and "draft_m" in sharing:
            return []
        return ranked[-1:] if field == "length_m" else ranked[:1]
    if {"draft_m", "draft_out_m"} <= sharing:
        return pieces[:1] if field == "draft_m" else pieces[1:]
    return pieces
