from playwright.sync_api import expect

from tidal_core import save, solve

HANDLING = 5


def test_edit_replan_search_and_compare(app, paper):
    expect(app.metric("Cost")).to_have_text("¥14,074")
    app.sees("proven optimal")
    app.sees("meet head-on")

    app.go("Ships")
    app.type_cell("ships", 0, HANDLING, 420)
    app.type_cell("ships", 1, HANDLING, 500)
    edited = paper.with_ship("1", handling_min=420).with_ship("2", handling_min=500)
    app.sees(f"Cost ¥{solve(edited).total:,.0f}, proven optimal")
    app.go("Port")
    app.go("Ships")
    expect(app.cell("ships", 0, HANDLING)).to_have_text("420")
    expect(app.cell("ships", 1, HANDLING)).to_have_text("500")

    app.go("Port")
    app.fill("Inbound period (min)", 0)
    app.sees("Not applied: must be at least 1")
    app.fill("Inbound period (min)", 130)
    edited = edited.with_channel(inbound_min=130)
    app.sees(f"Cost ¥{solve(edited).total:,.0f}, proven optimal")

    searched = solve(edited, "its")
    app.go("Solver")
    app.pick("Improved tabu search")
    app.sees("Proven optimum")
    app.sees(f"Cost ¥{searched.total:,.0f}, not proven optimal")

    app.go("Compare")
    expect(app.metric("First come")).to_have_text(f"¥{solve(edited, 'fcfs').total:,.0f}")
    expect(app.page.locator(".js-plotly-plot")).to_have_count(5)


def test_undo_takes_back_a_bad_cell_and_not_the_edit_before_it(app, paper):
    app.go("Ships")
    app.type_cell("ships", 0, HANDLING, 420)
    app.type_cell("ships", 1, HANDLING, 99_999_999)
    flagged = app.page.get_by_test_id("stAlert").filter(has_text="Row 2")
    expect(flagged).to_be_visible()
    app.click("Undo")
    expect(flagged).to_have_count(0)
    expect(app.cell("ships", 1, HANDLING)).to_have_text(f"{paper.ships[1].handling_min}")
    expect(app.cell("ships", 0, HANDLING)).to_have_text("420")
    app.click("Undo")
    expect(app.cell("ships", 0, HANDLING)).to_have_text(f"{paper.ships[0].handling_min}")


def test_a_deep_link_a_half_typed_row_and_a_bad_upload(visit, url, paper, tmp_path):
    app = visit(f"{url}/port")
    app.click("Berths", role="tab")
    app.type_cell("berths", 6, 0, "North")
    app.sees("Row 7 (North) is not in the plan yet. Sailing time (min) is missing")
    app.go("Plan")
    app.go("Port")
    app.click("Berths", role="tab")
    expect(app.cell("berths", 6, 0)).to_have_text("North")

    app.click("Scenario")
    (tmp_path / "bad.json").write_text("{")
    app.upload("Upload a scenario", tmp_path / "bad.json")
    app.sees("not valid JSON")
    save(paper.edit(name="<b>x</b> *y* $z$"), tmp_path / "good.json")
    app.upload("Upload a scenario", tmp_path / "good.json")
    app.sees("*y* $z$")


def test_a_safe_port_is_described_on_the_pages_and_a_long_solve_stops(app):
    app.go("Port")
    app.pick("The whole transit")
    app.fill("Gap between ships (min)", 10)
    app.sees("Cost ¥35,409, proven optimal")
    app.pick("One way, turning on demand")
    app.sees("Cost ¥7,102, proven optimal")

    app.go("Solver")
    app.fill("Time limit (s)", 600)
    app.open_example("22 ships")
    app.sees("none below")
    app.go("Plan")
    app.click("Stop")
    expect(app.metric("Against the least cost")).to_contain_text("at most")
    app.sees("Improve")


def test_an_example_is_opened_once_and_later_edits_stay(app):
    app.click("Scenario")
    app.choose("Open an example", "Three days")
    expect(app.page.get_by_role("button", name="New empty port")).to_be_hidden()
    app.choose("Find a ship", "Little Auk")
    app.click("Pin place only")
    app.click("Why ships wait", role="tab")
    app.click("Scenario")
    app.close_menu()
    app.click("Movements", role="tab")
    app.sees("Release Little Auk")


def test_the_user_says_what_a_good_plan_is(app):
    expect(app.metric("Lateness")).to_have_text("8 h 3 min")
    app.choose("Plan for", "Least lateness")
    expect(app.metric("Against the least lateness")).to_have_text("proven optimal")
    expect(app.page.get_by_test_id("stMetric").first).to_contain_text("Lateness")
    expect(app.metric("Lateness")).not_to_have_text("8 h 3 min")

    app.go("Compare")
    for proof in ("Proven optimal", "Proven least waiting", "Proven least lateness"):
        app.sees(proof)
    app.click("Use")
    app.sees("Cost ¥14,074, proven optimal")
