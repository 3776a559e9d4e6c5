import pytest

from tests.support.sheets import rows_of
from tidal_core.model.errors import InputError
from tidal_core.ui.sheets.readings import ReadingSheet
from tidal_core.ui.sheets.sheet import Row, commit


def test_a_typed_table_starts_empty_and_becomes_the_tide_with_its_second_reading(paper):
    assert rows_of(ReadingSheet(), paper) == []
    rows = [Row({"time": 400, "height": 0.4}), Row({"time": 30})]
    assert commit(ReadingSheet(), paper, rows) == paper
    assert rows[0].problem == "It is the only reading. Add a second."
    rows[1].cells["height"] = 4.2
    assert commit(ReadingSheet(), paper, rows).tide.points == ((30, 4.2), (400, 0.4))
    assert [row.problem for row in rows] == [None, None]


def test_a_table_keeps_two_readings(estuary):
    with pytest.raises(InputError, match="needs two readings"):
        commit(ReadingSheet(), estuary, rows_of(ReadingSheet(), estuary)[:1])
