import csv
import io
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from tests.support.issued import planned, set_aside
from tests.support.ports import port, ship
from tidal_core.desk.publishing.ahead import from_now
from tidal_core.files.exports.formats import FORMATS, render
from tidal_core.files.exports.tables import arrival_table, summary_lines
from tidal_core.files.line_up.read import read_line_up


@pytest.fixture
def live():
    calls = ("A", "1", 0, 80), ("B", "1", 120, 200)
    return planned(port(ship("A"), ship("B")), *calls, aside=set_aside("C", name="=Cara"))


def test_the_csv_starts_from_now_and_ends_with_the_ships_set_aside(live):
    rows = csv.DictReader(io.StringIO(render(from_now(live, 140), "csv").decode("utf-8-sig")))
    assert [(r["Starts"], r["Movement"], r["Ship"], r["Id"], r["Reason"]) for r in rows] == [
        ("2026-03-02 03:20", "Out", "B", "B", ""),
        ("", "Set aside", "'=Cara", "C", "It is too deep."),
    ]


def test_the_workbook_keeps_the_ships_set_aside(live):
    content = render(from_now(live, 140), "xlsx")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.get_sheet_by_name("Set aside").to_python()[1] == ["=Cara", "C", "It is too deep."]
    assert [s.id for s in read_line_up(content, port()).scenario.ships] == ["B", "C"]


def test_the_summary_and_the_report_give_the_reason(live):
    line = "=Cara is set aside, with no time yet. It is too deep."
    assert line in summary_lines(live)
    assert line in render(from_now(live, 140), "html").decode()


@pytest.mark.parametrize("ending", FORMATS)
def test_a_port_that_has_emptied_still_exports(live, ending):
    assert render(from_now(live, 5000), ending)


def test_the_table_of_latest_arrivals(live):
    assert arrival_table(live, 0).to_numpy().tolist() == [
        ["B", datetime(2026, 3, 2), datetime(2026, 3, 2, 2), 120]
    ]
    assert arrival_table(live, 500).empty
