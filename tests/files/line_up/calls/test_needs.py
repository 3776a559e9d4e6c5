from tests.support.line_ups import CALLS, quay_port, read, said
from tidal_core.files.exports.input_tables import ship_table
from tidal_core.files.exports.spreadsheets import csv_bytes
from tidal_core.files.line_up.notes import Concern


def test_tugs_go_to_the_matching_pool_and_zero_leaves_the_rules_in_force():
    line_up = read(CALLS, quay_port(pools=[{"id": "Remorqueurs", "count": 4}]))
    needs = [ship.needs for ship in line_up.scenario.ships]
    assert needs == [{"Remorqueurs": 3}, None, {"Remorqueurs": 4}, None]
    assert "Coot" in said(line_up, Concern.OVER_POOL)
    assert "Brant" in said(line_up, Concern.NO_NEED)


def test_a_missing_pool_is_said_and_can_be_added():
    line_up = read(CALLS)
    assert "Add the pool" in said(line_up, Concern.NO_POOL)
    assert (line_up.lacking_pools, line_up.scenario.ships[0].needs) == ({"Tugs": 9}, None)
    assert read(CALLS, pools={"Tugs": 3}).scenario.ships[0].needs == {"Tugs": 3}


def test_our_own_table_reads_back_with_its_needs():
    pools = [{"id": "Tugs", "count": 4}, {"id": "Gangs", "count": 2}]
    before = read(CALLS, quay_port(pools=pools)).scenario
    before = before.with_ship("Brant", needs={"Tugs": 0, "Gangs": 2})
    assert read(csv_bytes(ship_table(before)), before).scenario == before
