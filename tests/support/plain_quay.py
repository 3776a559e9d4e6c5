"""A plain quay for tests with known values."""

from tests.support.ports import berth, port, ship

OPTIONS = [{"cranes": 1, "minutes": 60}, {"cranes": 2, "minutes": 30, "cost": 5}]


def hull(id, **fields):
    return ship(id, **{"length_m": 100} | fields)


def boxes(id, **fields):
    return hull(id, **{"crane_options": OPTIONS} | fields)


def quay(*ships, first=None, second=None, cranes=3, jetty=False, **fields):
    """400 m in two equal berths, with 10 m between ships, on a two-way channel."""
    berths = [
        berth("1", quay="Q", from_m=0, to_m=200) | (first or {}),
        berth("2", quay="Q", from_m=200, to_m=400) | (second or {}),
        *[berth("J")] * jetty,
    ]
    quays = [{"id": "Q", "spacing_m": 10, "cranes": cranes}]
    return port(*ships, berths=berths, channel={"mode": "two_way"}, quays=quays, **fields)
