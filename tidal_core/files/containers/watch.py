"""Run a parser in a process of its own, and end it if it takes too much time or memory.

One stray cell in a far corner of a workbook, or a page of tags that are never closed, makes its
parser ask for gigabytes, and a damaged file can abort it. Neither may take the server down.
"""

import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen

import psutil

_MOST_BYTES = 1_500_000_000
_MOST_SECONDS = 30
# Even one huge allocation takes memory only as it is filled: some tens of megabytes between looks.
_SECONDS_BETWEEN_LOOKS = 0.005
# Windows counts an allocation at once, in `vms`. On macOS that is hundreds of idle gigabytes.
_MEASURE = "vms" if psutil.WINDOWS else "rss"


# With a limit, Linux refuses a huge allocation outright. Windows and macOS leave it to the watch.
_LAUNCH = """
import contextlib, os, runpy, sys
with contextlib.suppress(ImportError, ValueError, OSError):
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]),) * 2)
print(os.getpid(), flush=True)
runpy.run_path(sys.argv[1], run_name="__main__")
"""


def run_parser(script: Path, content: bytes) -> bytes | None:
    """What it prints, or `None` if it fails or has to be ended."""
    command = [sys.executable, "-P", "-c", _LAUNCH, str(script), str(_MOST_BYTES)]
    with (
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL) as child,
        ThreadPoolExecutor(1) as pool,
    ):
        if (parser := _parser_behind(child)) is None:
            return None
        exchange = pool.submit(child.communicate, content)
        try:
            _watch(parser, exchange)
        finally:
            if not exchange.done():
                with suppress(psutil.Error):
                    parser.kill()
        output, _ = exchange.result()
    return None if child.returncode else output


def _parser_behind(child: Popen[bytes]) -> psutil.Process | None:
    """It tells its own id, as in a Windows venv the child is only a launcher."""
    assert child.stdout
    try:
        return psutil.Process(int(child.stdout.readline()))
    except (ValueError, psutil.NoSuchProcess):
        return None


def _watch(parser: psutil.Process, exchange: Future[tuple[bytes, bytes]]) -> None:
    """Returns once it is done, or has passed a limit."""
    deadline = time.monotonic() + _MOST_SECONDS
    while not exchange.done() and time.monotonic() < deadline:
        with suppress(psutil.Error):  # It may be ending just now.
            if getattr(parser.memory_info(), _MEASURE) > _MOST_BYTES:
                return
        wait([exchange], _SECONDS_BETWEEN_LOOKS)
