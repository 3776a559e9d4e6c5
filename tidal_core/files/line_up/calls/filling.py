"""Make a ship of an entry, filling what the file lacks and noting each value assumed."""

from datetime import timedelta
from typing import Any

from tidal_core.files.line_up.calls.entry import Entry
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.settings import Defaults
from tidal_core.model.clock import Clock
from tidal_core.model.inputs.port import SIZES, Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.ship_text import nested_pin, parse_handling_by_berth
from tidal_core.model.wording.words import duration

COSTS = ("time_cost", "demurrage_cost", "deviation_cost")


def ship_fields(entry: Entry, port: Scenario, clock: Clock, defaults: Defaults) -> dict[str, Any]:
    ship = dict(entry.values)
    for name in ("eta", "etd", "berthed", "pin_enter", "pin_leave"):
        if name in ship:
            _note_clock_change(entry, name, clock)
            ship[name] = clock.minute(ship[name])
    if "handling_by_berth" in ship:
        ship["handling_by_berth"] = parse_handling_by_berth(ship["handling_by_berth"])
    if "size" not in ship:
        ship["size"] = _size(entry, port.berth_by_id.get(ship.get("preferred_berth", "")), defaults)
    needs_handling = "handling_min" not in ship and "handling_by_berth" not in ship
    if ship.get("etd", NEVER) <= ship["eta"]:
        effect = "its ETD is ignored" if needs_handling else "it is late from the start"
        entry.assume(Concern.BACKWARDS, f"departs no later than it arrives, so {effect}.")
        if needs_handling:
            del ship["etd"]
    if needs_handling:
        ship["handling_min"] = _handling(entry, ship, defaults)
    _fill_costs(entry, ship, defaults)
    return {key: value for key, value in nested_pin(ship).items() if key in Ship.model_fields}


def _note_clock_change(entry: Entry, name: str, clock: Clock) -> None:
    moment = entry.values[name]
    first, second = (moment.replace(tzinfo=clock.zone, fold=fold).utcoffset() for fold in (0, 1))
    if (first or timedelta()) != (second or timedelta()) and not moment.fold:
        entry.assume(
            Concern.ODD,
            f"{moment:%H:%M} is in the hour when the clocks change; the old time is taken.",
        )


def _size(entry: Entry, wanted: Berth | None, defaults: Defaults) -> str:
    length = entry.values.get("length_m")
    if length is None:
        usual = defaults.size_without_length
        fitting = min(usual, wanted.size if wanted else usual, key=SIZES.index)
        entry.assume(
            Concern.SIZE,
            f"size {fitting}, {'as it has no length' if fitting == usual else 'like its berth'}.",
        )
        return fitting
    size = "medium" if length <= defaults.medium_up_to_m else "large"
    size = "small" if length <= defaults.small_up_to_m else size
    entry.assume(Concern.SIZE, f"size {size}, from its length.")
    return size


def _handling(entry: Entry, ship: dict[str, Any], defaults: Defaults) -> int:
    stay = ship.get("etd", ship["eta"]) - max(ship["eta"], ship.get("berthed", ship["eta"]))
    if ship.get("teu"):
        rate = getattr(defaults, ship["size"]).teu_per_hour
        minutes, source = 60 * ship["teu"] / rate, f"from its TEU at {rate:g} an hour"
    elif "etd" in ship and stay > 0:
        share = defaults.working_share_of_stay
        minutes, source = share * stay, f"{share * 100:g} % of its scheduled stay"
    else:
        minutes, source = defaults.handling_min, "as it has neither TEU nor a scheduled stay"
    minutes = min(minutes, MAX_DAYS * DAY)  # A ship may be laid up for longer than any plan.
    entry.assume(Concern.WORK, f"cargo work {duration(minutes)}, {source}.")
    return max(1, round(minutes))


def _fill_costs(entry: Entry, ship: dict[str, Any], defaults: Defaults) -> None:
    weight = "tonnage" if ship.get("tonnage") else "teu"  # The paper counts a TEU as a tonne.
    if "time_cost" not in ship and ship.get(weight):
        ship["time_cost"] = round(ship[weight] * defaults.cost_per_tonne_day / DAY, 4)
        source = "TEU" if weight == "teu" else weight
        entry.assume(
            Concern.COSTS, f"time in port {ship['time_cost']:g} a minute, from its {source}."
        )
    by_size = getattr(defaults, ship["size"])
    if missing := {name: getattr(by_size, name) for name in COSTS if name not in ship}:
        ship |= missing
        rates = ", ".join(f"{name.replace('_', ' ')} {rate:g}" for name, rate in missing.items())
        entry.assume(Concern.COSTS, f"{rates}, as for a {ship['size']} ship.")
