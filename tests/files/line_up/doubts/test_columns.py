import re

from tests.support.line_ups import read, times, two_calls, warnings


def test_clock_times_that_no_date_reaches_are_a_warning():
    line_up = read("Ship,Zq,ETA\nALDER,1998-03-20,08:00\nBIRCH,2011-05-21,09:00")
    assert times(line_up)[0] == ("ALDER", "14 08:00", None)
    assert "The ETAs have no dates" in warnings(line_up)


def test_all_at_midnight_is_said_first_with_the_likely_column():
    line_up = read("Ship,ETA,Agent,Klo\nA,14/07/2026,x,06:30\nB,15/07/2026,y,07:30")
    assert re.match("Every ship arrives at midnight.*“Klo”", line_up.findings[0].text)


def test_the_users_column_holds_and_what_it_misses_is_told():
    line_up = two_calls("Moves,TEU", "500,", "400,800", columns={"teu": ["TEU"]})
    assert [ship.teu for ship in line_up.scenario.ships] == [None, 800]
    assert "“TEU”, which is empty for Ada." in warnings(line_up)


def test_an_unused_column_is_a_warning_only_if_it_would_fill_a_gap():
    said = warnings(two_calls("Arrival draft,Max draft", "9,11", ",10"))
    assert "Max draft" in said
    assert "empty for Bea." in said
    assert not warnings(two_calls("Arrival draft,Max draft", "9,11", ","))
