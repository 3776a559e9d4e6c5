"""Files of a made-up port, to try the importers on. No widgets here."""

import re
from datetime import date

from tidal_core.paths import DATA_DIR

_FIRST_DAY = date(2026, 9, 14)  # Of the line-up, as it is written.


def sample_text(file_name: str, first_day: date) -> str:
    """With its dates moved to `first_day`, so that ships and tide meet on any scenario."""
    shift = first_day - _FIRST_DAY
    text = (DATA_DIR / "samples" / file_name).read_text("utf-8")
    return re.sub(r"\d{4}-\d\d-\d\d", lambda day: str(date.fromisoformat(day[0]) + shift), text)
