import pytest

from tests.support.line_ups import quay_port
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.read import read_berths
from tidal_core.model.errors import InputError


def read(text):
    return read_berths(text, quay_port(berths=[]), BerthOptions(sail_min=30))


@pytest.mark.parametrize(
    "header", ["Quay,Berth,From (m),To (m),Length", "Kai,Liegeplatz,von,bis,Länge"]
)
def test_marks_put_berths_on_a_quay_where_their_length_is_no_limit(header):
    found = read(f"{header}\nNorth,1,0,300,300\nNorth,2,300,1+050,750\nOil,J,,,240\n")
    assert [quay.id for quay in found.scenario.quays] == ["North"]
    assert [(b.quay, b.from_m, b.to_m, b.max_length_m) for b in found.berths] == [
        ("North", 0, 300, None),
        ("North", 300, 1050, None),
        (None, None, None, 240),
    ]
    assert any("no cranes" in warning for warning in found.warnings)


def test_a_quays_name_alone_places_no_berth():
    assert read("Quay,Berth,Draft\nNorth,1,9\nNorth,2,9\n").scenario.quays == ()


def test_overlapping_berths_are_refused_by_name():
    with pytest.raises(InputError, match=r"Berth 2.*within berth 1"):
        read("Quay,Berth,From,To\nNorth,1,0,300\nNorth,2,250,600\n")
