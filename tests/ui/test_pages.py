"""Every page, drawn without a browser, on the scenarios that leave it least to show."""

from datetime import date, datetime, time

import pytest
from streamlit.testing.v1 import AppTest

from tests.support.office import harbour, long_tide
from tests.support.ports import ROOT, tiny_harbour
from tidal_core import example
from tidal_core.store.database import Database
from tidal_core.ui.state import session
from tidal_core.ui.state.browser import Browser
from tidal_core.ui.state.private import PrivateWorkspace
from tidal_core.ui.state.shared import SharedOffice

PAPER = example()
SCENARIOS = {
    "no berths": PAPER.edit(berths=(), ships=[PAPER.ships[0].edit(preferred_berth=None)]),
    "no ships": PAPER.edit(ships=()),
    "one ship": PAPER.edit(ships=PAPER.ships[:1]),
    "no plan": PAPER.with_channel(transit="whole", inbound_min=5),
}


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    monkeypatch.setenv("TIDAL_BERTH_HOME", str(tmp_path))
    office = SharedOffice(Database(tmp_path / "store.sqlite3"))
    workspace = PrivateWorkspace(office.database, "test")
    browser = Browser("test", workspace, office)
    monkeypatch.setattr(session, "_browser", lambda *_: browser)
    return workspace


def drawn(workspace, scenario, page):
    workspace.open(scenario)
    assert workspace.solving.job.wait(60)
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    return app.run().switch_page(f"pages/{page}.py").run()


@pytest.mark.parametrize("name", SCENARIOS)
def test_every_page_is_drawn(workspace, name):
    app = drawn(workspace, SCENARIOS[name], "plan")
    for page in sorted(set(ROOT.glob("pages/*.py")) - {ROOT / "pages/board.py"}):
        app.switch_page(f"pages/{page.name}").run()
        assert not app.exception, page.name
        assert len(app.error) == (name == "no plan"), page.name
        assert not any("Cost ¥0" in text.value for text in app.markdown)


def test_a_long_list_of_reasons_is_folded(workspace):
    app = drawn(workspace, SCENARIOS["no plan"], "ships")
    assert len(app.error[0].value.splitlines()) == 2


TIDAL = PAPER.with_channel(depth_m=10).edit(
    ships=PAPER.ships[:1],
    tide={"kind": "table", "points": [[372 * turn, 3 * (turn % 2)] for turn in range(20)]},
    rules=[{"name": "Slack", "high_water": [-120, 120]}],
)


@pytest.mark.parametrize("scenario", [tiny_harbour(1), TIDAL, SCENARIOS["no berths"]])
def test_every_tab_of_the_port_is_drawn(workspace, scenario):
    app = drawn(workspace, scenario, "port")
    for title in [tab.label for tab in app.tabs]:
        app.session_state["port tab"] = title
        assert not app.run().exception, title
    assert workspace.scenario == scenario


def test_the_tide_table_stays_while_a_rule_needs_it(workspace):
    app = drawn(workspace, TIDAL, "port")
    next(radio for radio in app.radio if radio.label == "The tide").set_value("Repeating windows")
    assert "high and low water for “Slack”" in app.run().error[0].value
    assert workspace.scenario == TIDAL


@pytest.mark.parametrize("view", ["live", "what-if"])
@pytest.mark.parametrize("ships", [0, 2])
def test_every_page_is_drawn_on_the_live_plan(workspace, view, ships):
    too_deep = {"id": "Deep", "eta": 0, "draft_m": 30}
    today = datetime.combine(date.today(), time())
    scenario = harbour(*[too_deep, {"id": "A", "eta": 0}][:ships], start=today, tide=long_tide(9))
    browser = session._browser()
    browser.live.sign("Ana")
    browser.live.office.go_live(scenario, browser.live.author)
    browser.show(view)
    assert browser.enter().solving.job.wait(60)
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60).run()
    assert not app.error
    assert any("set aside" in button.label for button in app.button) == bool(ships)
    for page in sorted(ROOT.glob("pages/*.py")):
        assert not app.switch_page(f"pages/{page.name}").run().exception, page.name
        assert page.name == "plan.py" or not app.error, page.name


def test_set_now_in_a_stale_tab_keeps_an_edit_made_in_another(workspace):
    app = drawn(workspace, PAPER, "plan")
    app.session_state["desk"] = "Publish and replan"
    app.run()
    workspace.change(lambda scenario: scenario.with_ship("16", eta=1400))
    assert workspace.solving.job.wait(60)
    app.session_state["desk"] = "Publish and replan"
    next(button for button in app.button if button.label == "Set now").click().run()
    assert (workspace.scenario.now, workspace.scenario.ship("16").eta) == (0, 1400)


def test_a_half_typed_row_returns_with_its_scenario(workspace):
    half_typed = [{"cells": {"id": "17"}, "saved": None, "problem": "ETA is missing."}]
    workspace.open(PAPER)
    workspace.keep_unfinished_rows("ships", half_typed)
    workspace.open(SCENARIOS["one ship"])
    assert workspace.unfinished == {}
    workspace.travel(-1)
    assert (workspace.scenario, workspace.unfinished) == (PAPER, {"ships": half_typed})
    workspace.travel(-1)
    assert (workspace.scenario, workspace.unfinished) == (PAPER, {})


def test_saving_under_the_name_of_another_scenario_asks_first(workspace):
    def press(label):
        next(button for button in app.button if button.label == label).click().run()

    def revisions():
        (entry,) = workspace.library.latest()
        return len(workspace.library.history(entry.scenario))

    workspace.open(SCENARIOS["one ship"])
    workspace.save("Monday")
    app = drawn(workspace, PAPER, "scenarios")
    next(box for box in app.text_input if box.label.startswith("Save the")).set_value("Monday")
    press("Save")
    assert ("another scenario is called" in app.warning[0].value, revisions()) == (True, 1)
    press("Save this as its latest revision")
    assert revisions() == 2


def test_a_scenario_keeps_its_name_when_the_field_is_emptied(workspace):
    app = drawn(workspace, PAPER, "port")
    app.session_state["port tab"] = "Name and clock"
    next(box for box in app.run().text_input if box.label == "Name").set_value(" ").run()
    assert workspace.scenario == PAPER
