"""Ships that no berth of the port can take. While one is there, nothing can be planned."""

from collections.abc import Mapping

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.nowhere import why_nowhere


def unfit_ships(
    scenario: Scenario, entries: Mapping[str, Entry], leave_out: bool
) -> tuple[Scenario, list[Remark]]:
    """The scenario to go on with, and the reason for each such ship. One that is in stays."""
    book, remarks = RuleBook(scenario), {}
    for ship in scenario.ships:
        if not any(book.offers(ship, berth) for berth in scenario.berths):
            entry = entries.get(ship.id) or entries.get(scenario.call_of(ship.id)[0].id)
            row, table = (entry.row, entry.table) if entry else (None, "")
            reason = why_nowhere(book, ship)
            stays = not leave_out or scenario.has_entered(scenario.call_of(ship.id)[0])
            concern = Concern.UNFIT if stays else Concern.UNFIT_LEFT
            remarks[ship.id] = Remark(reason, row, None, concern, ship.title, table)
    if out := {ship for ship, remark in remarks.items() if remark.concern == Concern.UNFIT_LEFT}:
        scenario = scenario.edit(
            ships=[
                s for s in scenario.ships if out.isdisjoint(e.id for e in scenario.call_of(s.id))
            ]
        )
    return scenario, list(remarks.values())
