import subprocess
import sys

import pytest
import tzdata

from tests.support.issued import issued, planned
from tests.support.ports import port, ship
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.cautions import plan_warnings

TURNS = [[360 * turn, 4.0 * (turn % 2)] for turn in range(-2, 12)]


def test_the_rise_between_two_low_waters_is_no_high_water():
    points = [[-370, 0.1], [0, 2.0], [280, 0.2], [350, 0.4], [450, 0.1], [745, 2.1], [1100, 0.2]]
    table = TideTable(points=points)
    assert (table.high_waters, table.low_waters) == ([0, 745], [450])


def test_a_flat_top_turns_at_its_middle():
    heights = [3.0, 3.4, 3.5, 3.5, 3.5, 3.5, 3.4, 3.0]
    points = [[25 * step, height] for step, height in enumerate(heights)]
    assert TideTable(points=points, interpolation="linear").high_waters == [87]


def test_the_last_reading_before_a_gap_is_no_turn():
    assert TideTable(points=TURNS, gaps=[[360, 720]]).high_waters == [-360, 1080, 1800, 2520, 3240]


@pytest.mark.parametrize("curve", ["cosine", "linear"])
def test_movements_that_rest_on_the_half_cosine_are_named_with_their_margins(curve):
    tide = {"kind": "table", "interpolation": curve, "ukc_fraction": 0, "points": TURNS}
    deep, shallow = ship("A", name="Auk", draft_m=11.5, draft_out_m=9), ship("B", draft_m=9)
    scenario = port(deep, shallow, channel={"mode": "two_way", "depth_m": 10}, tide=tide)
    result = planned(scenario, ("A", "1", 180, 300), ("B", "2", 0, 100))
    warnings = plan_warnings(scenario, result.plan)
    sheet = sheet_bytes(issued(result), scenario.clock.instant(0))
    if curve == "linear":
        assert (warnings, b"dense series" in sheet) == ([], False)
        return
    (warning,) = warnings
    assert warning.startswith("The water for 1 movement is estimated")
    assert warning.endswith(": Auk in Mon 2 Mar 03:00, 0.50 m.")
    assert warning.encode() in sheet


@pytest.mark.parametrize(("version", "is_used"), [("2001a", False), ("9999a", True)])
def test_the_systems_zone_data_is_used_only_if_it_is_newer(tmp_path, monkeypatch, version, is_used):
    assert "2001a" < tzdata.IANA_VERSION < "9999a"
    (tmp_path / "tzdata.zi").write_text(f"# version {version}\n")
    monkeypatch.setenv("PYTHONTZPATH", str(tmp_path))
    script = "import tidal_core.model.clock, zoneinfo; print(bool(zoneinfo.TZPATH))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == str(
        is_used
    )
