import json

import pytest

from tests.support.command import tidal_berth
from tests.support.line_ups import HEADER, quay_port, read, times
from tidal_core import load, save
from tidal_core.files.cells.questions import Question

TURKISH = """Gemi Adı;Varış;Durum;Boy;Rıhtım
ALDER;14 Temmuz 2026 06:00;Beklenen;180;Q1
BIRCH;14 Temmuz 2026 09:00;İptal;190;Q2
CEDAR;15 Temmuz 2026 11:00;Beklenen;120;Q2
DAMSON;15 Temmuz 2026 14:00;Beklenen;140;Q3
"""
COLUMNS = {
    "eta": ["Varış"],
    "status": ["Durum"],
    "length_m": ["Boy"],
    "preferred_berth": ["Rıhtım"],
}
MEANS = {"Temmuz": "Jul", "Beklenen": "expected", "İptal": "cancelled"}
SHUTTLE = [
    ("ALDER", "14 06:00"),
    ("ALDER", "17 06:00"),
    ("BIRCH", "15 06:00"),
    ("BIRCH", "19 06:00"),
]


def asked(content, **options):
    with pytest.raises(Question) as raised:
        read(content, **options)
    return raised.value


def test_a_language_without_words_is_read_by_questions_alone():
    assert asked(TURKISH, columns={"eta": ["Varış"]}).subjects == ("Temmuz",)
    month = {"means": {"Temmuz": "Jul"}}
    assert asked(TURKISH, columns={"eta": ["Varış"]}, **month).subjects == (
        "Durum",
        "Boy",
        "Rıhtım",
    )
    assert asked(TURKISH, columns=COLUMNS, **month).subjects == ("Beklenen", "İptal")
    ships = read(TURKISH, columns=COLUMNS, means=MEANS).scenario.ships
    assert [(s.name, s.length_m) for s in ships] == [
        ("ALDER", 180),
        ("CEDAR", 120),
        ("DAMSON", 140),
    ]


def test_saved_answers_serve_a_scheduled_job_and_a_flag_overrules_them(tmp_path):
    port, ships, answers, out = (tmp_path / name for name in ("port", "ships", "answers", "out"))
    save(quay_port(), port)
    ships.write_text(TURKISH, "utf-8")
    answers.write_text(json.dumps({"columns": COLUMNS, "means": MEANS}), "utf-8")
    command = ["import", "--port", port, "--ships", ships, "--out", out, "--answers", answers]
    assert tidal_berth(*command, "--means", "İptal=expected").returncode == 0
    assert len(load(out).ships) == 4
    answers.write_text('{"date_order": "soon"}')
    refused = tidal_berth(*command)
    assert (refused.returncode, "dmy" in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    ("column", "cells", "holds"),
    [
        ("Misc", ["", "Sailed", ""], "says Sailed"),
        ("Misc", ["Q1", "Q4", "Q1"], "has berths"),
        ("Misc", ["9.5", "11.2", "7.0"], "looks like drafts"),
        ("Misc", ["A", "D", "A"], "has only A, D"),
        ("Misc", ["m", "ft", "m"], "has units such as ft"),
        ("Misc", [f"2026-07-{day} 10:00" for day in (16, 17, 18)], "has a second time"),
    ],
)
def test_an_unused_column_that_could_change_a_row_is_asked_about(column, cells, holds):
    def line_up(header):
        rows = (f"Ship {n},2026-07-14 0{n}:00,150,{cell}" for n, cell in enumerate(cells))
        return "\n".join([f"Vessel,ETA,LOA,{header}", *rows])

    assert f"“{column}” {holds}" in str(asked(line_up(column)))
    assert read(line_up(column), ignore=[column]).calls == 3
    assert read(line_up("Last port")).calls == 3


def test_a_ship_that_arrives_twice_within_hours_is_asked_about():
    text = "Vessel,Time\n" + "".join(
        f"{name},2026-07-14 {hour}:00\n" for name in ("Auk", "Tern") for hour in (10, 19)
    )
    assert "Auk arrives twice within a day" in str(asked(text))
    assert read(text, ignore=["repeats"]).calls == 4


def test_from_and_to_that_mirror_each_other_are_a_list_of_movements():
    routes = ["Fairway,North Mole", "North Mole,Fairway", "Fairway,Oil Jetty", "Oil Jetty,Fairway"]
    rows = "".join(
        f"{n},2026-07-{at},{route}\n" for (n, at), route in zip(SHUTTLE, routes, strict=True)
    )
    assert "“Whence” and “Whither”" in str(asked("Vessel,Time,Whence,Whither\n" + rows))
    assert asked("Vessel,Time,From,To\n" + rows).subjects[0] == "Fairway"
    assert times(read("Vessel,Time,From,To\n" + rows, means={"Fairway": "sea"})) == [
        ("ALDER", "14 06:00", "17 06:00"),
        ("BIRCH", "15 06:00", "19 06:00"),
    ]


@pytest.mark.parametrize(
    ("days", "berths", "words"),
    [
        ((14, 14, 14), "111", "3 ships are read as alongside at berth Q1"),
        ((14, 14, 28), "123", "was to leave"),
    ],
)
def test_ships_that_cannot_all_be_alongside_are_asked_about(days, berths, words):
    rows = (
        f"Ship {n},2026-07-{day} 0{n}:00,2026-07-{day} 20:00,Q{berth},Alongside\n"
        for n, (day, berth) in enumerate(zip(days, berths, strict=True))
    )
    assert words in str(asked(HEADER + "".join(rows)))


def test_a_file_of_mostly_unreadable_rows_is_asked_about():
    text = "Vessel,ETA\nAuk,2026-07-14 06:00\n" + "".join(f"Ship {n},\n" for n in range(5))
    assert "Of 6 rows, 5 cannot be read" in str(asked(text))
    assert read(text, ignore=["unread"]).calls == 1
