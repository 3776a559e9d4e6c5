import pytest

from tests.support.line_ups import CALLS, quay_port, read


def test_a_ship_that_fits_nowhere_is_shown_with_its_reason_and_can_be_left_out():
    port = quay_port(berths=[{"id": "Q1", "sail_min": 30, "max_draft_m": 10}])
    kept, left = read(CALLS, port), read(CALLS, port, leave_out_unfit=True)
    assert [(note.row, "draws 11 m" in note.text) for note in kept.unfit] == [(2, True)]
    assert (len(kept.scenario.ships), len(left.scenario.ships)) == (4, 3)
    assert left.headline == "Read 3 calls. Rows left out: 1 fitting no berth."


@pytest.mark.parametrize("day", [14, 24], ids=["an update", "a second call"])
def test_a_merge_names_the_row_of_an_unfit_ship_whose_id_is_not_the_files(day):
    port = quay_port(berths=[{"id": "Q1", "sail_min": 30, "max_draft_m": 10}])
    own_id = "7" if day == 14 else "Auk"
    port = read(f"Call no,Vessel,ETA\n{own_id},Auk,2026-07-14 06:00", port).scenario
    text = f"Vessel,ETA,Draft\nAuk,2026-07-{day} 06:00,11\nTern,2026-07-{day} 07:00,9"
    line_up = read(text, port, merge=True, leave_out_unfit=True)
    assert [note.row for note in line_up.left_out] == [2]
    assert line_up.headline == "Read 1 call. Rows left out: 1 fitting no berth."
