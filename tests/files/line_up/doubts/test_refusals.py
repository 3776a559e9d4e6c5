import pytest

from tests.support.line_ups import ALDER, HEADER, read
from tidal_core import InputError
from tidal_core.files.cells.questions import Question


def test_a_file_with_no_arrival_says_what_to_do():
    text = "Ship,ETA,Status\nALDER,2026-07-14 08:00,{}"
    with pytest.raises(Question, match="only ships that are alongside"):
        read(text.format("Alongside"))
    assert read(text.format("Alongside"), departed="plan").calls == 1
    with pytest.raises(InputError, match="list of arrivals"):
        read(text.format("Shift"))


def test_a_file_of_departed_calls_is_replayed_only_when_asked():
    with pytest.raises(Question, match="departed"):
        read(HEADER + ALDER.format("Sailed"))
    assert read(HEADER + ALDER.format("Sailed"), departed="plan").scenario.ships[0].pin is None


def test_a_tide_table_is_not_taken_for_ships():
    with pytest.raises(InputError, match="If it is a tide table"):
        read("DateTime,Height\n2026-07-14 02:10,4.6\n2026-07-14 08:22,0.7\n")
