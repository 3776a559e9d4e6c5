import json

import pytest

from tests.support.line_ups import read, times
from tidal_core.files.cells.questions import Question

MOVEMENTS = """Vessel,Time,Movement,From,To,Draft
Auk,2026-07-14 06:00,Arrival,Sea,Q1,11
Auk,2026-07-14 16:00,Shift,Q1,Q2,9
Auk,2026-07-15 04:00,Departure,Q2,Sea,7
"""


def stamp(event, classifier, facility, time, port="GBTYN", call="1"):
    return {
        "vessel": {"name": "Auk"},
        "portVisitReference": call,
        "UNLocationCode": port,
        "operationsEventTypeCode": event,
        "eventClassifierCode": classifier,
        "facilityTypeCode": facility,
        "eventDateTime": f"2026-07-{time}:00+01:00",
    }


STAMPS = [
    stamp("ARRI", "EST", "PBPL", "14T05:00"),
    stamp("ARRI", "REQ", "PBPL", "14T09:00"),
    stamp("ARRI", "EST", "PBPL", "14T06:00"),
    stamp("ARRI", "PLN", "BRTH", "14T07:00"),
    stamp("STRT", "EST", "BRTH", "14T08:00"),
    stamp("DEPA", "EST", "BRTH", "14T20:00"),
    stamp("DEPA", "EST", "PBPL", "14T21:00"),
]


def test_an_arrival_a_shift_and_a_sailing_are_one_call():
    line_up = read(MOVEMENTS)
    first, second = line_up.scenario.ships
    assert (line_up.headline, times(line_up)[0]) == (
        "Read 1 call.",
        ("Auk", "14 06:00", "15 04:00"),
    )
    assert (first.handling_by_berth, second.handling_by_berth) == ({"Q1": 480}, {"Q2": 576})
    assert (first.draft_m, second.draft_out_m) == (11, 7)


def test_a_calls_timestamps_give_its_latest_estimates():
    assert times(read(json.dumps(STAMPS))) == [("Auk", "14 06:00", "14 20:00")]


def test_an_actual_departure_ends_a_call_and_the_next_is_planned():
    later = [
        stamp("DEPA", "ACT", "BRTH", "14T22:00"),
        stamp("ARRI", "EST", "PBPL", "21T05:00", call="2"),
    ]
    assert times(read(json.dumps(STAMPS + later))) == [("Auk", "21 05:00", None)]


def test_a_schedule_of_several_ports_is_asked_about():
    text = json.dumps([*STAMPS, stamp("ARRI", "EST", "BRTH", "16T05:00", port="NLRTM")])
    with pytest.raises(Question, match="2 ports") as asked:
        read(text)
    assert list(asked.value.answers) == ["GBTYN", "NLRTM"]
    assert read(text, only={"UNLocationCode": ["GBTYN"]}).calls == 1


def test_a_berth_service_starts_and_ends_a_stay():
    events = [
        stamp(event, "EST", "BRTH", time) | {"portCallServiceTypeCode": service}
        for event, service, time in (
            ("STRT", "BERTH", "14T06:00"),
            ("CMPL", "BERTH", "14T20:00"),
            ("CMPL", "BUNKERING", "14T11:00"),
        )
    ]
    assert times(read(json.dumps(events))) == [("Auk", "14 06:00", "14 20:00")]


def test_an_arrival_may_come_from_another_port():
    rows = "Tern,2026-07-14 08:00,Arrival,Esbjerg,Q3,6\nTern,2026-07-14 18:00,Sailing,Q3,Esbjerg,6"
    assert times(read(MOVEMENTS + rows))[-1] == ("Tern", "14 08:00", "14 18:00")
