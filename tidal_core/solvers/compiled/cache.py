"""Where compiled kernels are kept. Asking does not load numba."""

import hashlib
import json
import os
import shutil
import sys
import time
import uuid
import zlib
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

_SOLVERS = Path(__file__).resolve().parents[1]
_SEAL = "checksums.json"
_LONGEST_COMPILE_S = 600
_AUTO_KERNELS = ("anneal.anneal-", "anneal.lay_out-", "merge.merge-", "climb.climb-")


@cache
def cache_folder() -> Path:
    """Named by the kernels' sources, as numba misses a change to a function in another file."""
    digest = hashlib.sha256(f"{sys.version} {version('numba')} {_SOLVERS}".encode())
    for package in ("compiled", "timing", "its", "search", "bound"):
        for source in sorted((_SOLVERS / package).glob("*.py")):
            text = source.read_bytes()
            if b"compiled.jit" in text or package in ("compiled", "timing"):
                digest.update(text)
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("tidal-berth", appauthor=False)
    folder = Path(root) / f"kernels-{digest.hexdigest()[:12]}"
    if is_damaged(folder):  # Numba would raise, or run whatever bytes it found.
        shutil.rmtree(folder, ignore_errors=True)
    return folder


def is_compiled() -> bool:
    """Whether the search and the bound will load at once."""
    names = [Path(name).name for name in _sealed(cache_folder()) if name.endswith(".nbc")]
    return all(any(name.startswith(kernel) for name in names) for kernel in _AUTO_KERNELS)


def seal(folder: Path) -> None:
    """After a compile: note the checksum of every file, by which to know damage later."""
    with suppress(OSError):
        checksums = {name: _checksum(file) for name, file in _files(folder).items()}
        if checksums != _sealed(folder):
            draft = folder / f".{uuid.uuid4().hex}"
            draft.write_text(json.dumps(checksums))
            draft.replace(folder / _SEAL)


def is_damaged(folder: Path) -> bool:
    """A file that is not sealed is trusted only while the compile that wrote it may still run."""
    sealed, files = _sealed(folder), _files(folder)
    try:
        unsealed = (file.stat().st_mtime for name, file in files.items() if name not in sealed)
        return (
            any(
                name not in files or _checksum(files[name]) != sum_ for name, sum_ in sealed.items()
            )
            or min(unsealed, default=time.time()) < time.time() - _LONGEST_COMPILE_S
            or (not sealed and (folder / _SEAL).exists())
        )
    except OSError:
        return True


def _sealed(folder: Path) -> dict[str, int]:
    try:
        return dict(json.loads((folder / _SEAL).read_text()))
    except (OSError, ValueError, TypeError):
        return {}


def _files(folder: Path) -> dict[str, Path]:
    return {file.relative_to(folder).as_posix(): file for file in folder.glob("*/*.nb[ic]")}


def _checksum(file: Path) -> int:
    return zlib.crc32(file.read_bytes())
