from tests.support.line_ups import BULKERS, port_of, read


def test_actual_times_beside_estimates_tell_the_status():
    text = "Ship,Berth,ETA,ATB,ATD\nA,Q1,01:00,02:00,05:00\nB,Q1,03:00,06:00,\nC,Q1,04:00,,"
    scenario = read(text).scenario
    assert [(s.name, s.pinned.enter) for s in scenario.ships] == [("B", 330), ("C", None)]


def test_of_several_berths_the_first_that_the_port_has_is_preferred_and_all_are_shown():
    line_up = read(BULKERS, port_of([], [], [], []), stays="first")
    assert [ship.preferred_berth for ship in line_up.scenario.ships] == ["Q2", "Q3", "Q3", None]
    assert line_up.cargoes[0].shown_at == ["Q3", "Q2", "Q1", "Q4"]
    assert "the port has no berth Q8 and Q9." in [remark.text for remark in line_up.assumed]


def test_a_time_that_has_slipped_under_the_date_of_sailing_is_no_departure():
    rows = ["Auk,2026-07-14 06:00,2026-07-14", "Tern,2026-07-14 08:00,", "Skua,INC,06:00"]
    line_up = read("\n".join(["Vessel,ETA,ATD", *rows]))
    assert line_up.headline == "Read 1 call. Rows left out: 1 unreadable and 1 departed."
