import pytest

from tests.support.office import ANA, BEN, Staffed, etas, harbour, late
from tidal_core import InputError
from tidal_core.office.steps.undo import REVERTIBLE_LINES


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}, {"id": "B", "eta": 700}))


def test_each_sees_the_others_report_and_undoes_only_their_own(desk):
    assert desk.ana.change(late("A", 60)) == desk.ben.change(late("B", 30)) == []
    assert etas(desk) == [660, 730]
    assert desk.ana.revert() == []
    assert etas(desk) == [600, 730]
    assert (desk.ana.can_revert(), desk.ben.can_revert()) == (False, True)
    desk.ana.revert(redo=True)
    assert etas(desk) == [660, 730]
    assert [(line.author, line.kind) for line in desk.office.log(4)] == [
        (ANA, "redo"),
        (ANA, "undo"),
        (BEN, "step"),
        (ANA, "step"),
    ]
    assert str(desk.office.log(3)[2].differences[0]) == (
        "Ship B, ETA: Mon 22 Mar 11:40 → Mon 22 Mar 12:10"
    )


def test_only_the_latest_steps_are_kept_for_undo(desk):
    desk.ana.change(lambda scenario: scenario.edit(currency="£"))
    for number in range(REVERTIBLE_LINES):
        desk.ben.change(lambda scenario, n=number: scenario.edit(name=str(n)))
    with pytest.raises(InputError, match="no step to undo"):
        desk.ana.revert()
