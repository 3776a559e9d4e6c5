from collections import Counter

import pytest
from typer.testing import CliRunner

from tests.support import pilots
from tests.support.command import tidal_berth
from tests.support.office import AUK, harbour
from tidal_core import InputError, load, save
from tidal_core.cli import cli
from tidal_core.model.limits import DAY
from tidal_core.office.office import Office
from tidal_core.store.database import STORE_NAME, Database


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("TIDAL_BERTH_HOME", str(tmp_path))


def live(*arguments, at=None):
    moment = [] if at is None else ["--at", f"{pilots.local(at):%Y-%m-%dT%H:%M}"]
    done = CliRunner().invoke(cli, ["live", *map(str, arguments), *moment], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.output


def start(folder, scenario, at=None):
    save(scenario, folder / "port.json")
    return live("start", folder / "port.json", at=at)


def exported(folder):
    live("export", "--scenario", folder / "now.json")
    return load(folder / "now.json")


@pytest.mark.parametrize(("seed", "publishes"), [(1, False), (2, False), (3, True)])
def test_after_each_of_a_pilots_lists_the_plan_is_true(tmp_path, seed, publishes):
    days = 4 if publishes else 15
    calls, file, outside = pilots.traffic(seed, days), tmp_path / "list.csv", {}
    start(tmp_path, pilots.port(), at=0)
    for minute in range(0, days * DAY, 700):
        file.write_text(pilots.pilots_list(calls, minute), "utf-8")
        live("merge", file, "--complete", *pilots.MAPPED, "--date-order", "dmy", at=minute)
        if publishes:
            live("publish")
        scenario = exported(tmp_path)
        first_day = scenario.clock.minute(pilots.local(0))
        ships = [ship for ship in scenario.ships if not scenario.has_left(ship)]
        lying = {ship.imo: ship for ship in ships if scenario.has_entered(ship)}
        places = {pilots.imo(c.number): c.place(minute) for c in pilots.listed(calls, minute)}
        assert scenario.now == first_day + minute
        assert {number: ship.pin.berth for number, ship in lying.items()} == {
            number: place for number, place in places.items() if place in pilots.BERTHS
        }
        last_stays = [ship for ship in ships if not scenario.stay_after(ship)]
        assert Counter(ship.imo for ship in last_stays) <= Counter(places.keys())
        assert {n for n, place in places.items() if place == "BARRA"} <= {s.imo for s in ships}
        for number in lying.keys() & outside.keys():
            assert lying[number].pin.enter >= first_day + outside[number]
        outside = {number: minute for number in places if number not in lying}
    gone = [call for call in calls if call.moves[-2][0] > 0 and call.moves[-1][0] < minute - DAY]
    assert len(Office(Database(tmp_path / STORE_NAME)).past_calls()) >= len(gone) > 0


def test_a_merge_prints_its_differences_and_the_register_fills_in(tmp_path):
    start(tmp_path, harbour(AUK), at=0)
    register, file = tmp_path / "register.csv", tmp_path / "list.csv"
    rows = f"Tern,{pilots.imo(2)},grain,180,7.5,20\nSkua,9000025,oil,200,9,30"
    register.write_text(f"Name,IMO,Cargo,Length (m),Draft (m),Cargo work (h)\n{rows}")
    said = live("register", register)
    assert "Registered 1 ship." in said
    assert "Row 3, column “IMO”: '9000025' is no IMO number" in said
    file.write_text(f"Vessel,IMO,ETA,Berth\nTern,{pilots.imo(2)},2027-03-23 01:00,East\n")
    said = live("merge", file, "--complete", at=30)
    assert "Tern: ETA Tue 23 Mar 01:00; its usual draft of 7.5 m is assumed." in said
    assert "Auk: is no longer listed" in said
    assert "Warning: Not among the port's berths: East" in said
    assert "Not among" not in live("merge", file, "--place", "East=2")
    (tern,) = exported(tmp_path).ships
    assert (tern.cargo, tern.handling_min, tern.preferred_berth) == ("grain", 1200, "2")
    assert "Harbour (live until ended)" in live("end")


def test_a_replays_clock_only_goes_forward_and_the_real_one_is_not_set(tmp_path):
    start(tmp_path, harbour(AUK), at=0)
    live("publish", at=10)
    assert exported(tmp_path).now == 10
    with pytest.raises(InputError, match="already at Mon 22 Mar 00:10"):
        live("publish", at=5)
    live("end", at=500)
    assert len(Office(Database(tmp_path / STORE_NAME)).past_calls()) == 1
    assert "with 1 ship" in start(tmp_path, harbour(AUK), at=0)  # The same days, again.
    assert exported(tmp_path).ships[0].pin is None
    live("end")
    start(tmp_path, harbour())
    refused = tidal_berth("live", "publish", "--at", "2027-03-22T00:00")
    assert (refused.returncode, "follows the real clock" in refused.stderr) == (2, True)


def test_with_no_live_plan_the_command_says_so():
    with pytest.raises(InputError, match="No plan is live"):
        live("publish")
