"""One tide, and the means to write it in any office's way."""

import math
from datetime import UTC, datetime, timedelta

from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide
from tidal_core.model.inputs.scenario import Scenario


def port_in(timezone="Europe/London", start="2026-07-06T00:00"):
    return Scenario.from_dict(
        {
            "start": start,
            "timezone": timezone,
            "channel": {"mode": "two_way", "depth_m": 18},
            "berths": [{"id": "Q1", "size": "large", "sail_min": 30}],
            "ships": [],
        }
    )


START = datetime(2026, 7, 14)
PORT = port_in("UTC", "2026-07-14T00:00")
TURNS = tuple((130 + 372 * n, (4.6, 0.7, 4.3, 0.9)[n % 4]) for n in range(12))
HOURLY = tuple((60 * n, round(2.6 + 1.9 * math.cos(n / 1.977), 2)) for n in range(48))


def fields(points):
    for number, (minute, m) in enumerate(points):
        t, high = START + timedelta(minutes=minute), m > 2
        yield {
            "t": t,
            "m": m,
            "n": number + 1,
            "cm": round(m * 100),
            "mm": round(m * 1000),
            "ft": f"{m / 0.3048:.4f}",
            "comma": f"{m:.2f}".replace(".", ","),
            "k": "LH"[high],
            "word": ("Low", "High")[high],
            "s": round(t.replace(tzinfo=UTC).timestamp()),
        }


def rows(form, points=TURNS, between="\n"):
    return between.join(form.format(**values) for values in fields(points))


def days(opening, form, between, points=TURNS):
    by_day = {}
    for values in fields(points):
        by_day.setdefault(values["t"].date(), []).append(form.format(**values))
    return "\n".join(opening.format(t=day) + between.join(of) for day, of in by_day.items())


def listed(form, points=TURNS):
    return "[" + rows("{{" + form + "}}", points, ",") + "]"


def read(text, port=PORT, **options):
    return read_tide(text.encode(), port, TideOptions(**options))
