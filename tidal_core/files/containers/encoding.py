"""Bytes to text."""

import codecs
import re
from itertools import islice

from charset_normalizer import from_bytes

from tidal_core.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1256", "big5", "cp932", "cp949", "cp1252"]
_SAMPLED_PIECES = 1000
_KANA = re.compile("[\u3041-\u30ff]")
_COMMON_KANJI = re.compile("[\x88-\x98].", re.DOTALL)  # As Shift JIS has them, read as Latin-1.
_FIRST_RARE_CHARACTER = b"\xd8"
_HANGUL = re.compile("[\uac00-\ud7a3]")
_FEWEST_LETTERS = 5  # Fewer could be in that script by chance.
_DECLARED = re.compile(rb"(?i)<(?:\?xml|meta)[^>]{0,200}(?:charset|encoding)=[\"']?([\w-]{3,20})")
# Pages name the narrow standard and use the wider one.
_WIDER = {"iso-8859-1": "cp1252", "gb2312": "gb18030", "euc-kr": "cp949", "shift_jis": "cp932"}


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the encoding it was read in."""
    encoding = encoding or _detect(content)
    try:
        return content.decode(encoding), encoding
    except LookupError:
        raise InputError(f"{encoding!r} is not a known encoding. Try utf-8 or gbk.") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"Line {line} holds a byte that is not {encoding} text. "
            "Save the file again as UTF-8, or as an Excel workbook."
        ) from None
    except ValueError:
        raise InputError(f"The file is not {encoding} text. Try utf-8 or gbk.") from None


def _detect(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) / 5:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if content.isascii():
        return "utf-8"
    guess = _code_page(_foreign_words(content))
    # A page that was saved again often still declares the encoding that it was served in.
    return guess if guess == "utf-8" else _declared(content) or guess


def _declared(content: bytes) -> str | None:
    if not (found := _DECLARED.search(content[:4000])):
        return None
    name = found[1].decode().lower()
    try:
        content.decode(name := _WIDER.get(name, name))
    except (LookupError, ValueError):
        return None
    return name


def _foreign_words(content: bytes) -> bytes:
    """A sample of what lies outside ASCII, each piece with the rest of its line."""
    pieces = re.finditer(rb"[\x80-\xff][^\r\n]{0,200}[\x80-\xff]{0,200}", content)
    return b"\n".join(piece[0] for piece in islice(pieces, _SAMPLED_PIECES))


def _code_page(sample: bytes) -> str:
    as_utf8 = _foreign_letters(sample, "utf-8")
    if as_utf8.count("\ufffd") <= len(as_utf8) / 4:
        return "utf-8"
    # Accents stand alone among ASCII letters; other scripts come in runs.
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if _is_japanese(sample):  # Shift JIS looks like accents too: its second bytes may be ASCII.
        return "cp932"
    if sum(len(run) == 1 for run in runs) > len(runs) / 2:
        return "cp1252"
    if _is_korean(sample):  # Every Korean syllable is also some Chinese character.
        return "cp949"
    if _is_chinese(sample):
        return "gb18030"
    best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"


def _is_japanese(sample: bytes) -> bool:
    letters = _foreign_letters(sample, "cp932")
    if "\ufffd" in letters:
        return False
    kanji = [x for x in letters if _COMMON_KANJI.match(x.encode("cp932").decode("latin-1"))]
    kana = len(_KANA.findall(letters))
    mostly_kanji = len(set(kanji)) >= _FEWEST_LETTERS and len(kanji) + kana > 0.7 * len(letters)
    return mostly_kanji or kana > len(letters) / 5


def _is_chinese(sample: bytes) -> bool:
    """Pairs of Cyrillic or Greek letters are characters too, but mostly rare ones."""
    codes = [letter.encode("gb2312", "ignore") for letter in _foreign_letters(sample, "gb18030")]
    common = sum(b"" < code < _FIRST_RARE_CHARACTER for code in codes)
    return sum(map(bool, codes)) >= 0.9 * len(codes) and common >= 0.7 * len(codes)


def _is_korean(sample: bytes) -> bool:
    letters = {letter for letter in _foreign_letters(sample, "euc-kr") if letter.isalpha()}
    syllables = sum(bool(_HANGUL.match(letter)) for letter in letters)
    whole = "\ufffd" not in _foreign_letters(sample, "cp949")
    return whole and syllables >= max(_FEWEST_LETTERS, 0.95 * len(letters))


def _foreign_letters(sample: bytes, encoding: str) -> str:
    return re.sub(r"[\x00-\x7f]+", "", sample.decode(encoding, "replace"))
