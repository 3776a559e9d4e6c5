import math
from datetime import datetime, timedelta

import pytest

from tests.support.command import tidal_berth
from tests.support.ports import ROOT
from tidal_core import InputError, load
from tidal_core.files.cells.questions import Question
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide

POINTS = ((190, 3.05), (565, 0.61), (940, 3.35), (1315, 0.3), (1690, 3.05))
ROWS = [
    (datetime(2026, 9, 14) + timedelta(minutes=minute), height, "HL"[index % 2])
    for index, (minute, height) in enumerate(POINTS)
]


def lines(form):
    return "\n".join(
        form.format(t=t, m=m, cm=round(m * 100), ft=m / 0.3048, k=k) for t, m, k in ROWS
    )


SHAPES = {
    "a preamble and padding tabs": "Units: Feet and Centimeters\nTime Zone: LST_LDT\n\n"
    "Date \t\tDay\tTime\tPred(Ft)\tPred(cm)\tHigh/Low\n"
    + lines("{t:%Y/%m/%d}\t{t:%a}\t{t:%H:%M}\t{ft:.1f}\t\t{cm}\t\t\t{k}"),
    "feet named in the preamble": "Units: Feet\nDate\tTime\tPred\n"
    + lines("{t:%m/%d/%Y}\t{t:%I:%M %p}\t{ft:.5f}"),
    "JSON": '{"units": "metres", "predictions": ['
    + lines('{{"t": "{t:%Y-%m-%d %H:%M}", "v": "{m}", "type": "{k}"}},').rstrip(",")
    + "]}",
    "several heights": "Date,Time,Verified (m),Predicted (m)\n"
    + lines("{t:%d.%m.%Y},{t:%H%M},9.9,{m}"),
    "a day per row, no header": "007,Ours,51°N\nLocal time,Heights in metres.\n"
    "14,Mo,9,2026,03:10,3.05,09:25,0.61,15:40,3.35,21:55,0.3\n15,Tu,9,2026,04:10,3.05,,",
    "Chinese": "日期,潮时（hh:mm）,潮高(cm)\n"
    + lines("{t.year}年{t.month}月{t.day}日,{t:%H:%M},{cm}"),
    "one date a day, a footnote": "Date;Time;Height (m)\n14/09/2026;03:10;3,05\n;09:25;0,61\n"
    ";15:40;3,35\n;21:55;0,3\n15/09/2026;04:10;3,05\nNot for navigation",
    "latest first": "Time,Height (m)\n"
    + "\n".join(lines("{t:%Y-%m-%d %H:%M},{m}").splitlines()[::-1]),
    "weekdays, am and pm": "When,Height\n" + lines("{t:%a %d %b %Y %I:%M %p},{m} m"),
    "a column for each part": "Year,Month,Day,Hour,Minute,Height (m)\n"
    + lines("{t.year},{t.month},{t.day},{t.hour},{t.minute},{m}"),
    "sunrise and a zone": "Date,Sunrise,Time zone,Time,Height (m)\n"
    + lines("{t:%Y-%m-%d},06:58,2,{t:%H:%M},{m}"),
    "high and low waters side by side": "Date,HW,m,LW,m,HW,m,LW,m,Sunset\n"
    "2026-09-14,0310,3.05,0925,0.61,1540,3.35,2155,0.3,19:40\n2026-09-15,0410,3.05,,,,,,,19:38",
    "blocks side by side": "Date,Time,Height (m),Date,Time,Height (m)\n"
    "2026-09-14,03:10,3.05,2026-09-14,21:55,0.3\n,09:25,0.61,2026-09-15,04:10,3.05\n,15:40,3.35",
    "a column of zones": "Date,Time,Zone,Height (m)\n"
    + "\n".join(f"{t - timedelta(hours=2):%Y-%m-%d,%H:%M},UTC,{m}" for t, m, _ in ROWS),
    "spaces": "Date Time Metres\n" + lines("{t:%Y-%m-%d} {t:%H:%M} {m}"),
}


def read(text, port, **options):
    return read_tide(text.encode(), port, TideOptions(**options))


def dense(first, count, skip=()):
    times = (first + timedelta(minutes=10 * step) for step in range(count))
    rows = [f"{t:%d/%m/%Y %H:%M},{2 + math.sin(n / 12):.3f}" for n, t in enumerate(times)]
    return "\n".join(["Time,Level (m)", *(row for n, row in enumerate(rows) if n not in skip)])


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_table(estuary, shape):
    assert read(SHAPES[shape], estuary).scenario.tide == estuary.tide.edit(points=POINTS)


def test_an_unknown_unit_is_asked_and_a_stated_one_is_not_overruled(estuary):
    text = "Date Time, Prediction\n" + lines("{t:%Y-%m-%d %H:%M},{cm}")
    with pytest.raises(Question, match="what unit"):
        read(text, estuary)
    assert read(text, estuary, tide_unit="cm", datum_offset=0.5).scenario.tide.heights[0] == 3.55
    with pytest.raises(InputError, match=r"Row 2, column “Prediction”.*305 m"):
        read(text, estuary, tide_unit="m")
    with pytest.raises(InputError, match="another unit"):
        read(SHAPES["spaces"], estuary, tide_unit="ft")


def test_a_title_in_shift_jis(estuary):
    text = "潮位の予測データ\n" + SHAPES["several heights"]
    assert read_tide(text.encode("cp932"), estuary).scenario.tide.points == POINTS


def test_a_column_of_hours(estuary):
    text = "日期,时,逐时潮位(cm)\n" + "\n".join(f"2026-09-14,{n},{100 + n}" for n in range(24))
    assert read(text, estuary).scenario.tide.minutes == list(range(0, 1440, 60))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (lines("{t:%Y-%m-%d %H:%M},{m},HW"), "only high waters"),
        (lines("{t:%Y-%m-%d %H:%M},1.{t:%d%H},{k}"), "do not rise and fall by turns"),
        (lines("{t:%Y-%m-%d %H:%M},{m},{k}").replace(".", ","), "Row 2: has more cells"),
    ],
)
def test_what_could_be_misread_is_refused(estuary, rows, message):
    with pytest.raises(InputError, match=message):
        read("Time,Height (m),Type\n" + rows, estuary)


def test_an_assumed_year_is_pointed_out(estuary):
    found = read("Time,Height (m)\n" + lines("{t:%d %b %H:%M},{m}"), estuary)
    assert "no year; 2026 is taken" in " ".join(found.warnings)


def test_the_files_zone_is_converted_or_else_pointed_out(estuary):
    text = "Date,Time (GMT),Height (m)\n" + lines("{t:%Y-%m-%d},{t:%H:%M},{m}")
    assert read(text, estuary).scenario.tide.minutes[0] == 190 + 120
    zoneless = read(text, estuary.edit(timezone=None))
    assert zoneless.scenario.tide.minutes[0] == 190
    assert "the port has no time zone" in " ".join(zoneless.warnings)


def test_the_step_of_a_dense_series_tells_day_from_month(estuary):
    tide = read(dense(datetime(2026, 1, 1), 160), estuary).scenario.tide
    assert (tide.interpolation, tide.gaps) == ("linear", None)
    assert tide.minutes[-1] - tide.minutes[0] == 1590
    with pytest.raises(Question, match="day or the month"):
        read(dense(datetime(2026, 2, 3), 100), estuary)


def test_the_hour_that_comes_twice_is_read_twice(estuary):
    clock = ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"]
    text = "Time,Height (m)\n" + "\n".join(f"2026-10-25 {at},1.{n}" for n, at in enumerate(clock))
    minutes = read(text, estuary).scenario.tide.minutes
    assert [minute - minutes[0] for minute in minutes] == [0, 30, 60, 90, 120, 150]


def test_gaps_are_reported_and_never_bridged(estuary):
    found = read(dense(datetime(2026, 9, 14), 50, skip=range(10, 20)), estuary)
    assert found.scenario.tide.gaps == ((90, 200),)
    assert math.isnan(found.scenario.tide.curve([150])[0])
    assert "does not cover" in found.warnings[-2]
    assert "1 gap" in found.warnings[-1]

    sample = (ROOT / "data/samples/tide-table.csv").read_text()
    rows = sample[sample.index("Date,") :].splitlines()
    minutes = estuary.tide.minutes
    for lost in (1, 2):
        tide = read("\n".join(rows[:6] + rows[6 + lost :]), estuary).scenario.tide
        assert tide.gaps == ((minutes[4], minutes[5 + lost]),)


def test_the_command_replaces_both_and_names_the_flag_it_needs(tmp_path, estuary):
    port, out = ROOT / "data/examples/safe-40-table.json", tmp_path / "out.json"
    samples = ROOT / "data/samples"
    files = ["--ships", samples / "line-up.csv", "--tide", samples / "tide-table.csv"]
    done = tidal_berth("import", "--port", port, *files, "--map", "tonnage=TEU", "--out", out)
    assert "Tonnage from “TEU”" in done.stdout
    scenario = load(out)
    assert (scenario.start, scenario.tide.points) == (estuary.start, estuary.tide.points)
    assert [ship.eta for ship in scenario.ships] == [ship.eta for ship in estuary.ships]

    (tmp_path / "bare.csv").write_text("Time,Pred\n" + lines("{t:%Y-%m-%d %H:%M},{m}"))
    asked = tidal_berth("import", "--port", port, "--tide", tmp_path / "bare.csv", "--out", out)
    assert asked.returncode == 2
    assert "--tide-unit m|cm|ft" in asked.stderr
    assert load(out) == scenario
