"""A logbook of five calls, with every figure worked out by hand. Times are hours from 22 March.

Ship    Cargo  Agent   Anchor  In (order)  Berth           Out (order)           Wait  Alongside
Auk     Grain  Hansen  1       2 (2)       1               12:30 (12)            1     10
Tern    Grain  Hansen  3       21 (20)     1, Q1 at 25:30  33:50 (34:21)         18    4 + 8
Skua    Grain  Marlow  5       13 (13)     1               20, estimated (20)    8     6.5
Petrel  Oil    none    6       8 (none)    2               18:30, unconfirmed    2     10
Fulmar  Boxes  Marlow  ETA 40  43:30 (43)  Q2              still in at 60        3.5

A ship is berthed 30 minutes after it enters, and 20 after it shifts. Only oil goes to berth 2.
"""

import io
from datetime import date

import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

from tests.support.office import ANA, Staffed, harbour
from tidal_core import InputError, check, solve
from tidal_core.charts.logbook import by_certainty
from tidal_core.files.exports.spreadsheets import workbook_bytes
from tidal_core.model.plans.planned import Planned
from tidal_core.office import reports
from tidal_core.office.eta_errors import measured_errors
from tidal_core.office.figures import Figures
from tidal_core.office.history import History, Span
from tidal_core.office.past_traffic import past_traffic
from tidal_core.office.records import Fact, Order, Particulars
from tidal_core.studies import Delays, EtaErrors, delay_risk
from tidal_core.ui.state.live import LiveWorkspace

BERTHS = [
    {"id": "1", "sail_min": 30},
    {"id": "2", "sail_min": 30, "cargo": ["Oil"]},
    {"id": "Q1", "sail_min": 30, "quay": "Q", "from_m": 0, "to_m": 200},
    {"id": "Q2", "sail_min": 30, "quay": "Q", "from_m": 200, "to_m": 400},
]


class Logbook(Staffed):
    def __init__(self, folder):
        super().__init__(folder, harbour(berths=BERTHS, quays=[{"id": "Q"}], shift_min=20))
        self.at(0)

    def instant(self, hour):
        return self.clock.instant(round(60 * hour))

    def write(self, *records):
        with self.office.changing() as (db, _):
            self.office.write(db, records, ANA, self.office.note(db, ANA, "Written."))

    def announce(self, call, eta, **keys):
        stated = {"name": call, "eta": self.instant(eta), "handling_min": 300} | keys
        self.write(Particulars(call=call, source="list", announces=True, stated=stated))

    def did(self, call, event, hour, berth=None, order=None, stay=0, source="person", **more):
        way = {"call": call, "stay": stay, "berth": berth}
        orders = [Order(**way, inbound=event != "left", at=self.instant(order))] if order else []
        self.write(*orders, Fact(**way, event=event, at=self.instant(hour), source=source, **more))

    def about(self, first=22, last=23):
        port = self.live.port
        span = Span.of_days(port.clock, date(2027, 3, first), date(2027, 3, last))
        return History.read(self.office, span.begin), port, span

    def figures(self, *days):
        return Figures(*self.about(*days))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    book = Logbook(tmp_path_factory.mktemp("logbook"))
    book.announce("Auk", 1, cargo="Grain", agent="Hansen")
    book.announce("Tern", 2, cargo="grain", agent="hansen ", length_m=150)
    book.announce("Skua", 7, cargo="Grain", agent="=Marlow <b>")
    book.announce("Petrel", 10, cargo="Oil")
    book.announce("Fulmar", 40, cargo="Boxes", agent="=Marlow <b>", length_m=200)
    book.at(120)
    book.ana.report(reports.NewEta(call="Skua", at=book.instant(4)))
    book.ana.report(reports.Late(call="Skua", minutes=30))
    book.at(60 * 60)
    for call, hour in {"Auk": 1, "Tern": 3, "Skua": 5, "Petrel": 6}.items():
        book.did(call, "arrived", hour)
    book.did("Auk", "entered", 2, "1", order=2)
    book.did("Auk", "left", 12.5, order=12)
    book.did("Tern", "entered", 21, "1", order=20)
    book.did("Tern", "shifted", 25.5, "Q1", stay=1)
    book.did("Tern", "left", 33 + 50 / 60, order=34 + 21 / 60, stay=1)
    book.did("Skua", "entered", 13, "1", order=13)
    book.did("Skua", "left", 20, order=20, source="list", estimated=True)
    book.did("Petrel", "entered", 8, "2")
    book.did("Petrel", "left", 18.5, order=18.5, source="order")
    book.did("Fulmar", "entered", 43.5, "Q2", order=43)
    return book


def rows(table, *columns):
    cells = table[list(columns)].astype(object)
    return [tuple(row) for row in cells.where(cells.notna(), None).to_numpy()]


def totals(table):
    return table[table["Times"] == "All"]


def test_the_summary_counts_each_certainty_apart(book):
    table = book.figures().summary().set_index("Times").astype(object)
    assert table.where(table.notna(), None).to_dict("list") == {
        # Recorded, estimated, unconfirmed, all.
        "Calls": [5, 0, 0, 5],
        "Waits measured": [4, 1, 0, 5],
        "Median wait (h)": [5, 3.5, None, 3.5],
        "Worst wait (h)": [18, 3.5, None, 18],
        "Calls that have left": [2, 1, 1, 4],
        "Median alongside (h)": [11, 6.5, 10, 10],
        "Longest alongside (h)": [12, 6.5, 10, 12],
        "Occupied (h)": [10 + 12 + 4, 6.5, 10, 42.5],
        "On a quay (metre-hours)": [150 * 8 + 200 * 4, 0, 0, 2000],
        "Movements": [8, 1, 1, 10],
        "Held against an order": [6, 0, 0, 6],
        "On time": [4, None, None, 4],
        "On time (%)": [400 / 6, None, None, 400 / 6],
        "Out of turn": [1, 0, 0, 1],
    }
    assert book.figures().gaps() == ["No order was published for 2 movements."]


def test_by_cargo_berth_and_agent(book):
    figures, columns = book.figures(), ("Calls", "Median wait (h)", "Occupied (h)", "On time")
    assert {
        by: rows(totals(figures.by(by)), by, *columns) for by in ("Cargo", "Berth", "Agent")
    } == {
        "Cargo": [("Boxes", 1, 3.5, 4, 1), ("Grain", 3, 8, 28.5, 3), ("Oil", 1, 2, 10, None)],
        "Berth": [
            ("1", 3, 8, 20.5, 3),
            ("2", 1, 2, 10, None),
            ("Q1", 0, None, 8, 0),
            ("Q2", 1, 3.5, 4, 1),
        ],
        "Agent": [
            ("=Marlow <b>", 2, 5.75, 10.5, 2),
            ("Hansen", 2, 9.5, 22, 2),
            ("Not given", 1, 2, 10, None),
        ],
    }


@pytest.mark.parametrize(
    ("days", "hours", "occupied"),
    [
        ((22, 23), 48, (20.5, 10, 2000)),
        ((23, 23), 24, (1.5, 0, 2000)),
        ((24, 31), 12, (0, 0, 2400)),
    ],
)
def test_occupancy_is_cut_to_the_span_and_to_now(book, days, hours, occupied):
    table = totals(book.figures(*days).occupancy())
    room = (hours, hours, 400 * hours)
    assert rows(table, "Place", "Occupied", "Available", "Occupancy (%)") == [
        (place, used, whole, 100 * used / whole)
        for place, used, whole in zip(("Berth 1", "Berth 2", "Quay Q"), occupied, room, strict=True)
    ]


def test_days_with_no_logbook_have_no_figures(book):
    figures = book.figures(1, 20)
    assert (figures.measurements, figures.occupancy().empty) == ([], True)
    assert figures.summary()["Median wait (h)"].isna().all()


def test_eta_errors_take_the_last_eta_of_each_band(book):
    # Under 6 h: Auk 0, Tern +1, Skua +0.5. Further ahead: Skua -2, Petrel -4.
    table = book.figures().eta_errors()
    assert rows(table, *table.columns) == [
        ("Under 6 h", 3, 0.5, 1, 1, 0.5, 0),
        ("6 to 24 h", 2, 3, 4, 4, -3, 0),
        ("1 to 3 days", 0, None, None, None, None, 1),
    ]
    assert measured_errors(book.office) == ()  # Too few to draw from.


def test_only_a_ship_that_could_have_had_the_berth_is_passed(book):
    assert rows(book.figures().out_of_turn(), "Ship", "Ahead of") == [("Skua", "Tern")]


@pytest.mark.parametrize(("excuse", "passed"), [(None, 1), ("priority", 0), ("not ready", 0)])
def test_a_ship_still_at_anchor_is_passed_unless_there_is_a_reason(tmp_path, excuse, passed):
    book = Logbook(tmp_path)
    book.announce("First", 1)
    book.announce("Second", 2, priority=int(excuse == "priority"))
    if excuse == "not ready":
        book.ana.report(reports.NotReady(call="First", inbound=True, until=book.instant(9)))
    book.at(600)
    book.did("First", "arrived", 1, source="list", estimated=True)
    book.did("Second", "arrived", 2)
    book.did("Second", "entered", 3, "1")
    assert book.figures().summary()["Out of turn"].tolist() == [0, passed, 0, passed]


def test_names_stay_text_in_the_workbook_and_the_charts(book):
    figures = book.figures()
    sheets = pd.read_excel(io.BytesIO(workbook_bytes(figures.sheets())), None, engine="calamine")
    assert rows(totals(sheets["By agent"]), "Agent", "Calls")[0] == ("=Marlow <b>", 2)
    chart = by_certainty(figures.by("Agent"), "Agent", "Median wait (h)", stacked=False)
    assert [(bar.name, bar.x) for bar in chart.data] == [
        ("Recorded", (8, 9.5, 2)),
        ("Estimated", (3.5, None, None)),
    ]
    assert "<" not in chart.layout.yaxis.ticktext[0]


def test_a_replay_has_the_real_arrivals_and_stays_with_nothing_pinned(book):
    scenario, left_out = past_traffic(*book.about(), "March")
    assert [(ship.id, ship.eta, ship.handling_min, ship.pin) for ship in scenario.ships] == [
        ("Auk", 60, 600, None),
        ("Tern", 180, 240, None),
        ("Tern stay 2", 180, 480, None),
        ("Skua", 300, 390, None),
        ("Petrel", 360, 600, None),
    ]
    assert left_out == [("Fulmar", "It has not left, so its time alongside is not known.")]
    assert (scenario.now, check(scenario, solve(scenario, "fcfs"))) == (None, [])
    with pytest.raises(InputError, match="No call entered"):
        past_traffic(*book.about(23, 23), "March")


def test_a_replay_names_a_ship_that_no_longer_fits(book):
    history, port, span = book.about()
    port = port.edit(berths=[berth.edit(cargo=["Grain"]) for berth in port.berths])
    scenario, left_out = past_traffic(history, port, span, "March")
    assert (len(scenario.calls), [ship for ship, _ in left_out]) == (3, ["Fulmar", "Petrel"])


def test_the_errors_to_draw_from_are_those_against_recorded_arrivals(tmp_path):
    book = Logbook(tmp_path)
    for number in range(6):
        book.announce(f"Ship {number}", 8)
    book.at(20 * 60)
    for number in range(6):
        book.did(f"Ship {number}", "arrived", 7 + number, source="list", estimated=number == 5)
    (errors,) = measured_errors(book.office)
    assert (errors.ahead_min, errors.late_min) == ((360, 1440), (-60, 0, 60, 120, 180))


def test_measured_errors_delay_only_ships_at_sea_by_how_far_off_they_are():
    etas = {"Anchored": 50, "Near": 200, "Far": 5000}
    # On time, each leaves 330 minutes after it enters.
    ships = [{"id": id, "eta": eta, "etd": max(eta, 100) + 340} for id, eta in etas.items()]
    scenario = harbour(*ships, now=100)
    planned = Planned(scenario, solve(scenario, "fcfs"))

    def late(near, far):
        errors = [((0, 360), [near]), ((360, 1440), [far])]
        bands = [EtaErrors(ahead_min=ahead, late_min=late) for ahead, late in errors]
        risk = delay_risk(planned, Delays(cargo_share=0, draws=3, eta_errors=bands))
        return [ship for ship, chance in risk.late.items() if chance]

    assert (late(120, -120), late(-120, 120)) == (["Near"], ["Far"])


def figures_page(live, own):
    from tidal_core.ui.office.figures import figures_tab

    figures_tab(live, own)


def test_the_page_outlasts_the_live_plan_and_says_when_it_has_nothing(tmp_path):
    book = Logbook(tmp_path)
    book.announce("Auk", 1)
    book.at(600)
    book.did("Auk", "entered", 2, "1")
    book.did("Auk", "left", 8)
    book.office.end(ANA)
    live = LiveWorkspace(book.office, "test", None)
    app = AppTest.from_function(figures_page, args=(live, harbour()), default_timeout=60).run()
    assert [metric.value for metric in app.metric] == ["1", "—", "—", "5 h 30 min", "—", "0"]
    assert "No plan is live" in app.caption[0].value
    app.selectbox[0].set_value("Other days").run()
    for day in app.date_input:
        day.set_value(date(2027, 3, 1))
    assert app.run().caption[0].value == "The logbook has nothing in these days."
