"""One tide, written in many offices' ways."""

import json
import random
from datetime import datetime

import pytest

from tests.files.containers.building import cells_of, xlsx
from tests.files.tides.test_tide_cases import CASES, FOLDER
from tests.files.tides.writing import HOURLY, PORT, TURNS, days, fields, listed, port_in, read, rows
from tests.support.garbling import garbled, outcome
from tidal_core import InputError
from tidal_core.files.cells.questions import Question
from tidal_core.files.json_files import to_json
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide

TURN_SHAPES = {
    "highs and lows under two rows of header": "Date,High water,,,,Low water,,,\n"
    ",Time,m,Time,m,Time,m,Time,m\n2026-07-14,02:10,4.6,14:34,4.3,08:22,0.7,20:46,0.9\n"
    "2026-07-15,02:58,4.6,15:22,4.3,09:10,0.7,21:34,0.9\n"
    "2026-07-16,03:46,4.6,16:10,4.3,09:58,0.7,22:22,0.9",
    "mornings and afternoons": "July 2026\nDay,High AM,m,High PM,m,Low AM,m,Low PM,m,Sunrise\n"
    "14,2:10,4.6,2:34,4.3,8:22,0.7,8:46,0.9,5:05\n15,2:58,4.6,3:22,4.3,9:10,0.7,9:34,0.9,5:06\n"
    "16,3:46,4.6,4:10,4.3,9:58,0.7,10:22,0.9,5:07",
    "a column of AM and PM": "Date,Time,,Height (m)\n" + rows("{t:%F},{t:%I:%M},{t:%p},{m}"),
    "one time, two columns of heights": "Date,Time,High (m),Low (m)\n"
    + rows("{t:%F},{t:%R},{k}{m}").replace("H", "").replace("L", ","),
    "heights before their times": "Date,m,Time,m,Time,m,Time,m,Time\n"
    + days("{t:%F},", "{m},{t:%R}", ","),
    "highs listed, then lows": "Type,Time,Height (m)\n"
    + rows("{word},{t:%F %R},{m}", TURNS[::2] + TURNS[1::2]),
    "plain text with the sun": "Ourport, Nowhere\n51.1000 N, 1.3000 E\n\n"
    + rows("{t:%F} {t:%l:%M %p} UTC {ft:>9} feet  {word} Tide\n{t:%F}  5:05 AM UTC   Sunrise")
    + "\n2026-07-16 11:00 PM UTC   Full Moon",
    "days of a month, with spaces": "Tide times for July 2026\nHeights in metres\n"
    + days("{t:%a} {t.day}  ", "{t:%R} {m:.2f}", "   "),
    "four-figure times, with spaces": "JULY 2026\nDay Time Metres\n"
    + rows("{t:%d} {t:%H%M} {m:.1f}"),
    "a day number above its tides": "Ourport - 2026\nJulho\nHORA ALT(m)\n"
    + days("{t:%d}\n{t:%a}\n", "{t:%H%M} {m:.1f}", "\n"),
    "a day number beside its first tide": "JULY 2026\nHeights in metres\n"
    + days("{t:%d} ", "{t:%H%M} {m:.1f}", "\n").replace("\n08", "\nTue 08"),
    "a bar in the station's name": rows("Ours| Bay,{t:%F},{t:%l:%M %p} UTC,{ft} ft,{word} Tide"),
    "a date for each day's first": "Date         Time   Height (m)\n"
    + days("{t:%d/%m/%Y}   ", "{t:%R}  {m:.2f}", "\n" + " " * 13),
    "dates as headings": "Tide,Time,Height\n"
    + days("{t:%A %d %B %Y}\n", "{word},{t:%R},{m}m", "\n"),
    "a time and a height in a cell": "Date,1st,2nd,3rd,4th\n"
    + days("{t:%F},", "{t:%R} ({m} m)", ","),
    "slashes in a cell": "단위: cm\n" + days("{t:%F}, ", "{t:%R}/고/{cm}", ", ") + ", --:--/-/--",
    "times, then heights": "Date;Heure;Hauteur\n14/07/2026;02h10 08h22 14h34 20h46;"
    "4,60m 0,70m 4,30m 0,90m\n15/07/2026;02h58 09h10 15h22 21h34;4,60m 0,70m 4,30m 0,90m\n"
    "16/07/2026;03h46 09h58 16h10 22h22;4,60m 0,70m 4,30m 0,90m",
    "French": "Date;Marée;Heure;Hauteur (m);Coefficient\n"
    + rows("{t:%d/%m/%Y};{k};{t:%Hh%M};{comma};8{n}").replace(";H;", ";PM;").replace(";L;", ";BM;"),
    "Dutch": "Datum;Nederlandse tijd;Hoogwater/laagwater;Waarde\n"
    + rows("{t:%d/%m/%Y};{t:%R};{k}W;{cm} cm"),
    "Portuguese": "Ano;Mês;Dia;Hora;Altura (m)\n" + rows("2026;Julho;{t.day};{t:%H%M};{comma}"),
    "Korean": '{"result": {"meta": {"단위": "cm"}, "data": '
    + listed('"tph_level": "{cm}", "tph_time": "{t:%F %T}", "hl_code": "{k}"')
    + "}}",
    "keyed by day": json.dumps(
        {
            f"2026-07-{day}": [
                [f"tide.{v['word'].lower()}", f"{v['t']:%R}", f"{v['m']}m", "---"]
                for v in fields(TURNS)
                if v["t"].day == day
            ]
            for day in (14, 15, 16)
        }
    ),
    "two spellings of the time": '{"status": 200, "unit": "m", "responseDatum": "LAT", "extremes": '
    + listed('"dt": {s}, "date": "{t:%FT%R}+0000", "height": {m}, "type": "{word}"')
    + "}",
    "the day before the time": '{"units": "metric", "events": '
    + listed('"Date": "{t:%F}T00:00:00", "DateTime": "{t:%FT%T}", "Height": {m}')
    + "}",
    "XML elements": "<datainfo><stationid>1234567</stationid><Timezone>GMT</Timezone><data>"
    + rows(
        "<item><date>{t:%Y/%m/%d}</date><day>{t:%a}</day><time>{t:%I:%M %p}</time>"
        "<pred_in_ft>{ft}</pred_in_ft><pred_in_cm>{cm}</pred_in_cm><highlow>{k}</highlow></item>"
    )
    + "</data></datainfo>",
    "a web page": "<html><h2>Tides, July 2026</h2><table><tr><th>Day<th>Time<th>Height</tr>"
    + rows("<tr><td>{t:%a} {t.day}th<td>{t:%R}<td>{m} m</tr>")
    + "</table></html>",
    "a title that looks like a reading": "Printed,2026-01-05 09:15,2\nDate,Time,Height (m)\n"
    + rows("{t:%F},{t:%R},{m}"),
    "a row of totals": "Month,Day,Time,Height (m)\n"
    + rows("{t:%m,%d,%H%M},{m}").replace("1434", "1434.0")
    + "\nTotal,180,,31.5",
    "the unit in a footnote": "Date,Time,Height\n"
    + rows("{t:%F},{t:%R},{cm}")
    + "\nHeights are in centimetres above chart datum.",
}
HOURLY_SHAPES = {
    "hours from 0, with spaces": "Unit: cm\nDate       "
    + " ".join(f"{hour:3}" for hour in range(24))
    + "\n"
    + days("{t:%F} ", "{cm:3}", " ", HOURLY),
    "hours as clock times": "Tide heights (m), 2026\nMonth,Day,"
    + ",".join(f"{hour:02}:00" for hour in range(24))
    + "\n"
    + days("{t:%b},{t.day},", "{m}", ",", HOURLY),
    "Chinese hours": "单位:厘米\n日期,"
    + ",".join(f"{hour}时" for hour in range(24))
    + "\n"
    + days("{t.month}月{t.day}日,", "{cm}", ",", HOURLY),
    "parts with no header": "Units: mm\n"
    + rows("{t.year},{t.month},{t.day},{t.hour},{mm}", HOURLY),
    "parts with spaces": "Units: m\n#YY  MM DD hh mm  TIDE\n"
    + rows("{t:%Y %m %d %H %M}  {m}", HOURLY),
    "a stamp with spaces": "Fecha (GMT)\tNivel (cm)\tResiduo (cm)\n"
    + rows("{t:%Y %m %d %H}\t{cm}\t{n}", HOURLY),
    "a commented header": "# Station : OURS\n# Fuseau horaire : UTC\n# Unité : m\n"
    "# Date;Valeur;Source\n" + rows("{t:%d/%m/%Y %T};{m};4", HOURLY),
    "a row of units": "time,stationID,Water_Level_ODM,Water_Level\nUTC,,metres,metres\n"
    + rows("{t:%FT%T}Z,Ours,-{m},{m}", HOURLY),
    "lists side by side": '{"latitude": 51.1, "utc_offset_seconds": 0, "timezone": "GMT", '
    '"hourly_units": {"time": "iso8601", "sea_level_height_msl": "m"}, "hourly": {"time": ['
    + rows('"{t:%FT%R}"', HOURLY, ",")
    + '], "sea_level_height_msl": ['
    + rows("{m}", HOURLY, ",")
    + "]}}",
    "observed beside predicted": "Date        Time   Observed  Predicted (m)\n"
    + rows("{t:%F}  {t:%R}      1.11  {m:9.2f}", HOURLY[:30])
    + "\n"
    + rows("{t:%F}  {t:%R}            {m:9.2f}", HOURLY[30:]),
    "observed, then predicted": "<tide>"
    + "".join(
        f'<data type="{kind}" unit="cm">'
        + rows('<waterlevel value="' + value + '" time="{t:%FT%T}Z"/>', HOURLY)
        + "</data>"
        for kind, value in (("observation", "{cm}.9"), ("prediction", "{cm}"))
    )
    + "</tide>",
    "a DIA series": "[W3H]\nEHD;I;cm\n[RKS]\nTYD;20260714;0100;20260716;0000;60;min\n[WRD]\n"
    + days("", "{cm}/0:", "", HOURLY),
    "seconds since 1970": "Units: metres\n" + rows("{s} {m:.6f}", HOURLY),
    "a column for each day": "Unit: m\nHour,2026-07-14,2026-07-15\n"
    + "\n".join(f"{hour},{HOURLY[hour][1]},{HOURLY[hour + 24][1]}" for hour in range(24)),
    "hours with decimals": "Date,Hour,Height (m)\n" + rows("{t:%F},{t.hour}.0,{m}", HOURLY),
    "compact stamps": "Time|Level (m)\n" + rows("{t:%Y%m%d%H%M}|{m}", HOURLY),
}


@pytest.mark.parametrize("shape", [*TURN_SHAPES, *HOURLY_SHAPES])
def test_every_shape_gives_the_same_tide(shape):
    tide = read((TURN_SHAPES | HOURLY_SHAPES)[shape]).scenario.tide
    wanted = (TURNS, "cosine") if shape in TURN_SHAPES else (HOURLY, "linear")
    assert (tide.points, tide.interpolation, tide.gaps) == (*wanted, None)


def test_a_second_table_in_another_unit_is_refused():
    text = "Time,Height (m)\n" + rows("{t:%F %R},{m}", TURNS[:8]) + "\nTime,Height (ft)\n"
    with pytest.raises(InputError, match="Row 10: starts another table"):
        read(text + rows("{t:%F %R},{ft}", TURNS[8:]))


def test_one_date_in_a_title_serves_one_day_only():
    title = "Date: 2026-07-14\nTime,Height (m)\n"
    assert read(title + rows("{t:%R},{m}", TURNS[:4])).scenario.tide.points == TURNS[:4]
    with pytest.raises(InputError, match="Row 7: is earlier than the row before"):
        read(title + rows("{t:%R},{m}"))


def test_hours_without_a_header_are_asked():
    text = days("{t:%F},", "{m}", ",", HOURLY)
    with pytest.raises(Question, match="When is the first"):
        read(text, tide_unit="m")
    assert read(text, tide_unit="m", first_hour="0").scenario.tide.points == HOURLY
    assert read(text, tide_unit="m", first_hour="1").scenario.tide.minutes[0] == 60


LATER = tuple((minute + 40, round(height + 0.2, 1)) for minute, height in TURNS)
TWO_STATIONS = {
    "a column": "Station,Time,Height (m)\n"
    + "\n".join(
        sorted(
            [
                *rows("North,{t:%F %R},{m}").split("\n"),
                *rows("South,{t:%F %R},{m}", LATER).split("\n"),
            ],
            key=lambda row: row[6:],
        )
    ),
    "no header": rows("North,{t:%F},{t:%R},{m} m\n") + rows("South,{t:%F},{t:%R},{m} m\n", LATER),
    "headings": "North\nTime,Height (m)\n"
    + rows("{t:%F %R},{m}")
    + "\nSouth\nTime,Height (m)\n"
    + rows("{t:%F %R},{m}", LATER),
    "nested": '[{"name": "North", "tides": '
    + listed('"t": "{t:%F %R}", "height_m": {m}')
    + '}, {"name": "South", "tides": '
    + listed('"t": "{t:%F %R}", "height_m": {m}', LATER)
    + "}]",
}


@pytest.mark.parametrize("shape", TWO_STATIONS)
def test_of_two_stations_one_is_asked_for(shape):
    with pytest.raises(Question, match="several stations") as asked:
        read(TWO_STATIONS[shape])
    assert list(asked.value.answers) == ["North", "South"]
    assert read(TWO_STATIONS[shape], series="south").scenario.tide.points == LATER


def workbook(**sheets):
    def cells(points):
        text = "Time,Height (m)\n" + rows("{t:%F %R},{m}", points)
        return cells_of(line.split(",") for line in text.splitlines())

    return xlsx(**{name: cells(points) for name, points in sheets.items()})


def test_sheets_are_joined_if_they_follow_on_and_else_asked():
    assert read_tide(workbook(One=TURNS[:8], Two=TURNS[8:]), PORT).scenario.tide.points == TURNS
    with pytest.raises(Question, match="several stations"):
        read_tide(workbook(North=TURNS, South=LATER), PORT)


def test_a_missing_year_comes_from_the_title_or_covers_the_start():
    year = tuple((372 * n - 194 * 1440, TURNS[n % 4][1]) for n in range(1410))
    text = "Month,Day,Time,Height (m)\n" + rows("{t:%m,%d,%H%M},{m}", year)
    autumn = port_in("UTC", "2026-11-20T00:00")

    def first(found):
        return autumn.clock.local(found.scenario.tide.minutes[0])

    assert first(read(text, autumn)) == datetime(2026, 1, 1)
    assert first(read("As of 2021-03-04\n" + text, autumn)) == datetime(2026, 1, 1)
    assert first(read(text, autumn, year=2025)) == datetime(2025, 1, 1)
    titled = read("Tides for 2027\n" + text, autumn)
    assert first(titled) == datetime(2027, 1, 1)
    assert "2027 is taken, from the title" in " ".join(titled.warnings)


def test_garbled_files_end_in_a_tide_or_our_own_error():
    texts = [*TURN_SHAPES.values(), *HOURLY_SHAPES.values(), *TWO_STATIONS.values()]
    texts += [(FOLDER / name).read_text("latin-1") for name in CASES]
    answered = TideOptions("m", -1, "UTC", "dmy", series="North", first_hour="0")
    results = [
        outcome(read_tide, garbled(dice.choice(texts), dice), PORT, dice.choice([None, answered]))
        for dice in map(random.Random, range(1200))
    ]
    assert any(results)
    assert not all(results)
    assert all(to_json(found.scenario).encode() for found in filter(None, results))
