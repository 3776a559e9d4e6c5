import pytest

from tests.support.command import tidal_berth
from tidal_core import InputError, load, solve
from tidal_core.files.dbap import parse_dbap

INSTANCE = "3\n2\n0 1 2\n4 0\n5 99999\n3 6\n2 2\n60 60\n60 60 60\n"


def test_an_instance_is_imported_and_solved(tmp_path):
    (tmp_path / "f3x2.txt").write_text(INSTANCE + "1 1 2")
    done = tidal_berth("import", "--dbap", tmp_path / "f3x2.txt", "--out", tmp_path / "out.json")
    assert done.returncode == 0
    scenario = load(tmp_path / "out.json")
    assert scenario.ship_by_id["1"].handling_by_berth == {"1": 5}
    # Ship 1 waits for berth 1 to open (9); ship 3 goes first at berth 2 (2 x 2), then ship 2 (9).
    plan = solve(scenario, time_limit=60)
    assert (plan.total, plan.status) == (22, "optimal")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "starts with the numbers of ships"),
        (INSTANCE[:-4], "holds 18 numbers.* this one holds 17"),
        (INSTANCE.replace("3 6", "3 x"), "Line 6: 'x'"),
        (INSTANCE.replace("60 60 60", "60 9 60"), "Ship 2 must leave before"),
    ],
)
def test_a_bad_instance_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_dbap(text.encode(), "bad")
