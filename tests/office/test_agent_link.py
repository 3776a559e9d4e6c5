import re

import pytest

from tests.support.office import ANA, Staffed, harbour, late, long_tide
from tidal_core import desk as api
from tidal_core.model.errors import InputError
from tidal_core.office import board_link as links
from tidal_core.office import reports
from tidal_core.office.agents import agents, ships_of
from tidal_core.ui.office.agent_page import agent_html

SHIPS = (
    {"id": "A", "name": "Auk", "eta": 60, "agent": "South"},
    {"id": "B", "name": "Tern", "eta": 100, "agent": "North Sea"},
    {"id": "C", "name": "Skua", "eta": 2000, "agent": "NORTH  sea"},
    {"id": "D", "name": "Loon", "eta": 4000},
)
ONE_BERTH = {"berths": [{"id": "1", "sail_min": 30}], "firm_min": 600, "currency": "£"}


@pytest.fixture
def desk(tmp_path):
    """At 02:00 Auk is alongside, and Tern lies at anchor for its berth until 07:00."""
    desk = Staffed(tmp_path, harbour(*SHIPS, **ONE_BERTH))
    desk.publish()
    desk.at(120)
    return desk


def issues(desk):
    return desk.office.published(), desk.office.published(before=True)


def ships(desk, agent="north sea"):
    return {ship.name: ship for ship in ships_of(agent, desk.live, *issues(desk))}


def page(desk, agent="north sea"):
    html = agent_html(agent, desk.live, desk.office.minute, *issues(desk))
    return re.sub("<style>.*</style>|<[^>]*>", "", html, flags=re.S)


def moves(desk, ship):
    zero = desk.clock.instant(0)
    return [(m.way, m.berth, m.at and m.at - zero, m.mark) for m in ship.moves]


def edit(desk, ship_id, **keys):
    desk.ana.change(
        lambda port: port.edit(ships=[s.edit(**keys) if s.id == ship_id else s for s in port.ships])
    )


def test_each_key_opens_its_own_page_until_it_is_revoked(desk):
    office, database = desk.office, desk.office.database
    links.make_link(office, ANA)
    north, south = (links.make_agent_link(office, ANA, name) for name in ("North Sea", "South"))
    assert links.make_agent_link(office, ANA, " northsea") == north
    keys = north, south, links.board_key(database), "", "é"
    assert [links.agent_of(database, key) for key in keys] == ["North Sea", "South", *[None] * 3]
    assert [links.opens_board(database, key) for key in keys[:3]] == [False, False, True]
    links.revoke_agent_link(office, ANA, "NORTH SEA")
    assert links.make_agent_link(office, ANA, "North Sea") != north
    assert [links.agent_of(database, key) for key in keys[:2]] == [None, "South"]
    assert office.log(2)[1].text == "Revoked the link of the agent North Sea."
    assert not any(key in line.text for key in keys[:3] for line in office.log())
    with pytest.raises(InputError, match="Choose an agent"):
        links.make_agent_link(office, ANA, " ")


def test_an_agent_sees_status_turn_berth_times_and_reason_of_its_own_ships_only(desk):
    assert agents(desk.live) == {"": ("", 1), "northsea": ("North Sea", 2), "south": ("South", 1)}
    tern, skua = ships(desk).values()
    assert (tern.status, tern.place, tern.turn) == ("At anchor", (1, 1), desk.clock.instant(420))
    assert moves(desk, tern) == [("In", "1", 420, "firm"), ("Out", "1", 750, "outlook")]
    assert tern.moves[0].waits[0][0] == "berth held by another ship"
    assert sum(minutes for _, minutes in tern.moves[0].waits) == 420 - 121
    assert (skua.status, skua.place, skua.moves[0].mark) == ("Expected", None, "outlook")
    assert not re.search("Auk|Loon|South|£|cost", page(desk))
    assert moves(desk, ships(desk, "South")["Auk"])[0] == ("In", "1", 60, "assumed")
    desk.confirm_all()
    assert ships(desk, "South")["Auk"].moves[0].mark == "done"
    assert ships(desk, "") == {}


def test_a_draft_is_not_shown_and_once_published_only_own_changes_are(desk):
    desk.ben.report(reports.SlowerWork(call="A", minutes=60))
    assert "has had news since this issue" in page(desk)
    desk.planned()
    assert moves(desk, ships(desk)["Tern"])[0] == ("In", "1", 420, "under review")
    desk.publish()
    tern, skua = ships(desk).values()
    assert (moves(desk, tern)[0], skua.changes) == (("In", "1", 480, "firm"), ())
    assert "enters Mon 22 Mar 08:00 (was Mon 22 Mar 07:00)" in page(desk)
    assert "Auk" not in page(desk)


def test_a_time_before_the_new_eta_is_under_review_and_so_are_those_after_it(desk):
    desk.ben.report(late("C", 60))
    assert [move.mark for move in ships(desk)["Skua"].moves] == ["under review"] * 2


def test_an_old_issue_says_so_and_its_times_become_firm_on_a_later_day(desk):
    desk.at(1500)
    assert moves(desk, ships(desk)["Skua"])[0] == ("In", "1", 2000, "firm")
    assert "over a day old" in page(desk)


def test_a_ship_goes_to_its_new_agent_at_once_with_its_changes(desk):
    desk.ben.report(late("C", 60))
    desk.publish()
    edit(desk, "C", agent="South")
    assert "Skua" not in page(desk)
    assert ships(desk, "South")["Skua"].changes


def test_ships_that_are_unpublished_cancelled_or_set_aside(tmp_path):
    desk = Staffed(tmp_path, harbour(*SHIPS, **ONE_BERTH, tide=long_tide(10)))
    assert page(desk).count("not in a published plan yet") == 2
    desk.publish()
    desk.ben.report(reports.Cancelled(call="C"))
    assert (ships(desk)["Skua"].status, ships(desk)["Skua"].moves) == ("Cancelled", ())
    edit(desk, "B", draft_m=30)
    desk.publish()
    tern, skua = ships(desk).values()
    assert (tern.changes, skua.changes) == (
        ("Tern has no time for now.",),
        ("Skua no longer calls.",),
    )
    assert desk.planned().aside[0].reason not in page(desk)
    assert "Skua" not in page(desk, "South")


def test_the_name_of_a_pool_or_a_rule_is_not_given_as_a_reason(tmp_path):
    pools = [{"id": "Tug of Auk", "count": 1, "rest_min": 120}]
    rules = [{"name": "As for Auk", "needs": {"Tug of Auk": 1}}]
    desk = Staffed(tmp_path, harbour(*SHIPS, pools=pools, rules=rules))
    desk.publish()
    assert "other services busy" in page(desk)
    assert "Auk" not in page(desk)


def test_each_stay_of_a_call_is_shown(tmp_path):
    desk = Staffed(tmp_path, harbour(SHIPS[0], shift_min=20))
    desk.publish()
    desk.at(120)
    desk.confirm_all()
    desk.ana.change(lambda port: api.order_shift(port, "A", "2", 200))
    assert [move.at for move in ships(desk, "South")["Auk"].moves[1:]] == [None, None]
    desk.publish()
    assert moves(desk, ships(desk, "South")["Auk"]) == [
        ("In", "1", 60, "done"),
        ("Shift", "2", 200, "outlook"),
        ("Out", "2", 410, "outlook"),
    ]
    desk.at(205)
    assert "Shifting to berth 2" in page(desk, "South")
