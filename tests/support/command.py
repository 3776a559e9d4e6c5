import subprocess
import sys

from tests.support.ports import ROOT

PAPER_FILE = ROOT / "data" / "examples" / "paper-case.json"


def tidal_berth(*arguments):
    command = [sys.executable, "-m", "tidal_core", *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    assert "Traceback" not in done.stderr
    return done
