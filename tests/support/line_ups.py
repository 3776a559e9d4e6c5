"""Small line-ups, plain ports to read them into, and the result in short."""

from tests.support.quays import terminal
from tidal_core import Scenario, check, solve
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.rules.book import RuleBook

CALLS = """Vessel,Ship type,ETA,LOA,Beam,Draft,DWT,Cargo (MT),Tugs in,Tugs out,Berth
Auk,Tanker,2026-07-14 06:00,180,32,11,50000,30000,2,3,Q1
Brant,Bulk,2026-07-14 08:00,190,n/a,10,60000,24000,0,0,Q2
Coot,bulk,2026-07-14 09:00,120,wide,7,9000,,9,1,Q3
Dunlin,Cruise,2026-07-14 10:00,250,30,8,7000,,,,Mole
"""
BULKERS = """Vessel;Ship type;ETA;Cargo import;Cargo export;Cargo (MT);Berth
Auk;Bulk;2026-07-14 06:00;Oats;;3000;Q2 ,Q1 ,Q2
Brant;Bulk;2026-07-14 08:00;;Ore;2400;Q9 ,Q3
Coot;Bulk;2026-07-14 09:00;;Ore;900;Q3Q4
Dunlin;Bulk;2026-07-14 10:00;Oats;;700;Q8 ,Q9 ,Q8
"""
# Rows to put together, with a status or a berth to fill in.
HEADER = "Vessel,ETA,ETD,Berth,Status\n"
ALDER = "ALDER,2026-07-14 04:00,2026-07-15 05:00,Q1,{}\n"
BIRCH = "BIRCH,2026-07-14 09:00,2026-07-15 09:00,{},{}\n"
CEDAR = "CEDAR,2026-07-14 02:00,2026-07-16 02:00,Q1,At anchor\n"


def quay_port(**changes):
    berths = [{"id": f"Q{n}", "size": "large", "sail_min": 30} for n in range(1, 7)]
    port = {"start": "2026-07-14T00:00", "timezone": "Europe/London", "berths": berths}
    channel = {"mode": "on_demand", "depth_m": 18, "headway_min": 10}
    return Scenario.from_dict(port | {"channel": channel, "ships": []} | changes)


def port_of(*cargoes):
    berths = [{"id": f"Q{n}", "sail_min": 30, "cargo": c} for n, c in enumerate(cargoes, 1)]
    return quay_port(berths=berths)


def read(content, port=None, merge=False, **options):
    return read_line_up(content, port or quay_port(), LineUpOptions(**options), merge=merge)


def two_calls(headers, first, second, port=None, **options):
    rows = f"Ada,2026-03-02 05:00,{first}\nBea,2026-03-02 09:00,{second}\n"
    return read(f"Vessel,ETA,{headers}\n{rows}", port or terminal(), **options)


def at(scenario, minute):
    return None if minute is None else f"{scenario.clock.local(minute):%d %H:%M}"


def calls(line_up):
    port = line_up.scenario
    return [
        (s.name, at(port, s.eta), at(port, s.etd), s.preferred_berth, s.length_m, s.draft_m)
        for s in port.ships
    ]


def times(line_up):
    return [call[:3] for call in calls(line_up)]


def said(line_up, concern):
    return " ".join(text for kind, text in line_up.findings if kind == concern)


def warnings(line_up):
    return " ".join(finding.text for finding in line_up.findings if finding.concern.is_warning)


def where(scenario):
    book = RuleBook(scenario)
    return {s.name: [b.id for b in scenario.berths if book.offers(s, b)] for s in scenario.ships}


def planned(scenario, method="fcfs"):
    plan = solve(scenario, method)
    assert check(scenario, plan) == []
    return {call.ship: call for call in plan.calls}
