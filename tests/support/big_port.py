"""A month of calls at 47 berths, with every kind of rule."""

import random

from tests.support.ports import berth, port, ship

CARGOES = ["container", "bulk", "tanker", "general"]
_WORDS = ["Atlantic", "Nordic", "Pioneer", "Meridian", "Halcyon", "Star", "Trader", "Aurora"]


def big_port(ships=300):
    """Berths 41 to 47 are too short for all but the ferries, which call hourly at berth 1."""
    dice = random.Random(1)
    berths = [
        berth(
            str(number),
            size=None,
            sail_min=40 + number,
            position_m=200 * number,
            cargo=[CARGOES[number % 4]],
            max_length_m=300 if number <= 40 else 90,
        )
        for number in range(2, 48)
    ]
    calls = [
        ship(
            f"S{number}",
            name=f"{' '.join(dice.sample(_WORDS, 2))} {number}",
            size=None,
            cargo=CARGOES[(2 + number % 39) % 4],
            preferred_berth=str(2 + number % 39),
            deviation_cost=1,
            eta=number * 140,
            handling_min=dice.choice([90, 600, 1500, 4000]),
            length_m=dice.randint(100, 280),
            beam_m=30,
            draft_m=dice.randint(7, 11),
        )
        for number in range(ships)
    ]
    ferry = {"size": None, "cargo": "ferry", "handling_min": 30, "needs": {"Pilots": 0}}
    calls += [
        ship(f"F{n}", name=f"Island Princess {n}", eta=600 + 60 * n, **ferry) for n in range(4)
    ]
    stretches = [
        {"name": "Bar", "from_min": 0, "depth_m": 10},
        {"name": "Roads", "from_min": 15, "meeting": True, "tide_lag_min": 20},
        {"name": "Basin", "from_min": 35},
    ]
    tide = [[372 * turn, 0.5 + 3 * (turn % 2)] for turn in range(-2, 160)]
    return port(
        *calls,
        name="Big port",
        berths=[berth("1", size=None, sail_min=5, cargo=["ferry"]), *berths],
        channel={"mode": "on_demand", "headway_min": 5, "depth_m": 13, "stretches": stretches},
        tide={"kind": "table", "points": tide, "surge_m": 0.2},
        timezone="UTC",
        latitude=33.6,
        longitude=-7.6,
        changeover_min=20,
        pools=[
            {"id": "Pilots", "count": 3},
            {"id": "Tugs", "count": 4, "counts": [[900, 1500, 2]]},
        ],
        rules=[
            {"name": "Pilotage", "needs": {"Pilots": 1}},
            {"name": "Two tugs", "min_length_m": 200, "needs": {"Tugs": 2}},
            {"name": "Tankers by day", "cargo": ["tanker"], "daylight": True},
        ],
    )
