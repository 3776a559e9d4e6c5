"""Line-ups in the shapes that ports publish, with ships and figures of our own."""

import json
import random
import re
from datetime import datetime
from pathlib import Path

import pytest

from tests.support.garbling import garbled, outcome
from tests.support.line_ups import calls, quay_port, read
from tidal_core import load, save
from tidal_core.cli import main
from tidal_core.files.json_files import to_json

FOLDER = Path(__file__).parent / "cases"
CASES = json.loads((FOLDER / "cases.json").read_text("utf-8"))
TWO = [
    ("ALDER", "14 06:30", "15 18:00", "Q1", 180, 9.5),
    ("BIRCH", "16 21:00", "17 09:00", "Q2", 225.5, 11),
]
SHAPES = {file.stem: file.read_text("utf-8") for file in sorted((FOLDER / "two_calls").iterdir())}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_command_on_each_case(case, tmp_path, capsys, monkeypatch):
    port, out = tmp_path / "port.json", tmp_path / "out.json"
    save(quay_port(start=case["start"], timezone=case["timezone"]), port)
    files = ["--port", port, "--ships", FOLDER / case["file"], "--out", out]

    def run(*flags):
        monkeypatch.setattr("sys.argv", ["tidal-berth", "import", *map(str, files), *flags])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code or 0, " ".join("".join(capsys.readouterr()).split())

    if "asks" in case:
        status, said = run(*case["flags"])
        assert (status, bool(re.search(case["asks"], said))) == (2, True)
    status, said = run(*case["flags"], *case.get("answers", ()))
    assert (status, bool(re.search(case.get("says", ""), said))) == (0, True), said
    scenario, right = load(out), case["right"]
    assert len(scenario.calls) == right["count"]
    for ship, wanted in ((scenario.ships[0], right["first"]), (scenario.ships[-1], right["last"])):
        for key, value in wanted.items():
            timed = key in ("eta", "etd")
            expected = scenario.clock.minute(datetime.fromisoformat(value)) if timed else value
            assert getattr(ship, key) == expected


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_two_calls(shape):
    assert calls(read(SHAPES[shape])) == TWO


def test_garbled_shapes_end_in_a_result_or_our_own_error():
    texts = [(FOLDER / case["file"]).read_bytes() for case in CASES]
    texts = [*SHAPES.values(), *(text.decode() for text in texts if not text.startswith(b"PK"))]
    port = read(SHAPES["german"]).scenario
    for seed in range(500):
        dice = random.Random(seed)
        options = dice.choice([{}, {"date_order": "dmy", "table": "all"}])
        content = garbled(dice.choice(texts), dice)
        if found := outcome(read, content, port, merge=seed % 3 == 0, **options):
            assert to_json(found.scenario).encode()
            assert all(finding.text for finding in found.findings)
