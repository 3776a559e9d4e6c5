"""A model of what was acknowledged, which the office must agree with after every step."""

import tempfile
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from tests.support.office import Staffed, harbour
from tests.support.pilots import imo
from tidal_core import InputError
from tidal_core.model.limits import DAY
from tidal_core.office import reports

WHO, PICK = st.sampled_from(["ana", "ben"]), st.integers(0, 11)
NAMES = ["Auk", "Tern", "Skua"]


@dataclass
class Step:
    who: str
    line: int
    kind: str = "other"
    call: str | None = None
    value: object = None


class TwoDispatchers(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        pools = [{"id": "Tugs", "count": 3, "counts": [[0, DAY, 4]]}]
        rules = [{"name": "Big", "min_length_m": 300, "needs": {"Tugs": 4}}]
        self.desk = Staffed(Path(self.folder.name), harbour(pools=pools, rules=rules))
        self.minute, self.steps, self.names, self.etas = 0, [], {}, {}
        self.feed(dict.fromkeys(NAMES, "Expected,"), complete=False)

    def teardown(self):
        self.folder.cleanup()

    def ship(self, pick):
        return self.desk.scenario.ships[pick % len(self.desk.scenario.ships)]

    def take(self, who, action, *about):
        """A refused step must leave no trace."""
        before = self.desk.live.records.rows, self.desk.office.log(1)
        try:
            action(getattr(self.desk, who))
        except InputError:
            assert (self.desk.live.records.rows, self.desk.office.log(1)) == before
            return
        new = takewhile(lambda line: line != before[1][0], self.desk.office.log(20))
        if line := next((line for line in new if line.author.name != "The clock"), None):
            assert (line.author.name, line.kind) == (who.title(), "step")
            self.steps.append(Step(who, line.number, *about))

    @rule(minutes=st.sampled_from([1, 7, 90, 400, 1500, 5000]))
    def wait(self, minutes):
        self.minute += minutes
        self.desk.at(self.minute)

    @rule()
    def publish(self):
        with suppress(InputError):
            self.desk.publish()

    @rule(
        rows=st.dictionaries(
            st.sampled_from(NAMES),
            st.sampled_from(["Expected,", "At anchor,", "Alongside,1", "Alongside,2", "Departed,"]),
            min_size=1,
        ),
        complete=st.booleans(),
    )
    def feed(self, rows, complete):
        lines, clock = ["Vessel,IMO,ETA,Status,Berth"], self.desk.scenario.clock
        for name, state in rows.items():
            if state == "Expected," or name not in self.etas:
                self.etas[name] = self.desk.live.instant + (60 if state == "Expected," else -60)
            eta = clock.iso(clock.at_instant(self.etas[name]))
            lines.append(f"{name},{imo(NAMES.index(name))},{eta},{state}")
        found = self.desk.merge(*lines, complete=complete)
        self.steps.append(Step("ana", self.desk.office.log(1)[0].number))
        calls, contested = self.desk.live.records.calls, {r.call for r in found.rows if r.against}
        for call, row in found.listed.items():
            if row.where == "alongside" and call not in contested:
                assert (calls[call].entry.berth, calls[call].leaving) == (row.berth, None)

    @rule(who=WHO, hours=st.integers(1, 3))
    def fog(self, who, hours):
        span = self.desk.span(self.minute, self.minute + 60 * hours)
        self.take(who, lambda d: d.report(reports.Fog(**span)), "fog", None, span)

    @rule(who=WHO)
    def tug_off_duty(self, who):
        span = self.desk.span(self.minute + DAY, self.minute + DAY + 600)
        self.take(who, lambda d: d.report(reports.OffDuty(pool="Tugs", **span)), "tug", None, span)

    @precondition(lambda self: self.desk.scenario.ships)
    @rule(who=WHO, pick=PICK, metres=st.sampled_from([5, 6, 7]))
    def type_a_draft(self, who, pick, metres):
        call = self.ship(pick).id
        edit = lambda s: s.with_ship(call, draft_m=metres)  # noqa: E731
        self.take(who, lambda d: d.change(edit), "draft", call, metres)

    @precondition(lambda self: self.desk.scenario.ships)
    @rule(who=WHO, pick=PICK, kind=st.sampled_from(["late", "slower", "cancelled"]))
    def phone_call(self, who, pick, kind):
        call = self.ship(pick).id
        report = {
            "late": reports.Late(call=call, minutes=200),
            "slower": reports.SlowerWork(call=call, minutes=45),
            "cancelled": reports.Cancelled(call=call),
        }[kind]
        self.take(who, lambda d: d.report(report), kind, call)

    @precondition(lambda self: self.desk.to_confirm())
    @rule(who=WHO, pick=PICK, as_planned=st.booleans())
    def answer(self, who, pick, as_planned):
        asked = self.desk.live.to_confirm()
        fact = asked[pick % len(asked)]
        about = ("confirmed", fact.call, fact) if as_planned else ()
        self.take(who, lambda d: d.answer(fact, fact.at if as_planned else None), *about)

    @rule(who=WHO)
    def undo(self, who):
        dispatcher, rows = getattr(self.desk, who), self.desk.live.records.rows
        if not dispatcher.can_revert():
            return
        step = next(step for step in reversed(self.steps) if step.who == who and step.line)
        told = dispatcher.revert()
        after = {row.number for row in self.desk.live.records.rows}
        is_old = self.desk.live.instant - 30 * DAY
        gone = {row.step for row in rows if row.number not in after and row.instant > is_old}
        assert gone <= {step.line}
        if any(text.startswith("Left as it is") for text in told):
            step.line = None
        else:
            assert step.line not in {row.step for row in self.desk.live.records.rows}
            self.steps.remove(step)

    def standing(self, kind, call=None):
        return [step.value for step in self.steps if (step.kind, step.call) == (kind, call)]

    @invariant()
    def the_clock_runs_and_another_process_sees_the_same(self):
        live = self.desk.live
        assert (live.troubles, self.desk.office.trouble) == ([], None)
        if live.instant == self.desk.clock.instant(self.minute + 1):
            assert self.desk.reopened().current().scenario == live.scenario

    @invariant()
    def every_report_of_the_port_holds(self):
        scenario, now = self.desk.scenario, self.desk.live.instant
        instant = scenario.clock.instant
        fogs = [(s["begin"], s["end"]) for s in self.standing("fog") if s["end"] > now]
        closed = [(instant(a), instant(b)) for a, b in scenario.channel.closures]
        assert sorted(span for span in closed if span[1] > now) == sorted(fogs)
        off = [span for span in self.standing("tug") if span["end"] > now]
        for at in (span["end"] - 1 for span in off):
            absent = sum(span["begin"] <= at < span["end"] for span in off)
            assert scenario.pools[0].on_duty(scenario.clock.at_instant(at)) == max(0, 3 - absent)

    @invariant()
    def what_was_said_of_a_call_holds_for_it_and_no_other(self):
        for call in self.desk.live.records.announced():
            assert self.names.setdefault(call.id, call.title) == call.title
            assert call.fault() is None
            assert call.stated.get("draft_m") == [None, *self.standing("draft", call.id)][-1]
            assert call.extra_work.total() == 45 * len(self.standing("slower", call.id))
            for fact in self.standing("confirmed", call.id):
                assert call.fact(fact.event, fact.stay).at == fact.at
            if self.standing("cancelled", call.id):
                assert call.id not in self.desk.scenario.ship_by_id


TestTwoDispatchers = TwoDispatchers.TestCase
TestTwoDispatchers.settings = settings(
    max_examples=40, stateful_step_count=30, phases=[Phase.generate]
)
