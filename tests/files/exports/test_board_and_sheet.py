import re

import pytest
from lxml import html

from tests.support.issued import issued, planned, set_aside, tidal_port
from tests.support.ports import port, ship
from tests.support.quays import quay_port
from tidal_core.files.exports.board import board_html
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.files.exports.outlook import Outlook

TUGS = {
    "pools": [{"id": "Tugs", "count": 2}],
    "rules": [{"name": "Long", "min_length_m": 200, "needs": {"Tugs": 2}}],
}
SLACK = {"rules": [{"name": "Slack", "min_length_m": 200, "high_water": [-60, 60], "at": "sea"}]}


def sheet_html(*arguments):
    return sheet_bytes(*arguments).decode()


def words(markup):
    page = html.fromstring(markup)
    return " ".join(" ".join(page.xpath("//text()[not(parent::style)]")).split())


def first_movement(plan):
    issue = issued(plan)
    return Outlook(issue, issue.instant).days()[0][1][0]


@pytest.mark.parametrize(
    ("fields", "rules", "enter", "tide"),
    [
        ({"draft_m": 12}, {}, 300, "03:20 to 08:20"),
        ({"draft_m": 12}, {"tide": {"surge_m": -0.5}}, 300, "04:10 to 07:30"),
        ({"draft_m": 12}, {}, 100, "outside its window"),
        ({"draft_m": 9}, {}, 300, "any tide"),
        ({}, {}, 300, "not checked (no draft)"),
        ({"draft_m": 9, "length_m": 250}, SLACK, 300, "05:00 to 06:59"),
        ({"draft_m": 9, "length_m": 150}, SLACK, 300, "any tide"),
        ({"draft_m": 9}, SLACK, 300, "not checked (no length)"),
        ({"length_m": 250}, SLACK, 300, "05:00 to 06:59; otherwise not checked (no draft)"),
        (
            {"draft_m": 12},
            {"tide": {"points": [[-3000, 3], [3000, 3]]}},
            0,
            "any time that day",
        ),
        ({"draft_m": 12}, {"tide": {"points": [[-3000, 3], [600, 3]]}}, 0, "until 09:40"),
    ],
)
def test_the_tide_window(fields, rules, enter, tide):
    scenario = tidal_port(ship("A", **fields), **rules)
    assert first_movement(planned(scenario, ("A", "1", enter, 1000))).tide == tide


def test_the_papers_window_names_another_day_and_no_tide_says_nothing():
    tide = {"kind": "windows", "first_start": 1380, "first_end": 1560, "cycle_min": 720}
    call = "A", "1", 1450, 2200
    assert first_movement(planned(port(ship("A", tidal=True), tide=tide), call)).tide == (
        "Mon 23:00 to Tue 01:40"
    )
    assert first_movement(planned(port(ship("A", tidal=True)), call)).tide == ""


@pytest.mark.parametrize(
    ("fields", "needs"),
    [
        ({"length_m": 200}, "2 tugs"),
        ({"length_m": 199}, ""),
        ({}, "tugs not checked (no length)"),
        ({"needs": {"Tugs": 1}}, "1 tug"),
    ],
)
def test_tugs(fields, needs):
    plan = planned(port(ship("A", **fields), **TUGS), ("A", "1", 0, 100))
    assert first_movement(plan).needs == needs


def test_a_quay_gives_its_marks():
    assert first_movement(planned(quay_port(), ("B", "2", 0, 700, 400))).berth == "2, 400–600 m"


@pytest.fixture
def issue():
    scenario = tidal_port(
        ship("A", name="Alba", draft_m=12, draft_out_m=9, length_m=250, time_cost=777),
        ship("B", name="Brisa", draft_m=8, length_m=90, eta=2800),
        timezone="Europe/London",
        currency="EUR",
        **TUGS,
    )
    calls = ("A", "1", 300, 1500), ("B", "2", 3190, 3300)
    return issued(planned(scenario, *calls, aside=set_aside("C", name="Cara")), by="Ana")


def test_only_a_ship_that_is_still_at_sea_is_told_that_it_need_not_hurry(issue):
    hint = "Not needed until 5 h after its ETA"
    assert hint in words(board_html(issue, issue.instant - 60))
    assert hint not in words(board_html(issue, issue.instant + 90))


def test_the_board_reads_as_a_pilot_needs_it(issue):
    text = words(board_html(issue, issue.instant + 90))
    for expected in (
        "Issued Mon 2 Mar 2026 00:00 by Ana, 1 h 30 min ago",
        "Times are Europe/London.",
        "Monday 2 March 05:00 In Alba Berth 1 Draft 12 m 2 tugs Tide window 03:20 to 08:20",
        "Tuesday 3 March 01:00 Out Alba Berth 1 Draft 9 m 2 tugs Tide window any tide",
        "Cara : no time yet",
        "Brisa : may arrive as late as Wed 4 Mar 05:10, 6 h 30 min after its ETA",
    ):
        assert expected in text


@pytest.mark.parametrize("render", [board_html, sheet_html])
class TestBoth:
    def test_they_run_from_what_is_under_way_for_48_hours(self, issue, render):
        at = {minute: words(render(issue, issue.instant + minute)) for minute in (310, 311, 320)}
        assert re.search("Under way, by this plan (Mon )?05:00 In Alba", at[310])
        assert "In Brisa" not in at[310]
        assert "05:10 In Brisa" in at[311]
        assert "In Alba" not in at[320]

    def test_they_give_no_costs_and_disclaim_navigation(self, issue, render):
        text = words(render(issue, issue.instant))
        assert "no aid to navigation" in text
        assert not any(word in text.lower() for word in ("cost", "eur ", "777"))

    def test_an_empty_two_days_are_said_plainly(self, issue, render):
        assert "48 hours. Its next is on Mon 2 Mar 05:00." in words(
            render(issue, issue.instant - 3000)
        )
        assert "48 hours. It has none later" in words(render(issue, issue.instant + 9000))

    def test_a_surge_and_a_draft_plan_are_named(self, render):
        draft = issued(planned(tidal_port(tide={"surge_m": -0.4})), published=False)
        text = words(render(draft, draft.instant))
        assert "0.4 m below the table" in text
        assert "DRAFT" in text
        assert "PUBLISHED" not in text

    def test_text_stays_text(self, render):
        bad = "<img src=x>"
        scenario = port(
            ship("A", name=bad, needs={bad: 1}),
            berths=[{"id": bad, "sail_min": 5}],
            pools=[{"id": bad, "count": 1}],
            name=bad,
        )
        plan = planned(scenario, ("A", bad, 100, 200), aside=set_aside("B", bad, name=bad))
        issue = issued(plan, by=bad)
        earlier = [issued(planned(port()))] * (render is sheet_html)
        markup = render(issue, issue.instant, *earlier)
        assert "<img" not in markup
        assert bad in words(markup)


def test_the_sheet_lists_small_and_distant_changes_apart():
    scenario = port(ship("A"), ship("B"), ship("C", eta=5000), ship("D"))
    old = ("A", "1", 0, 100), ("B", "2", 30, 200), ("C", "1", 5000, 5100), ("D", "1", 300, 400)
    new = ("A", "1", 0, 105), ("B", "2", 30, 260), ("C", "2", 5000, 5100), ("D", "1", 4000, 4100)
    before, after = issued(planned(scenario, *old), -60), issued(planned(scenario, *new))
    assert (
        "Changes since Sun 1 Mar 23:00 Ship B: leaves Mon 2 Mar 04:20 (was Mon 2 Mar 03:20). "
        "Ship D: enters Wed 4 Mar 18:40 (was Mon 2 Mar 05:00), "
        "leaves Wed 4 Mar 20:20 (was Mon 2 Mar 06:40). "
        "Changes of under 10 minutes Ship A: leaves Mon 2 Mar 01:45 (was Mon 2 Mar 01:40). "
        "Also changed, outside these hours: ship C."
    ) in words(sheet_html(after, after.instant, before))


def test_a_ship_set_aside_at_its_berth_is_not_shown_as_expected():
    aside = set_aside("A", pin={"berth": "2", "enter": 0})
    issue = issued(planned(port(now=60), aside=aside), 60)
    assert "Ship A : no time yet to leave (at berth 2)" in words(board_html(issue, issue.instant))


def test_the_board_lists_what_changed_from_the_issue_before():
    both = port(ship("A"), ship("B", name="<i>Gone</i>"))
    before = issued(planned(both, ("A", "1", 0, 100), ("B", "1", 300, 400)))
    after = issued(planned(both.edit(ships=both.ships[:1]), ("A", "1", 3, 103)))
    board = board_html(after, after.instant, before)
    assert "1 change from the issue before" in board
    assert "&lt;i&gt;Gone&lt;/i&gt; no longer calls." in board
