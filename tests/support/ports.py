"""Small scenarios for tests."""

import random
from pathlib import Path

from tidal_core import Call, Plan, Scenario, load

ROOT = Path(__file__).parents[2]


def benchmark(name):
    return load(ROOT / "benchmarks" / "scenarios" / f"{name}.json")


def ship(id, **fields):
    return {"id": id, "size": "small", "eta": 0, "handling_min": 60, "time_cost": 1} | fields


def berth(id, **fields):
    return {"id": id, "size": "large", "sail_min": 20} | fields


def periods(length=100, **fields):
    return {"mode": "periods", "inbound_min": length, "outbound_min": length} | fields


def port(*ships, berths=None, channel=None, **fields):
    """Two berths 20 minutes in, on a channel that turns on demand, unless told otherwise."""
    return Scenario.from_dict(
        {
            "start": "2026-03-02T00:00",
            "channel": channel or {"mode": "on_demand"},
            "berths": [berth("1"), berth("2")] if berths is None else berths,
            "ships": ships,
        }
        | fields
    )


def plan_of(*calls):
    return Plan(calls=[Call(**dict(zip(Call.model_fields, call, strict=True))) for call in calls])


def tiny_port(seed, *, paper_rules=False, ships=3):
    """A crowded port a few minutes across, mixing every rule unless `paper_rules` is set."""
    dice = random.Random(seed)

    def sometimes(chance):
        return not paper_rules and dice.random() < chance

    def closures(chance):
        begin = dice.randint(0, 25)
        return [[begin, begin + dice.randint(1, 10)]] if sometimes(chance) else []

    channel = {
        "mode": "periods" if paper_rules else dice.choice(["periods", "on_demand", "two_way"]),
        "inbound_min": dice.randint(4, 9),
        "outbound_min": dice.randint(4, 9),
        "first_inbound": dice.randint(-5, 5),
        "transit": dice.choice(["whole", "start"]),
        "headway_min": dice.randint(1, 4) if sometimes(0.6) else 0,
        "depth_m": 8,
        "closures": closures(0.3),
    }
    tide = {"kind": "windows", "first_start": 3, "first_end": dice.randint(12, 18), "cycle_min": 19}
    if sometimes(0.4):
        points = [[12 * turn - 5, 3 * (turn % 2)] for turn in range(dice.randint(5, 12))]
        tide = {
            "kind": "table",
            "interpolation": dice.choice(["cosine", "linear"]),
            "points": points,
        }
    berths = [
        berth(
            str(number),
            size=size,
            sail_min=dice.randint(0, 4),
            position_m=number * dice.randint(1, 4),
            closures=closures(0.25),
        )
        for number, size in enumerate(["large", "medium", "large"][: dice.randint(2, 3)], start=1)
    ]
    now = dice.randint(3, 12) if sometimes(0.3) else None
    fleet = [_tiny_ship(dice, str(number), sometimes, now) for number in range(1, ships + 1)]
    return port(*fleet, berths=berths, channel=channel, tide=tide, now=now)


def _tiny_ship(dice, id, sometimes, now):
    eta = dice.randint(-3, 14)
    fields = {
        "size": dice.choice(["small", "medium", "large"]),
        "eta": eta,
        "etd": dice.choice([None, eta + dice.randint(4, 25)]),
        "handling_min": dice.randint(1, 12),
        "preferred_berth": dice.choice([None, "1", "2"]),
        "tidal": dice.random() < 0.3,
        "draft_m": dice.choice([None, 6, 8, 8.5]),
        "draft_out_m": dice.choice([None, None, 7.8]),
        "time_cost": dice.choice([0, 0.5, 1, 1, 2.25]),
        "demurrage_cost": dice.randint(0, 9),
        "deviation_cost": dice.randint(0, 3),
    }
    if sometimes(0.2):
        fields["handling_by_berth"] = {"1": dice.randint(1, 12), "2": dice.randint(1, 12)}
    if now is not None and sometimes(0.5):
        enter = now - dice.randint(2, 6)
        leave = dice.choice([None, None, now - 1])
        fields["pin"] = {"berth": dice.choice(["1", "1", None]), "enter": enter, "leave": leave}
    elif sometimes(0.2):
        key, value = dice.choice([("berth", "1"), ("enter", eta + 9), ("leave", eta + 28)])
        fields["pin"] = {key: value if key == "berth" else max(value, now or 0)}
    return ship(id, **fields)
