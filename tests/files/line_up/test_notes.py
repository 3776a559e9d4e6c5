from tests.support.line_ups import read


def test_a_long_file_gives_few_lines_and_the_worst_first(estuary):
    rows = [f"S{n},2026-09-{14 + n % 9} 06:00,{'' if n == 5 else 8}" for n in range(143)]
    line_up = read("\n".join(["Ship,ETA,Draft", *rows, "Late,soon,8"]), estuary)
    first, second, *rest = (finding.text for finding in line_up.findings)
    assert first == "No draft, so the tide table does not hold them (1): S5."
    assert "Row 145, column “ETA”" in second
    assert len(rest) < 6
    assert line_up.headline == "Read 143 calls. Rows left out: 1 unreadable."
