"""A terminal with two quays and a jetty."""

from tests.support.ports import berth, port, ship

OPTIONS = [{"cranes": 2, "minutes": 600}, {"cranes": 3, "minutes": 420, "cost": 400.25}]


def terminal(*ships):
    return port(
        *ships,
        quays=[{"id": "North", "spacing_m": 20, "cranes": 5}, {"id": "Town"}],
        berths=[
            berth("N1", quay="North", from_m=0, to_m=300),
            berth("N2", quay="North", from_m=300, to_m=700),
            berth("T1", quay="Town", from_m=0, to_m=200),
            berth("Jetty"),
        ],
    )


def pinned_terminal():
    pin = {"berth": "N2", "at_m": 250, "cranes": [2, 4]}
    wishes = {"preferred_berth": "N1", "preferred_at_m": 40}
    return terminal(
        ship("A", length_m=299.5, crane_options=OPTIONS, pin=pin, **wishes),
        ship("B", pin={"berth": "Jetty"}),
    )
