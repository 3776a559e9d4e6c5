from tests.support.office import harbour
from tidal_core import Planned, solve
from tidal_core.desk.editing.reports import set_now
from tidal_core.desk.explaining.situation import Situation, status


def test_who_is_where_who_waits_and_what_moves_next():
    etas = {"Gone": 0, "In": 100, "Second": 300, "First": 200, "Due": 5000}
    port = harbour(
        *({"id": name, "eta": eta, "handling_min": 600} for name, eta in etas.items()),
        berths=[{"id": "1", "sail_min": 30}],
    )
    later = set_now(Planned(port, solve(port, "fcfs")), 1000)
    situation = Situation(Planned(later, solve(later, "fcfs")))

    states = [status(later, ship) for ship in later.ships]
    assert states == ["Left", "Alongside", "At anchor", "At anchor", "Expected"]
    queue = [(stay.ship.id, situation.waited(stay)) for stay in situation.queue]
    assert queue == [("First", 800), ("Second", 700)]
    assert situation.main_cause(situation.queue[1]) == "Berth held by another ship"
    assert [(move.way, move.stay.ship.id) for move in situation.coming[:2]] == [
        ("Out", "In"),
        ("In", "First"),
    ]
    assert situation.summary == (
        "1 alongside · 2 at anchor, longest 13 h 20 min · next 24 h: 4 movements"
    )
