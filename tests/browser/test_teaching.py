from playwright.sync_api import expect


def test_run_a_study_and_apply_a_timetable(app):
    app.go("Studies")
    app.click("Run the study")
    app.sees("Periods of 130 min cost least, 12,574")
    app.sees("Its instances are unpublished")
    assert (
        app.download("Download the table")
        .read_text("utf-8-sig")
        .startswith("period_min,cost,proven")
    )
    app.click("Compare with today's")
    expect(app.metric("Best found: 130 min in")).to_have_text("¥12,574")
    app.go("Studies")
    app.pick("Best timetable")
    app.click("Run the study")
    app.click("Apply this timetable")
    app.sees("now runs on this timetable")
    expect(app.page.get_by_text("Cost ¥14,074")).to_have_count(0)


def test_the_lesson(app):
    app.go("Classroom")
    costs, clock = app.page.locator("figcaption output"), app.page.locator(".controls time")
    expect(costs).to_have_text(["¥0", "¥0"])
    app.click("Play")
    expect(clock).to_contain_text("2 Mar")
    expect(app.page.locator(".ship.working").first).to_be_visible()
    app.click("Pause")
    app.page.get_by_role("slider", name="Time").press("End")
    expect(costs).to_have_text(["¥19,586", "¥14,074"])

    app.click("The model", role="tab")
    app.sees("cannot be reproduced")
    app.click("step by step", role="tab")
    app.sees("Iteration 0.")
    app.page.get_by_role("button", name="Step", exact=True).click()
    app.sees("Iteration 1.")
    app.sees("Short tabu list")
    app.click("Compare them")
    app.sees("After 15 iterations")

    app.click("Beat the solver", role="tab")
    before = app.metric("Your plan").inner_text()
    app.page.get_by_role("button", name="Earlier").nth(3).click()
    expect(app.metric("Your plan")).not_to_have_text(before)


def test_a_student_sees_what_a_slider_does(app):
    app.go("Solver")
    app.pick("Improved tabu search")
    app.click("Open a harder case")
    app.sees("Cost ¥238,807")
    app.sees("Above the proven optimum")
    app.page.get_by_role("slider", name="without gain (K)").press("Home")
    runs = app.page.get_by_test_id("stDataFrame")
    expect(runs.get_by_test_id("glide-cell-0-0")).to_have_text("K 10")
    expect(runs.get_by_test_id("glide-cell-3-0")).not_to_have_text("0")
    expect(runs.get_by_test_id("glide-cell-3-1")).to_have_text("0")
