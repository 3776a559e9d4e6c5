"""From a scenario to the first state of a live plan."""

from tidal_core.desk.editing.rebasing import without_overtaken_wishes
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.office.days.rolling import cleared
from tidal_core.office.live import Live
from tidal_core.store.logbook import PastCall


def bygone(scenario: Scenario, instant: int) -> list[Ship]:
    """Ships that should have left over a day ago, with no record that they have."""
    long_past = scenario.clock.at_instant(instant) - DAY

    def end(ship: Ship) -> int:
        works = [ship.handling_min or 0, *(option.minutes for option in ship.crane_options)]
        work = max([*works, *(ship.handling_by_berth or {}).values()])
        return max(max(ship.eta, ship.pinned.enter or ship.eta) + work, ship.etd or ship.eta)

    return [
        s for s in scenario.ships if end(s) < long_past and not scenario.is_fact(s.pinned.leave)
    ]


def first_state(scenario: Scenario, instant: int) -> tuple[Live, list[PastCall]]:
    if scenario.timezone is None:
        raise InputError("A live plan follows the port's clock. Choose its time zone first.")
    scenario = without_overtaken_wishes(scenario, scenario.clock.at_instant(instant))
    return cleared(Live(scenario.with_channel(periods_by_clock=True)), instant)
