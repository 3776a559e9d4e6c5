"""How far off the ETAs of a call were, by how far ahead they were given."""

from collections import defaultdict
from functools import lru_cache

from tidal_core.model.limits import DAY, FURTHER_NOTICE
from tidal_core.office import reports
from tidal_core.office.calls import PortCall
from tidal_core.office.history import Certainty, History, Time
from tidal_core.office.office import Office
from tidal_core.office.records import Particulars
from tidal_core.store import journal
from tidal_core.studies.risk import EtaErrors

BANDS = {
    "Under 6 h": (0, 360),
    "6 to 24 h": (360, DAY),
    "1 to 3 days": (DAY, 3 * DAY),
    "3 to 7 days": (3 * DAY, 7 * DAY),
    "7 days or more": (7 * DAY, FURTHER_NOTICE),
}
MEASURED_DAYS = 90
_FEWEST_TO_DRAW_FROM = 5


def errors_of(call: PortCall, arrived: int) -> dict[str, int]:
    """By band, the minutes that it came after the last ETA given so far ahead.

    One for each band, so that a ship whose agent rings every hour weighs no more than another.
    """
    so_far, errors = PortCall(call.id), {}
    for row in call.rows:
        so_far.add(row)
        record = row.record
        gives_eta = isinstance(record, reports.Late | reports.NewEta) or (
            isinstance(record, Particulars) and "eta" in record.stated
        )
        eta = so_far.stated.get("eta")
        # What is said after the event, or of a time that has passed, is no forecast.
        if gives_eta and eta is not None and row.instant < min(eta, arrived):
            for band, (least, most) in BANDS.items():
                if least <= eta - row.instant < most:
                    errors[band] = arrived - eta
    return errors


def measured_errors(office: Office) -> tuple[EtaErrors, ...]:
    """Against the recorded arrivals of the last months, in the bands that have enough."""
    with office.database.transaction(writing=False) as db:
        version = journal.last_number(db)
    return _measured(office, (office.minute // DAY - MEASURED_DAYS) * DAY, version)


@lru_cache(maxsize=2)
def _measured(office: Office, since: int, _version: int) -> tuple[EtaErrors, ...]:
    by_band = defaultdict(list)
    for call in History.read(office, since).calls:
        if fact := call.fact("arrived", 0):
            at, certainty = Time.of(fact)
            if at >= since and certainty == Certainty.RECORDED:
                for band, error in errors_of(call, at).items():
                    by_band[band].append(error)
    return tuple(
        EtaErrors(ahead_min=ahead, late_min=tuple(by_band[band]))
        for band, ahead in BANDS.items()
        if len(by_band[band]) >= _FEWEST_TO_DRAW_FROM
    )
