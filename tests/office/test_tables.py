import pytest

from tests.support.office import Staffed, harbour, late
from tidal_core.office.tables import line_text

BACK = "Ship A, ETA: Mon 22 Mar 11:00 → Mon 22 Mar 10:00"


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}))


def last_line(desk):
    return line_text(desk.office.log(1)[0])


def test_the_log_names_the_step_that_is_undone_or_redone(desk):
    desk.ana.report(late("A", 60))
    desk.ana.revert()
    assert last_line(desk) == f"Undid “Ship A arrives 1 h later.” {BACK}"
    desk.ana.revert(redo=True)
    assert last_line(desk).startswith("Redid “Ship A arrives 1 h later.” Ship A, ETA")
    desk.ana.change(lambda s: s.with_ship("A", draft_m=8))
    desk.ana.revert()
    assert last_line(desk) == "Undid the edit of Ship A, Draft in (m): 8 → none"


def test_an_undo_that_came_too_late_says_so(desk):
    desk.ana.change(lambda s: s.with_ship("A", eta=660))
    desk.ben.change(lambda s: s.with_ship("A", eta=720))
    assert "so kept: Ship A, ETA" in desk.ana.revert()[0]
    assert last_line(desk) == "Undid an edit, which changed nothing."
