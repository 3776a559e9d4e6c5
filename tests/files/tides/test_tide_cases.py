"""Small files in the shapes that tide offices publish, each with its right values."""

import json
import re
from datetime import datetime
from pathlib import Path

import pytest

from tests.files.tides.writing import port_in
from tidal_core import InputError
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide

FOLDER = Path(__file__).parent / "cases"
CASES = {case["file"]: case for case in json.loads((FOLDER / "cases.json").read_text("utf-8"))}


def read_case(name, **options):
    case = CASES[name]
    settings = TideOptions(**case["options"] | options)
    return read_tide((FOLDER / name).read_bytes(), port_in(case["timezone"]), settings)


@pytest.mark.parametrize("name", [name for name in CASES if "count" in CASES[name]])
def test_a_case_is_read(name):
    case, found = CASES[name], read_case(name)
    tide, clock = found.scenario.tide, found.scenario.clock
    assert (len(tide.points), len(tide.gaps or ())) == (case["count"], case["gaps"])
    for (minute, height), end in ((tide.points[0], "first"), (tide.points[-1], "last")):
        assert clock.local(minute) == datetime.fromisoformat(case[end][0])
        assert height == pytest.approx(case[end][1])
    assert re.search(case.get("says", ""), " ".join(found.warnings))


@pytest.mark.parametrize("name", [name for name in CASES if "refusal" in CASES[name]])
def test_a_case_is_refused(name):
    with pytest.raises(InputError, match=CASES[name]["refusal"]):
        read_case(name)


def test_a_gauges_zero_needs_its_offset_which_the_file_may_give():
    with pytest.raises(InputError, match="PNP") as asked:
        read_case("tide_hash_separated.txt", datum_offset=0)
    assert (asked.value.option, list(asked.value.answers)) == ("datum_offset", ["-3"])
    found = read_case("tide_mez_pnp_title.csv", datum_offset=-3)
    assert found.scenario.tide.points[0] == (190, 4.6)
