from playwright.sync_api import expect

from tests.support.quays import quay_port
from tidal_core.files.json_files import to_json


def test_drag_along_a_quay_to_a_jetty_and_back_and_change_cranes(app, tmp_path):
    (tmp_path / "quay.json").write_text(to_json(quay_port()))
    app.click("Scenario")
    app.upload("Upload a scenario", tmp_path / "quay.json")
    app.close_menu()
    expect(app.metric("Cost")).to_contain_text("1,040")
    app.settle()

    app.page.mouse.click(*app.bar("A"))
    app.sees("Berth 1, 0 to 200 m, cranes")
    app.sees("With 3 cranes (3 h 20")
    app.click("Use 3 cranes")
    expect(app.metric("Cost")).to_contain_text("1,190")
    app.click("Undo")
    expect(app.metric("Cost")).to_contain_text("1,040")

    app.drag("A", to_berth="2")  # Onto B's upper end.
    app.sees("Ship A is pinned: berth 2, 620 to 820 m, in Mon 2 Mar 00:00")
    expect(app.metric("Cost")).to_contain_text("1,660")
    app.settle()
    app.drag("A", to_berth="3")
    app.sees("Ship A does not fit berth 3")
    app.drag("A", to_berth="J")
    app.sees("Ship A is pinned: berth J, in Mon 2 Mar 00:00")
    expect(app.metric("Cost")).to_contain_text("3,090")
    app.settle()
    app.drag("A", to_berth="1")
    app.sees("Ship A is pinned: berth 1, ")
    expect(app.page.locator(".bartext", has_text="◆ A · cranes")).to_be_visible()
