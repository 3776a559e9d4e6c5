"""Numbers and lists as the pages, reports and messages spell them."""

from collections.abc import Sequence
from itertools import groupby


def duration(minutes: float) -> str:
    """Such as "4 h 42 min"."""
    hours, rest = divmod(round(abs(minutes)), 60)
    text = f"{hours} h {rest} min" if hours and rest else f"{hours} h" if hours else f"{rest} min"
    return f"-{text}" if round(minutes) < 0 else text


def roughly(minutes: float) -> str:
    """A long time as a person feels it: "31 h" or "2 d 4 h". Under a day it is exact."""
    if (hours := round(minutes / 60)) < 24:
        return duration(minutes)
    days, rest = divmod(hours, 24)
    return f"{hours} h" if hours < 48 else f"{days} d {rest} h" if rest else f"{days} d"


def money(amount: float, currency: str = "", decimals: int = 0) -> str:
    """Such as "¥14,074" or "EUR 14,074"."""
    sign = "-" if round(amount, decimals) < 0 else ""
    space = " " if currency[-1:].isalpha() else ""
    return f"{sign}{currency}{space}{abs(amount):,.{decimals}f}"


def percent(share: float, decimals: int = 1) -> str:
    return f"{share * 100:.{decimals}f} %"


def count(number: int, noun: str) -> str:
    """Such as "1 ship" or "16 ships"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(items: Sequence[str], most: int = 6) -> str:
    """Such as "3, 6 and 7", or "3, 6 and 12 more"."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
    return " and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown)


def sentence(text: str) -> str:
    """Start a sentence that may begin with a ship's label, leaving names as typed."""
    return "S" + text[1:] if text.startswith("ship ") else text


def ranges(numbers: Sequence[int]) -> str:
    """Such as "2 to 5, 9"."""
    runs = (
        [n for _, n in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    )
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
