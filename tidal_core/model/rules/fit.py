"""Which berths can take a ship."""

from tidal_core.model.inputs.port import SIZES, Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.rule import Rule


class Fit(Rule):
    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        if SIZES.index(ship.size) > SIZES.index(berth.size):
            return f"it is {ship.size} and the berth is {berth.size}"
        if ship.length_m and berth.max_length_m and ship.length_m > berth.max_length_m:
            return f"it is {ship.length_m:g} m long and the berth takes {berth.max_length_m:g} m"
        if ship.draft_m and berth.max_draft_m and ship.draft_m > berth.max_draft_m:
            return f"it draws {ship.draft_m:g} m and the berth takes {berth.max_draft_m:g} m"
        return None
