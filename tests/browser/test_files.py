import json

from playwright.sync_api import expect

from tests.support.dashboard import server
from tests.support.ports import ROOT
from tidal_core import check, load, load_plan, save

LINE_UP = """Fartyg;Redd;LOA;Terminal
=1+1;09/10/2026 06:00;140;East
<b>x</b>;10/10/2026 08:00;200;East
Elsewhere;10/10/2026 09:00;200;West
"""


def test_files_in_and_a_checked_plan_out(app, visit, tmp_path):
    (tmp_path / "line-up.csv").write_text(LINE_UP)
    app.go("Import")
    app.upload("Line-up file", tmp_path / "line-up.csv")
    app.sees("No column was recognised as the ETA")
    app.choose("Fartyg holds", "Name", exact=True)
    app.page.keyboard.press("Escape")
    app.choose("Redd holds", "ETA", exact=True)
    app.close_menu()
    app.pick("Day first")
    app.click("Defaults for what is missing")
    expect(app.page.get_by_label("Small up to (m)")).to_have_value("150.00")
    app.close_menu()
    app.choose("Only rows where", "Terminal")
    app.choose("is one of", "East")
    app.close_menu()
    app.click("Use these 2 ships")
    app.click("Tide table", role="tab")
    app.upload("Tide table file", ROOT / "data/samples/tide-table.csv")
    app.fill("Channel depth (m)", 11)
    app.sees("does not cover the plan")
    app.click("Use this tide table")

    app.go("Plan")
    expect(app.page.locator(".bartext")).to_have_text(["=1+1", "<b>x</b>"])
    app.click("Export")
    plan, report = load_plan(app.download("Plan file")), app.download("Report")
    app.close_menu()
    app.click("Scenario")
    assert check(load(app.download("Download scenario")), plan) == []

    app.close_menu()
    app.go("Import")
    app.upload("Line-up file", tmp_path / "line-up.csv")
    app.sees("The scenario has all that this file says.")  # Every answer is remembered.
    app.page.get_by_text("4 columns read").click()
    saved = json.loads(app.download("Save them as a file").read_text("utf-8"))
    assert (saved["columns"]["eta"], saved["date_order"]) == (["Redd"], "dmy")

    app.page.goto(report.rename(tmp_path / "report.html").as_uri())
    expect(app.page.locator(".bartext")).to_have_text(["=1+1", "<b>x</b>"])


def test_a_line_up_says_what_matters_before_it_is_used(app, tmp_path):
    (tmp_path / "list.csv").write_text(
        "NORD\nShip,ETA,Berth,Status\nAlder,2026-07-14 04:00,1,Berthed\n"
        "Birch,2026-07-14 09:00,2,Cancelled\nCedar,2026-07-14 08:00-10:00,2,Expected\nFir,soon,2,\n"
        "SUD\nShip,ETA,Berth,Status\nGorse,2026-07-15 04:00,1,Expected\n"
    )
    app.go("Import")
    app.upload("Line-up file", tmp_path / "list.csv")
    app.sees("The file has several tables")
    app.choose("Table", "NORD")
    app.sees("Read 2 calls. Rows left out: 1 unreadable and 1 cancelled.")
    app.sees("pinned at their berths (1): Alder.")
    app.click("Ships already in or gone")
    app.pick("Plan them all again from sea, as a replay")
    expect(app.page.get_by_text("pinned at their berths")).to_have_count(0)
    app.pick("Plan them all again from sea, as a replay")
    app.close_menu()
    app.click("Use these 2 ships")
    app.go("Plan")
    expect(app.page.locator(".bartext")).to_contain_text(["Alder", "Cedar"])


def test_work_outlives_a_reload_and_a_killed_server(visit, tmp_path):
    with server(tmp_path) as process:
        app = visit(f"{process.url}/port")
        app.fill("Inbound period (min)", 130)
        app.fill("Outbound period (min)", 130)
        app.page.reload()
        app.sees("Cost ¥12,574")
    with server(tmp_path) as process:
        app = visit(process.url)
        expect(app.metric("Cost")).to_have_text("¥12,574")
        app.click("Undo")
        app.click("Undo")
        expect(app.metric("Cost")).to_have_text("¥14,074")
        app.click("Redo")
        app.click("Redo")
        expect(app.metric("Cost")).to_have_text("¥12,574")


def test_two_browsers_save_one_scenario(visit, url):
    one = visit(f"{url}/scenarios")
    one.click("Save")
    other = visit(f"{url}/scenarios")
    one.click("Save")
    other.click("Save")
    other.sees("Both versions are kept")
    other.click("Delete")
    other.pick("Deleted scenarios")
    other.page.wait_for_timeout(600)  # A click is lost while the list is still sliding open.
    other.click("Restore")
    other.click("Copy")
    other.sees("16 ships (copy)")


def test_serving_others_hides_saved_work_without_the_code(visit, tmp_path, paper):
    save(paper.edit(name="Secret line-up"), tmp_path / "secret.json")
    with server(tmp_path) as process:
        owner = visit(f"{process.url}/scenarios")
        owner.click("Scenario")
        owner.upload("Upload a scenario", tmp_path / "secret.json")
        owner.close_menu()
        owner.click("Save")
        owner.sees("Saved “Secret line-up”")
    with server(tmp_path, "--host", "0.0.0.0", TIDAL_BERTH_ACCESS_CODE="neap") as process:
        student = visit(f"{process.url}/scenarios")
        student.sees("private to your browser")
        student.fill("Save the current scenario as", "Homework")
        student.fill("Access code", "spring")
        student.sees("not the access code")
        student.page.reload()
        student.sees("Homework")
        expect(student.page.get_by_text("Secret")).to_have_count(0)

        dispatcher = visit(f"{process.url}/scenarios")
        dispatcher.sees("Nothing is saved yet")
        dispatcher.fill("Access code", "neap")
        dispatcher.sees("Secret line-up")
        dispatcher.page.reload()
        dispatcher.sees("Secret line-up")
        expect(dispatcher.page.get_by_text("Homework")).to_have_count(0)
