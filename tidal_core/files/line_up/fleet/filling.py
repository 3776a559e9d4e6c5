"""Make a ship of an entry, filling what the file lacks and noting each value assumed."""

from collections.abc import Callable
from typing import Any

from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import Defaults, LineUpOptions, cargo_key
from tidal_core.model.clock import Clock
from tidal_core.model.inputs.crane_rates import CraneRates
from tidal_core.model.inputs.port import SIZES, Berth, Size
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.ship_text import (
    WINDOWS,
    nested_pin,
    parse_crane_options,
    parse_cranes,
    parse_handling_by_berth,
    parse_windows,
)
from tidal_core.model.wording.words import count, duration

_COSTS = ("time_cost", "demurrage_cost", "deviation_cost")
_AS_TEXT: dict[str, Callable[[str], Any]] = {
    "handling_by_berth": parse_handling_by_berth,
    "crane_options": parse_crane_options,
    "pin_cranes": parse_cranes,
}


def ship_fields(entry: Entry, port: Scenario, options: LineUpOptions) -> dict[str, Any]:
    ship, clock, defaults = dict(entry.values), port.clock, options.defaults
    for name in ("eta", "etd", "berthed", "pin_enter", "pin_leave"):
        if name in ship:
            _note_clock_change(entry, name, clock)
            ship[name] = clock.minute(ship[name])
    ship |= {name: parse(ship[name]) for name, parse in _AS_TEXT.items() if name in ship}
    ship |= {name: parse_windows(ship[name], clock) for name in WINDOWS if name in ship}
    has_sizes = any(berth.size for berth in port.berths)
    if "size" not in ship:  # It picks the defaults, even where no berth asks for it.
        wanted = port.berth_by_id.get(ship.get("preferred_berth", ""))
        ship["size"], reason = _size(entry, wanted, defaults)
        if has_sizes:
            entry.assume(Concern.SIZE, f"size {ship['size']}, {reason}.")
    needs_handling = ship.keys().isdisjoint(["handling_min", "handling_by_berth", "crane_options"])
    if ship.get("etd", NEVER) <= ship["eta"]:
        effect = "its ETD is ignored" if needs_handling else "it is late from the start"
        entry.assume(Concern.BACKWARDS, f"departs no later than it arrives, so {effect}.")
        if needs_handling:
            del ship["etd"]
    if needs_handling:
        ship["handling_min"] = _handling(entry, ship, options)
    if "crane_count" in ship and "handling_min" in ship:
        ship["crane_options"] = [{"cranes": ship["crane_count"], "minutes": ship["handling_min"]}]
    _fill_costs(entry, ship, defaults)
    if not has_sizes and "size" not in entry.values:
        del ship["size"]
    return {key: value for key, value in nested_pin(ship).items() if key in Ship.model_fields}


def _note_clock_change(entry: Entry, name: str, clock: Clock) -> None:
    moment = entry.values[name]
    first, second = (moment.replace(tzinfo=clock.zone, fold=fold).utcoffset() for fold in (0, 1))
    if first != second and not moment.fold:
        entry.assume(
            Concern.ODD,
            f"{moment:%H:%M} is in the hour when the clocks change; the old time is taken.",
        )


def _size(entry: Entry, wanted: Berth | None, defaults: Defaults) -> tuple[Size, str]:
    """And the reason for it."""
    length, usual = entry.values.get("length_m"), defaults.size_without_length
    if length is None:
        if wanted and wanted.size and SIZES.index(wanted.size) < SIZES.index(usual):
            return wanted.size, "like its berth"
        return usual, "as it has no length"
    size: Size = "medium" if length <= defaults.medium_up_to_m else "large"
    return "small" if length <= defaults.small_up_to_m else size, "from its length"


def _handling(entry: Entry, ship: dict[str, Any], options: LineUpOptions) -> int:
    defaults, tonnes = options.defaults, ship.get("tonnes")
    daily = options.tonnes_per_day.get(cargo_key(ship.get("cargo", "")))
    stay = ship.get("etd", ship["eta"]) - max(ship["eta"], ship.get("berthed", ship["eta"]))
    if tonnes and daily:
        minutes, source = DAY * tonnes / daily, f"from its {tonnes:,.0f} t at {daily:,.0f} t a day"
    elif ship.get("teu") and "crane_count" in ship:
        minutes, source = _by_cranes(entry, ship["teu"], ship["crane_count"])
    elif ship.get("teu"):
        rate = getattr(defaults, ship["size"]).teu_per_hour
        minutes, source = 60 * ship["teu"] / rate, f"from its {_boxes(entry)} at {rate:g} an hour"
    elif "etd" in ship and stay > 0:
        share = defaults.working_share_of_stay
        minutes, source = share * stay, f"{share * 100:g} % of its scheduled stay"
    else:
        minutes, source = defaults.handling_min, "as it has no moves, TEU or scheduled stay"
        if tonnes:
            entry.assume(Concern.NO_RATE, f"has {tonnes:,.0f} t of cargo, and no daily rate.")
    minutes = min(minutes, MAX_DAYS * DAY)  # A ship may be laid up for longer than any plan.
    entry.assume(Concern.WORK, f"cargo work {duration(minutes)}, {source}.")
    return max(1, round(minutes))


def _by_cranes(entry: Entry, boxes: float, cranes: int) -> tuple[int, str]:
    """The minutes, and all that they assume."""
    rates = CraneRates()
    what = "moves" if entry.in_moves else "TEU, taken as moves,"
    source = (
        f"from its {boxes:,.0f} {what} with {count(cranes, 'crane')} "
        f"at {rates.moves_per_hour:g} moves per crane and hour"
    )
    slower = f", {rates.loss * 100:g} % fewer for each further crane"
    return rates.minutes(boxes, cranes), source + slower * (cranes > 1)


def _boxes(entry: Entry) -> str:
    return "moves" if entry.in_moves else "TEU"


def _fill_costs(entry: Entry, ship: dict[str, Any], defaults: Defaults) -> None:
    weight = "tonnage" if ship.get("tonnage") else "teu"  # The paper counts a TEU as a tonne.
    if "time_cost" not in ship and ship.get(weight):
        ship["time_cost"] = round(ship[weight] * defaults.cost_per_tonne_day / DAY, 4)
        source = _boxes(entry) if weight == "teu" else weight
        entry.assume(
            Concern.COSTS, f"time in port {ship['time_cost']:g} a minute, from its {source}."
        )
    by_size = getattr(defaults, ship["size"])
    if missing := {name: getattr(by_size, name) for name in _COSTS if name not in ship}:
        ship |= missing
        rates = ", ".join(f"{name.replace('_', ' ')} {rate:g}" for name, rate in missing.items())
        entry.assume(Concern.COSTS, f"{rates}, as for a {ship['size']} ship.")
