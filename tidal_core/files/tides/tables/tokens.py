"""A line of text cut into its dates, times, heights and words."""

import re

from tidal_core.files.cells.zone_text import ZONE_NAMES
from tidal_core.files.tides.tables.kinds import SEARCHED_COLUMNS

_MONTH = r"(?i:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_DATE = (
    r"\d{4}[-/.] ?\d\d?[-/.] ?\d\d?(?!\S)|\d\d?[./] ?\d\d?[./] ?\d{4}(?!\S)"
    rf"|\d\d?(?:st|nd|rd|th|\.)? {_MONTH}(?:,? (?:19|20)\d\d(?= +\d\d?[:h]\d| +\d{{4}} |$))?(?!\S)"
    rf"|{_MONTH} +\d\d?,? (?:19|20)\d\d(?!\S)"
)
CLOCK = rf"\d\d?[:h]\d\d(?::\d\d)?(?: ?(?i:[ap]m)\b)?(?: ?(?:{ZONE_NAMES})\b(?:[-+][\d:]+)?)?"
_HEIGHT = r"[-+]?\d+(?:[.,]\d+)?(?: ?(?:m|cm|ft|feet|met[er]{2}s)\b)?"
_WORDS = r"(?i:high|low) (?i:tide|water)\b"
TOKEN = re.compile(rf"{_DATE}|(?:{CLOCK}|{_HEIGHT}|{_WORDS})(?!\S)|\S+")


def tokens_in(line: str) -> list[str]:
    return TOKEN.findall(line)[:SEARCHED_COLUMNS]
