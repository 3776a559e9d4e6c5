import pytest

from tests.files.tides.writing import TURNS, read, rows


@pytest.mark.parametrize("mark", ",. ")
def test_millimetres_may_have_a_mark_after_their_thousands(mark):
    body = rows("{t:%F %R};{mm:_}").replace("_", mark)
    assert read(f"Time;Height (mm)\n{body}").scenario.tide.points == TURNS


def test_millimetres_may_have_three_decimals():
    small = tuple((minute, round(height / 10, 2)) for minute, height in TURNS)
    body = rows("{t:%F %R};{mm}.000", small)
    assert read(f"Time;Height (mm)\n{body}").scenario.tide.points == small
