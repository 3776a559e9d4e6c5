from tests.support.line_ups import CALLS, read, said, two_calls
from tidal_core.files.line_up.notes import Concern


def notes(line_up):
    return " ".join(map(str, line_up.assumed))


def work(line_up):
    return [[(o.cranes, o.minutes) for o in s.crane_options] for s in line_up.scenario.ships]


def test_work_follows_from_cargo_tonnes_only_with_a_rate():
    line_up = read(CALLS, tonnes_per_day={"bulk": 8000})
    assert [ship.handling_min for ship in line_up.scenario.ships] == [720, 3 * 1440, 720, 720]
    assert "(1): Auk" in said(line_up, Concern.NO_RATE)


def test_the_work_is_estimated_from_the_moves_and_the_cranes():
    line_up = two_calls("Moves,TEU,Cranes", "300,,1", ",1064,2")
    assert work(line_up) == [[(1, 643)], [(2, 1200)]]
    assert "300 moves with 1 crane at 28 moves per crane and hour." in notes(line_up)
    assert "1,064 TEU, taken as moves, with 2 cranes" in notes(line_up)
    assert work(two_calls("Moves,Cranes,Handling (min)", "300,1,90", "300,1,"))[0] == [(1, 90)]


def test_a_merge_estimates_again_for_other_moves_or_cranes():
    before = two_calls("Moves,Cranes", "1064,1", "1064,2").scenario
    assert work(two_calls("Moves,Cranes", "1064,2", "532,2", before, merge=True)) == [
        [(2, 1200)],
        [(2, 600)],
    ]
