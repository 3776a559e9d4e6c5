from tests.support.command import PAPER_FILE, tidal_berth
from tidal_core import load_plan, save


def test_solve_then_check(tmp_path, paper):
    out = tmp_path / "plan.json"
    solved = tidal_berth("solve", PAPER_FILE, "--out", out)
    assert (solved.returncode, solved.stderr) == (0, "")
    assert "14,074.30, proven optimal" in solved.stdout
    assert load_plan(out).status == "optimal"
    assert tidal_berth("check", PAPER_FILE, out).returncode == 0

    save(paper.with_ship("1", eta=5), tmp_path / "later.json")
    checked = tidal_berth("check", tmp_path / "later.json", out)
    assert checked.returncode == 1
    assert "Ship 1 enters at Mon 2 Mar 00:00, before it arrives" in checked.stdout


def test_bad_input_exits_with_a_message(tmp_path, paper):
    (tmp_path / "broken.json").write_text("{")
    save(
        paper.edit(berths=[dict(b) | {"size": "medium"} for b in paper.berths]), tmp_path / "s.json"
    )
    for name, message in [
        ("broken.json", "not valid JSON"),
        ("absent.json", "Cannot read"),
        ("s.json", "Ship 3 fits no berth"),
    ]:
        refused = tidal_berth("solve", tmp_path / name)
        assert refused.returncode == 2
        assert message in refused.stderr


def test_solve_for_another_objective(tmp_path):
    out = tmp_path / "plan.json"
    solved = tidal_berth("solve", PAPER_FILE, "--objective", "waiting", "--out", out)
    assert ", proven least waiting\nLateness " in solved.stdout
    assert load_plan(out).objective == "waiting"
    assert tidal_berth("check", PAPER_FILE, out).returncode == 0
