import json
import random

import pytest

from tests.files.containers.building import cells_of, xlsx
from tests.support.garbling import garbled, outcome
from tests.support.line_ups import quay_port
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.read import NoSailingTime, read_berths
from tidal_core.files.cells.questions import Question
from tidal_core.model.errors import InputError
from tidal_core.paths import DATA_DIR

SAMPLE = (DATA_DIR / "samples" / "berths.csv").read_text()
TERMINALS = {
    "harbour": {
        "channel_depth_m": 17,
        "terminals": [
            {
                "name": "North",
                "type": "Containers / Ro-Ro",
                "data": {"quay_length_m": 900, "depth_m": "11 to 12", "air_draft_m": 20},
                "berths": ["1", "2", "3"],
            },
            {"name": "Oil", "type": "Tanker", "data": {"quay_length_m": 240}, "berths": ["J"]},
        ],
    }
}


def read(content, port=None, **options):
    return read_berths(content, port or quay_port(berths=[]), BerthOptions(**options))


def limits(found):
    return [(b.id, b.max_length_m, b.max_draft_m, b.cargo, b.sail_min) for b in found.berths]


def test_the_sample_is_read_without_a_doubt():
    found = read(SAMPLE)
    assert limits(found)[2] == ("F1", 190, 9.5, ("Containers", "Ro-Ro"), 45)
    assert [berth.position_m for berth in found.scenario.berths] == [0, 380, 900, 1600, 3200]
    assert found.warnings == []


@pytest.mark.parametrize(
    "header",
    [
        "Berth No.;Maximum LOA;Max. draught;Cargo types;Transit time",
        "Muelle;Eslora máxima;Calado máximo;Tipo de carga;Tiempo de navegación",
        "Berço;Comprimento máximo;Calado;Mercadoria;Tempo de navegação",
        "Liegeplatz;Max. Schiffslänge;Zulässiger Tiefgang;Ladungsart;Fahrzeit",
        "Ligplaats;Max. lengte;Diepgang;Lading;Vaartijd",
        "Poste;Longueur max;Tirant d'eau;Marchandises;Temps de chenalage",
        "Moll;Eslora;Calat màxim;Mercaderia;Temps de navegació",
        "泊位;最大船长;最大吃水;货种;航行时间",
        "선석;최대 전장;허용 흘수;취급화물;항해시간",
        "バース名;最大船長;最大喫水;取扱貨物;航行時間",
    ],
)
def test_headers_in_each_language(header):
    found = read(f"Our port\n{header}\nA;200;10,5;Coal;40\nB;150;8,0;Salt;0:50\n")
    assert limits(found) == [("A", 200, 10.5, ("Coal",), 40), ("B", 150, 8, ("Salt",), 50)]
    assert not any("It is taken as" in warning for warning in found.warnings)


def test_a_workbook_with_a_title_units_and_a_total():
    rows = [["Berths"], ["Berth", "LOA", "Draft", "Sailing"], ["", "ft", "ft", "h"]]
    content = xlsx(Berths=cells_of([*rows, [7, 1000, 40, 1.5], ["Total", 1000]]))
    assert limits(read(content)) == [("7", 304.8, 12.192, (), 90)]


def test_terminals_that_list_their_berths():
    found = read(json.dumps(TERMINALS), sail_min=30)
    assert limits(found) == [
        *((name, None, 11, ("Containers", "Ro-Ro"), 30) for name in "123"),
        ("J", 240, None, ("Tanker",), 30),
    ]
    said = " ".join(found.warnings)
    assert "taken as the deepest draft" in said
    assert "may share that length" in said
    assert "no ship is too deep for berth J." in said


def test_berths_as_records_inside_terminals():
    berths = [{"id": "A", "max_draft_m": 9}, {"id": "B", "max_draft_m": 11}]
    found = read(json.dumps({"terminals": [{"id": "T", "berths": berths}]}), sail_min=5)
    assert limits(found) == [("A", None, 9, (), 5), ("B", None, 11, (), 5)]


def test_a_limit_for_ships_goes_before_the_berths_own_figure():
    found = read("Berth,Length,Depth,Max LOA,Max draft\nA,300,-14,280,13\n", sail_min=5)
    assert limits(found) == [("A", 280, 13, (), 5)]
    found = read(
        "Berth,Depth,Max draft\nB1 to B3,-14,13\n", sail_min=5, columns={"max_draft_m": ["depth"]}
    )
    assert limits(found) == [(name, None, 14, (), 5) for name in ("B1", "B2", "B3")]


def test_a_sailing_time_is_asked_for_and_fills_only_the_gaps():
    text = "Berth,Sailing time\nA,25\nB,\n"
    with pytest.raises(NoSailingTime, match="berth B"):
        read(text)
    assert [berth.sail_min for berth in read(text, sail_min=40).berths] == [25, 40]
    with pytest.raises(Question, match="minutes or hours"):
        read("Berth,Sailing time\nA,1.5\n")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Berth,Draft\nA,deep\nB,9\n", "Row 2, column “Draft”: 'deep' is not a number"),
        ("Berth,Draft\nA,38\n", "very deep for metres"),
        ("Berth,Draft\nA,9\nA,10\n", "Row 3, column “Draft”: berth A is listed above"),
        ("Berth,Draft\nA,9,5\nB,9\nC,8\n", "Row 2: has more cells"),
        ("Berth,Length\nA,9000\n", "Row 2, column “Length”"),
        ("Vessel,ETA,Berth,Draft\nTern,08:00,A,7\n", "lists ships"),
        ("Colour,Draft\nRed,7\n", "No column was recognised"),
        ("Berth,Draft\n", "no berths"),
    ],
)
def test_a_bad_table_is_refused_by_its_place(text, said):
    with pytest.raises(InputError, match=said):
        read(text, sail_min=30)


def busy_port():
    ship = {"eta": 0, "handling_min": 60}
    return quay_port(
        now=100,
        berths=[{"id": f"Q{n}", "sail_min": 30, "closures": [[900, 990]]} for n in (1, 2, 3)],
        rules=[
            {"name": "Only there", "berths": ["Q2"], "hours": ["06:00", "20:00"]},
            {"name": "Both", "berths": ["Q1", "Q2"], "hours": ["05:00", "21:00"]},
        ],
        ships=[
            ship | {"id": "likes", "preferred_berth": "Q2"},
            ship | {"id": "tied", "handling_by_berth": {"Q2": 60}},
            ship | {"id": "in", "pin": {"berth": "Q2", "enter": 10}},
        ],
    )


def test_adding_updates_only_what_the_table_states():
    port = busy_port()
    after = read("Berth,Draft,Sailing time\nQ2,9,\nN,7,50\n", port).scenario
    assert list(after.berth_by_id) == ["Q1", "Q2", "Q3", "N"]
    assert after.berth("Q2") == port.berth("Q2").edit(max_draft_m=9)
    assert (after.ships, after.rules) == (port.ships, port.rules)


def test_a_berth_that_ships_or_rules_name_goes_only_when_asked():
    port, text = busy_port(), "Berth,Sailing time\nQ1,20\n"
    with pytest.raises(Question, match=r"berth Q2.*Only there"):
        read(text, port, replace=True)
    kept = read(text, port, replace=True, named_berths="keep").scenario
    assert (list(kept.berth_by_id), kept.ships, kept.rules) == (
        ["Q1", "Q2"],
        port.ships,
        port.rules,
    )
    assert kept.berth("Q1").closures == ((900, 990),)
    dropped = read(text, port, replace=True, named_berths="drop")
    assert [(rule.name, rule.berths) for rule in dropped.scenario.rules] == [("Both", ("Q1",))]
    assert [(ship.id, ship.preferred_berth) for ship in dropped.scenario.ships] == [("likes", None)]
    assert all(name in " ".join(dropped.warnings) for name in ("likes", "tied", "Only there"))


@pytest.mark.parametrize("content", [SAMPLE, json.dumps(TERMINALS, indent=1)], ids=["csv", "json"])
def test_a_garbled_table_is_read_or_refused(content):
    dice, port = random.Random(11), busy_port()
    options = {"sail_min": 30, "replace": True, "named_berths": "drop"}
    results = [outcome(read, garbled(content, dice), port, **options) for _ in range(400)]
    assert any(results)
    assert not all(results)
    for found in filter(None, results):
        assert list(found.scenario.berths) == found.berths
        assert " ".join([found.headline, *found.warnings, *found.reading]).encode()
