"""The unit of a tide table's heights, wherever the file names it."""

import re
from collections.abc import Sequence

from tidal_core.files.cells.words import METRES
from tidal_core.files.tides.vocabulary import folded, says

UNITS = {
    **METRES,
    **dict.fromkeys(("metro", "metri", "metern", "미터"), 1.0),
    **dict.fromkeys(("maod", "mod", "mcd", "macd", "mlat", "mahd", "mtaw", "mnap"), 1.0),
    **dict.fromkeys(("centimetros", "zentimeter", "公分", "센티미터"), 0.01),
}
_SYSTEMS = {"metric": METRES["m"], "english": METRES["ft"]}
_MARKED = re.compile(r"(?i)(?:[(\[]|\b(?:in|en|em) )(m|cm|ft|米|厘米)(?![\w/])")
_FIGURE = re.compile(r"\d ?[^\W\d]+")  # "2.4 metres below sea level" is no unit of the table's.
_NO_UNIT = re.compile(r"(?i)m/s|(hh|h|dd|yy)\W?mm|mm\W?(dd|ss|yy)|\b[ap]\.m\b")


def _units_in(text: str) -> list[float]:
    return [UNITS[word] for word in folded(_NO_UNIT.sub(" ", text)).split() if word in UNITS]


def unit_named(text: str) -> float | None:
    """In metres, the last unit that a header or a cell names."""
    if re.search(r"\d['′]$", text):
        return UNITS["ft"]
    return next(reversed(_units_in(text)), None)


def unit_in_titles(titles: Sequence[str]) -> float | None:
    """The plainest statement counts, unless it names several."""
    lines = [line for line in titles if not says(line, "other_quantity")]
    labelled = [_FIGURE.sub(" ", line) for line in lines if says(line, "unit")]
    worded = [word for line in lines for word in folded(_FIGURE.sub(" ", line)).split()]
    statements = (
        {unit for line in labelled for unit in _units_in(line)},
        {size for line in labelled for name, size in _SYSTEMS.items() if name in line.lower()},
        {UNITS[word.lower()] for line in lines for word in _MARKED.findall(line)},
        {UNITS[w] for w in worded if w in UNITS and (len(w) > 3 or not w.isascii())},
    )
    found = next(filter(None, statements), set())
    return found.pop() if len(found) == 1 else None
