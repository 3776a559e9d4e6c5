import pytest

from tests.support.office import AUK, TERN, Staffed, harbour, late
from tests.support.pilots import imo
from tidal_core import InputError, solve
from tidal_core import desk as api
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.inputs.vessel import Vessel
from tidal_core.model.limits import DAY
from tidal_core.office import reports
from tidal_core.office.records import Fact
from tidal_core.office.tables import berths_of, is_found, logbook_table

HEAD = "Vessel,ETA,Status,Berth"
PILOTS = "Vessel,ETA,Status,Berth,Movement time"
AT_ANCHOR, ALONGSIDE = "Auk,2027-03-22 01:00,At anchor,", "Auk,2027-03-22 01:00,Alongside,1"
EXPECTED = "Tern,2027-03-30 03:20,Expected,"


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour(AUK, TERN | {"eta": 8 * DAY + 140}))


def kinds(found):
    return [(row.ship, row.kind.name, row.against) for row in found.rows]


def logbook(desk):
    return logbook_table(desk.office.past_calls(), desk.office.register(), desk.scenario.clock)


def test_a_call_from_the_anchorage_to_the_logbook(desk):
    desk.at(3 * DAY)
    assert kinds(desk.merge(HEAD, AT_ANCHOR, EXPECTED, complete=True)) == [("Auk", "ARRIVED", None)]
    desk.at(3 * DAY + 630)
    desk.merge(HEAD, ALONGSIDE, EXPECTED, complete=True)
    assert desk.times("A") == (3 * DAY + 300, None)  # Between the lists, and not at the bar.
    desk.at(4 * DAY + 630)
    assert desk.merge(HEAD, EXPECTED, complete=True).summary == "1 left."
    (row,) = logbook(desk).to_dict("records")
    assert (str(row["At anchor"]), row["At anchor, source"]) == ("2027-03-22 01:00:00", "a list")
    assert (row["In, source"], row["Out, source"]) == ("a list, estimated",) * 2
    assert (str(row["Out, actual"]), row["Berth"]) == ("2027-03-25 22:30:00", "1")


def test_actual_times_in_a_list_are_not_estimates(desk):
    desk.at(600)
    desk.merge(f"{HEAD},ATB,ATD", f"{ALONGSIDE},2027-03-22 02:30,", f"{EXPECTED},,")
    assert desk.times("A") == (120, None)
    desk.merge(
        f"{HEAD},ATB,ATD", "Auk,2027-03-22 01:00,Departed,1,2027-03-22 02:30,2027-03-22 09:00"
    )
    assert desk.times("A") == (120, 540)
    assert logbook(desk)[["In, source", "Out, source"]].values.tolist() == [["a list"] * 2]


def test_absence_changes_nothing_unless_the_list_is_complete(desk):
    desk.at(200)
    desk.merge(HEAD, ALONGSIDE)
    other = "Skua,2027-03-25 01:00,Expected,"
    assert kinds(desk.merge(HEAD, other)) == [("Skua", "NEW", None)]
    desk.at(900)
    desk.merge(HEAD, other, complete=True)
    assert list(desk.scenario.ship_by_id) == ["Skua"]
    assert kinds(desk.merge(HEAD, other, EXPECTED, complete=True)) == [("Tern", "BACK", None)]
    assert list(desk.scenario.ship_by_id) == ["B", "Skua"]


def test_a_row_that_cannot_be_read_is_no_missing_ship(desk):
    desk.at(200)
    desk.merge(HEAD, ALONGSIDE, EXPECTED)
    found = desk.merge(HEAD, "Auk,2027-13-45 01:00,Alongside,1", EXPECTED, complete=True)
    assert (found.rows, desk.times("A")[1]) == ([], None)


def test_a_list_corrects_what_was_assumed_and_answers_for_it(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN))
    desk.publish()
    desk.at(600)
    assert len(desk.to_confirm()) == 4
    found = desk.merge(HEAD, "Auk,2027-03-22 01:00,Alongside,2", "Tern,2027-03-22 03:20,At anchor,")
    assert "The published plan had it at berth 1" in found.rows[0].text
    assert (desk.times("A"), desk.times("B"), desk.to_confirm()) == ((60, None), (None, None), {})
    assert desk.scenario.ship("A").pin.berth == "2"
    desk.ana.revert()
    assert len(desk.to_confirm()) == 4


def test_what_contradicts_a_person_is_accepted_only_by_choice(desk):
    desk.ben.change(lambda s: s.with_ship("A", draft_m=7, draft_out_m=11.5))
    desk.ben.report(late("B", 60))
    desk.at(200)
    lines = f"{HEAD},Arrival draft (m),Departure draft (m)", f"{ALONGSIDE},7,7", f"{EXPECTED},6,6"
    found = desk.merge(*lines)
    contradictions = [row for row in found.rows if row.against]
    assert [str(row) for row in contradictions] == [
        "Tern: ETA Tue 30 Mar 03:20, where Ben has Tue 30 Mar 04:20.",
        "Auk: Draft out (m) 7, where Ben has 11.5.",
    ]
    auk, tern = desk.scenario.ships
    assert (auk.pin.berth, auk.draft_out_m, tern.draft_m) == ("1", 11.5, 6)
    desk.merge(*lines, toggled=[contradictions[1].key])
    assert (desk.scenario.ship("A").draft_out_m, desk.scenario.ship("B").eta) == (7, tern.eta)


def test_once_a_list_agrees_with_a_person_it_may_change_again(desk):
    desk.ben.report(late("B", 60))
    assert desk.merge(HEAD, "Tern,2027-03-30 04:20,Expected,").rows == []
    assert kinds(desk.merge(HEAD, "Tern,2027-03-30 09:00,Expected,")) == [("Tern", "ETA", None)]


@pytest.mark.parametrize(
    ("row", "kind"),
    [(AT_ANCHOR, "NOT_YET"), ("Auk,2027-03-22 01:00,Alongside,1", "MOVED"), (EXPECTED, "LEFT")],
)
def test_a_stale_list_undoes_no_time_that_a_person_recorded(desk, row, kind):
    desk.at(200)
    desk.ben.change(lambda s: api.record_actual(s, "A", "2", 150), corrects=True)
    found = desk.merge(HEAD, row, *[EXPECTED][: row != EXPECTED], complete=True)
    assert ("Auk", kind, "Ben") in kinds(found)
    assert (desk.times("A"), desk.scenario.ship("A").pin.berth) == ((150, None), "2")


def test_a_cancelled_call_is_not_brought_back_and_a_typed_one_not_taken_off(desk):
    desk.ben.report(reports.Cancelled(call="B"))
    desk.ben.change(lambda s: s.edit(ships=[*s.ships, *harbour({"id": "C", "eta": 900}).ships]))
    found = desk.merge(HEAD, "Auk,2027-03-22 01:00,Expected,", EXPECTED, complete=True)
    assert kinds(found) == [("C", "VANISHED", "Ben"), ("Tern", "BACK", "Ben")]
    assert list(desk.scenario.ship_by_id) == ["A", "C"]


def test_any_row_can_be_declined(desk):
    desk.at(200)
    lines = HEAD, ALONGSIDE, "Skua,2027-03-22 01:00,Alongside,2"
    desk.merge(*lines, toggled=["A ALONGSIDE ", "Skua NEW "])
    assert (list(desk.scenario.ship_by_id), desk.times("A")) == (["A", "B"], (None, None))


def test_an_older_list_leaves_alone_what_has_happened_since(desk):
    desk.publish()
    desk.at(100)
    desk.merge(HEAD, "Auk,2027-03-22 01:00,Expected,", as_of=desk.clock.instant(30))
    assert desk.times("A") == (60, None)
    with pytest.raises(InputError, match="merged already"):
        desk.merge(HEAD, EXPECTED, as_of=desk.clock.instant(10))


@pytest.mark.parametrize("status", ["Departed", "Alongside", ""])
def test_a_row_of_a_call_that_is_over_leaves_the_next_call_alone(tmp_path, status):
    next_call = {"id": "Auk (2)", "name": "Auk", "eta": 4 * DAY, "draft_m": 8.9}
    desk = Staffed(tmp_path, harbour(AUK | {"draft_m": 6}, next_call))
    desk.publish()
    desk.at(500)
    desk.confirm_all()
    desk.at(900)
    before = desk.scenario
    desk.merge(f"{HEAD},Draft (m)", f"Auk,2027-03-22 01:00,{status},1,6")
    assert desk.scenario == before


def test_a_ship_is_known_by_its_number_under_any_name_and_six_days_later(desk):
    desk.merge("Vessel,IMO,ETA", f"Auk,{imo(1)},2027-03-22 01:00")
    desk.merge(
        "Vessel,IMO,ETA", f"GREAT AUK,{imo(1)},2027-03-28 05:00", f"Auk,{imo(2)},2027-03-22 01:00"
    )
    assert [(s.id, s.name) for s in desk.scenario.ships] == [
        ("A", "GREAT AUK"),
        ("B", "Tern"),
        ("Auk", "Auk"),
    ]


def test_the_next_call_of_a_ship_alongside_is_another_call(desk):
    desk.at(200)
    desk.merge(HEAD, ALONGSIDE, "Auk,2027-03-23 09:00,Expected,")
    desk.merge(HEAD, "Auk,2027-03-23 09:00,Expected,")
    assert [(s.id, s.pinned.berth) for s in desk.scenario.ships if s.name == "Auk"] == [
        ("A", "1"),
        ("Auk (2)", None),
    ]


def test_a_shift_and_a_return_from_the_anchorage_are_stays_of_one_call(desk):
    for hour, place in enumerate(["Alongside,1", "Alongside,2", "At anchor,", "Alongside,1"]):
        desk.at(200 + 300 * hour)
        desk.merge(HEAD, f"Auk,2027-03-22 01:00,{place}", EXPECTED, complete=True)
    assert desk.scenario.ship("A").pin.berth == "1"
    desk.at(2000)
    desk.merge(HEAD, EXPECTED, complete=True)
    (call,) = desk.office.past_calls()
    assert berths_of(call) == ["1", "2", "1"]


def test_the_pilots_times_are_pinned_as_far_as_the_rules_allow(desk):
    desk.at(200)
    found = desk.merge(
        PILOTS,
        "Auk,2027-03-22 01:00,Movements,1 SEA,2027-03-22 06:00",
        "Skua,2027-03-22 02:00,Movements,SEA 1,2027-03-22 06:00",
        "Loon,2027-03-22 02:00,Movements,SEA > 2,2027-03-22 09:00",
    )
    assert desk.scenario.ship("A").pin.berth == "1"  # It is still to leave, so it lies there.
    assert (desk.times("A")[1], desk.times("Skua")[0], desk.times("Loon")[0]) == (360, 390, 540)
    assert [row.ship for row in found.rows if "The plan differs" in row.text] == ["Skua"]
    assert solve(desk.scenario, "fcfs")
    desk.at(700)
    desk.merge(
        PILOTS,
        "Skua,2027-03-22 02:00,Alongside,1,",
        "Loon,2027-03-22 02:00,At anchor,,",
        complete=True,
    )
    assert (desk.times("Skua"), desk.scenario.ship("Loon").pin) == ((360, None), None)
    assert desk.office.past_calls()[0].leaving.at == desk.clock.instant(360)


def test_a_second_column_of_statuses_is_heard(desk):
    desk.at(200)
    desk.merge(
        "Vessel,ETA,Movement,Berth,Section",
        "Auk,2027-03-22 01:00,,1,Ships alongside",
        "Skua,2027-03-22 02:00,,,Ships at anchor",
        "Tern,2027-03-30 03:20,Inbound,2,Ships expected",
    )
    assert desk.scenario.has_entered(desk.scenario.ship("A"))


def test_a_movement_list_with_from_and_to(desk):
    desk.at(200)
    desk.merge(
        "Vessel,Movement,From,To,Time",
        "Auk,Out,1,Sea,2027-03-22 08:00",
        "Skua,In,Sea,2,2027-03-22 06:45",
        "Skua,Out,2,Sea,2027-03-22 18:00",
    )
    auk = desk.scenario.ship("A")
    assert (auk.eta, auk.pin.berth, auk.pin.leave) == (60, "1", 480)
    assert (desk.scenario.ship("Skua").pin.berth, desk.times("Skua")) == ("2", (405, 1080))


def test_an_unknown_place_keeps_its_call_and_is_asked_about_once(tmp_path):
    berths = [{"id": name, "sail_min": 30} for name in "123"]
    desk = Staffed(tmp_path, harbour(berths=berths))
    desk.at(200)
    lines = HEAD, "Auk,2027-03-22 09:00,Expected,East", "Tern,2027-03-22 01:00,In port,F4 (P1)"

    def unknown():
        return desk.ana.read_list("\n".join(lines), LineUpOptions()).unknown_places

    assert unknown() == {"East": ["Auk"], "F4": ["Tern"]}
    desk.merge(*lines)
    assert len(desk.scenario.ships) == 2
    desk.ana.name_place("east", ["2", "3"])
    desk.ana.name_place("F4", [])
    assert unknown() == {}
    desk.merge(*lines)
    assert desk.planned().visit_by_ship["Auk"].berth.id != "1"
    with pytest.raises(InputError, match="no berth 9"):
        desk.ana.name_place("West", ["9"])


def test_the_register_fills_what_a_list_lacks_and_learns_no_draft(tmp_path):
    desk = Staffed(tmp_path, harbour())
    head = "Vessel,IMO,ETA,Length (m),Draft (m)"
    desk.merge(head, f"Auk,{imo(1)},2027-03-22 01:00,180,9", f"Tern,{imo(2)},2027-03-22 01:00,,")
    assert desk.office.register().by_imo[imo(1)] == Vessel(imo=imo(1), name="Auk", length_m=180)
    desk.ben.register([Vessel(imo=imo(2), length_m=120, draft_m=7, handling_min=200)])
    tern = desk.scenario.ship("Tern")
    assert (tern.length_m, tern.handling_min, tern.draft_is_assumed(True)) == (120, 200, True)
    desk.ben.change(lambda s: s.with_ship("Tern", draft_m=7.5))
    assert not desk.scenario.ship("Tern").draft_is_assumed(True)
    desk.publish()
    desk.at(2 * DAY)
    desk.confirm_all()
    desk.merge(
        "Vessel,IMO,ETA", f"Auk,{imo(1)},2027-03-29 01:00", f"Tern,{imo(2)},2027-03-29 01:00"
    )
    assert [(s.length_m, s.draft_m) for s in desk.scenario.ships] == [(180, None), (120, 7)]


def test_the_logbook_is_corrected_however_late_and_searched_by_ship(desk):
    desk.publish()
    for day in (1, 20, 60):
        desk.at(day * DAY)
        desk.ana.report(reports.Fog(**desk.span(day * DAY, day * DAY + 1)))
    auk = desk.office.past_calls()[-1]
    assert (is_found(auk, desk.office.register(), "AUK"), logbook(desk)["Out, source"][1]) == (
        True,
        "assumed",
    )
    assert not is_found(auk, desk.office.register(), "B")
    with pytest.raises(InputError, match="must leave a berth after"):
        desk.ben.correct([Fact(call="A", event="left", at=desk.clock.instant(10), source="person")])
    desk.ben.correct([auk.leaving.edit(at=desk.clock.instant(400), source="person")])
    row = logbook(desk).iloc[1]
    assert (row["Out, source"], row["Out, later by (min)"], desk.scenario.ships) == ("Ben", 10, ())
    desk.ben.revert()
    assert logbook(desk)["Out, source"][1] == "assumed"


def test_a_ship_that_is_casting_off_is_logged_at_the_pilots_time(desk):
    desk.at(100)
    desk.merge(HEAD, ALONGSIDE)
    desk.at(400)
    found = desk.merge(
        f"{PILOTS},Progress", "Auk,2027-03-22 01:00,Movements,1 SEA,2027-03-22 06:00,Under way"
    )
    assert ("Auk", "UNDER_WAY", None) in kinds(found)
    desk.at(900)
    desk.merge(HEAD, EXPECTED, complete=True)
    assert desk.office.past_calls()[0].leaving.at == desk.clock.instant(360)


def test_a_list_whose_movements_are_all_long_past_looks_old(desk):
    desk.at(2 * DAY)
    found = desk.merge(PILOTS, "Auk,2027-03-22 01:00,Movements,SEA 1,2027-03-22 06:00")
    assert "looks like an old list" in found.warnings[0]


def test_the_pilots_time_once_ticked_overrules_a_later_eta(desk):
    desk.ben.report(late("A", 600))
    rows = PILOTS, "Auk,2027-03-22 01:00,Movements,SEA 1,2027-03-22 06:00"
    desk.merge(*rows, toggled=["A PILOTS Ben"])
    assert desk.times("A") == (360, None)


def test_a_list_that_differs_from_a_reported_anchoring_says_so(desk):
    desk.at(400)
    desk.ben.report(reports.Anchored(call="A", at=desk.clock.instant(90)))
    desk.ben.report(reports.Anchored(call="B", at=desk.clock.instant(10)))
    found = desk.merge(HEAD, AT_ANCHOR, "Tern,2027-03-22 05:00,At anchor,")
    assert kinds(found) == [("Tern", "ARRIVED", "Ben")]


def test_an_order_to_a_berth_that_cannot_take_it_keeps_the_ship_to_its_terminal(tmp_path):
    berths = [{"id": str(n), "sail_min": 30, "max_length_m": 100 * n} for n in (1, 2, 3)]
    desk = Staffed(tmp_path, harbour(AUK | {"length_m": 250}, berths=berths))
    desk.ana.name_place("East", ["1", "2"])
    desk.merge(HEAD, "Auk,2027-03-22 01:00,Expected,East")
    desk.merge(PILOTS, "Auk,2027-03-22 01:00,Movements,SEA 2,2027-03-22 06:00")
    assert [each.ship.id for each in desk.planned().aside] == ["A"]


def test_a_correction_that_puts_two_ships_at_one_berth_says_so(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN, berths=[{"id": "1", "sail_min": 30}]))
    desk.publish()
    desk.at(DAY)
    auk = desk.office.past_calls()[-1]
    (told,) = desk.ben.correct([auk.leaving.edit(at=desk.clock.instant(500), source="person")])
    assert told.startswith("Auk and Tern are now both recorded at berth 1")


def test_slower_work_counts_from_the_pilots_time_out(desk):
    desk.at(100)
    desk.merge(HEAD, ALONGSIDE)
    rows = PILOTS, "Auk,2027-03-22 01:00,Movements,1 SEA,2027-03-22 03:00"
    desk.merge(*rows)
    desk.ben.report(reports.SlowerWork(call="A", minutes=60))
    assert desk.planned().plan.call_by_ship["A"].leave == 240
    assert kinds(desk.merge(*rows)) == [("Auk", "PILOTS", "Ben")]


def test_a_ship_with_no_length_listed_on_a_quay_does_not_stop_the_pilots_times(tmp_path):
    berths = [
        {"id": "1", "sail_min": 30, "quay": "Q", "from_m": 0, "to_m": 300},
        {"id": "2", "sail_min": 30},
    ]
    desk = Staffed(tmp_path, harbour(AUK, berths=berths, quays=[{"id": "Q"}]))
    desk.at(100)
    desk.merge(HEAD, "Auk,2027-03-22 01:00,Alongside,2")
    desk.at(200)
    desk.merge(
        PILOTS,
        "Auk,2027-03-22 01:00,Movements,1 SEA,2027-03-22 06:00",
        "Loon,2027-03-22 02:00,Movements,SEA > 2,2027-03-22 09:00",
    )
    assert desk.times("Loon")[0] == 540
    assert {each.ship.name for each in desk.planned().aside} == {"Auk"}
