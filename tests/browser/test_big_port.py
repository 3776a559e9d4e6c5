from itertools import combinations

from playwright.sync_api import expect

from tests.support.big_port import big_port
from tidal_core import Planned, solve
from tidal_core.files.exports.formats import render
from tidal_core.files.json_files import to_json

# For each stay that shows, how its name is drawn.
NAMES = """() => {
  const chart = document.querySelector('.js-plotly-plot')
  const plot = chart.querySelector('.nsewdrag').getBoundingClientRect()
  return [...chart.querySelectorAll('.cartesianlayer .bartext')].flatMap((text) => {
    const stay = text.parentNode.querySelector('path').getBoundingClientRect()
    if (stay.right < plot.left + 2 || stay.left > plot.right - 2) return []
    const { left, right, top, bottom } = text.getBoundingClientRect()
    const style = getComputedStyle(text)
    return [{
      name: text.textContent, left, right, middle: (top + bottom) / 2,
      px: parseFloat(style.fontSize) * text.getScreenCTM().a,
      whole: style.visibility === 'visible' && left >= plot.left && right <= plot.right,
      berthedEarlier: stay.left < plot.left,
    }]
  })
}"""


def readable_names(page):
    page.wait_for_selector(".bartext[data-ship]", state="attached")
    page.wait_for_timeout(500)
    names = page.evaluate(NAMES)
    assert len(names) > 15
    assert min(name["px"] for name in names) >= 11
    assert [name["name"] for name in names if not name["whole"]] == []
    for one, other in combinations(names, 2):
        side_by_side = one["right"] <= other["left"] or other["right"] <= one["left"]
        assert side_by_side or abs(one["middle"] - other["middle"]) >= 11
    return names


def test_names_can_be_read_and_ships_moved_at_47_berths(app, tmp_path):
    (tmp_path / "big.json").write_text(to_json(big_port()))
    app.click("Scenario")
    app.upload("Upload a scenario", tmp_path / "big.json")
    app.close_menu()
    app.sees("of 304")
    expect(app.page.get_by_role("button", name="Stop")).to_have_count(0, timeout=90_000)
    app.settle()
    app.sees("Needs you:")
    assert readable_names(app.page)
    lanes = app.page.locator(".cartesianlayer .ytick", has_text="Berth")
    assert lanes.first.bounding_box()["y"] < 400
    expect(lanes).to_have_count(40)

    axis, scroller = app.page.locator(".time-scale"), app.page.locator(".st-key-lanes")
    scroller.evaluate("lanes => lanes.scrollTo(0, 9999)")
    expect(lanes.last).to_be_in_viewport()
    expect(lanes.first).not_to_be_in_viewport()
    expect(axis).to_be_in_viewport()
    scroller.evaluate("lanes => lanes.scrollTo(0, 0)")

    tide = app.page.locator(".ytick", has_text="Channel").first.bounding_box()
    app.page.mouse.move(900, tide["y"])
    app.page.mouse.down()
    app.page.mouse.move(300, tide["y"], steps=4)
    app.page.mouse.up()
    assert any(name["berthedEarlier"] for name in readable_names(app.page))

    app.click("Show")
    app.choose("Show cargo", "Berths for tanker")
    expect(lanes).to_have_count(10)
    app.pick("Show 2 unused berths")
    expect(lanes).to_have_count(12)
    app.close_menu()
    first = big_port().ships[0].name
    app.choose("Find a ship", first)
    app.click("Why, in full")
    app.sees("37 berths cannot take it")
    app.close_menu()
    app.settle()
    app.drag(first, to_berth="6")
    app.sees(f"{first} is pinned: berth 6")


def test_the_report_has_readable_names_and_no_way_to_the_cloud(browser):
    scenario = big_port(60)
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.set_content(render(Planned(scenario, solve(scenario, "fcfs")), "html").decode())
    readable_names(page)
    buttons = page.locator(".modebar-btn").evaluate_all("all => all.map(b => b.dataset.title)")
    page.close()
    assert "Pan" in buttons
    assert not [title for title in buttons if "share" in title.lower() or "cloud" in title.lower()]
