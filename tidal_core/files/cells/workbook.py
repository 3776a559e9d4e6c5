"""xlsx, xls and ods, read within bounds of time and memory."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from tidal_core.model.errors import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_UNPACKED_BYTES = 100_000_000
_MOST_SECONDS = 30
_UNREADABLE = (
    "The workbook is damaged, locked with a password, or spreads over millions of cells. "
    "Copy the table into a new workbook, or save it as CSV."
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(content: bytes) -> dict[str, list[list[Any]]]:
    """Each visible sheet's rows, by its name."""
    if content.startswith(_ZIP):
        _refuse_if_it_unpacks_too_far(content)
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_process.py"))]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_MOST_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        raise InputError(_UNREADABLE) from None
    return json.loads(done.stdout)


def _refuse_if_it_unpacks_too_far(content: bytes) -> None:
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise InputError(_UNREADABLE) from None
    if size > _MOST_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size // 10**6:,} MB; the limit is "
            f"{_MOST_UNPACKED_BYTES // 10**6} MB. Copy the rows you need into a new one."
        )
