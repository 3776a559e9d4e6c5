from datetime import timedelta

from tests.store.tampering import sql
from tests.support.office import START, harbour, long_tide
from tidal_core.model.inputs.new_start import with_start
from tidal_core.store.draft import UNDO_STEPS, Draft
from tidal_core.store.library import Library
from tidal_core.ui.state.private import PrivateWorkspace


def test_undo_and_redo_outlive_the_process_and_a_new_browser_carries_on(database, paper):
    draft = Draft(database, "one")
    for eta in range(UNDO_STEPS + 5):
        draft.push(paper.with_ship("1", eta=eta))
    draft.move(-2)
    draft.note(unfinished={"ships": [1]})
    other = Draft(database, "other")
    assert other.notes == {"unfinished": {"ships": [1]}}
    assert other.move(1)[0].ships[0].eta == UNDO_STEPS + 3
    other.push(paper)
    assert not other.can_redo
    again = Draft(database, "one")
    assert again.move(2)[0].ships[0].eta == UNDO_STEPS + 4
    assert again.move(-UNDO_STEPS)[0].ships[0].eta == 4
    assert not again.can_undo


def test_a_tide_table_is_kept_once_and_goes_with_its_last_step(database, paper):
    port, draft = harbour({"id": "A", "eta": 0}, tide=long_tide(365)), Draft(database, "one")
    steps = [with_start(port, START + timedelta(days=day)) for day in range(20)]
    for step in steps:
        draft.push(step)
    assert draft.move(-3)[0] == steps[-4]
    assert sql(database, "SELECT count(*) FROM tides") == [(1,)]
    assert sql(database, "SELECT max(length(body)) FROM steps")[0][0] < 500
    for _ in range(UNDO_STEPS + 1):
        draft.push(paper)
    assert sql(database, "SELECT count(*) FROM tides") == [(0,)]


def test_open_then_undo_leaves_the_warning_of_a_conflict_armed(database, paper):
    library = Library(database)
    first = library.save(paper, None).revision
    workspace = PrivateWorkspace(database, "one")
    workspace.open(*library.open(first), revision=first)
    workspace.change(lambda s: s.with_ship("1", eta=1))
    theirs = library.save(paper.with_ship("2", eta=2), None, first).revision
    workspace.open(*library.open(theirs), revision=theirs)
    workspace.travel(-1)
    assert workspace.save(paper.name)
    workspace.travel(-1)
    assert not workspace.save(paper.name)
