"""Whatever a reader is given, it ends in a result or in our own error."""

import io
import json
import random
from contextlib import suppress

import pytest
import xlsxwriter

from tests.files.line_up.test_line_up import SPELLINGS
from tests.files.test_dbap import INSTANCE
from tests.files.tides.test_tides import SHAPES
from tests.support.garbling import ODD_TEXT, garbled, outcome
from tests.support.ports import tiny_port
from tidal_core import InputError, TidalError, check, solve
from tidal_core.files.dbap import parse_dbap
from tidal_core.files.exports.documents import ships_csv
from tidal_core.files.exports.formats import FORMATS, render
from tidal_core.files.json_files import parse_plan, parse_scenario, to_json
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide
from tidal_core.model.plans.planned import Planned

ODD_VALUES = [
    *(None, True, 0, 1, -1, 0.5, 1e-320, 1e308, float("nan"), 10**400, 1440, 10**7, 10**9),
    *(129_600, -129_600, 518_400, -518_400, [], {}, [[]], [[0, 1]], [1, 2], {"1": 1}, {"leave": 5}),
    *("1", "2", "\ud800", "table", "large", "two_way", "Europe/Berlin", "Europe", "x" * 200),
    *("1950-01-01T00:00", "2200-12-31T23:59", *ODD_TEXT[:16]),
]
SPARE_KEYS = ["pin", "now", "timezone", "name", "currency", "closures", "draft_m", "etd", "gaps"]


def garbled_json(record, dice):
    data = node = record.to_dict()
    while True:
        key = dice.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], dict | list)) or dice.random() < 0.1:
            break
        node = node[key]
    if isinstance(node, dict) and dice.random() < 0.3:
        key = dice.choice(SPARE_KEYS)
    node[key] = dice.choice(ODD_VALUES)
    return json.dumps(data).encode()


def put_to_use(scenario, plan, endings):
    assert parse_scenario(to_json(scenario).encode()) == scenario
    ships_csv(scenario)
    with suppress(TidalError):
        plan = plan or solve(scenario, "fcfs")
        check(scenario, plan)
        for ending in endings:
            render(Planned(scenario, plan), ending)


def throw_line_up(seed, port):
    dice = random.Random(seed)
    good = dice.choice([*SPELLINGS.values(), ships_csv(tiny_port(seed)).decode()])
    answered = LineUpOptions(date_order="dmy", decimal="point", plain_times="minutes")
    options = dice.choice([None, answered])
    if found := outcome(read_line_up, garbled(good, dice), port, options, merge=seed % 3 == 0):
        assert to_json(found.scenario).encode()


def throw_tide(seed, port):
    dice = random.Random(seed)
    options = dice.choice([None, TideOptions(tide_unit="m", date_order="mdy")])
    content = garbled(dice.choice(list(SHAPES.values())), dice)
    if found := outcome(read_tide, content, port, options):
        assert to_json(found.scenario).encode()


def throw_dbap(seed, _):
    if scenario := outcome(parse_dbap, garbled(INSTANCE, random.Random(seed)), "bad"):
        put_to_use(scenario, None, ["json"])


def throw_scenario(seed, _):
    dice = random.Random(seed)
    if scenario := outcome(parse_scenario, garbled_json(tiny_port(seed), dice)):
        put_to_use(scenario, None, [dice.choice(list(FORMATS))])


def throw_plan(seed, port):
    dice, port = random.Random(seed), port.edit(ships=port.ships[:3])
    if plan := outcome(parse_plan, garbled_json(solve(port, "fcfs"), dice)):
        put_to_use(port, plan, [dice.choice(list(FORMATS))])


def throw_workbook(seed, port):
    dice, content = random.Random(seed), io.BytesIO()
    read, text = dice.choice([(read_line_up, SPELLINGS["offsets"]), (read_tide, SHAPES["Chinese"])])
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, line in enumerate(text.splitlines()):
            sheet.write_row(number, 0, line.split(","))
        for form in dice.sample(["General", "hh:mm", "[h]:mm", "yyyy-mm-dd"], 2):
            odd = dice.choice([True, -1, 0, 0.25, 1.5, 60, 46279.5, 3e6, 1e308, "=1/0"])
            look = book.add_format({"num_format": form})
            sheet.write(dice.randrange(3), dice.randrange(6), odd, look)
    outcome(read, garbled(content.getvalue(), dice) if seed % 3 == 0 else content.getvalue(), port)


@pytest.mark.parametrize(
    ("throw", "times"),
    [
        (throw_line_up, 400),
        (throw_tide, 400),
        (throw_dbap, 100),
        (throw_scenario, 100),
        (throw_plan, 60),
        (throw_workbook, 9),
    ],
)
def test_garbled_files(estuary, throw, times):
    for seed in range(times):
        throw(seed, estuary)


@pytest.mark.parametrize(
    ("opening", "repeated", "times", "message"),
    [
        ("Name,ETA", "\n", 800_000, "passes the limit"),
        ("Name,ETA\n", "," * 999 + "\n", 6000, "passes the limit"),
        ("", "a ", 2000, "passes the limit"),
        ("[", "[", 100_000, "nests too deeply"),
        ("[", "[],", 2_000_000, "millions of values"),
        ('[{"Name": "', "\\ud800", 1, "not valid JSON"),
    ],
    ids=["lines", "cells", "columns", "depth", "values", "unfinished"],
)
def test_a_sprawling_table_is_refused(estuary, opening, repeated, times, message):
    with pytest.raises(InputError, match=message):
        read_line_up(opening + repeated * times, estuary)


def test_a_plan_with_endless_calls_is_refused_unread():
    with pytest.raises(InputError, match="calls: has more than the limit"):
        parse_plan(json.dumps({"calls": [{}] * 30_000}))


def test_a_flood_of_wrong_values_is_one_complaint(estuary):
    data = estuary.to_dict() | {f"key {number}": 1 for number in range(60_000)}
    with pytest.raises(InputError, match="60,000 values are wrong"):
        parse_scenario(json.dumps(data))
