from datetime import UTC, datetime

from playwright.sync_api import expect
from pytest import approx

from tests.support.dashboard import clocked_server
from tests.support.office import Staffed, harbour, late

BERTHS = [{"id": f"{number}", "sail_min": 30} for number in range(101, 110)]
NAMES = [f"Trader {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVW"]
LAPTOP = {"width": 1366, "height": 768}
CHART = "document.querySelector('.st-key-plan_chart .js-plotly-plot')?._fullLayout"
VIEW = f"{CHART}.xaxis.range.map(time => {CHART}.xaxis.r2l(time) / 60000)"


def queueing_port(folder):
    """Two days in, nine ships are alongside and fourteen are at anchor."""
    ships = (
        {"id": name[-1], "name": name, "eta": 60 * place + 60, "handling_min": 4000}
        for place, name in enumerate(NAMES)
    )
    desk = Staffed(folder, harbour(*ships, berths=BERTHS, turn_slack_min=0))
    desk.publish()
    desk.at(2880)
    desk.confirm_all()
    desk.publish()
    return desk


def test_a_dispatcher_sees_the_port_at_a_glance_and_keeps_their_place(visit, tmp_path):
    desk = queueing_port(tmp_path)
    with clocked_server(tmp_path, datetime.fromtimestamp(desk.clock(), UTC)) as process:
        ana = visit(process.url, viewport=LAPTOP)
        ana.fill("Your name", "Ana")
        page = ana.page
        ana.sees("9 alongside · 14 at anchor, longest 38 h")
        lanes = page.locator(".cartesianlayer .ytick", has_text="Berth")
        expect(lanes).to_have_count(9)
        head = page.get_by_role("button", name="Trader J").last
        for part in [*lanes.all(), head]:
            expect(part).to_be_in_viewport(ratio=0.99)

        head.press("Enter")
        ana.sees("At anchor · ETA Mon 22 Mar 10:00 · for berth")
        for name in ("Late", "Not ready", "Cancelled", "Why, in full"):
            expect(page.get_by_role("button", name=name).first).to_be_in_viewport(ratio=0.99)
        for _ in range(3):  # Choosing a ship draws a new chart, and a zoom of the old one is lost.
            ana.settle()
        whole = page.evaluate(VIEW)
        page.get_by_role("button", name="Zoom in").dispatch_event("click")
        page.wait_for_function(
            "whole => window.tidalBerthGesture.view[1] - window.tidalBerthGesture.view[0] < whole",
            arg=0.9 * (whole[1] - whole[0]),
        )
        ana.settle()
        ana.click("Late")
        minutes = page.get_by_label("By (min)").filter(visible=True)
        minutes.fill("77")
        zoom, cost = page.evaluate(VIEW), page.evaluate(f"{CHART}.meta")

        desk.ben.report(late("W", 30_000))
        page.wait_for_function(f"cost => ({CHART}?.meta ?? cost) != cost", arg=cost)
        ana.settle()
        assert page.evaluate(VIEW) == approx(zoom, abs=1) != whole
        expect(minutes).to_have_value("77")
        minutes.press("Enter")
        ana.sees("Trader J arrives 1 h 17 min later")

        ana.close_menu()
        for width in (800, 390):
            page.set_viewport_size({"width": width, "height": 768})
            ana.settle()
            assert page.get_by_test_id("stMain").evaluate("m => m.scrollWidth <= m.clientWidth")
            expect(page.get_by_role("button", name="Scenario")).to_be_in_viewport(ratio=0.99)
