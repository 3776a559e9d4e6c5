"""From sunrise to sunset at the port."""

from bisect import bisect_left
from datetime import UTC, date, datetime, timedelta
from functools import cache, lru_cache
from itertools import pairwise

from astral import Observer, sun

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.primitives.windows import REACH, Span, Windows

_SUNRISE_DEGREES = -0.833  # The sun's upper edge, as the air bends its light.

Position = tuple[float, float]


class Daylight:
    def __init__(self, scenario: Scenario) -> None:
        assert scenario.latitude is not None and scenario.longitude is not None
        self._position = scenario.latitude, scenario.longitude
        self._origin = scenario.clock.instant(0)
        self.holds = cache(lambda minute: _is_light(self._position, self._origin + minute))

    def minutes(self, since: int) -> Windows:
        days = range((self._origin + since) // DAY - 1, (self._origin + REACH) // DAY)
        spans = (span for day in days for span in _light_spans(self._position, day))
        return Windows.within((begin - self._origin, end - self._origin) for begin, end in spans)


def _is_light(position: Position, epoch_minute: int) -> bool:
    moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(minutes=epoch_minute)
    return sun.elevation(Observer(*position), moment, with_refraction=False) >= _SUNRISE_DEGREES


@lru_cache(maxsize=8192)
def _light_spans(position: Position, epoch_day: int) -> list[Span]:
    """From one noon to the next. The sun sinks until midnight and then climbs, even at a pole."""
    noon, next_noon = (_noon(position, epoch_day + days) for days in (0, 1))
    spans = []
    for begin, end in pairwise([noon, (noon + next_noon) // 2, next_noon]):
        light = _is_light(position, begin)
        turn = end
        if _is_light(position, end - 1) != light:
            turn = bisect_left(
                range(end), True, begin, key=lambda m: _is_light(position, m) != light
            )
        spans.append((begin, turn) if light else (turn, end))
    return spans


def _noon(position: Position, epoch_day: int) -> int:
    day = date(1970, 1, 1) + timedelta(epoch_day)
    return round(sun.noon(Observer(*position), day).timestamp() / 60)
