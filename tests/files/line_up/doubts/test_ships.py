from tests.support.line_ups import read, warnings


def test_a_ship_laid_up_for_months_is_kept():
    line_up = read("Ship,ETA,ETD\nALDER,2026-07-14 08:00,2026-12-20 08:00")
    assert line_up.calls == 1
    assert "stays 159 days" in warnings(line_up)
