import pytest

from tests.support.line_ups import calls, read, warnings
from tidal_core import InputError


def test_a_beam_in_one_cell_with_the_length():
    text = "Vessel,ETA,LOA x Beam\nAuk,08:00,180 x 32\nTern,09:00,22\n"
    assert [(s.length_m, s.beam_m) for s in read(text).scenario.ships] == [(180, 32), (22, None)]


def test_a_remark_after_a_figure_does_not_cost_the_ship():
    line_up = read(
        "Ship;ETA;Draft\nALDER;2026-07-14 08:00;9,40 EK\nBIRCH;2026-07-14 09:00;7,1 (max)"
    )
    assert [call[-1] for call in calls(line_up)] == [9.4, 7.1]
    assert "'9,40 EK' is taken as 9,40" in warnings(line_up)


def test_a_length_that_lost_its_decimal_mark_is_told_so():
    with pytest.raises(InputError, match="decimal mark"):
        read("Ship,ETA,LOA\nALDER,2026-07-14 08:00,18950")
