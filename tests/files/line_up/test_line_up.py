"""A whole file, in many spellings."""

import io
import zipfile
from datetime import datetime

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from tests.support.line_ups import read
from tests.support.ports import ROOT, tiny_port
from tidal_core import InputError
from tidal_core.files.cells.questions import Question
from tidal_core.files.exports.documents import blank_template, ships_csv

CLEAN = """Name,Length (m),Draft (m),TEU,ETA,ETD
Étoile,141,7.8,1200,2026-09-14 05:30,2026-09-14 17:00
Dunlin,260.5,11.25,300,2026-09-15 18:05,2026-09-16 00:00
"""
SPELLINGS = {
    "a byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Windows-1252, semicolons and decimal commas": CLEAN.replace(",", ";")
    .replace(".", ",")
    .replace("1200", "1.200")
    .encode("cp1252"),
    "titles, blank rows and capitals": "Line-up, week 38\n\nNAME , LOA,DRAUGHT,teu,E.T.A.,etd\n\n"
    + CLEAN.split("\n", 1)[1],
    "units in the cells": CLEAN.replace(",141,7.8,1200", ',141 m,780cm,"1,200 TEU"'),
    "month first, am and pm": "Vessel,LOA,Draft,Moves,Arrival,Departure\n"
    "Étoile,141,7.8,1200,9/14/26 5:30 AM,9/14/26 5 pm\n"
    "Dunlin,260.5,11.25,300,9/15/2026 6:05 PM,9/16/2026 12:00 AM",
    "two columns and shipping times": "Ship;LOA;Draft;TEU;ETA date;ETA time;ETD date;ETD time\n"
    "Étoile;141;7.8;1200;14.09.2026;0530;Mon 14 Sep 2026;1700 LT\n"
    "Dunlin;260.5;11.25;300;15.09.2026;18h05;15-Sep-26;24:00",
    "two header rows": "Ship,LOA,Draft,TEU,ETA,,ETD,\n,m,m,,Date,Time,Date,Time\n"
    "Étoile,141,7.8,1200,14/09/2026,530,14/09/2026,1700\n"
    "Dunlin,260.5,11.25,300,15/09/2026,1805,16/09/2026,0",
    "offsets": CLEAN.replace(" 05:30", "T03:30Z").replace(" 18:05", "T21:35:00+05:30"),
    "a bare time column after each date": "Ship,LOA,Draft,TEU,ETA,Time,ETD,Time\n"
    "Étoile,141,7.8,1200,2026-09-14,05:30,2026-09-14,17:00\n"
    "Dunlin,260.5,11.25,300,2026-09-15,18:05,2026-09-16,00:00",
    "one merged header over a date and a time": "Ship;LOA;Draft;TEU;ETA;;ETD;\n"
    "Étoile;141;7.8;1200;14/09/26;0530;14/09/26;1700\n"
    "Dunlin;260.5;11.25;300;15/09/26;1805;15/09/26;2400",
    "groups above the header, departure first": ",,,,Departure,,Arrival\n"
    "Ship,LOA,Draft,TEU,Date,Time,Date,Time\n"
    "Étoile,141,7.8,1200,2026-09-14,17:00,2026-09-14,05:30\n"
    "Dunlin,260.5,11.25,300,2026-09-16,00:00,2026-09-15,18:05",
    "a zone in the title": "All times UTC\nShip,LOA,Draft,TEU,ETA,ETD (LT)\n"
    "Étoile,141,7.8,1200,2026-09-14 03:30,2026-09-14 17:00\n"
    "Dunlin,260.5,11.25,300,2026-09-15 16:05,2026-09-16 00:00",
    "EST for estimated": CLEAN.replace("ETA,ETD", "EST ARRIVAL,EST. DEPARTURE"),
    "the time on a second line": CLEAN.replace("2026-09-14 05:30", '"2026-09-14\n05:30"'),
    "an ETD on the ETA's clock": CLEAN.replace("2026-09-16 00:00", "24:00"),
    "thousands in the header": CLEAN.replace("TEU", "TEU ('000)")
    .replace("1200", "1.2")
    .replace("300", "0.3"),
    "Chinese dates and weekdays": "船名,总长(米),吃水(米),箱量,预抵时间,预离时间\n"
    "Étoile,141,7.8,1200,9月14日0530,26年9月14日(周一) 下午5:00\n"
    "Dunlin,260.5,11.25,300,2026年9月15日 18时05分,9月16号 0：00",
    "the time first, and estimated": CLEAN.replace("2026-09-14 05:30", "0530 14/09/2026 (est)"),
    "a heading for each day": "Name,LOA,Draft,TEU,ETA,ETD\nMonday 14 September 2026\n"
    "Étoile,141,7.8,1200,0530,1700\nTuesday 15 September 2026\nDunlin,260.5,11.25,300,1805,0000",
    "a column of weekdays": "Name,LOA,Draft,TEU,Day,Date,ETA,ETD,\n"
    "Étoile,141,7.8,1200,Mon,14/09/26,0530,1700,late\nDunlin,260.5,11.25,300,Tue,15/09/26,1805,0000",
    "hours past midnight": "Name,Length,Draft,TEU,ETA,ETD\n"
    "Étoile,141,7.8,1200,5:30,17:00\nDunlin,260.5,11.25,300,42:05,48:00",
}


def test_a_clean_file_and_what_is_assumed(estuary):
    line_up = read(CLEAN, estuary)
    first, second = line_up.scenario.ships
    assert (first.name, first.size, first.eta, first.etd) == ("Étoile", "small", 330, 1020)
    assert (first.handling_min, first.time_cost, first.demurrage_cost) == (1600, 3, 15)
    assert (second.size, second.draft_m, second.handling_min) == ("large", 11.25, 200)
    assert "Row 2: cargo work 26 h 40 min, from its TEU at 45 an hour." in map(str, line_up.assumed)
    assert line_up.scenario.edit(ships=()) == estuary.edit(ships=())


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_scenario(estuary, spelling):
    assert read(SPELLINGS[spelling], estuary).scenario == read(CLEAN, estuary).scenario


def test_a_workbook_with_real_dates_on_a_later_sheet(estuary):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        book.add_worksheet().write(0, 0, "Notes")
        sheet = book.add_worksheet()
        header, *rows = (line.split(",") for line in CLEAN.splitlines())
        sheet.write_row(2, 1, header)
        for number, (name, *sizes, eta, etd) in enumerate(rows, start=3):
            times = map(datetime.fromisoformat, (eta, etd))
            sheet.write_row(number, 1, [name, *map(float, sizes), *times])
    assert read(content.getvalue(), estuary).scenario == read(CLEAN, estuary).scenario
    assert not any("midnight" in note.text for note in read(content.getvalue(), estuary).assumed)


def test_the_papers_table_1_in_gbk(paper):
    header = "序号,类型,长度/m,预计到港时刻,偏好泊位,装卸量(TEU),装卸所需时间/min,预计离港时刻,"
    lines = [header + "单位偏离成本/(¥/m),单位滞期成本/(¥/min)".replace("¥", "￥")]
    for s in paper.ships:
        eta, etd = ("{}:{:02}".format(*divmod(minute, 60)) for minute in (s.eta, s.etd))
        cells = [s.id, "", s.length_m, eta, s.preferred_berth or "", s.teu, s.handling_min, etd]
        lines.append(",".join(map(str, [*cells, s.deviation_cost, s.demurrage_cost])))
    ships = read("\n".join(lines).encode("gbk"), paper).scenario.ships
    assert ships == tuple(ship.edit(tidal=False) for ship in paper.ships)


@pytest.mark.parametrize(
    ("text", "option", "answer", "field", "value"),
    [
        ("Name,ETA\nA,09/10/2026 00:00", "date_order", "mdy", "eta", 0),
        ("Name,ETA,Handling\nA,05:00,8", "handling_unit", "h", "handling_min", 480),
        ("Name,ETA\nA,530", "plain_times", "minutes", "eta", 530),
        ('Name,ETA,Demurrage\nA,05:00,"1,250"', "decimal", "comma", "demurrage_cost", 1.25),
    ],
)
def test_what_is_ambiguous_is_asked(estuary, text, option, answer, field, value):
    with pytest.raises(Question) as asked:
        read(text, estuary)
    assert (asked.value.option, answer in asked.value.answers) == (option, True)
    assert getattr(read(text, estuary, **{option: answer}).scenario.ships[0], field) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,ETA\nA,14/09/2026 05:30+1", "Row 2, column “ETA”.*not one plain time"),
        ("Name,ETA\nA,14.09", "If that is a date, add its year"),
        ("Name,ETA,Draft\nA,05:30,36", "Row 2, column “Draft”.*too deep for metres"),
        ("Name Berth ETA\nSea Lark F1 05:30", "Row 2: does not have one cell for each header"),
        ("GMT; add an hour for BST\nName,ETA\nA,05:30", "names the time zones BST and GMT"),
    ],
)
def test_what_could_be_misread_is_refused(estuary, text, message):
    with pytest.raises(InputError, match=message):
        read(text, estuary)


@given(
    st.integers(0, 10**6),
    st.sampled_from([None, "=1+1", "'@x", "<b>x</b>", 'a, "b"', "0", "-", "远洋"]),
)
def test_our_own_export_imports_back_unchanged(seed, name):
    # Ten minutes before the repeated hour ends, so that times fall in both of its passes.
    scenario = tiny_port(seed).edit(start="2026-10-25T02:50", timezone="Europe/Berlin")
    scenario = scenario.with_ship("2", name=name)
    assert read(ships_csv(scenario), scenario).scenario == scenario


def test_the_sample_is_the_example_and_the_template_is_understood(estuary):
    ships = read((ROOT / "data/samples/line-up.csv").read_bytes(), estuary).scenario.ships
    assert [(s.name, s.eta, s.size) for s in ships] == [
        (s.name, s.eta, s.size) for s in estuary.ships
    ]
    with pytest.raises(InputError, match="a header and no rows"):
        read(blank_template(estuary), estuary)


def test_oversized_and_sprawling_files_are_refused(estuary):
    bomb, sprawl = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 101_000_000)
    with xlsxwriter.Workbook(sprawl) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Name")
        sheet.write("XFD1048576", "stray")
    for content, message in [
        (b"x" * 20_000_001, "limit of 20 MB"),
        (bomb.getvalue(), "unpacks to 101 MB"),
        (sprawl.getvalue(), "millions of cells"),
    ]:
        with pytest.raises(InputError, match=message):
            read(content, estuary)
