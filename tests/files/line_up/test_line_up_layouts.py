"""Line-ups in the shapes that ports publish, with ships and figures of our own."""

import json
import random
import re
from datetime import datetime
from pathlib import Path

import pytest

from tests.support.garbling import garbled, outcome
from tests.support.line_ups import calls, quay_port, read
from tidal_core import InputError, load, save
from tidal_core.cli import main
from tidal_core.files.cells.questions import Question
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
    monkeypatch.setattr("sys.argv", ["tidal-berth", "import", *map(str, files), *case["flags"]])
    with pytest.raises(SystemExit) as ended:
        main()
    assert not ended.value.code
    assert re.search(case.get("says", ""), capsys.readouterr().out)
    scenario, right = load(out), case["right"]
    assert len(scenario.ships) == right["count"]
    for ship, wanted in ((scenario.ships[0], right["first"]), (scenario.ships[-1], right["last"])):
        for key, value in wanted.items():
            timed = key in ("eta", "etd")
            expected = scenario.clock.minute(datetime.fromisoformat(value)) if timed else value
            assert getattr(ship, key) == expected


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_two_calls(shape):
    assert calls(read(SHAPES[shape])) == TWO


@pytest.mark.parametrize(
    ("cell", "start"),
    [
        ("2026-07-15 08:00-10:00", "15 08:00"),
        ("2026-07-15T08:00-10:00", "15 19:00"),
        ("15/07/2026 - 08:00", "15 08:00"),
        ("15/07/2026 22:00 ~ 02:00", "15 22:00"),
        ("15/07/2026 0600/0800", "15 06:00"),
        ("15/07 to 16/07", "15 00:00"),
        ("05/07-09/07", "05 00:00"),
        ("15/16 Jul", "15 00:00"),
        ("Jul 15-16, 2026", "15 00:00"),
        ("15-16/07", "15 00:00"),
        ("15/07/2026 PM", "15 12:00"),
        ("15/07/2026 24:00", "16 00:00"),
        ("15/07/2026 08:00*", "15 08:00"),
        ("15.07.2026/0800 HRS", "15 08:00"),
    ],
)
def test_an_eta_that_is_not_one_plain_time(cell, start):
    assert calls(read(f"Ship;ETA\nA;14/07/2026 06:00\nB;{cell}"))[1][1] == start


@pytest.mark.parametrize(
    "odd",
    [
        "X,soon,07:00,9",
        "X,15/07/2026,15/07/2026 oh,9",
        "X,15/07/2062,07:00,9",
        "X,07/15/2026,07:00,9",
        "X, Y,15/07/2026,07:00,9",
        "X,07:00,9",
        ",19/07/2026,07:00,9",
    ],
)
def test_an_odd_row_costs_only_itself(odd):
    rows = [f"S{day},{day}/07/2026,06:30,9" for day in (14, 15, 16)]
    line_up = read("\n".join(["Ship,ETA date,ETA time,Draft", rows[0], odd, *rows[1:]]))
    assert [call[1] for call in calls(line_up)] == ["14 06:30", "15 06:30", "16 06:30"]
    assert [note.row for note in line_up.left_out] == [3]


def test_tables_that_could_be_anything_are_asked_about():
    text = "NORD\nShip,ETA\nA,14/07/2026 06:00\nSUD\nShip,ETA\nB,15/07/2026 06:00"
    with pytest.raises(Question, match=r"1\. NORD \(1 row\) and 2\. SUD"):
        read(text)
    for answer, names in (("2", "B"), ("nord", "A"), ("all", "AB")):
        assert [call[0] for call in calls(read(text, table=answer))] == list(names)
    with pytest.raises(InputError, match="no table “3”"):
        read(text, table="3")


def test_departures_alone_are_not_taken_for_arrivals():
    text = "Departures\nTime,Ship\n06:00,A"
    with pytest.raises(Question, match="no arrivals"):
        read(text)
    assert calls(read(text, table="1"))[0][:2] == ("A", "14 06:00")


def test_an_explicit_mapping_beats_the_headers():
    text = "Ship,ETA,Pilot day,Clock,Draft,Air\nA,14/07/2026 01:00,15/07/2026,06:30,9,8"
    line_up = read(text, columns={"eta": ["Clock", "Pilot day"], "draft_m": ["Air"]})
    assert calls(line_up) == [("A", "15 06:30", None, None, None, 8)]


def test_all_at_midnight_is_said_first_with_the_likely_column():
    line_up = read("Ship,ETA,Agent,Klo\nA,14/07/2026,x,06:30\nB,15/07/2026,y,07:30")
    assert re.match("Every ship arrives at midnight.*“Klo”", line_up.findings[0].text)


def test_discharge_and_load_are_added_unless_they_are_bulk():
    text = "Ship,ETA,Discharge,Load\nA,06:00,{},300"
    assert read(text.format(400)).scenario.ships[0].teu == 700
    assert read(text.format(45000)).scenario.ships[0].teu is None


def test_a_ferry_that_comes_back_is_two_calls():
    text = "Ship,ETA,ETD,Berth\nA,06:00,07:00,Q1\nA,08:30,09:30,Q1\nTBN,10:00,,\nTBN,10:00,,"
    assert len(read(text).scenario.ships) == 4


def test_a_long_file_gives_few_lines_and_the_worst_first(estuary):
    rows = [f"S{n},2026-09-{14 + n % 9} 06:00,{'' if n == 5 else 8}" for n in range(143)]
    line_up = read("\n".join(["Ship,ETA,Draft", *rows, "Late,soon,8"]), estuary)
    first, second, *rest = (finding.text for finding in line_up.findings)
    assert first == "No draft, so the tide table does not hold them (1): S5."
    assert "Row 145, column “ETA”" in second
    assert len(rest) < 6
    assert line_up.headline == "Read 143 calls. Rows left out: 1 unreadable."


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


def test_a_pages_heading_covers_its_tables_of_one_shape():
    table = "{}\nShip,ETA\n{},14/07/2026 06:00\n"
    text = "Navios esperados\n" + table.format("TRIGO", "A") + table.format("SAL", "B")
    assert [call[0] for call in calls(read(text))] == ["A", "B"]


@pytest.mark.parametrize(
    "line", ["* Shifts at owner's cost", "Departure and berthing schedule", "Ships at Berth Q1"]
)
def test_a_footnote_or_a_title_is_no_section(line):
    text = f"{line}\nShip,ETA\nA,06:00\n{line}\nB,07:00"
    assert [(s.name, s.pin) for s in read(text).scenario.ships] == [("A", None), ("B", None)]


def test_a_day_with_no_month_is_the_nearest():
    line_up = read("Line-up for 30 July 2026\nShip,ETA,ETD\nA,31/0600,01/2030")
    assert line_up.scenario.ships[0].etd - line_up.scenario.ships[0].eta == 38 * 60 + 30
    assert calls(line_up)[0][1] == "31 06:00"


def test_a_korean_schedule_leads_with_the_year():
    ship = read("선명\t입항일시\t양하/적하\nA\t26/07/14 04:00\t1,400 / 1,200").scenario.ships[0]
    assert (ship.eta, ship.teu) == (240, 2600)


def test_a_lone_cell_taken_for_a_heading_is_named():
    assert "“ALDER”" in read("Ship,ETA\nALDER,\nBIRCH,06:00").findings[0].text


def test_times_may_stand_before_their_dates():
    text = "Ship,Time,Departure,Time,Arrival\nA\xa0B,18:00,15/07/2026,06:30,14/07/2026"
    assert calls(read(text))[0][:3] == ("A B", "14 06:30", "15 18:00")


def test_a_titles_date_is_taken_and_said_unless_it_is_the_day_of_printing():
    dated = read("Movements for 19/07/2026\nShip,Time\nA,06:00")
    assert (calls(dated)[0][1], "19/07/2026" in dated.findings[0].text) == ("19 06:00", True)
    assert calls(read("Exported 19/07/2026\nShip,Time\nA,06:00"))[0][1] == "14 06:00"
