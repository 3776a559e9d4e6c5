import pytest

from tests.support.office import Staffed, harbour, late
from tidal_core.office.tables import line_text

BACK = "Ship A, ETA: Mon 22 Mar 11:00 → Mon 22 Mar 10:00"


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}))


def last_line(desk):
    return line_text(desk.office.log(1)[0])


@pytest.mark.parametrize(("text", "named"), [("A is late.", "“A is late.”"), ("", "the edit of")])
def test_the_log_names_the_step_that_is_undone_or_redone(desk, text, named):
    desk.ana.change(late("A", 60), text)
    desk.ana.revert()
    assert last_line(desk) == f"Undid {named} {BACK}"
    desk.ana.revert(redo=True)
    assert last_line(desk).startswith(f"Redid {named} Ship A, ETA")


def test_an_undo_that_came_too_late_says_so(desk):
    desk.ana.change(late("A", 60))
    desk.ben.change(late("A", 60))
    desk.ana.revert()
    assert last_line(desk) == "Undid an edit, which changed nothing."
