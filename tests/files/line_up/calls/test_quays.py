import pytest

from tests.support.line_ups import read
from tests.support.ports import ship
from tests.support.quays import OPTIONS, terminal
from tidal_core import solve
from tidal_core.files.line_up.notes import Concern


def one(headers, cells, port=None, **options):
    text = f"Vessel,ETA,LOA,{headers}\nAda,2026-03-02 05:00,200,{cells}\n"
    line_up = read(text, port or terminal(), **options)
    return line_up.scenario.ships[0], line_up


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Metre mark", "250", ("N2", 250)),
        ("Berth,Metre mark", "T1,0", ("T1", 0)),
        ("Quay,From (m),To (m)", "North,0,200", ("N1", 0)),
        ("Berth,Bow mark,Stern mark", "N2,350,550", ("N2", 350)),
        ("Berth,Marks", "N1,50-250", ("N1", 50)),
        ("Berth,To mark", "N2,700", ("N2", 500)),
        ("Liegeplatz,Kaimeter", "N2,400", ("N2", 400)),
    ],
)
def test_a_mark_is_preferred_with_the_berth_that_holds_it(headers, cells, expected):
    call, line_up = one(headers, cells)
    assert (call.preferred_berth, call.preferred_at_m) == expected
    assert not {f.concern for f in line_up.findings} & {Concern.NO_BERTH, Concern.NO_MARK}


@pytest.mark.parametrize(
    ("headers", "cells", "said"),
    [
        ("Metre mark", "0", "several quays"),
        ("Berth,Metre mark", "N2,550", "wholly on the quay"),
        ("Berth,Metre mark", "Jetty,10", "not on a quay"),
        ("Berth,Bow mark", "N2,400", "Give both"),
    ],
)
def test_a_doubtful_mark_is_not_used_and_that_is_told(headers, cells, said):
    call, line_up = one(headers, cells)
    assert call.preferred_at_m is None
    assert any(said in text for concern, text in line_up.findings if concern.is_warning)


def test_a_ship_alongside_stays_at_its_mark_with_its_cranes():
    call, line_up = one("Status,Berth,Mark,No. of cranes,Handling (h)", "Alongside,N1,250,3,10")
    assert [(option.cranes, option.minutes) for option in call.crane_options] == [(3, 600)]
    planned = solve(line_up.scenario, "fcfs").calls[0]
    assert (planned.berth, planned.at_m) == ("N2", 250)


def test_more_cranes_than_there_are_is_flagged_by_name():
    _, line_up = one("Cranes", "7")
    assert any("Ada" in text and "7 cranes" in text for _, text in line_up.findings)


def test_a_merge_takes_the_known_option_and_forgets_the_old_berths_mark():
    wishes = {"preferred_berth": "N1", "preferred_at_m": 10}
    port = terminal(ship("A", name="Ada", length_m=200, crane_options=OPTIONS, **wishes))
    call, _ = one("Berth,Cranes", "N2,3", port, merge=True)
    assert (call.crane_options, call.preferred_at_m) == (port.ships[0].crane_options[1:], None)
