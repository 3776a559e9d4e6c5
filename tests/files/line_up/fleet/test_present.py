from datetime import datetime

from tests.support.line_ups import ALDER, CEDAR, HEADER, read, said
from tidal_core.files.line_up.notes import Concern


def test_the_user_may_say_what_time_it_is():
    line_up = read(HEADER + ALDER.format("Berthed"), now=datetime(2026, 7, 14, 12))
    assert (line_up.scenario.now, said(line_up, Concern.NOW)) == (720, "")


def test_a_planned_time_does_not_become_a_fact_when_now_passes_it():
    port = read(HEADER + ALDER.format("Planned") + CEDAR).scenario
    port = port.with_ship("CEDAR", pin={"berth": "Q3", "enter": 150})
    line_up = read(HEADER + ALDER.format("Berthed"), port, merge=True)
    scenario = line_up.scenario
    assert "CEDAR was pinned to enter at a time now past" in said(line_up, Concern.CONFLICT)
    assert scenario.is_fact(scenario.ship("ALDER").pin.enter)
    assert scenario.ship("CEDAR").pin.to_dict() == {"berth": "Q3"}


def test_a_present_time_left_over_from_the_old_ships_is_a_warning():
    today = read(HEADER + ALDER.format("Alongside")).scenario
    assert "holds back 1 ship" in said(read(HEADER + CEDAR, today), Concern.NOW)
