"""Every example in the README and the docs runs as written."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support.ports import ROOT
from tidal_core import check, solve
from tidal_core.files.json_files import parse_scenario

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    found = [
        pytest.param(code, id=f"{page.name}-{number}")
        for page in PAGES
        for number, code in enumerate(pattern.findall(page.read_text("utf-8")), start=1)
    ]
    assert found
    return found


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return tmp_path


def succeeds(arguments, folder):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode()
    assert done.stdout


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples(code, clone):
    succeeds(["-c", code], clone)


@pytest.mark.parametrize("code", blocks("sh"))
def test_command_examples(code, clone):
    for line in code.splitlines():
        command, *arguments = shlex.split(line)
        assert command == "tidal-berth"
        succeeds(["-m", "tidal_core", *arguments], clone)


@pytest.mark.parametrize("code", blocks("json"))
def test_scenario_examples(code):
    scenario = parse_scenario(code)
    assert check(scenario, solve(scenario, "fcfs")) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
