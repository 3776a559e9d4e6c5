"""A line-up read for the live plan: what it says of each ship, with nothing matched or decided."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tidal_core.files.containers.grid import Grid
from tidal_core.files.line_up.read import LineUp, read_line_up
from tidal_core.files.line_up.rows.entry import Entry, Move, Where
from tidal_core.files.line_up.settings import LineUpOptions, PortListOptions
from tidal_core.model.clock import Clock
from tidal_core.model.inputs.calls import CallStays
from tidal_core.model.inputs.new_start import ship_later_by
from tidal_core.model.inputs.scenario import Scenario

_ESTIMATE_WORK = {"teu", "tonnes", "etd"}
_OF_A_STAY = {
    "by_anchorage",
    "handling_min",
    "handling_by_berth",
    "draft_m",
    "draft_out_m",
    "cargo",
}


@dataclass(frozen=True)
class Sighting:
    """One ship in a list. Times are minutes since 1970, but for those of `moves`."""

    label: str
    imo: str | None
    name: str | None
    stated: dict[str, Any] = field(default_factory=dict)  # Under a ship's keys,
    guessed: dict[str, Any] = field(default_factory=dict)  # as are the defaults for the rest.
    where: Where | None = None
    berth: str | None = None
    at_m: int | None = None
    terminal: tuple[str, ...] = ()
    moves: list[Move] | None = None
    is_overdue: bool = False  # Its movement is so long past that the row cannot place it.
    times: dict[str, int] = field(default_factory=dict)  # Such as "moored", by the file's field.
    later_stays: tuple[dict[str, Any], ...] = ()  # If it is listed at several berths in turn.

    @property
    def eta(self) -> int | None:
        return self.stated.get("eta")

    @property
    def is_casting_off(self) -> bool:
        return any(move.way == "out" and move.has_begun for move in self.moves or ())


@dataclass(frozen=True)
class PortList:
    instant: int | None  # As of which it tells where the ships are, unless that is now.
    sightings: list[Sighting]
    unread: list[Sighting]  # Ships whose rows were filtered out or could not be used.
    unknown_places: dict[str, list[str]]  # With the ships at each, or bound for it.
    reading: LineUp  # Its scenario has the listed ships, and what they ask of the port.


def read_port_list(
    content: bytes | str | Sequence[Grid],
    port: Scenario,
    options: LineUpOptions,
    instant: int | None,
) -> PortList:
    """Raises as `read_line_up` does."""
    clock = port.clock
    options = replace(
        options,
        now=clock.local(port.now or 0 if instant is None else clock.at_instant(instant)),
        port_list=options.port_list or PortListOptions(),
    )
    reading = read_line_up(content, port.edit(ships=()), options)
    kept = {reading.entries[call[0].id]: call for call in reading.scenario.calls}
    read: dict[Entry, CallStays] = {**kept, **dict.fromkeys(reading.rows.gone, ())}
    unknown: dict[str, list[str]] = {}
    for entry in kept:
        for place in entry.position.unknown_places:
            unknown.setdefault(place, []).append(entry.label)
    sightings = [_sighting(entry, call, clock) for entry, call in read.items()]
    passed_over = {note.row for note in reading.left_out} | set(reading.filtered_out)
    unread = [
        Sighting(entry.label, entry.values.get("imo"), entry.values.get("name"))
        for entry in reading.rows.every
        if entry.row in passed_over and entry not in read
    ]
    return PortList(instant, sightings, unread, unknown, reading)


def _sighting(entry: Entry, call: CallStays, clock: Clock) -> Sighting:
    values, position, ship = entry.values, entry.position, call[0] if call else None
    times: dict[str, int] = {
        name: clock.instant(clock.minute(values[name]))
        for name in ("eta", "etd", "berthed", "arrived", "moored", "sailed")
        if name in values
    }
    given = values.keys() - position.unstated
    keys = ship_later_by(ship.to_dict(), clock.instant(0)) if ship else {"eta": times.get("eta")}
    if not _ESTIMATE_WORK.isdisjoint(given):  # Then it is this call's own, not a default.
        given.add("handling_min")
    given |= {"crane_options"} if "crane_count" in given else set()
    given |= {"needs", "pin"}  # Neither has a default.
    given.discard("id")
    if position.berth or position.moves:  # Where it lies or is ordered is no mere preference.
        keys = {key: value for key, value in keys.items() if not key.startswith("preferred_")}
    registered = position.unstated - {"eta", "handling_min"}
    return Sighting(
        label=entry.label,
        imo=values.get("imo"),
        name=values.get("name"),
        stated={key: value for key, value in keys.items() if key in given and value is not None},
        guessed={key: value for key, value in keys.items() if key not in given | registered},
        where=position.where,
        berth=position.berth,
        at_m=ship.preferred_at_m if ship and ship.preferred_berth == position.berth else None,
        terminal=position.terminal,
        moves=position.moves,
        is_overdue=position.is_overdue,
        times=times,
        later_stays=tuple(
            stay.model_dump(include=_OF_A_STAY, exclude_none=True) for stay in call[1:]
        ),
    )
