import json
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.ports import port, ship, tiny_port
from tidal_core import InputError, NoPlanError, load, load_plan, save, solve
from tidal_core.files.json_files import parse_scenario, to_json
from tidal_core.model.inputs.new_start import with_start


@given(st.integers(0, 10**6))
def test_a_scenario_survives_its_file(seed):
    scenario = tiny_port(seed)
    again = parse_scenario(to_json(scenario))
    assert (again, hash(again)) == (scenario, hash(scenario))


def test_files_on_disk(paper, tmp_path):
    plan = solve(paper, "fcfs")
    save(paper, tmp_path / "scenario.json")
    save(plan, tmp_path / "plan.json")
    assert (load(tmp_path / "scenario.json"), load_plan(tmp_path / "plan.json")) == (paper, plan)
    with pytest.raises(InputError, match="This is a plan file"):
        load(tmp_path / "plan.json")


def test_null_is_absent():
    assert port(ship("A", tidal=None, time_cost=None, typo=None)).ships[0].time_cost == 0


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("ships", 2, "id"), "1", "Ship 1, id: is a duplicate"),
        (("ships", 2, "preferred_berth"), "9", "Ship 3, preferred_berth: there is no berth 9"),
        (("ships", 2, "handing_min"), 5, "Ship 3, handing_min: .* Did you mean handling_min"),
        (("ships", 2, "handling_min"), None, "Ship 3: has no handling time"),
        (("ships", 2, "eta"), 52_000_000, "Ship 3, eta: .* limit is 90 days"),
        (("ships", 2, "eta"), 1.5, "Ship 3, eta: must be a whole number"),
        (("ships", 2, "eta"), True, "Ship 3, eta: must be a number"),
        (("ships", 2, "time_cost"), -1, "Ship 3, time_cost: must be at least 0"),
        (("ships", 2, "time_cost"), float("nan"), "Ship 3, time_cost"),
        (("berths", 0, "size"), "huge", "Berth 1, size: must be 'small', 'medium' or 'large'"),
        (("berths", 0, "closures"), [[9, 3]], "Berth 1, closures, entry 1: must end after"),
        (("channel", "inbound_min"), 0, "channel, inbound_min: must be at least 1"),
        (("tide", "cycle_min"), 100, "tide: the window is longer than its cycle"),
        (("tide",), {"kind": "table", "points": [[9, 1], [9, 2]]}, "tide: entry 2 of points"),
        (("timezone",), "Mars/Olympus", "timezone: .* not a known time zone"),
        (("start",), "1826-03-02T00:00", "start: the year 1826"),
        (("format",), 2, "format 2, from a newer"),
        (("ships",), [{}] * 2001, "2,001 ships .* limit of 2,000"),
        (("berths",), [{}] * 101, "101 berths .* limit of 100"),
    ],
)
def test_bad_input_is_refused_by_name(paper, path, value, message):
    data = holder = paper.to_dict()
    for step in path[:-1]:
        holder = holder[step]
    holder[path[-1]] = value
    with pytest.raises(InputError, match=message):
        parse_scenario(json.dumps(data))


@pytest.mark.parametrize(
    ("text", "message"),
    [('{\n"name": }', "line 2, column 9"), ("[]", "braces"), ('{"a": 1, "a": 2}', "given twice")],
)
def test_broken_json(text, message):
    with pytest.raises(InputError, match=message):
        parse_scenario(text)


def test_an_edit_changes_the_fingerprint(paper):
    assert paper.fingerprint != paper.model_copy(update={"name": "Other"}).fingerprint
    assert paper.fingerprint != paper.with_ship("1", eta=1).fingerprint


def test_minutes_are_elapsed_across_a_change_of_clocks():
    clock = port(start="2026-10-25T00:00", timezone="Europe/Berlin").clock
    assert clock.local(300) == datetime(2026, 10, 25, 4)
    assert [clock.minute(clock.local(minute)) for minute in (150, 210)] == [150, 210]


@given(st.integers(0, 10**6))
def test_moving_the_start_moves_nothing_on_the_clock(seed):
    def on_the_clock(scenario):
        try:
            calls = solve(scenario, "fcfs").calls
        except NoPlanError as error:
            return str(error)
        return [(c.berth, *map(scenario.clock.local, (c.enter, c.leave))) for c in calls]

    scenario = tiny_port(seed)
    assert on_the_clock(with_start(scenario, datetime(2026, 2, 27, 7, 13))) == on_the_clock(
        scenario
    )
