from datetime import date

from playwright.sync_api import expect


def test_from_an_empty_port_to_rules_that_change_the_plan(app):
    app.page.set_viewport_size({"width": 1366, "height": 1100})
    app.click("Scenario")
    app.click("New empty port")
    app.go("Port")
    for column, text in ((0, "Oil pier"), (2, 30), (6, "tanker, gas")):
        app.type_cell("berths", 0, column, text)
    app.click("Channel and tide", role="tab")
    app.pick("One way, turning on demand")
    app.go("Ships")
    for column, text in ((0, "Aurora"), (2, "Tanker"), (3, f"{date.today()}T02:00"), (5, 60)):
        app.type_cell("ships", 0, column, text)
    app.sees("Waiting 0 min")

    app.go("Port")
    app.click("Rules", role="tab")
    app.choose("Add a rule", "Hours")
    app.choose("Cargo", "Tanker")
    app.close_menu()
    app.fill("From (clock time)", "0600")
    app.fill("Until (clock time)", "25:00")
    app.sees("is not a time of day")
    app.fill("Until (clock time)", "20:00")
    app.sees("It covers every ship")
    app.click("Save rule")
    app.sees("Tankers: only 06:00 to 20:00.")
    app.sees("Waiting 4 h")  # It waits from 02:00 to 06:00.

    app.choose("Add a rule", "Pilotage")
    app.click("Save rule")
    app.sees("Still to give: how many pilots the port has")
    app.fill("Pilots in the port", 1)
    app.click("Save rule")
    app.sees("All ships: 1 pilot.")
    app.page.locator(".st-key-sheet_pools").scroll_into_view_if_needed()
    app.type_cell("pools", 0, 3, 100)
    app.sees("Waiting 4 h 40 min")  # The pilot's rest outlasts the cargo work by 40 minutes.

    app.click("Edit")
    app.fill("From (clock time)", "05:00")
    app.click("Save rule")
    app.sees("Waiting 3 h 40 min")
    app.click("Remove")
    app.sees("Waiting 40 min")

    app.settle()
    app.page.locator(".st-key-sheet_pools .dvn-scroller").click(position={"x": 15, "y": 50})
    app.page.wait_for_timeout(300)  # The grid takes the keyboard a few frames after a click.
    app.page.keyboard.press("Delete")
    app.sees("The rule “Pilotage” applied to nothing else")
    app.sees("Waiting 0 min")


def test_what_a_rule_rests_on_is_asked_for_and_kept(app):
    app.page.set_viewport_size({"width": 1366, "height": 1100})
    app.go("Port")
    app.pick("A tide table")
    app.sees("first give the channel's depth")
    expect(app.page.get_by_label("Channel depth (m)", exact=True)).to_have_value("")
    app.fill("Channel depth (m)", 9.5)
    for row, cells in enumerate([("2026-03-02T03:00", 4.2), ("2026-03-02T09:10", 0.4)]):
        for column, text in enumerate(cells):
            app.type_cell("readings", row, column, text)
    app.click("Channel and tide", role="tab")
    app.sees("Surge above the table")
    app.pick("Passing places and shallows")
    for row, cells in enumerate([("Bar", 0), ("Basin", 10)]):
        for column, text in enumerate(cells):
            app.type_cell("stretches", row, column, text)
    expect(app.cell("stretches", 1, 1)).to_have_text("10")
    expect(
        app.page.get_by_label("Ships may pass where two stretches join", exact=True)
    ).not_to_be_checked()

    app.click("Rules", role="tab")
    app.choose("Add a rule", "Slack water")
    app.fill("Before high water (min)", 45)
    app.pick("By day only")
    app.click("Import a tide table first")
    app.go("Port")
    app.click("Rules", role="tab")
    expect(app.page.get_by_label("Before high water (min)", exact=True)).to_have_value("45")
    app.pick("Around high water")
    app.pick("Around low water")
    app.fill("Latitude", 33.6)
    app.fill("Longitude", -7.6)
    app.choose("Time zone", "Africa/Casablanca")
    app.click("Save rule")
    app.sees("All ships: only by day.")
    app.click("Name and clock", role="tab")
    expect(app.page.get_by_label("Latitude", exact=True)).to_have_value("33.6")
    app.fill("Latitude", "")
    app.sees("needs it for sunrise and sunset")
