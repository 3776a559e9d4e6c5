"""Which berths can take a ship. Each limit counts only where both sides give it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tidal_core.model.inputs.port import SIZES, Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.rule import Rule, lacking
from tidal_core.model.wording.words import count, listing, sentence


class Shortfall(NamedTuple):
    """Sorted by weight, a berth for the wrong cargo is further off than one a little shallow."""

    weight: int
    by: float
    text: str


class Fit(Rule):
    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        if self.scenario.is_fact(ship.pinned.enter):
            return None
        return next((shortfall.text for shortfall in shortfalls(ship, berth)), None)

    def cautions(self) -> Iterator[str]:
        berths = self.scenario.berths
        ships = [ship for ship in self.scenario.ships if not ship.pinned.berth]
        if any(berth.cargo for berth in berths):
            yield from lacking(ships, "cargo", "so they may be sent to a berth for any cargo")
        if any(berth.max_length_m for berth in berths):
            yield from lacking(ships, "length_m", "so no berth is too short for them")
        if any(berth.max_draft_m for berth in berths):
            yield from lacking(ships, "draft_m", "so no berth is too shallow for them")
        if usual := [s.label for s in self.scenario.ships if s.draft_is_assumed(inbound=True)]:
            yield (
                f"The register's usual draft is assumed for {count(len(usual), 'ship')}: "
                f"{listing(usual, 4)}. Enter each one's draft on the Ships page once it is known."
            )

    def warnings(self, stays: Sequence[Stay]) -> Iterator[str]:
        scenario = self.scenario
        misfits = [
            f"{stay.ship.label} at berth {stay.berth.id} ({shortfall.text})"
            for stay in stays
            if scenario.is_fact(stay.enter) and not scenario.is_fact(stay.leave)
            for shortfall in list(shortfalls(stay.ship, stay.berth))[:1]
        ]
        if misfits:
            yield sentence(f"Already in, at a berth that it does not fit: {listing(misfits, 3)}.")
        if any(berth.max_draft_m for berth in scenario.berths):
            yield from _of_unknown_depth([s for s in stays if not scenario.is_fact(s.enter)])


def _of_unknown_depth(stays: Sequence[Stay]) -> Iterator[str]:
    unheld = [stay for stay in stays if stay.ship.draft_m and not stay.berth.max_draft_m]
    if unheld:
        deepest = max(unheld, key=lambda stay: stay.ship.draft_m or 0)
        berths = listing(list(dict.fromkeys(stay.berth.id for stay in unheld)))
        yield (
            f"No draft limit is known for berth {berths}, where the plan has "
            f"{count(len(unheld), 'ship')}; {deepest.ship.label} draws {deepest.ship.draft_m:g} m. "
            "Give each berth its deepest draft."
        )


def shortfalls(ship: Ship, berth: Berth) -> Iterator[Shortfall]:
    if ship.cargo and berth.cargo and not ship.carries(berth.cargo):
        yield Shortfall(4, 0, f"it carries {ship.cargo} and the berth takes {listing(berth.cargo)}")
    if ship.size and berth.size and (by := SIZES.index(ship.size) - SIZES.index(berth.size)) > 0:
        yield Shortfall(3, by, f"it is {ship.size} and the berth is {berth.size}")
    length, longest = ship.length_m, berth.max_length_m
    if length and longest and length > longest:
        yield Shortfall(
            2, length - longest, f"it is {length:g} m long and the berth takes {longest:g} m"
        )
    draft, deepest = max(ship.draft_m or 0, ship.draft_out_m or 0), berth.max_draft_m
    if deepest and draft > deepest:
        when = "" if draft == ship.draft_m else " going out"
        yield Shortfall(
            1, draft - deepest, f"it draws {draft:g} m{when} and the berth takes {deepest:g} m"
        )
