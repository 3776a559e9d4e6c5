"""A file may be older than the last phone call. What the office has heard since then stays."""

from collections.abc import Sequence
from typing import Any

from tidal_core.files.line_up.wording.vocabulary import folded
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.wording.differences import ship_differences
from tidal_core.model.wording.words import sentence
from tidal_core.office.ledger import Cancelled, Ledger
from tidal_core.office.live import Live
from tidal_core.store.logbook import PastCall

_SAME_CALL_WITHIN_MIN = 2 * DAY
_NEVER_FILED = {"id", "name", "pin"}


def remembering(ledger: Ledger, before: Scenario, after: Scenario) -> Ledger:
    """After a dispatcher's own change: what it replaced, and the calls that it took out."""
    overruled, cancelled = dict(ledger.overruled), dict(ledger.cancelled)
    for old in before.ships:
        if (new := after.ship_by_id.get(old.id)) is None:
            gone = Cancelled(name=_name(old.title), eta=before.clock.instant(old.eta))
            cancelled[f"{gone.eta} {gone.name}"] = gone
        elif new != old:
            was, now = _values(before, old), _values(after, new)
            replaced = {key: value for key, value in was.items() if now[key] != value}
            if replaced:
                overruled[old.id] = replaced | overruled.get(old.id, {})
    return ledger.edit(overruled=overruled, cancelled=cancelled)


def vetted(live: Live, filed: Scenario, past: Sequence[PastCall]) -> tuple[Live, list[str]]:
    """The imported scenario without its old news, and a sentence for each piece of that."""
    before, overruled = live.scenario, dict(live.ledger.overruled)
    ships, notes = [], []
    for new in filed.ships:
        old = before.ship_by_id.get(new.id)
        if old is None and (fate := _fate(live, new, past)):
            notes.append(sentence(f"{new.label} {fate}, so it is not brought back."))
            continue
        if old and old.id in overruled and old.pinned.enter == new.pinned.enter:
            stood, now, says = overruled[old.id], _values(before, old), _values(filed, new)
            stale = [key for key in stood if stood[key] == says[key] != now[key]]
            overruled[old.id] = {k: v for k, v in stood.items() if says[k] in (v, now[k])}
            kept = new.edit(**{key: getattr(old, key) for key in stale})
            notes += [
                f"{each.subject}: {each.after} is kept as reported; the file still says "
                f"{each.before}."
                for each in ship_differences(filed, new, filed, kept)
            ]
            new = kept
        ships.append(new)
    return Live(filed.edit(ships=ships), live.ledger.edit(overruled=overruled)), notes


def _fate(live: Live, ship: Ship, past: Sequence[PastCall]) -> str | None:
    """No call can be due before the same ship's last has ended."""
    clock, name = live.scenario.clock, _name(ship.title)
    eta = clock.instant(ship.eta)
    for call in past:
        if _name(call.title) == name and eta <= call.outward.actual:
            return f"left {clock.label(clock.at_instant(call.outward.actual))}"
    for gone in live.ledger.cancelled.values():
        if gone.name == name and abs(gone.eta - eta) <= _SAME_CALL_WITHIN_MIN:
            return "was cancelled here (if it does call, add it on the Ships page)"
    return None


def _name(title: str) -> str:
    return folded(title) or title


def _values(scenario: Scenario, ship: Ship) -> dict[str, Any]:
    given = ship.to_dict()
    times = {key: scenario.clock.instant(given[key]) for key in ("eta", "etd") if key in given}
    return {key: given.get(key) for key in Ship.model_fields.keys() - _NEVER_FILED} | times
