from tests.support.command import tidal_berth
from tests.support.line_ups import CALLS, where
from tidal_core import load
from tidal_core.paths import DATA_DIR


def test_the_command_builds_a_port_from_its_tables(tmp_path):
    (tmp_path / "calls.csv").write_text(CALLS)
    out, berths = tmp_path / "port.json", DATA_DIR / "samples" / "berths.csv"
    command = ["import", "--berths", berths, "--ships", tmp_path / "calls.csv", "--out", out]
    assert "carries bluk" in tidal_berth(*command, "--rate", "Bluk=8000").stderr
    choices = ["--cargo", "bulk=G1,D2", "--rate", "Bulk=8000", "--pool", "Tugs=4"]
    done = tidal_berth(*command, *choices, "--leave-out-unfit")
    assert "Bulk (2 ships): berth D2 and G1" in done.stdout
    assert where(load(out)) == {"Auk": ["J1"], "Brant": ["D2", "G1"], "Coot": ["D2", "G1"]}
    assert load(out).ship("Brant").handling_min == 3 * 1440
