from playwright.sync_api import expect

from tidal_core import solve


def test_click_drag_refuse_and_undo(app, paper):
    app.page.mouse.click(*app.bar("11"))
    app.sees("at anchor: ")
    app.sees("Berth 6 would cost")

    app.drag("3", to_berth="1")
    app.sees("Ship 3 does not fit berth 1")
    expect(app.metric("Cost")).to_have_text("¥14,074")

    app.drag("1", to_berth="4")
    moved = solve(paper.with_ship("1", pin={"berth": "4", "enter": 0})).total
    app.sees("Ship 1 is pinned: berth 4, in Mon 2 Mar 00:00")
    app.sees(f"costs ¥{moved - 14074.3:,.0f} more")
    expect(app.metric("Cost")).to_have_text(f"¥{moved:,.0f}")
    app.click("Undo")
    expect(app.metric("Cost")).to_have_text("¥14,074")

    app.choose("Move to berth", "5")
    app.click("Pin place only")
    app.click("Release ship 1")
    expect(app.metric("Cost")).to_have_text("¥14,074")


def test_publish_move_now_delay_a_ship_and_read_the_changes(app):
    app.click("Publish and replan", role="tab")
    app.click("Publish this plan")
    app.type_time("It is now", "2026-03-02 08:00")
    app.click("Set now")
    app.sees("is now fact")
    app.sees("No changes since the plan was published")
    app.choose("Which ship", "Ship 16")
    app.fill("By (min)", 180)
    app.page.get_by_role("button", name="Replan", exact=True).dblclick()
    app.sees("Ship 16 arrives 3 h later")
    app.sees("1 change to tell the pilots and agents")
    app.sees("Ship 16: enters Tue 3 Mar 01:30 (was Tue 3 Mar 01:00)")

    app.click("Why ships wait", role="tab")
    app.sees("The bottleneck")
    app.click("Risk of delay", role="tab")
    app.fill("Try a safety margin (min)", 30)
    app.sees("The margin costs")

    app.go("Compare")
    app.choose("Compare", "Published plan")
    app.sees("Inputs that differ")
