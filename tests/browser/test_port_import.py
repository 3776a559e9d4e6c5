from playwright.sync_api import expect

from tests.support.line_ups import CALLS, where
from tidal_core.files.json_files import load

BERTHS = "Berth,Depth (m)\nQ1,12\nQ2,12\nQ3,8\nQ4,7\n"


def test_an_empty_port_is_led_through_the_samples_to_a_plan(app):
    app.click("Scenario")
    app.click("New empty port")
    app.go("Import")
    app.sees("This port has no berths yet.")
    app.pick("Try a sample")
    app.click("Use these 5 berths")
    app.click("Add ships")
    app.pick("Try a sample")
    app.click("Use these 22 ships")
    app.click("Add a tide table")
    app.pick("Try a sample")
    app.sees("First give the channel's depth")
    app.fill("Channel depth (m)", 11)
    app.click("Use this tide table")
    app.click("See the plan")
    app.sees("of 22 ships")
    app.go("Ships")
    expect(app.page.get_by_text("Ready to plan")).to_have_count(0)


def test_an_empty_port_gets_its_berths_cargoes_and_tugs(app, tmp_path):
    for name, text in (("berths.csv", BERTHS), ("calls.csv", CALLS)):
        (tmp_path / name).write_text(text)
    app.click("Scenario")
    app.click("New empty port")
    app.close_menu()
    app.go("Import")
    app.click("Berths", role="tab")
    app.upload("Berths file", tmp_path / "berths.csv")
    expect(app.page.get_by_role("button", name="Use these 4 berths")).to_have_count(0)
    app.fill("Minutes from the anchorage", 25)
    app.sees("taken as the deepest draft")
    app.click("Use these 4 berths")
    app.sees("The port now has 4 berths.")

    app.click("Line-up", role="tab")
    app.upload("Line-up file", tmp_path / "calls.csv")
    app.click("Give each the berths that the file shows")
    app.sees("at berth Q4 it draws 8 m")
    app.fill("Tonnes a day", 8000)
    app.fill("Tugs on duty", 4)
    app.pick("Leave out the ships that no berth can take")
    app.click("Use these 3 ships")
    app.sees("The scenario now has 3 ships.")

    app.click("Scenario")
    scenario = load(app.download("Download scenario"))
    assert where(scenario) == {"Auk": ["Q1"], "Brant": ["Q2"], "Coot": ["Q2", "Q3"]}
    assert scenario.ship("Auk").needs == {"Tugs": 3}
    assert scenario.ship("Brant").handling_min == 3 * 1440
    assert {berth.sail_min for berth in scenario.berths} == {25}
