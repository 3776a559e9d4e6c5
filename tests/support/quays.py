"""Small ports with quays, for tests with known values."""

from tests.support.ports import berth, port, ship

OPTIONS = [{"cranes": 2, "minutes": 600}, {"cranes": 3, "minutes": 420, "cost": 400.25}]


def terminal(*ships):
    """Two quays and a jetty."""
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


QUICK_OPTIONS = [{"cranes": 1, "minutes": 60}, {"cranes": 2, "minutes": 30, "cost": 5}]


def hull(id, **fields):
    return ship(id, **{"length_m": 100} | fields)


def boxes(id, **fields):
    return hull(id, **{"crane_options": QUICK_OPTIONS} | fields)


def quay(*ships, first=None, second=None, cranes=3, jetty=False, **fields):
    """400 m in two equal berths, with 10 m between ships, on a two-way channel."""
    berths = [
        berth("1", quay="Q", from_m=0, to_m=200) | (first or {}),
        berth("2", quay="Q", from_m=200, to_m=400) | (second or {}),
        *[berth("J")] * jetty,
    ]
    quays = [{"id": "Q", "spacing_m": 10, "cranes": cranes}]
    return port(*ships, berths=berths, channel={"mode": "two_way"}, quays=quays, **fields)


def quay_port(*more, closures=(), **fields):
    """A prefers the 0 m mark and B the 400 m mark. A is cheapest with two cranes."""
    options = [
        {"cranes": 1, "minutes": 600},
        {"cranes": 2, "minutes": 300, "cost": 100},
        {"cranes": 3, "minutes": 200, "cost": 350},
    ]
    common = {"length_m": 200, "draft_m": 10, "handling_min": 600, "deviation_cost": 1}
    return port(
        ship("A", preferred_berth="1", preferred_at_m=0, crane_options=options, **common),
        ship("B", preferred_berth="2", preferred_at_m=400, **common),
        *more,
        quays=[{"id": "North", "spacing_m": 20, "cranes": 4}],
        berths=[
            berth("1", quay="North", from_m=0, to_m=300, position_m=150),
            berth("2", quay="North", from_m=300, to_m=900, position_m=600, closures=closures),
            berth("3", quay="North", from_m=900, to_m=1300, position_m=1100, max_draft_m=8),
            berth("J", position_m=2000),
        ],
        channel={"mode": "two_way"},
        **fields,
    )
