"""Where everything lies on the plan's chart, in pixels down from the sea."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from tidal_core.charts.style import literal, shortened
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay

FEW_BERTHS = 12  # So many are all shown, used or not.
NAME_ROW_PX = 14
LONGEST_NAME = 28
_READABLE_ROWS, _MOST_NAME_ROWS = 3, 5
_CRANE_LETTERS = len(" · cranes 1–2")
_LETTER_PX, _CHART_PX = 8, 1000  # Cautious guesses: only the browser knows.
_CHANNEL_PX, _STRETCH_PX, _POOL_PX, _EDGE_PX = 46, 22, 26, 8
_HEADING_PX, _SHORTEST_SHIP_PX, _TWO_LINES_PX = 18, 16, 40
_LEAST_QUAY_PX, _MOST_QUAY_PX, _SHARED_QUAYS_PX = 60, 400, 320
_TALL_PX = 290  # What a laptop's screen has left for the lanes, under the figures.
_SCREEN_PX = 420  # And for the berths alone, without them.
_LEAST_PX_PER_M = 0.18


@dataclass(frozen=True)
class Lane:
    """A quay is a heading and then its berths end to end, all on one scale of metres."""

    label: str
    top: float
    height: float
    berths: tuple[str, ...] = ()
    quay: str | None = None
    from_m: float = 0.0  # The mark at its top.
    px_per_m: float = 0.0

    @property
    def middle(self) -> float:
        return self.top + self.height / 2

    @property
    def bottom(self) -> float:
        return self.top + self.height


@dataclass(frozen=True)
class Box:
    """The part of a lane's height that one ship takes."""

    middle: float
    height: float


@dataclass(frozen=True)
class Lanes:
    channel: list[Lane]  # One for each stretch that leads to a berth.
    pools: list[Lane]
    places: list[Lane]
    bar_px: float
    is_brief: bool = False  # One thin lane for the whole channel, and none for the pools.

    @cached_property
    def by_berth(self) -> dict[str, Lane]:
        return {berth: lane for lane in self.places for berth in lane.berths}

    @property
    def every(self) -> list[Lane]:
        return [*self.channel, *self.pools, *self.places]

    @property
    def waterway(self) -> Lane:
        return Lane("Channel", self.channel[0].top, self.channel[-1].bottom - self.channel[0].top)

    def box(self, stay: Stay) -> Box:
        lane = self.by_berth[stay.berth.id]
        if stay.at_m is None:
            return Box(lane.middle, self.bar_px)
        height = stay.ship.metres * lane.px_per_m
        return Box(lane.top + (stay.at_m - lane.from_m) * lane.px_per_m + height / 2, height)

    def shown(self, stays: Sequence[Stay]) -> list[Stay]:
        return [stay for stay in stays if stay.berth.id in self.by_berth]


def lay_out(
    planned: Planned, berths: Collection[str], minutes_in_view: int, *, brief: bool = False
) -> Lanes:
    """A berth's lane grows where short stays follow so closely that their names need rows."""
    scenario, top = planned.scenario, float(_EDGE_PX)

    def lane(label: str, height: float, *held: str) -> Lane:
        nonlocal top
        top += height
        return Lane(label, top - height, height, held)

    labels = ["Channel"] if brief else _channel_labels(scenario)
    channel = [
        lane(text, _POOL_PX if brief else max(_STRETCH_PX, _CHANNEL_PX / len(labels)))
        for text in labels
    ]
    top += _EDGE_PX
    pools = [
        lane(f"{shortened(pool.id, 16)} ({pool.count})", _POOL_PX)
        for pool in scenario.pools
        if not brief
    ]
    usual = _filling_px(scenario, berths) if brief else _berth_px(len(berths))
    stays = defaultdict(list)
    for stay in planned.visits:
        stays[stay.berth.id].append(stay)
    places: list[Lane] = []
    for berth in (berth for berth in scenario.berths if berth.id in berths):
        if berth.quay is None:
            fills_the_screen = brief and len(berths) <= FEW_BERTHS
            rows = 1 if fills_the_screen else _name_rows(stays[berth.id], minutes_in_view)
            places.append(lane(_name(berth), max(usual, NAME_ROW_PX * rows), berth.id))
        elif all(place.quay != berth.quay for place in places):
            places += _quay_lanes(scenario, berth.quay, top)
            top = places[-1].bottom
    return Lanes(channel, pools, places, (0.66 if brief else 0.58) * usual, brief)


def names_fit(planned: Planned, minutes_in_view: int) -> bool:
    """Whether every ship's name finds a row near its bar, with so much time in view."""
    stays = defaultdict(list)
    for stay in planned.visits:
        stays[stay.berth.id].append(stay)
    return all(_name_rows(here, minutes_in_view) <= _READABLE_ROWS for here in stays.values())


def is_tall(scenario: Scenario) -> bool:
    """Whether the chart's foot is likely to be off the screen."""
    quays_px = sum(_quay_lengths(scenario)) * _px_per_m(scenario)
    above_px = _STRETCH_PX * len(scenario.channel.stretches) + _POOL_PX * len(scenario.pools)
    berths_px = _berth_px(len(scenario.berths)) * sum(not berth.quay for berth in scenario.berths)
    return above_px + berths_px + quays_px > _TALL_PX


def berths_to_show(planned: Planned, cargo: str | None = None, unused: bool = False) -> set[str]:
    """Of many berths, those in use. With `cargo`, those that hold it or are meant for it."""
    berths = planned.scenario.berths
    shown = {s.berth.id for s in planned.visits if cargo is None or s.ship.carries([cargo])}
    if unused or len(berths) <= FEW_BERTHS:
        shown |= {berth.id for berth in berths if cargo is None or _takes(berth, cargo)}
    quays = {berth.quay for berth in berths if berth.quay and berth.id in shown}
    return shown | {berth.id for berth in berths if berth.quay in quays}


def cargo_kinds(scenario: Scenario) -> list[str]:
    """What the ships carry, each kind in one spelling."""
    words = [ship.cargo.strip() for ship in reversed(scenario.ships) if ship.cargo]
    return sorted({word.casefold(): word for word in words}.values(), key=str.casefold)


def _berth_px(berths: int) -> int:
    return 42 if berths <= 8 else 32 if berths <= 24 else 28


def _filling_px(scenario: Scenario, berths: Collection[str]) -> int:
    """The single berths share what the quays leave of the screen."""
    singles = sum(not berth.quay for berth in scenario.berths if berth.id in berths)
    quays_px = sum(_quay_lengths(scenario)) * _px_per_m(scenario) + _HEADING_PX * len(
        scenario.quays
    )
    return round(min(48, max(28, (_SCREEN_PX - quays_px) / max(1, singles))))


def _quay_lanes(scenario: Scenario, quay_id: str, top: float) -> list[Lane]:
    along, scale = scenario.berths_along(quay_id), _px_per_m(scenario)
    name = quay_id if "quay" in quay_id.casefold() else f"Quay {quay_id}"
    lanes = [Lane(f"<b>{shortened(name, 20)}</b>", top, _HEADING_PX, (), quay_id)]
    reached = along[0].marks[0]
    for berth in along:
        begin, end = berth.marks
        gap, height = min((begin - reached) * scale, _HEADING_PX), (end - begin) * scale
        label = f"{_name(berth)}{'<br>' if height >= _TWO_LINES_PX else ', '}{begin}–{end} m"
        lanes.append(
            Lane(label, lanes[-1].bottom + gap, height, (berth.id,), quay_id, begin, scale)
        )
        reached = end
    return lanes


def _quay_lengths(scenario: Scenario) -> list[int]:
    quays = (scenario.berths_along(quay.id) for quay in scenario.quays)
    return [sum(berth.marks[1] - berth.marks[0] for berth in along) for along in quays]


def _px_per_m(scenario: Scenario) -> float:
    """One scale for all quays: enough for the shortest ship's name, if that is not too tall."""
    longest = max([1, *_quay_lengths(scenario)])
    shortest = min((ship.metres for ship in scenario.ships if ship.metres), default=longest)
    wanted = min(_SHORTEST_SHIP_PX / shortest, _MOST_QUAY_PX / longest)
    if len(scenario.quays) > 1 or not all(berth.quay for berth in scenario.berths):
        wanted = min(wanted, _SHARED_QUAYS_PX / max(1, sum(_quay_lengths(scenario))))
    return max(wanted, _LEAST_QUAY_PX / longest, _LEAST_PX_PER_M)


def _takes(berth: Berth, cargo: str) -> bool:
    return not berth.cargo or cargo.casefold() in {word.strip().casefold() for word in berth.cargo}


def _channel_labels(scenario: Scenario) -> list[str]:
    if not scenario.channel.stretches:
        return ["Channel"]
    furthest = max([1, *(berth.sail_min for berth in scenario.berths)])
    return [
        shortened(stretch.name or f"From {stretch.from_min} min", 20)
        for stretch in scenario.channel.stretches
        if stretch.from_min < furthest
    ]


def _name(berth: Berth) -> str:
    name = f"Berth {literal(berth.id)}" if len(berth.id) <= 4 else shortened(berth.id, 20)
    return name + (f" · {berth.size[0].upper()}" if berth.size else "")


def _name_rows(stays: Sequence[Stay], minutes_in_view: int) -> int:
    ends: list[float] = []
    for stay in sorted(stays, key=lambda stay: stay.berthed):
        letters = min(len(stay.ship.title), LONGEST_NAME) + 2 + _CRANE_LETTERS * bool(stay.cranes)
        row = next((row for row, end in enumerate(ends) if end <= stay.berthed), len(ends))
        ends[row : row + 1] = [stay.berthed + letters * _LETTER_PX * minutes_in_view / _CHART_PX]
    return min(len(ends), _MOST_NAME_ROWS)
