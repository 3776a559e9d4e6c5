"""What cannot be a tide is refused, and every real kind of tide is read."""

import numpy as np
import pytest

from tests.files.tides.writing import HOURLY, TURNS, read, rows
from tidal_core import InputError
from tidal_core.files.cells.questions import Question

PERIODS_H = (12.4206, 12, 23.9345, 25.8193, 6.2103, 4.1402)  # M2, S2, K1, O1, M4 and M6.
SEAS = {
    "half-daily": (1.9, 0.6, 0.1, 0.1, 0, 0),
    "great": (4.2, 1.5, 0.1, 0.1, 0, 0),
    "mixed": (0.58, 0.14, 0.37, 0.23, 0, 0),
    "mostly daily": (0.2, 0.07, 0.3, 0.28, 0, 0),
    "daily": (0.05, 0.03, 0.7, 0.75, 0, 0),
    "small": (0.08, 0.03, 0.02, 0.01, 0, 0),
    "double high water": (1.3, 0.4, 0.05, 0.03, -0.4, 0.05),
}


def turns(sea, days=30):
    """The highs and the lows, over a datum at the lowest tide."""
    minutes = np.arange(days * 1440)
    waves = zip(SEAS[sea], PERIODS_H, strict=True)
    curve = sum(size * np.cos(2 * np.pi * minutes / 60 / period) for size, period in waves)
    curve -= curve.min()
    bends = np.diff(np.sign(np.diff(curve)))
    return [
        [(int(at) + 1, round(float(curve[at + 1]), 2)) for at in np.flatnonzero(side)]
        for side in (bends < 0, bends > 0)
    ]


def table(points, title=""):
    return f"{title}\nTime,Height (m)\n" + rows("{t:%F %R},{m}", sorted(points))


@pytest.mark.parametrize("sea", SEAS)
def test_every_kind_of_tide_is_read(sea):
    highs, lows = turns(sea)
    tide = read(table(highs + lows)).scenario.tide
    assert (tide.points, tide.interpolation) == (tuple(sorted(highs + lows)), "cosine")
    assert tide.gaps is None


@pytest.mark.parametrize("days", [3, 7, 30])
@pytest.mark.parametrize("sea", [sea for sea in SEAS if sea != "mostly daily"])
def test_high_waters_alone_are_never_a_tide(sea, days):
    with pytest.raises(InputError, match="only high waters"):
        read(table(turns(sea, days)[0]))


def test_high_waters_that_fall_to_the_datum_pass_for_a_daily_tide_with_a_warning():
    assert "one tide a day" in " ".join(read(table(turns("mostly daily", 7)[0])).warnings)


def test_a_doubtful_daily_tide_is_asked_unless_it_is_labelled():
    points = tuple((100 + 745 * n, (2.4, 1.3)[n % 2]) for n in range(8))
    with pytest.raises(Question, match="only high waters"):
        read(table(points))
    with pytest.raises(InputError, match="needs both"):
        read(table(points), waters="high")
    assert read(table(points), waters="both").scenario.tide.points == points
    assert read(rows("{t:%F %R},{m} m,{word}", points)).scenario.tide.points == points


def test_lows_without_heights_leave_only_high_waters():
    text = "Date,HW,m,LW,m\n" + rows("{t:%F},{t:%R},{m},{t:%H}:59,", TURNS[::2])
    with pytest.raises(InputError, match="only high waters"):
        read(text)


def test_lows_far_above_the_datum_are_refused_until_it_is_mended():
    highs, lows = turns("half-daily")
    raised = table([(minute, round(height + 3, 2)) for minute, height in highs + lows])
    with pytest.raises(InputError, match="lowest low water is 3 m above the datum"):
        read(raised, datum="chart")
    assert min(read(raised, datum_offset=-3).scenario.tide.heights) == 0
    assert "Check the datum" in " ".join(read(raised, high_lows="real").warnings)
    with pytest.raises(InputError, match="no plan is made"):
        read(raised, datum_offset=9, high_lows="real")


def test_a_few_days_lows_may_stand_high_only_under_a_great_tide():
    neaps = tuple((minute, 9.8 if height > 2 else 3.9) for minute, height in TURNS)
    assert read(table(neaps)).scenario.tide.points == neaps
    with pytest.raises(InputError, match="no plan is made"):
        read(table([(minute, min(height, 7.3)) for minute, height in neaps]))


@pytest.mark.parametrize(
    "cell", ["9999", "-99", "-999.9", "99.99", "9.99", "-32767", "NaN", "2.1N", "oops", "14.2"]
)
def test_a_stand_in_for_a_height_becomes_a_gap(cell):
    found = read(table(HOURLY).replace(f"14 10:00,{HOURLY[10][1]}", f"14 10:00,{cell}"))
    assert found.scenario.tide.gaps == ((540, 660),)
    assert "No usable height in row 13." in found.warnings


def test_99_centimetres_is_a_height_and_a_bad_mark_is_not():
    points = [(at, 0.99 if at == 300 else height) for at, height in HOURLY]
    text = "Time,Level (cm),QC\n" + rows("{t:%F %R},{cm},1", points)
    tide = read(text.replace(",1\n2026-07-15 01", ",4\n2026-07-15 01")).scenario.tide
    assert (tide.points[5], tide.gaps) == ((300, 0.99), ((1380, 1500),))


def test_one_odd_time_costs_its_own_reading():
    found = read(table(TURNS).replace("09:10", "09:7x"))
    assert found.scenario.tide.gaps == ((TURNS[4][0], TURNS[6][0]),)
    assert any(warning.startswith("Row 8") for warning in found.warnings)


def test_noise_is_no_tide():
    with pytest.raises(InputError, match="leap up and down"):
        read(table([(10 * n, n * 7 % 5) for n in range(200)]))


@pytest.mark.parametrize(
    ("title", "datum"),
    [
        ("Datum: MLLW", "MLLW, a chart datum (the file says)"),
        ("Heights above Chart Datum, which is 2.7 m below ODN", "Chart Datum (the file says)"),
        ("Référence verticale : zero_hydrographique", "zero_hydrographique, a chart datum"),
        ("Datum: msl", "MSL, not a chart datum"),
        ("Waterstand t.o.v. NAP", "NAP, not a chart datum"),
        ("Datum: Ourport 1962", "Ourport 1962, not known as a chart datum"),
        ("Levels in mAOD", "AOD, not a chart datum"),
        ("LAT 51 30 N", "chart datum (assumed)"),
        ("Datum: 14.07.2026", "chart datum (assumed)"),
    ],
)
def test_the_datum_is_shown_and_remarked_unless_it_is_a_charts(title, datum):
    found = read(table(TURNS, title))
    assert f"Datum: {datum}" in str(found.settings[2])
    remarked = "datum" in " ".join(found.warnings[:1])
    assert remarked == (", not " in datum or "assumed" in datum)


def test_a_gauges_zero_is_never_used_as_it_stands():
    with pytest.raises(Question, match="gauge zero, which is not a chart datum"):
        read(table(TURNS, "Heights above gauge zero"))


def test_a_surge_is_no_tide_but_a_footnote_may_name_one():
    table = rows("{t:%Y%m%d%H%M} {m}", HOURLY)
    with pytest.raises(InputError, match="holds a surge"):
        read("# Unit : waterlevel_surge\n" + table, tide_unit="m")
    note = "# Unit: metres. These predictions leave out any storm surge\n"
    assert read(note + table, tide_unit="m").scenario.tide.points == HOURLY


def test_a_reading_flagged_as_an_outlier_is_a_gap():
    lines = rows("{t:%d.%m.%Y}#{t:%R}#{m}#1", TURNS).splitlines()
    lines[5] = lines[5][:-1] + "7"
    tide = read("\n".join(lines), tide_unit="m").scenario.tide
    assert (len(tide.points), tide.gaps) == (11, ((TURNS[4][0], TURNS[6][0]),))


@pytest.mark.parametrize("zone", ["MET", "CET"])
def test_a_zone_that_may_or_may_not_have_summer_time_is_asked_about(zone):
    with pytest.raises(InputError, match="summer time") as asked:
        read(rows("{t:%F %R},{m}"), tide_unit="m", timezone=zone)
    assert list(asked.value.answers) == ["UTC+1", "Europe/Brussels"]
