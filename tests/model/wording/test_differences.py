from tests.support.ports import berth, port, ship
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.wording.differences import differences

TIDE = {"kind": "table", "points": [[0, 0], [372, 3]]}
BEFORE = port(
    ship("A"),
    channel={"mode": "on_demand", "stretches": [{"name": "Bar", "from_min": 0}]},
    tide=TIDE,
    pools=[{"id": "Tugs", "count": 3}],
    rules=[{"name": "Towage", "min_length_m": 200, "needs": {"Tugs": 2}}],
)


def told(after, before=BEFORE):
    return list(map(str, differences(before, after)))


def test_rules_differ_as_sentences():
    rules = [BEFORE.rules[0].edit(min_length_m=180), {"name": "Night", "hours": ["6:00", "20:00"]}]
    assert told(BEFORE.edit(rules=rules)) == [
        "Rule Towage: From 200 m: 2 tugs → From 180 m: 2 tugs",
        "Rule Night: none → All ships: only 06:00 to 20:00",
    ]


def test_a_change_beyond_the_end_of_a_sentence_is_told():
    before, after = (
        BEFORE.edit(rules=[BEFORE.rules[0].edit(cargo=[*"abcd", last])]) for last in "ef"
    )
    assert told(after, before) == ["Rule Towage, Cargo: a, b, c, d, e → a, b, c, d, f"]


def test_the_ports_other_changes_are_told_in_its_words():
    after = BEFORE.edit(
        latitude=33.6,
        changeover_min=30,
        tide=TIDE | {"surge_m": -0.3},
        pools=[{"id": "Tugs", "count": 3, "counts": [[60, 120, 1]]}],
        berths=[berth("1", cargo=["oil", "gas"]), berth("2")],
        ships=[ship("A", cargo="oil", needs={"Tugs": 1})],
    ).with_channel(stretches=[{"name": "Bar", "from_min": 0, "meeting": True}, {"from_min": 9}])
    assert set(told(after)) == {
        "Latitude: none → 33.6",
        "Changeover (min): none → 30",
        "Tide, Surge above the table (m): none → -0.3",
        "Stretch Bar, Ships may meet: no → yes",
        "Stretch 2: added",
        "Pool Tugs, Other numbers on duty: none → 1 from Mon 2 Mar 01:00 to 02:00",
        "Berth 1, Cargo: none → oil, gas",
        "Ship A, Cargo: none → oil",
        "Ship A, Needs: none → Tugs: 1",
    }


def test_a_shortage_is_compared_on_the_clock():
    short = BEFORE.edit(pools=[{"id": "Tugs", "count": 3, "counts": [[60, 120, 1]]}])
    moved = with_start(short, short.start.replace(hour=1))
    assert moved.pools[0].counts == ((0, 60, 1),)
    assert not any(line.startswith("Pool") for line in told(moved, short))
