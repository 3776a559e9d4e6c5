"""A workbook takes only so much memory, whether or not the system can limit it."""

import subprocess
import sys

import pytest

from tests.files.containers.building import ods, xls, xlsx
from tests.support.ports import ROOT
from tidal_core import InputError
from tidal_core.files.containers import watch, workbook
from tidal_core.files.containers.read import read_grids

SMALL = {(0, 0): 1, (2, 1): 2.5}
# The parser would fill 2.6 GB or more for each. An xls sheet ends at IV65536, so that takes five.
SPARSE = {
    xlsx: {"Far": {(0, 0): 1, (999_999, 79): 2}},
    ods: {"Far": {(0, 0): 1, (999_999, 79): 2}},
    xls: {name: {(0, 0): 1, (65_535, 255): 2} for name in "ABCDE"},
}
SYSTEMS = {
    "resource works": "",
    "resource is missing": "import sys\nsys.modules['resource'] = None",
    "resource refuses": "import resource\n"
    "def refuse(*_): raise ValueError('not allowed')\nresource.setrlimit = refuse",
}
# In a new process, as the peak is that of all the children it has ever had.
PEAK_OF_READING = """
import os, resource, sys
from tidal_core import InputError
from tidal_core.files.containers.read import read_grids
from tidal_core.files.containers import watch
os.environ["PYTHONPATH"] = sys.argv[1]
watch._MOST_BYTES = 200_000_000
try:
    read_grids(sys.stdin.buffer.read())
except InputError as error:
    print(error)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""

on_unix = pytest.mark.skipif(sys.platform == "win32", reason="needs resource and a shell")


@pytest.fixture(params=SYSTEMS)
def system(request, tmp_path):
    """A folder that makes a new Python behave so, once it is on its path."""
    (tmp_path / "sitecustomize.py").write_text(SYSTEMS[request.param])
    return str(tmp_path)


def cells(content):
    return [row.cells for grid in read_grids(content) for row in grid.rows]


@pytest.mark.parametrize("build", SPARSE)
def test_a_small_workbook_is_read(build, system, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", system)
    assert cells(build(Near=SMALL)) == [["1"], ["", "2.5"]]


@on_unix
@pytest.mark.parametrize("build", SPARSE)
def test_a_far_cell_is_refused_before_it_takes_the_memory(build, system):
    command, content = [sys.executable, "-c", PEAK_OF_READING, system], build(**SPARSE[build])
    done = subprocess.run(command, input=content, capture_output=True, cwd=ROOT, check=True)
    refusal, peak = done.stdout.decode().splitlines()
    assert "spreads over millions of cells" in refusal
    assert int(peak) * (1 if sys.platform == "darwin" else 1024) < 1_300_000_000


@on_unix
def test_the_parser_is_watched_and_not_its_launcher(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(SYSTEMS["resource is missing"])
    launcher = tmp_path / "python"
    launcher.write_text(f'#!/bin/sh\nPYTHONPATH="{tmp_path}" "{sys.executable}" "$@"\nexit $?\n')
    launcher.chmod(0o700)
    monkeypatch.setattr(sys, "executable", str(launcher))
    content = xlsx(Wide={(0, 0): 1, (9_999, 99): 2})
    assert watch.run_parser(workbook._PARSER, content)
    monkeypatch.setattr(watch, "_MOST_BYTES", 30_000_000)
    assert watch.run_parser(workbook._PARSER, content) is None


@pytest.mark.parametrize(
    "script",
    ["raise SystemExit(1)", "import time\ntime.sleep(600)"],
    ids=["fails to start", "hangs"],
)
def test_a_parser_that_does_not_answer_is_our_own_error(script, tmp_path, monkeypatch):
    (tmp_path / "parser.py").write_text(script)
    monkeypatch.setattr(workbook, "_PARSER", tmp_path / "parser.py")
    monkeypatch.setattr(watch, "_MOST_SECONDS", 0)
    with pytest.raises(InputError, match="workbook is damaged"):
        read_grids(xlsx(Near=SMALL))
