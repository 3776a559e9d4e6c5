"""A lesson: the problem, the model, the algorithm, and a go at it yourself."""

from tidal_core.ui.classroom.challenge import beat_the_solver
from tidal_core.ui.classroom.harbour import harbour
from tidal_core.ui.classroom.model import model_in_brief
from tidal_core.ui.classroom.tabu import tabu_lesson
from tidal_core.ui.desk.plan_view import plan_or_stop
from tidal_core.ui.frame.shell import page
from tidal_core.ui.widgets.display import lazy_tabs

with page("Classroom") as workspace:
    parts = {
        "The harbour": lambda: harbour(plan_or_stop(workspace)),
        "The model": model_in_brief,
        "The tabu search, step by step": lambda: tabu_lesson(workspace),
        "Beat the solver": beat_the_solver,
    }
    lazy_tabs(parts, key="lesson")
