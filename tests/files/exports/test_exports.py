import csv
import io
import zipfile
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from tests.support.big_port import big_port
from tests.support.command import PAPER_FILE, tidal_berth
from tidal_core import solve
from tidal_core.files.exports.documents import ships_csv
from tidal_core.files.exports.formats import render
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned

NAMES = ["=1+1", "<b>x</b>", "远洋一号", "<r>&</r>"]


@pytest.fixture
def planned(estuary):
    for ship, name in zip("1234", NAMES, strict=True):
        estuary = estuary.with_ship(ship, name=name)
    scenario = estuary.edit(name="</title><script>1</script>")
    return Planned(scenario, solve(scenario, "fcfs"))


def test_the_workbook_has_real_dates_no_formula_and_imports_back(planned):
    content = render(planned, "xlsx")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.sheet_names == ["Movements", "Berth plan", "Costs", "Ships", "Port"]
    moves = [row for row in book.get_sheet_by_index(0).to_python() if row[1] in ("In", "Out")]
    assert moves[0][:3] == [datetime(2026, 9, 14, 1, 30), "In", "=1+1"]
    assert len(moves) == 44
    assert set(NAMES) <= {row[2] for row in moves}
    assert book.get_sheet_by_name("Costs").to_python()[-1][-1] == planned.plan.total
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())
    assert read_line_up(content, planned.scenario).scenario == planned.scenario


def test_the_csv_is_marked_utf8_in_time_order_and_runs_nothing(planned):
    content = render(planned, "csv")
    assert content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert [row["Starts"] for row in rows] == sorted(row["Starts"] for row in rows)
    assert {"'=1+1", "远洋一号"} <= {row["Ship"] for row in rows}


def test_the_report_keeps_text_as_text(planned):
    page = render(planned, "html").decode()
    assert "&lt;b&gt;x&lt;/b&gt;" in page
    assert "<b>x</b>" not in page
    assert "<script>1</script>" not in page


def test_solve_writes_by_the_ending(tmp_path):
    assert tidal_berth("solve", PAPER_FILE, "--out", tmp_path / "Plan.XLSX").returncode == 0
    assert zipfile.is_zipfile(tmp_path / "Plan.XLSX")
    assert ".xlsx, .html" in tidal_berth("solve", PAPER_FILE, "--out", tmp_path / "p.doc").stderr


def test_a_file_name_holds_nothing_that_a_file_system_reads():
    assert file_name("../上海: week 3?", "csv") == "上海-week-3.csv"


@pytest.fixture(scope="module")
def ruled():
    scenario = big_port(8).with_ship("S1", needs={"Tugs": 3})
    return Planned(scenario, solve(scenario, "fcfs"))


def test_movements_give_cargo_and_needs_only_where_the_port_has_them(ruled, planned):
    rows = csv.DictReader(io.StringIO(render(ruled, "csv").decode("utf-8-sig")))
    row = next(row for row in rows if row["Id"] == "S1")
    assert (row["Cargo"], row["Pilots needed"], row["Tugs needed"]) == ("general", "1", "3")
    assert b"Cargo" not in render(planned, "csv")


def test_the_port_sheet_lists_the_rules(ruled):
    book = CalamineWorkbook.from_filelike(io.BytesIO(render(ruled, "xlsx")))
    assert {
        ("Rule", "Two tugs", "From 200 m: 2 tugs."),
        ("Pool Tugs", "On duty", "4"),
        ("Stretch Roads", "Ships may meet", "yes"),
        ("Port", "Changeover (min)", "20"),
        ("Tide", "Surge above the table (m)", "0.2"),
    } <= set(map(tuple, book.get_sheet_by_name("Port").to_python()))


def test_cargo_beam_and_needs_import_back(ruled):
    for content in (render(ruled, "xlsx"), ships_csv(ruled.scenario)):
        assert read_line_up(content, ruled.scenario.edit(ships=())).scenario == ruled.scenario
