import json

import pytest

from tests.support.line_ups import calls, read
from tidal_core import InputError
from tidal_core.files.cells.questions import Question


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


def test_a_pages_heading_covers_its_tables_of_one_shape():
    table = "{}\nShip,ETA\n{},14/07/2026 06:00\n"
    text = "Navios esperados\n" + table.format("TRIGO", "A") + table.format("SAL", "B")
    assert [call[0] for call in calls(read(text))] == ["A", "B"]


def test_lists_of_one_unknown_shape_are_asked_about():
    lists = {key: [{"nameXx": key, "etaXx": "2026-07-14 08:00"}] * 2 for key in ("east", "west")}
    with pytest.raises(Question, match=r"east.*west"):
        read(json.dumps(lists))


def test_a_date_merged_down_its_rows_and_a_second_table_below(estuary):
    text = "Date,Ship,ETA,Handling (hh:mm)\n2026-09-15,A,05:30,0830\n,B,06:30,8.30\n"
    line_up = read(text + "Date,Ship,ETD\n2026-09-15,C,09:00", estuary)
    assert [(s.eta, s.handling_min) for s in line_up.scenario.ships] == [(1770, 510), (1830, 510)]
    assert "Left out: " in line_up.findings[1].text
