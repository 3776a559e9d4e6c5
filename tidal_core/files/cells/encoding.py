"""Bytes to text."""

import codecs
import re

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
_SAMPLE = 200_000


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


def _detect(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) / 5:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    as_utf8 = re.findall(r"[^\x00-\x7f]", lines.decode("utf-8", "replace"))
    if as_utf8.count("\ufffd") <= len(as_utf8) / 4:
        return "utf-8"
    # Accents stand alone among ASCII letters; other scripts come in runs.
    runs = re.findall(rb"[\x80-\xff]+", lines)
    if sum(len(run) == 1 for run in runs) > len(runs) / 2:
        return "cp1252"
    as_gbk = re.findall(r"[^\x00-\x7f]", lines.decode("gb18030", "replace"))
    if sum(bool(letter.encode("gb2312", "ignore")) for letter in as_gbk) >= 0.9 * len(as_gbk):
        return "gb18030"
    best = from_bytes(lines, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"
