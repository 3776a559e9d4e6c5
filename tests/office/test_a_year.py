import random
import sqlite3
from contextlib import closing

from tests.support.office import Staffed, harbour, long_tide
from tests.support.year import Years
from tidal_core import check
from tidal_core.model.limits import DAY
from tidal_core.model.rules.periods import period_spans
from tidal_core.office.planning import plan_live

DAYS = 400


def size(desk):
    """Of all that a step reads."""
    with closing(sqlite3.connect(desk.office.database.path)) as db:
        current = "SELECT sum(length(body)) FROM records WHERE filed IS NULL AND withdrawn IS NULL"
        shelved = "SELECT sum(length(body) + length(notes)) FROM shelf"
        query = f"SELECT ({current}) + ({shelved}), (SELECT count(*) FROM tides)"
        return db.execute(query).fetchone()


def test_400_days_lose_no_fact_or_report_and_stay_level(tmp_path):
    dice = random.Random(4)
    port = harbour(
        channel={"mode": "periods", "inbound_min": 180, "outbound_min": 180, "depth_m": 10},
        tide=long_tide(DAYS + 40),
        pools=[{"id": "Tugs", "count": 2}],
        rules=[{"name": "A tug", "needs": {"Tugs": 1}}],
    )
    calls = [
        (
            day * DAY + dice.randrange(8 * 60, DAY),
            {"Draft (m)": dice.choice([7, 8, 11]), "Handling (min)": dice.randrange(300, 1500)},
        )
        for day in range(DAYS + 7)
    ]
    desk = Staffed(tmp_path, port)
    years, stored = Years(desk, calls, seed=4), []
    for day in range(DAYS):
        years.live_day(day, hours=(6, 18))
        stored.append(size(desk))
        scenario = desk.scenario
        opens, _ = period_spans(scenario, True, scenario.now + DAY, scenario.now + 2 * DAY)[1]
        assert f"{scenario.clock.local(opens):%H:%M}" in ("00:00", "06:00", "12:00", "18:00"), day

    office = desk.reopened()
    logged = {}
    for past in office.past_calls():
        call = years.true_call(past.title, past.eta)
        assert logged.setdefault(id(call), past) is past
        assert past.eta == desk.clock.instant(call.filed_eta + call.delay)
        for fact in (past.entry, past.leaving):
            planned = past.orders[0, fact.inbound].at
            if fact.source == "person":
                assert fact.at == call.answers[fact.inbound]
            else:
                assert (call.answers.get(fact.inbound), fact.at) == (None, planned)
    for call in years.calls[: DAYS - 10]:
        assert (id(call) in logged) != call.cancelled
    assert sum(call.cancelled for call in years.calls) > 10
    reported, said = set(years.reports), [(line.author.name, line.text) for line in office.log()]
    assert [line for line in said[::-1] if line in reported] == years.reports

    scenario = office.current().scenario
    final = plan_live(scenario, office.published().planned, wait_for_compiler=True)
    assert (check(scenario, final.plan), final.aside) == ([], ())
    assert 5 <= len(scenario.ships) <= 14
    assert stored[-1][0] < 1.3 * max(bytes_ for bytes_, _ in stored[:120])
    assert stored[-1][1] == 1
