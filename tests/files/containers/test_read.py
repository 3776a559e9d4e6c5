"""Any file to tables of text."""

import io
import json
import random
import zipfile
from datetime import time, timedelta

import pytest
import xlsxwriter

from tests.support.garbling import garbled, outcome
from tidal_core import InputError
from tidal_core.files.containers.read import read_grids

TABLE = [["Ship", "ETA", "LOA"], ["Alder Bay", "2026-07-14 04:00", "182"], ["Birch", "", "119"]]
RECORDS = [dict(zip(TABLE[0], row, strict=True)) for row in TABLE[1:]]
PAGE = """<!doctype html><html><head><script>var a = "<table>";</script></head><body>
<table><tr><th><button>Ship</button><th>ETA<th>LOA
<tr><td><a href="x">Alder</a> Bay<td><span style="display: none">17</span>2026-07-14<br>04:00<td>182
<tr><td>Birch<td>&nbsp;<td>119<!-- checked --></table>"""
SAME_TABLE = {
    **{sign: "\n".join(sign.join(row) for row in TABLE) for sign in "\t;,|#~^¦，\x1f"},
    "aligned": "Ship       ETA               LOA\nAlder Bay  2026-07-14 04:00  182\n"
    "Birch                        119",
    "page": PAGE,
    "frame": f"<table><tr><td>{PAGE.partition('<body>')[2]}</td></tr></table>",
    "header apart": PAGE.replace("LOA\n", "LOA</table><table>"),
    "single file": 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
    "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
    + PAGE.replace("=", "=3D")
    + "\n--b--\n",
    "records": json.dumps({"data": RECORDS}),
    "a record a line": "\n".join(map(json.dumps, RECORDS)),
    "lists side by side": json.dumps({"hourly": {k: [r[k] for r in RECORDS] for k in TABLE[0]}}),
    "numbered keys": json.dumps({k: dict(enumerate(r[k] for r in RECORDS)) for k in TABLE[0]}),
    "names beside rows": json.dumps({"columns": TABLE[0], "data": TABLE[1:]}),
    "rows": json.dumps(TABLE),
    "attributes": '<a xmlns="urn:x"><call Ship="Alder Bay" ETA="2026-07-14 04:00" LOA="182"/>'
    '<call Ship="Birch" LOA="119"/></a>',
    "elements": "<?xml version='1.0' encoding='latin-1'?><a><Table><Ship>Alder Bay</Ship>"
    "<ETA>2026-07-14 04:00</ETA><LOA>182</LOA></Table>"
    "<Table><Ship>Birch</Ship><ETA/><LOA>119</LOA></Table></a>",
}


def tables(content):
    return [[row.cells for row in grid.rows] for grid in read_grids(content)]


@pytest.mark.parametrize("kind", SAME_TABLE)
def test_every_container_gives_the_same_table(kind):
    assert tables(SAME_TABLE[kind].encode()) == [TABLE]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Kiel, Holtenau\n06.07.2026 02:10 7,60\n06.07.2026 08:22 3,70", 3),
        ("# a, b\n# c, d\n# e, f\n202607061700   4.5\n202607061730   4.4", 2),
        ("06.07.2026 02:10* 7.60\n06.07.2026 08:22* 3.70", 3),
        ("Time,Height\n2026-07-06 0210,460\n2026-07-06 0822,70", 2),
    ],
    ids=["decimal commas", "comments", "flags", "whole numbers"],
)
def test_a_sign_within_the_values_is_no_separator(text, last):
    assert len(tables(text)[0][-1]) == last


def test_parents_values_become_columns_and_outer_ones_titles():
    calls = [
        {"name": "Alder", "size": {"loa": 182}, "stays": [{"name": "Q1"}, {"name": "Q2"}]},
        {"name": "Birch", "size": {"loa": 119}, "stays": []},
    ]
    assert tables(json.dumps({"port": {"zone": "UTC"}, "calls": calls}))[1] == [
        ["port zone: UTC"],
        ["calls stays"],
        ["name", "size loa", "stays name"],
        ["Alder", "182", "Q1"],
        ["Alder", "182", "Q2"],
        ["Birch", "119"],
    ]


def test_a_name_may_repeat_beside_its_rows():
    fields, row = ["Time", "Height", "Time", "Height"], ["0210", "4.6", "0822", "0.7"]
    assert tables(json.dumps({"fields": fields, "data": [row, row]})) == [[fields, row, row]]


def test_keys_that_are_dates_become_a_column():
    days = {"2026-07-06": [{"t": "02:10", "h": 4.6}], "2026-07-07": [{"t": "02:58", "h": 4.5}]}
    assert tables(json.dumps(days))[-1][-2:] == [
        ["2026-07-06", "02:10", "4.6"],
        ["2026-07-07", "02:58", "4.5"],
    ]


def test_each_table_of_a_page_has_its_heading_and_its_spans_filled():
    page = """<h2>Arrivals</h2><table><tr><td colspan=3>Monday<tr><th rowspan=2>Berth
    <th colspan=2>ETA<tr><th>Date<th>Time<tr><td rowspan=2>Q1<td>14/07<td>04:00
    <tr><td>15/07<td>05:00</table><table><caption>Departures</caption><tr><td>a<td>b</table>"""
    assert tables(page) == [
        [
            ["Arrivals"],
            ["Monday"],
            ["Berth", "ETA", "ETA"],
            ["Berth", "Date", "Time"],
            ["Q1", "14/07", "04:00"],
            ["Q1", "15/07", "05:00"],
        ],
        [["Departures"], ["a", "b"]],
    ]


def test_a_workbook_s_merged_cells_are_filled_and_24_00_is_a_time():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet, clock = book.add_worksheet(), book.add_format({"num_format": "hh:mm"})
        sheet.merge_range("A1:D1", "Line-up")
        sheet.merge_range("A2:A3", "North")
        for row, (name, hour) in enumerate([("Alder", time(4)), ("Birch", timedelta(1))], start=1):
            sheet.merge_range(row, 1, row, 2, name)
            sheet.write_datetime(row, 3, hour, clock)
    assert tables(content.getvalue()) == [
        [["Line-up"], ["North", "Alder", "", "04:00:00"], ["North", "Birch", "", "24:00"]]
    ]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("선석,선명,접안예정일시\n1,가나호,2026-07-14", "cp949"),
        ("船名,入港予定,喫水\n大和丸,2026-07-14,8", "cp932"),
        ("船名,到港时间,吃水\n长江号,2026-07-14,8", "gbk"),
        ("Название,Приход,Осадка\nНева,2026-07-14,8", "cp1251"),
        ("<meta charset=windows-1250><table><tr><td>Łódź<td>Gdańsk</table>", "cp1250"),
    ],
)
def test_code_pages(text, encoding):
    assert tables(text.encode(encoding)) == tables(text)


def word_document():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7\n", "is a PDF.*paste"),
        (b"\x89PNG\r\n", "picture"),
        (word_document(), "not a workbook"),
        (b"<html><body><div id=app></div></body></html>", "holds no table"),
        (b"<a>\n<b></a>", "not valid XML at line 2"),
        (b"<a>" + b"<b/>" * 1_100_000 + b"</a>", "million tags"),
        (b"<table>" + b"<tr><td colspan=500>a" * 20_000, "passes the limit"),
        (b'{"a":' * 100 + b"1" + b"}" * 100, "nests too deeply"),
    ],
    ids=["pdf", "picture", "document", "script", "xml", "tags", "spans", "depth"],
)
def test_what_holds_no_table_is_named(content, message):
    with pytest.raises(InputError, match=message):
        read_grids(content)


def test_xml_entities_are_not_fetched(tmp_path):
    (tmp_path / "note").write_text("private")
    xml = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{(tmp_path / "note").as_uri()}">]><a><b>x&e;</b></a>'
    with pytest.raises(InputError, match="an entity from another file"):
        tables(xml)


def test_entities_cannot_swell_a_file():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(InputError, match="not valid XML"):
        tables(f'<!DOCTYPE a [<!ENTITY e0 "long">{entities}]><a><b>&e9;</b></a>')


def test_a_page_goes_on_after_a_huge_picture():
    picture = f'<img src="data:image/png;base64,{"A" * 11_000_000}">'
    page = f"<table><tr><td>a<td>1<tr><td>b{picture}<td>2<tr><td>c<td>3</table>"
    assert tables(page) == [[["a", "1"], ["b", "2"], ["c", "3"]]]


def test_a_page_that_never_closes_its_tags_is_ended(monkeypatch):
    monkeypatch.setattr("tidal_core.files.containers.watch._MOST_SECONDS", 0)
    with pytest.raises(InputError, match="too tangled"):
        tables("<table></table>" + "<div>" * 500_000)


def test_what_only_a_small_screen_hides_is_read():
    style = "<style>.old{display:none} @media (max-width:9px){.wide{display:none}}</style>"
    rows = "<tr class=wide><td>a<td>1<tr class=old><td>b<td>2"
    (grid,) = read_grids(f"{style}<div hidden><table>{rows}</table></div>")
    assert ([row.cells for row in grid.rows], grid.hidden_rows) == ([["a", "1"]], 1)


@pytest.mark.parametrize("in_1904", [False, True])
def test_a_workbooks_hidden_rows_are_counted_and_its_late_hours_read(in_1904):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"date_1904": in_1904}) as book:
        sheet, clock = book.add_worksheet(), book.add_format({"num_format": "hh:mm"})
        for row, name in enumerate(["Auk", "Tern"]):
            sheet.write(row, 0, name)
            sheet.write(row, 1, 1600 / 1440, clock)
        sheet.set_row(1, options={"hidden": True})
    (grid,) = read_grids(content.getvalue())
    assert ([row.cells for row in grid.rows], grid.hidden_rows) == ([["Auk", "26:40"]], 1)


def test_a_workbooks_struck_cells_are_empty_and_its_struck_rows_counted():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        sheet.write_row(0, 0, ["Auk", "Q1", "Q2"], book.add_format({"bold": True}))
        sheet.write(0, 1, "Q1", struck)
        sheet.write_row(1, 0, ["Tern", "Q1", "Q2"], struck)
    (grid,) = read_grids(content.getvalue())
    assert ([row.cells for row in grid.rows], grid.struck_rows) == ([["Auk", "", "Q2"]], 1)


def test_garbled_containers_end_in_tables_or_in_our_own_error():
    read = 0
    for seed in range(1500):
        dice = random.Random(seed)
        read += bool(outcome(read_grids, garbled(dice.choice(list(SAME_TABLE.values())), dice)))
    assert 500 < read < 1500
