"""Small scenarios for tests."""

import math
import random
from itertools import pairwise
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
    return Plan(calls=[Call(**dict(zip(Call.model_fields, call, strict=False))) for call in calls])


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


def tiny_harbour(seed, ships=3):
    """A `tiny_port` with a real port's rules mixed in. Its clock runs into sunrise and 06:00."""
    dice, base = random.Random(f"harbour {seed}"), tiny_port(seed, ships=ships).to_dict()

    def some(**values):
        return {key: value for key, value in values.items() if dice.random() < 0.4}

    tabled = base["tide"]["kind"] == "table"
    base |= {"start": "2026-03-02T05:40", "timezone": "UTC", "latitude": 30, "longitude": 8.2}
    base |= some(changeover_min=dice.randint(0, 5))
    base["tide"] |= some(surge_m=dice.choice([-0.3, 0.4])) if tabled else {}
    stretches = [
        {"from_min": minute, "meeting": dice.random() < 0.5}
        | some(max_beams_m=50, depth_m=dice.choice([7.5, 9]), tide_lag_min=dice.randint(-2, 3))
        for minute in [0, *sorted(dice.sample([1, 2, 3], dice.randint(0, 2)))]
    ]
    base["channel"] |= {"stretches": stretches} | some(meet_at_joins=False)
    base["pools"] = [
        {"id": name, "count": dice.randint(2, 3)}
        | some(minutes=dice.randint(0, 3), rest_min=dice.randint(1, 9))
        | some(counts=[[begin := dice.randint(0, 25), begin + 9, dice.randint(0, 4)], [20, 24, 1]])
        for name in ["Pilots", "Tugs"][: dice.randint(0, 2)]
    ]
    times = [{}, {"daylight": True}, {"hours": ["05:58", "05:46"]}, {"hours": ["05:50", "07:00"]}]
    times += [{"high_water": [-4, 30]}, {"high_water": [-3, 3], "low_water": [0, 60]}] * tabled
    base["rules"] = [
        {"name": f"rule {number}", "at": dice.choice(["whole", "sea", "berth"])}
        | {"needs": {pool["id"]: dice.randint(0, 2) for pool in base["pools"]}}
        | dice.choice([{}, {}, {"min_length_m": 150}, {"min_beam_m": 25}, {"min_draft_m": 7.9}])
        | dice.choice(
            [{}, {}, {"cargo": ["Oil "]}, {"berths": ["2"]}, {"way": "in"}, {"way": "out"}]
        )
        | dice.choice([{}, dice.choice(times)])
        for number in range(dice.randint(1, 3))
    ]
    for row in base["berths"][1:]:
        row |= some(cargo=["oil"], max_draft_m=7.9, size=None)
    for row in base["ships"]:
        row |= some(cargo=dice.choice(["OIL", "box"]), size=None)
        row |= {"length_m": dice.choice([None, 100, 200]), "beam_m": dice.choice([None, 20, 30])}
        row |= some(needs={pool["id"]: dice.randint(0, 2) for pool in base["pools"][:1]})
    if ships and dice.random() < 0.3:
        opens = dice.randint(0, 20)
        windows = dice.choice([[[opens, None]], [[None, opens], [opens + 9, opens + 40]]])
        dice.choice(base["ships"])[dice.choice(["enter_within", "leave_within"])] = windows
    if dice.random() < 0.2:
        base["berths"][0]["closed_to_arrivals"] = [[begin := dice.randint(0, 20), begin + 6]]
    return Scenario.from_dict(base)


def tiny_quay(seed, ships=3):
    """A `tiny_harbour` whose first two berths are a quay of a few metres, mostly with cranes."""
    dice, base = random.Random(f"quay {seed}"), tiny_harbour(seed, ships).to_dict()
    cranes, join = dice.choice([None, 2, 3, 3, 4]), dice.randint(3, 5)
    base["quays"] = [{"id": "Q", "spacing_m": dice.randint(0, 1), "cranes": cranes}]
    marks = (0, join), (join + (dice.random() < 0.15), dice.randint(7, 9))
    for row, (begin, end) in zip(base["berths"], marks, strict=False):
        row |= {"quay": "Q", "from_m": begin, "to_m": end}
    for row in base["rules"]:
        row |= {"min_length_m": 3} if "min_length_m" in row else {}
    for row in base["ships"]:
        row |= {"length_m": dice.choice([1.5, 2, 3, 3, 4]), "time_cost": dice.choice([0.5, 1, 2])}
        row |= {"preferred_at_m": dice.choice([None, dice.randint(0, 8)])}
        numbers = dice.sample([1, 2, 3], dice.randint(0, 2))
        row["crane_options"] = [
            {"cranes": n, "minutes": dice.randint(6, 14) // n, "cost": dice.randint(0, 3)}
            for n in numbers
        ]
        if "pin" in row and dice.random() < 0.5:
            row["pin"] |= {"at_m": dice.randint(0, 1), "berth": "1"}
            row["pin"] |= {"cranes": [1, min(numbers)]} if numbers and cranes else {}
    return Scenario.from_dict(base)


def tiny_calls(seed, ships=4):
    """One of the tiny ports, in which some rows are later stays of the row before."""
    dice = random.Random(f"calls {seed}")
    base = dice.choice([tiny_port, tiny_harbour, tiny_harbour, tiny_quay])(
        seed, ships=ships
    ).to_dict()
    base["shift_min"] = dice.choice([0, 1, 2, 3, 6])
    if has_lay_by := dice.random() < 0.3:
        base["berths"].append({"id": "L", "sail_min": dice.randint(0, 3), "lay_by": True})
    for rule in base.get("rules", []):
        rule |= {"way": "shift"} if dice.random() < 0.2 else {}
    for number, (before, row) in enumerate(pairwise(base["ships"])):
        if dice.random() < (0.25 if number % 2 else 0.85):
            row |= {
                "after": before["id"],
                "by_anchorage": dice.random() < 0.3,
                "eta": before["eta"],
            }
            for key in ("size", "cargo", "draft_m"):
                row |= {key: None} if dice.random() < 0.5 else {}
            pin, earlier = row.pop("pin", {}), before.get("pin", {})
            if (
                pin.get("enter", math.inf) >= base.get("now", -math.inf)
                and "leave" not in earlier
                and not earlier.get("enter", 0) >= pin.get("enter", math.inf)
            ):
                row["pin"] = pin
            if has_lay_by and dice.random() < 0.6 and not row.get("pin"):
                row["handling_by_berth"] = {"L": 0}
            if not row["by_anchorage"] and earlier.get("leave", math.inf) < base.get("now", 0):
                row["pin"] = {"berth": "L" if "L" in row.get("handling_by_berth", {}) else "2"}
    return Scenario.from_dict(base)
