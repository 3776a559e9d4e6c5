"""What the user says that a file's own words mean, so that any language can be read."""

import calendar
import re
from collections.abc import Mapping, Sequence

from tidal_core.files.cells.words import has_digit
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.status import state_of_cell
from tidal_core.model.errors import InputError

NOTHING = "nothing"
STATUSES = {
    "arrival": "A movement in",
    "departure": "A movement out",
    "shift": "A shift of berth",
    "expected": "Expected",
    "anchored": "At anchor",
    "alongside": "Alongside",
    "departed": "Departed",
    "cancelled": "Cancelled",
    NOTHING: "Nothing that matters",
}
PLACES = {"sea": "The sea, or the pilot station", NOTHING: "Something else"}
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
MONTHS = dict(zip(_MONTHS, calendar.month_name[1:], strict=True)) | {NOTHING: "No month"}
MEANINGS = STATUSES | PLACES | MONTHS
WORD = re.compile(r"[^\W\d]{2,}")


class Glossary:
    def __init__(self, means: Mapping[str, str]) -> None:
        known = {meaning.casefold(): meaning for meaning in MEANINGS}
        if unknown := [meaning for meaning in means.values() if meaning.casefold() not in known]:
            raise InputError(f"No word can mean {unknown[0]!r}. Choose from {', '.join(MEANINGS)}.")
        self._means = {word.casefold(): known[to.casefold()] for word, to in means.items()}

    def __contains__(self, word: str) -> bool:
        return word.casefold() in self._means

    def status(self, cell: str) -> str:
        meaning = self._means.get(cell.casefold(), cell)
        return "" if meaning == NOTHING else meaning

    def place(self, cell: str) -> str:
        return "sea" if self._means.get(cell.casefold()) == "sea" else cell

    def translate(self, tables: Sequence[Table]) -> None:
        """Their headings, and the months in their dates. A status is read from its own column."""
        for table in tables if self._means else ():
            if table.heading in self:
                table.state = state_of_cell(self.status(table.heading))
            table.rows = [
                row._replace(cells=list(map(self._dated, row.cells))) for row in table.rows
            ]

    def _dated(self, cell: str) -> str:
        def month(word: re.Match[str]) -> str:
            meaning = self._means.get(word[0].casefold())
            return "" if meaning == NOTHING else meaning if meaning in _MONTHS else word[0]

        is_date = has_digit(cell) and not cell.isalnum() and len(re.findall(r"\d+", cell)) > 1
        text = WORD.sub(month, cell) if is_date else cell
        return cell if text == cell else " ".join(text.split())
