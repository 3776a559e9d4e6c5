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
    return "utf-8" if content.isascii() else _code_page(_foreign_words(content))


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
    # Shift JIS looks like accents too, as its second bytes may be ASCII.
    as_japanese = _foreign_letters(sample, "cp932")
    if "\ufffd" not in as_japanese and len(_KANA.findall(as_japanese)) > len(as_japanese) / 5:
        return "cp932"
    if sum(len(run) == 1 for run in runs) > len(runs) / 2:
        return "cp1252"
    as_gbk = _foreign_letters(sample, "gb18030")
    if sum(bool(letter.encode("gb2312", "ignore")) for letter in as_gbk) >= 0.9 * len(as_gbk):
        return "gb18030"
    best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"


def _foreign_letters(sample: bytes, encoding: str) -> str:
    return re.sub(r"[\x00-\x7f]+", "", sample.decode(encoding, "replace"))
