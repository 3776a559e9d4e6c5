import pytest

from tidal_core import InputError
from tidal_core.office.reports import Late
from tidal_core.store.database import Database
from tidal_core.ui.desk.report_forms import _send
from tidal_core.ui.state.private import PrivateWorkspace


def test_a_report_counts_once_though_refused_and_sent_twice(tmp_path, paper):
    workspace = PrivateWorkspace(Database(tmp_path / "store"), "test")

    def send(ship):
        _send(workspace, lambda: Late(call=ship, minutes=60), "the form's id")

    with pytest.raises(InputError):
        send("nobody")
    send("16")
    send("16")
    assert workspace.scenario.ship("16").eta == paper.ship("16").eta + 60
