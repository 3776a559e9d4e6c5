"""What a port could build or hire. Each option only widens what a plan may do."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from statistics import median_high

from tidal_core.model.inputs.port import Berth, Stretch
from tidal_core.model.inputs.regulations import Pool
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import MAX_BERTHS
from tidal_core.model.plans.plan import Plan
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import listing
from tidal_core.studies.capacity.quay_options import (
    beyond_the_quay,
    has_room_for_another,
    minutes_at_anchor,
    more_cranes,
)
from tidal_core.studies.fleets.figures import LONGEST_M

Option = tuple[str, Scenario]

_DREDGE_M, _FASTER = 0.5, 1.1
_MOST_BERTHS, _MOST_PASSING_PLACES = 4, 3


def options(port: Scenario, today: Plan | None) -> list[Option]:
    faster = [ship.with_work(lambda work: max(1, round(work / _FASTER))) for ship in port.ships]
    return [
        ("Work cargo 10 % faster", port.edit(ships=faster)),
        *([("Dredge half a metre", _dredged(port))] if can_dredge(port) else []),
        *(_with_another(port, model) for model in _model_berths(port, today)),
        *more_cranes(port, today),
        *(_with_one_more(port, pool) for pool in port.pools),
        *_passing_places(port),
    ]


def can_dredge(port: Scenario) -> bool:
    depths = [stretch.depth_m for stretch, _ in port.channel.reaches]
    return isinstance(port.tide, TideTable) and None not in depths


def _dredged(port: Scenario) -> Scenario:
    def deeper(depth_m: float | None) -> float | None:
        return None if depth_m is None else depth_m + _DREDGE_M

    stretches = [each.edit(depth_m=deeper(each.depth_m)) for each in port.channel.stretches]
    return port.with_channel(depth_m=deeper(port.channel.depth_m), stretches=stretches)


def _model_berths(port: Scenario, today: Plan | None) -> list[Berth]:
    """Of each kind, the one that takes most ships. The kinds whose ships wait longest win."""
    book, kinds = RuleBook(port), defaultdict(list)
    takes = {b.id: sum(book.offers(ship, b) for ship in port.ships) for b in port.berths}
    for berth in port.berths:
        cargo = frozenset(word.strip().casefold() for word in berth.cargo)
        if has_room_for_another(port, berth):
            kinds[berth.size, cargo, berth.quay, berth.lay_by].append(berth)
    waited = minutes_at_anchor(port, today)
    demand = {
        model: (sum(waited[berth.id] for berth in berths), takes[model])
        for berths in kinds.values()
        if takes[model := max((berth.id for berth in berths[::-1]), key=takes.__getitem__)]
    }
    chosen = sorted(demand, key=demand.__getitem__, reverse=True)
    room = _MOST_BERTHS if len(port.berths) < MAX_BERTHS else 0
    return [port.berth(model) for model in demand if model in chosen[:room]]


def _with_another(port: Scenario, model: Berth) -> Option:
    """A berth like `model`: beside it, or at the end on a quay or where only its size counts."""
    name = next(name for n in count(1) if (name := f"new {n}") not in port.berth_by_id)
    if model.size and not model.cargo:
        label = f"Add a {model.size} berth"
        position = max(berth.position_m for berth in port.berths) + LONGEST_M[model.size]
    else:
        label = f"Add a berth like {model.id}" + (
            f" ({listing(model.cargo, 3)})" if model.cargo else ""
        )
        position = model.position_m + (model.max_length_m or LONGEST_M[model.size or "medium"])
    placed = beyond_the_quay(port, model) if model.quay else model.edit(position_m=position)
    label += f" at the end of quay {model.quay}" if model.quay else ""

    def welcome(ship: Ship) -> Ship:
        times = ship.handling_by_berth or {}
        return (
            ship.edit(handling_by_berth=times | {name: times[model.id]})
            if model.id in times
            else ship
        )

    return label, port.edit(
        berths=[*port.berths, placed.edit(id=name, closures=(), closed_to_arrivals=())],
        ships=[welcome(ship) for ship in port.ships],
        rules=[r.edit(berths=[*r.berths, name]) if model.id in r.berths else r for r in port.rules],
    )


def _with_one_more(port: Scenario, pool: Pool) -> Option:
    counts = [(begin, end, number + 1) for begin, end, number in pool.counts]
    more = pool.edit(count=pool.count + 1, counts=counts)
    pools = [more if each is pool else each for each in port.pools]
    return f"One more {pool.singular}", port.edit(pools=pools)


def _passing_places(port: Scenario) -> Iterator[Option]:
    """Only on demand: fixed periods never bring two ships to meet, and two-way traffic does."""
    channel, sails = port.channel, [berth.sail_min for berth in port.berths]
    if channel.mode != "on_demand" or len(port.ships) < 2 or not sails:
        return
    widest = sum(sorted(ship.beam_m or float("inf") for ship in port.ships)[-2:])
    lengths = {
        index: min(end, max(sails)) - each.from_min
        for index, (each, end) in enumerate(channel.reaches)
        if each.from_min < max(sails)
        and not (each.meeting and widest <= (each.max_beams_m or widest))
    }
    if len(channel.stretches) < 2:
        usual = median_high([sail for sail in sails if sail] or [0])
        begin, end = round(0.4 * usual), round(0.6 * usual)
        if lengths and 0 < begin < end:
            whole = channel.stretches[0] if channel.stretches else Stretch(from_min=0)
            place = whole.edit(name="Passing place", from_min=begin, meeting=True, max_beams_m=None)
            label = f"Add a passing place, {begin} to {end} min from the sea"
            yield label, port.with_channel(stretches=[whole, place, whole.edit(from_min=end)])
        return
    for index in sorted(sorted(lengths, key=lambda at: -lengths[at])[:_MOST_PASSING_PLACES]):
        stretches, old = list(channel.stretches), channel.stretches[index]
        stretches[index] = old.edit(meeting=True, max_beams_m=None)
        label = f"Let ships{' of any beam' * old.meeting} meet in {old.label}"
        yield label, port.with_channel(stretches=stretches)
