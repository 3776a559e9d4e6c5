import threading

import pytest

from tidal_core import InputError
from tidal_core.desk import delay_ship
from tidal_core.store.database import Database
from tidal_core.ui.desk.report_forms import _send
from tidal_core.ui.state import tab
from tidal_core.ui.state.private import PrivateWorkspace


def test_a_report_counts_once_though_refused_interrupted_and_sent_again(
    tmp_path, monkeypatch, paper
):
    workspace, sent = PrivateWorkspace(Database(tmp_path / "store"), "test"), threading.Lock()

    def send(ship):
        _send(workspace, lambda: (lambda scenario: delay_ship(scenario, ship, 60), "Noted."), sent)

    def second_click(_):
        raise InterruptedError

    with pytest.raises(InputError):
        send("nobody")
    with monkeypatch.context() as patch, pytest.raises(InterruptedError):
        patch.setattr(tab, "tell", second_click)
        send("16")
    send("16")
    assert workspace.scenario.ship("16").eta == paper.ship("16").eta + 60
