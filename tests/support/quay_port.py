"""A quay of three berths, the last of them shallow, and a jetty."""

from tests.support.ports import berth, port, ship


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
