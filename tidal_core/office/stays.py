"""From what is known of one call to its rows of the scenario, one for each stay."""

from typing import Any

from tidal_core.model.inputs.calls import CALL_KEYS, stay_id
from tidal_core.model.inputs.new_start import ship_later_by
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.primitives.windows import NEVER
from tidal_core.office import reports
from tidal_core.office.calls import PortCall, berthed_at
from tidal_core.office.records import Fact
from tidal_core.office.register import Register

# The keys that hold for all stays of a call. The others tell of its main stay alone.
OF_THE_CALL = frozenset(
    [*CALL_KEYS, "name", "imo", "agent", "size", "length_m", "beam_m", "priority", "tidal", "needs"]
)
_WISHES = ("pin", "enter_within", "preferred_berth", "preferred_at_m", "by_anchorage")
_LONGEST_AGO_MIN = (MAX_DAYS - 10) * DAY  # A scenario cannot count much further back.

Keys = dict[str, Any]


def stays_of(call: PortCall, port: Scenario, register: Register) -> list[Ship]:
    """A stay that has no work of its own goes on with what the one before left undone."""
    whole, worked, ships = _call_keys(call, register), 0, list[Ship]()
    going_on = whole
    for stay in range(call.stay_count):
        own, is_resumed = call.own(stay), going_on is not whole and not call.has_own_work(stay)
        if call.has_own_work(stay):
            shared = OF_THE_CALL if stay else {*OF_THE_CALL, "cargo", "draft_m", "usual_draft_m"}
            keys = {key: whole[key] for key in whole.keys() & shared} | own
        else:
            keys = going_on | own
        ship = _ship(call, stay, port, keys)
        worked = worked if is_resumed else 0
        ship = _with_work_left(ship, call, stay, port, worked)
        if not _only_waits(ship):
            drafts = (keys.get(key) or 0 for key in ("draft_m", "draft_out_m"))
            going_on = {key: value for key, value in keys.items() if key not in _WISHES}
            going_on["draft_m"] = max(drafts) or None  # Nobody knows how far its work has got.
            worked += (_minutes_alongside(call, stay, port) or 0) - call.extra_work[stay]
        if ship.shifts_in and ship.pinned.enter is not None:
            ships[-1] = ships[-1].edit(pin=ships[-1].pinned.edit(leave=ship.pinned.enter))
        ships.append(_along_its_berth(_as_reported(ship, call, stay, port), call, stay, port))
    return ships


def _call_keys(call: PortCall, register: Register) -> Keys:
    keys = {key: value for key, value in call.guessed.items() if key not in call.stated}
    keys |= register.look_up(call.stated.get("imo"), call.stated.get("name"))
    if call.stated.get("draft_m") is None and "draft_m" in keys:
        keys["usual_draft_m"] = keys["draft_m"]
    if any(call.stated.get(key) for key in ("handling_by_berth", "crane_options")):
        keys.pop("handling_min", None)
    keys |= {key: value for key, value in call.stated.items() if value is not None}
    entered = (first.at or 0) if (first := call.began(0)) else call.eta
    return keys | {"eta": min(call.eta, entered)}


def _ship(call: PortCall, stay: int, port: Scenario, keys: Keys) -> Ship:
    keys = ship_later_by(keys, -port.clock.instant(0)) | {"id": stay_id(call.id, stay)}
    if stay:
        keys |= {"after": stay_id(call.id, stay - 1), "by_anchorage": _goes_out(call, stay, keys)}
    for key in ("eta", "etd") if keys.get("etd") is not None else ("eta",):
        keys[key] = max(keys[key], -_LONGEST_AGO_MIN)
    keys = _within_the_port(keys | {"pin": _pin(call, stay, port, keys.get("pin") or {})}, port)
    told = call.began(stay) or (call.bookings.get((stay, True)) if stay else None)
    berth = port.berth_by_id.get(told.berth or "") if told else None
    by_berth = keys.get("handling_by_berth") or {}
    if berth and berth.id not in by_berth:
        work = max(by_berth.values(), default=keys.get("handling_min"))
        if berth.lay_by:
            keys["handling_by_berth"] = {berth.id: 0}
        elif by_berth or (work and not call.began(stay)):  # It is not where it was to be.
            keys["handling_by_berth"] = {berth.id: max(1, work or 1)}
    return Ship.from_dict(keys)


def _goes_out(call: PortCall, stay: int, keys: Keys) -> bool:
    """Between the stay before and this one: by what has happened, the pilots, or else the plan."""
    if ended := call.ended(stay - 1):
        return ended.event == "left"
    if booking := call.booked_off(stay - 1) or call.bookings.get((stay, True)):
        return not booking.shift
    return bool(keys.get("by_anchorage"))


def _pin(call: PortCall, stay: int, port: Scenario, wish: Keys) -> Keys:
    """Facts, and of the dispatcher's wishes those that are still to come."""
    now = port.now or 0
    wish = {k: v for k, v in wish.items() if k not in ("enter", "leave") or (v or 0) >= now}
    if (entry := call.began(stay)) is None:
        return wish
    facts = call.movements()

    def minute(fact: Fact) -> int:
        """In their order and before `now`, even if the clock has gone back."""
        place = facts.index(fact)
        at = max(port.clock.at_instant(fact.at or 0), place - _LONGEST_AGO_MIN)
        return min(at, now - len(facts) + place)

    left = call.ended(stay)
    place = {"berth": entry.berth, "at_m": entry.at_m, "cranes": entry.cranes}
    return place | {"enter": minute(entry), "leave": minute(left) if left else wish.get("leave")}


def _within_the_port(keys: dict[str, Any], port: Scenario) -> dict[str, Any]:
    """Without the berths and pools that the port has lost while the call was off the plan."""
    berths, pools = port.berth_by_id, {pool.id for pool in port.pools}
    for key, known in (("handling_by_berth", berths), ("needs", pools)):
        if keys.get(key):
            keys[key] = {name: value for name, value in keys[key].items() if name in known} or None
    if keys.get("preferred_berth") not in berths:
        keys["preferred_berth"] = None
    if keys["pin"].get("berth") not in (None, *berths):
        keys["pin"] |= {"berth": None, "at_m": None, "cranes": None}
    return keys


def _only_waits(ship: Ship) -> bool:
    return bool(ship.handling_by_berth) and not any((ship.handling_by_berth or {}).values())


def _minutes_alongside(call: PortCall, stay: int, port: Scenario) -> int | None:
    """By what has happened, or else by the pilots' times."""
    came = call.began(stay) or call.bookings.get((stay, True))
    went = call.ended(stay) or call.booked_off(stay)
    return max(0, (went.at or 0) - berthed_at(came, port)) if came and went else None


def _with_work_left(ship: Ship, call: PortCall, stay: int, port: Scenario, worked: int) -> Ship:
    entry, most = call.began(stay), NEVER
    long_ago = (ship.pinned.enter or 0) - port.clock.at_instant(entry.at or 0) if entry else 0
    is_resumed_later = stay + 1 < call.stay_count and not call.has_own_work(stay + 1)
    if call.booked_off(stay) or is_resumed_later:  # The pilots know better than an estimate.
        minutes = _minutes_alongside(call, stay, port)
        most = NEVER if minutes is None else minutes

    def left_to_do(work: int) -> int:
        work += call.extra_work[stay]
        return max(1, min(most, (work - worked if work > worked else work) - max(0, long_ago)))

    is_as_given = not (worked or long_ago > 0 or call.extra_work[stay]) and most == NEVER
    return ship if is_as_given or _only_waits(ship) else ship.with_work(left_to_do)


def _as_reported(ship: Ship, call: PortCall, stay: int, port: Scenario) -> Ship:
    coming = [(stay, True), (stay - 1, False)] if ship.shifts_in else [(stay, True)]
    for way in [*coming, (stay, False)]:
        row, is_done = call.ready_from.get(way), (call.began if way in coming else call.ended)(stay)
        if row and isinstance(row.record, reports.NotReady) and not is_done:
            ship = row.record.edit(inbound=way in coming).holding(ship, port)
    booking = call.bookings.get((stay, True))
    bound_for = [*call.terminal, booking.berth] if call.terminal and booking else call.terminal
    berths = [berth.id for berth in port.berths if berth.id in bound_for and not berth.lay_by]
    is_placed = call.began(stay) or ship.pinned.berth or call.has_own_work(stay)
    if (
        0 < len(berths) < len(port.berths)
        and ship.handling_min
        and not (ship.handling_by_berth or is_placed)
    ):
        ship = ship.edit(handling_by_berth=dict.fromkeys(berths, ship.handling_min))
    return ship


def _along_its_berth(ship: Ship, call: PortCall, stay: int, port: Scenario) -> Ship:
    """A list seldom gives a mark, so the plan prefers the ordered one, or the berth's middle."""
    way, entry = (stay, True), call.began(stay)
    told = call.bookings.get(way) or (entry if entry and entry.at_m is None else None)
    berth = port.berth_by_id.get((entry.berth if entry else told.berth) or "") if told else None
    if not (berth and berth.quay) or ship.preferred_at_m is not None:
        return ship
    order = None if way in call.bookings else call.orders.get(way)
    mark = order.at_m if order and order.berth == berth.id else None
    if mark is None:
        mark = max(0, (sum(berth.marks) - ship.metres) // 2)
    return ship.edit(preferred_berth=berth.id, preferred_at_m=mark)
