import csv
import io

import pytest

from tests.support.ports import tiny_quay
from tests.support.quays import pinned_terminal
from tidal_core import solve
from tidal_core.cli.terminal import summarise
from tidal_core.files.exports import input_tables, tables
from tidal_core.files.exports.documents import ships_csv
from tidal_core.files.exports.formats import render
from tidal_core.files.line_up.read import read_line_up
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.differences import differences


@pytest.fixture(scope="module")
def planned():
    scenario = pinned_terminal()
    return Planned(scenario, solve(scenario, "fcfs"))


def test_the_lists_give_marks_and_cranes(planned):
    rows = csv.DictReader(io.StringIO(render(planned, "csv").decode("utf-8-sig")))
    found = {(r["Ship"], r["From mark (m)"], r["To mark (m)"], r["Cranes"]) for r in rows}
    assert found == {("A", "250", "550", "2 to 4"), ("B", "", "", "")}
    assert tables.berth_table(planned)["Cranes"][0] == "2 to 4"
    assert list(tables.cost_table(planned)["Cranes"]) == [400.25, 0, 400.25]
    assert ["Quay North", "Cranes", "5"] in input_tables.port_table(
        planned.scenario
    ).to_numpy().tolist()
    page = render(planned, "html").decode()
    assert "<td>250</td>" in page
    assert "&lt;NA&gt;" not in page


def test_the_summary_gives_marks_cranes_and_their_cost(planned, capsys):
    summarise(planned.scenario, planned.plan)
    said = capsys.readouterr().out
    assert all(text in said for text in ("250 m", "2 to 4", "cranes 400.25"))


def test_a_port_without_quays_has_no_such_column(paper):
    planned = Planned(paper, solve(paper, "fcfs"))
    lists = [
        make(planned) for make in (tables.movement_table, tables.berth_table, tables.cost_table)
    ]
    headers = " ".join(name for table in [*lists, input_tables.ship_table(paper)] for name in table)
    assert "mark" not in headers
    assert "crane" not in headers.lower()


def test_the_workbook_imports_back(planned):
    assert read_line_up(render(planned, "xlsx"), planned.scenario).scenario == planned.scenario


@pytest.mark.parametrize("seed", range(25))
def test_the_ships_import_back(seed):
    scenario = tiny_quay(seed)
    # An import fills in a missing size.
    scenario = scenario.edit(ships=[s.edit(size=s.size or "small") for s in scenario.ships])
    assert differences(scenario, read_line_up(ships_csv(scenario), scenario).scenario) == []


def test_the_report_keeps_each_date_on_one_line(planned):
    page = render(planned, "html").decode()
    assert '<td class="time">Mon 02 Mar ' in page
    assert "<td>Mon " not in page
