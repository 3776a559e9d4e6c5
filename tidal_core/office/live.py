"""The live plan at one minute: the port and the records, and the scenario that they come to."""

from dataclasses import dataclass, replace
from typing import Self

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import sentence
from tidal_core.office import reports
from tidal_core.office.calls import PortCall, Records
from tidal_core.office.projection import project
from tidal_core.office.records import Fact, Recorded
from tidal_core.office.register import Register

_CANCELLED_LISTED_MIN = 2 * DAY  # After its ETA.


@dataclass(frozen=True)
class Live:
    port: Scenario  # With no ships, and nothing that was reported.
    records: Records
    register: Register
    instant: int  # The first minute that has not begun, since 1970.
    is_replay: bool
    scenario: Scenario
    troubles: list[str]
    unkept: dict[str, str]
    planned: Planned | None = None  # Once this very scenario has a plan.

    @classmethod
    def of(
        cls, port: Scenario, records: Records, register: Register, instant: int, is_replay: bool
    ) -> Self:
        projection = project(port, records, register, instant)
        return cls(port, records, register, instant, is_replay, *projection)

    def with_(self, records: Records, port: Scenario | None = None) -> Self:
        return self.of(port or self.port, records, self.register, self.instant, self.is_replay)

    def troubled(self, *more: str) -> Self:
        return replace(self, troubles=[*more, *self.troubles])

    @property
    def minute(self) -> int:
        """What the clock shows. A replay's stands at the very start of its minute."""
        return self.instant if self.is_replay else self.instant - 1

    def label(self, instant: int | None) -> str:
        return self.scenario.clock.label(self.scenario.clock.at_instant(instant or 0))

    def call(self, call_id: str) -> PortCall:
        """One that is on the plan."""
        if call_id not in self.scenario.ship_by_id:
            raise InputError(self.why_gone(call_id))
        return self.records.stays[call_id][0]

    def of_its_call(self, report: reports.Report) -> reports.Report:
        """A form names a stay by its id in the scenario; a record, by its call and number."""
        if not isinstance(report, reports.CallReport) or report.call in self.records.calls:
            return report
        self.call(report.call)
        call, stay = self.records.stays[report.call]
        return report.edit(call=call.id, stay=stay)

    def why_gone(self, call_id: str) -> str:
        call = self.records.calls.get(call_id)
        if call and call.off_plan:
            cancelled = isinstance(call.off_plan.record, reports.Cancelled)
            fate = f"{call.off_plan.by} cancelled it" if cancelled else "a list no longer had it"
        else:
            fate = (
                f"it left {self.label(call.leaving.at)}" if call and call.leaving else "it is gone"
            )
        label = call.label if call and call.announced else f"ship {call_id}"
        return sentence(f"{label} is no longer on the plan: {fate}.")

    def to_confirm(self) -> list[Fact]:
        """The published movements whose time has passed, and that nobody has answered for."""
        calls = (self.records.calls[first.id] for first, *_ in self.scenario.calls)
        facts = [fact for call in calls for fact in call.unconfirmed()]
        return sorted(facts, key=lambda fact: (fact.at, fact.inbound))

    def standing(self) -> list[tuple[reports.Report, Recorded]]:
        """The reports that still bear on the plan, the latest first."""
        of_the_port = self.records.port_reports()

        def stands(report: reports.Report) -> bool:
            if isinstance(report, reports.LowTide):
                return report in of_the_port and report.metres > 0
            if isinstance(report, reports.PortReport):
                return (report.end or 0) > self.instant
            assert isinstance(report, reports.CallReport)
            call = self.records.calls[report.call]
            if isinstance(report, reports.Cancelled):
                is_why = call.off_plan is not None and call.off_plan.record == report
                return is_why and call.eta > self.instant - _CANCELLED_LISTED_MIN
            if call.off_plan or call.leaving:
                return False
            if isinstance(report, reports.NotReady):
                last = call.ready_from.get((report.stay, report.inbound))
                is_done = (call.began if report.inbound else call.ended)(report.stay)
                return bool(last and last.record == report and not is_done) and (
                    report.until > self.instant or report.closes is not None
                )
            if isinstance(report, reports.SlowerWork):
                return not call.ended(report.stay)
            return not call.began(0)

        rows = reversed(self.records.reports.values())
        found = [(row.record, row) for row in rows if isinstance(row.record, reports.Report)]
        return [(report, row) for report, row in found if stands(report)]

    def said(self, report: reports.Report) -> str:
        """Also of a call that is off the plan."""
        if isinstance(report, reports.CallReport):
            call = self.records.calls[report.call]
            return sentence(f"{call.label} {report.news(self.scenario)}.")
        return report.said(self.scenario)
