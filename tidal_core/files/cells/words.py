"""Headers and cells folded for matching, and the units written in them."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

Units = Mapping[str, float]  # Each spelling, with its size in the base unit.


def _units(*groups: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in groups for word in words.split()}


METRES = _units(
    (1, "m metre metres meter meters mtr mtrs metros 米"),
    (0.1, "dm decimetre decimetres decimeter decimeters"),
    (0.01, "cm centimetre centimetres centimeter centimeters 厘米"),
    (0.001, "mm millimetres millimeters 毫米"),
    (0.3048, "ft feet foot fot pies pes pieds fuss voet ' 英尺"),
)
MINUTES = _units(
    (1, "min mins minute minutes 分 分钟"),
    (60, "h hr hrs hour hours heure heures 时 小时"),
    (1440, "d day days jour jours 天 日"),
)
COUNTS = _units((1, "teu teus t tonne tonnes ton tons gt dwt moves 吨 箱"))
_MULTIPLES = {1000: r"(?<![\d,.])1?,?000s?\b|\bk(t|usd|eur)?\b|thousand|千", 10_000: "万"}
_MOST_LETTERS = 200  # Longer than any header or name.
_BLANKS = {"", "-", "--", "—", "–", "/", "?", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none"}
_BLANKS |= {"nil", "tba", "tbc", "tbd", "unknown", "无", "待定", "未定", "미정"}
_BLANKS |= {"n/d", "s/d", "s/i", "k.a.", "n.v.t.", "n.b.", "t.b.a.", "t.b.c.", "a confirmar", "---"}


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def narrow(text: str) -> str:
    """Full-width digits, odd spaces and typographic dashes as plain ones."""
    if text.isascii():
        return text
    text = re.sub(r"([.,:][0-9]+|[0-9]{3})[¹²³⁴-⁹]$", r"\1", text)  # A footnote's mark is no digit.
    return re.sub("[−‐‑‒]", "-", unicodedata.normalize("NFKC", text))


def words(text: str) -> list[str]:
    """In lower case, without accents or punctuation. `camelCase` comes apart."""
    return list(_words(text[:_MOST_LETTERS]))


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", narrow(text))
    if not text.isascii():
        apart = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in apart if not unicodedata.combining(letter))
    undotted = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)", "", text.casefold())  # E.T.A.
    return tuple(re.findall(r"[a-z]+|[0-9]+|[^\W\d_a-z]+", undotted))


def unit_in(header: str, units: Units) -> float | None:
    """The size of the last unit named."""
    text = re.sub(r"(?i)\bd['’]|每", " ", header)  # "Durée d'escale" is not in days.
    return next((units[word] for word in reversed(words(text)) if word in units), None)


def multiple_in(text: str) -> int:
    """1,000 for a header such as "DWT ('000)"; 1 for most."""
    return next((size for size, sign in _MULTIPLES.items() if re.search(sign, text.lower())), 1)
