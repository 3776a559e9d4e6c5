"""Figures written in two parts: feet and inches, hours and minutes, kilometres plus metres."""

import re

from tidal_core.files.cells.words import METRES, narrow

FEET_AND_INCHES = re.compile(r"""(\d{1,4}) ?(?:'|ft) ?-?(\d\d?) ?(?:"|''|in)?""")
_HOURS_AND_MINUTES = re.compile(
    r"(\d{1,4}) ?(?::|h|hrs?|hours?|小时) ?([0-5]?\d) ?(?:m|mins?|分钟?|:00)?"
)


def feet_and_inches(cell: str) -> float | None:
    """In metres."""
    both = FEET_AND_INCHES.fullmatch(narrow(cell))
    return (int(both[1]) + int(both[2]) / 12) * METRES["ft"] if both else None


def hours_and_minutes(cell: str) -> int | None:
    """In minutes."""
    both = _HOURS_AND_MINUTES.fullmatch(narrow(cell).lower())
    return 60 * int(both[1]) + int(both[2]) if both else None


def without_chainage(cell: str) -> str:
    """A surveyor's 1+250 is 1250 m."""
    return re.sub(r"\b(\d{1,2})\+(\d{3})\b", r"\1\2", narrow(cell))
