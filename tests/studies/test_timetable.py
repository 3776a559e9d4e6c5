from tests.solvers.test_known_costs import PERIOD_OPTIMA
from tests.studies.running import studied
from tidal_core import solve


def test_the_best_timetable_costs_what_it_says_and_beats_every_equal_period(paper):
    study = studied("timetable", paper)
    cost = study.table.groupby("timetable")["cost"].min()
    assert solve(study.best).total == cost["Found"] < min(PERIOD_OPTIMA.values())
    assert cost["Today's channel"] == 14074.3
