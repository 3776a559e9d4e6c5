"""Spoil a good file at random."""

import re

from tidal_core import TidalError

ODD_TEXT = [
    *("", " ", "\n", "\r", "\t", ",", ";", "|", '"', "\x00", "-", ".", ":", "/", "=1+1", "<r></r>"),
    *("0", "-1", "0.25", "1e999", "nan", "1,200", "²", "٣", "１２", "9" * 400, "9" * 400 + "'1"),
    *("99999999", "46279.5", "999:59", "24:00", "12 pm", "T05:30Z", "+14:99", "CST", "Asia/"),
    *("2200-12-31", "1950-01-01", "29/02", "31/02/26", "Feb 30", "Date", "Time", "ETA", "(ft)"),
    *("Hour", "Min", "日", "\u2028", "\uffff"),
]


def garbled(content, dice):
    """With a few of its words, marks or lines replaced, lost or repeated."""
    if isinstance(content, bytes):
        at = dice.randrange(len(content))
        return content[:at] + dice.randbytes(dice.randrange(3)) + content[at + dice.randrange(9) :]
    pieces = re.split(dice.choice([r"(\W)", r"([,;\t\n])", r"(\n)"]), content)
    for _ in range(dice.randint(1, 4)):
        at, odd = dice.randrange(len(pieces)), dice.choice(ODD_TEXT)
        pieces[at] = dice.choice([odd, odd, pieces[at] + odd, dice.choice(pieces), ""])
    return "".join(pieces).encode(dice.choice(["utf-8", "utf-8", "gb18030", "utf-16"]))


def outcome(read, *arguments, **options):
    """The result, or `None` after a refusal that can be shown."""
    try:
        return read(*arguments, **options)
    except TidalError as error:
        assert str(error).encode()
        return None
