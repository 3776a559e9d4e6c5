from datetime import date

import pytest

from tidal_core.files.cells.dates import read_date
from tidal_core.files.cells.moments import split_moment


@pytest.mark.parametrize(
    "cell",
    [
        *("202607142030", "20260714203000", "20260714T2030Z", "20260714 2030", "20260714T203000"),
        *(
            "1784061000",
            "1784061000000",
            "/Date(1784061000000)/",
            "14JUL26 2030",
            "14-Jul-26 20:30",
        ),
        *(
            "martes, 14 de julio de 2026 a las 20:30",
            "mar. 14 jul. 2026 20:30",
            "14/jul/2026 20:30",
        ),
        *("terça-feira, 14 de julho de 2026 às 20h30", "Di, 14. Juli 2026 20:30 Uhr"),
        *("dinsdag 14 juli 2026 om 20.30 uur", "mardi 14 juillet 2026 à 20h30", "Di 14.07. 20:30"),
        *("2026년 7월 14일 (화) 오후 8시 30분", "2026. 7. 14. 20:30", "7월 14일 20:30"),
        *("2026年7月14日(火) 20時30分", "令和8年7月14日 午後8:30", "07/14（火）20:30"),
        *("14/07/2026 8:30 p. m.", "July 14th, 2026 8:30 PM", "2026-Jul-14 20:30"),
    ],
)
def test_one_moment_in_many_spellings(cell):
    parts = split_moment(cell)
    day, _ = read_date(parts.day, "mdy" if cell.startswith("07/") else "dmy", date(2026, 7, 1))
    assert (day, parts.minutes) == (date(2026, 7, 14), 1230)


@pytest.mark.parametrize(
    "cell", ["Mar 3 2026", "3 März 2026", "mar 3 mar 2026", "3 de março de 2026"]
)
def test_march_is_told_from_tuesday(cell):
    parts = split_moment(cell)
    assert read_date(parts.day, "dmy", date(2020, 1, 1))[0] == date(2026, 3, 3)
    assert parts.minutes is None


def test_a_count_of_seconds_is_in_utc():
    assert split_moment("1784061000").zone == "UTC"
