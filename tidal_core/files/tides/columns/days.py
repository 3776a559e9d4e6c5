"""The readings' dates: day or month first, and the year where they have none."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from tidal_core.files.cells.dates import (
    FIRST_YEAR,
    LAST_YEAR,
    DateOrder,
    order_question,
    possible_orders,
    read_date,
)
from tidal_core.files.cells.questions import CellError
from tidal_core.files.tides.columns.date_columns import LEAP_YEAR, years_in
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError

_DOTTED = re.compile(r"\d\d?\.\d\d?\.\d{4}")
_LONGEST_BREAK_DAYS = 20  # Reading the day as the month makes a break of 28 days or more.


def dates_of(
    days: list[str], titles: Sequence[str], start: date, options: TideOptions
) -> tuple[dict[str, date], list[str]]:
    """The date of each text that is one, and warnings of what had to be supplied."""
    order, warnings = _order(days, start, options)
    dates, yearless = {}, {}
    for day in days:
        with suppress(CellError):
            dates[day], assumed = read_date(day, order, LEAP_YEAR)
            if assumed:
                yearless[day] = dates[day]
    if not yearless:
        return dates, warnings
    turns = _new_years(list(yearless.values()))
    named = {year for line in titles if not _is_imprint(line) for year in years_in(line)}
    dated = [day.year for text, day in dates.items() if text not in yearless]
    if options.year or dated:
        year, source = options.year or dated[0], ""
    elif named and max(named) - min(named) <= max(turns):
        year, source = min(named), "the title"
    else:
        year, source = _covering(list(yearless.values()), turns, start), "the scenario's start"
    if not FIRST_YEAR <= year <= LAST_YEAR - max(turns):
        raise InputError(f"The year {year} is not between {FIRST_YEAR} and {LAST_YEAR}.")
    for (text, leap_day), turn in zip(yearless.items(), turns, strict=True):
        try:
            dates[text] = leap_day.replace(year=year + turn)
        except ValueError:
            cure = "It is another year's table: name the year in a title."
            raise InputError(
                f"The table has 29 February, and {year + turn} has not. {cure}"
            ) from None
    if source:
        warnings.append(
            f"The dates have no year; {year} is taken, from {source}. Check that it is."
        )
    return dates, warnings


def _is_imprint(line: str) -> bool:
    """One whole date is when the file was made; two are its period."""
    return says(line, "issued") or len(re.findall(r"\d+[-/.]\d+[-/.]\d+", line)) == 1


def _new_years(days: list[date]) -> list[int]:
    """How many years each date is after the earliest."""
    turns = [0]
    for before, after in pairwise(days):
        turns.append(turns[-1] + {(12, 1): 1, (1, 12): -1}.get((before.month, after.month), 0))
    least = min(turns)
    return [turn - least for turn in turns]


def _covering(days: list[date], turns: list[int], start: date) -> int:
    """The year that puts the table over the start, or nearest to it."""
    spots = [turn + day.timetuple().tm_yday / 366 for day, turn in zip(days, turns, strict=True)]
    now = start.replace(year=LEAP_YEAR.year).timetuple().tm_yday / 366
    shifts = {
        shift: max(min(spots) + shift - now, now - max(spots) - shift, 0) for shift in (0, 1, -1)
    }
    return start.year + min(shifts, key=shifts.__getitem__)


def _order(days: list[str], near: date, options: TideOptions) -> tuple[DateOrder, list[str]]:
    """Where the numbers allow both, the order in which the days follow one another."""
    orders = [options.date_order] if options.date_order else possible_orders(days, near)
    fitting = [order for order in orders if len(orders) == 1 or _run_on(days, order, near)]
    if len(fitting) == 1:
        return fitting[0], []
    # Points nearly always mean day first; the scenario's start must bear that out.
    if (
        "dmy" in fitting
        and _DOTTED.fullmatch(days[0])
        and read_date(days[0], "dmy", near)[0] == near
    ):
        return "dmy", [f"{days[0]} is read with the day first, as the day of the scenario's start."]
    raise order_question(days, orders)


def _run_on(days: list[str], order: DateOrder, near: date) -> bool:
    try:
        dates = sorted(read_date(day, order, near)[0] for day in days)
    except CellError:
        return False
    return all((later - earlier).days < _LONGEST_BREAK_DAYS for earlier, later in pairwise(dates))
