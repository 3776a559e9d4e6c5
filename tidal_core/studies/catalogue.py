"""Every study by name, and the one way to run them."""

import json
import threading
from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.paths import DATA_DIR
from tidal_core.studies.capacity.study import study_capacity
from tidal_core.studies.lab import Lab, Study, StudySettings
from tidal_core.studies.paper.improvements import study_improvements
from tidal_core.studies.paper.mix import study_mix
from tidal_core.studies.paper.periods import study_periods
from tidal_core.studies.paper.solvers import study_solvers
from tidal_core.studies.timetable import study_timetable

_STUDIES = {
    "solvers": study_solvers,
    "mix": study_mix,
    "periods": study_periods,
    "timetable": study_timetable,
    "capacity": study_capacity,
    "improvements": study_improvements,
}


def run_study(
    name: str,
    scenario: Scenario,
    settings: StudySettings | None = None,
    *,
    stop: threading.Event | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Study:
    """`progress` hears (done, total). After `stop`, the study holds the finished cases."""
    if name not in _STUDIES:
        raise InputError(f"There is no study {name!r}. Choose from {', '.join(_STUDIES)}.")
    lab = Lab(settings or StudySettings(), stop, progress)
    generates = name in ("solvers", "mix") or (name == "periods" and lab.settings.ships)
    if not generates and not scenario.ships:
        raise InputError("This study needs ships. Add, import or generate some first.")
    study = _STUDIES[name](scenario.edit(objective="cost"), lab)  # Studies set prices on things.
    best = study.best and study.best.edit(objective=scenario.objective)
    return replace(study, best=best, complete=not lab.stop.is_set())


def paper_table(name: str) -> pd.DataFrame | None:
    """The table that the paper prints for this study, from instances it does not publish."""
    printed = json.loads((DATA_DIR / "paper-tables.json").read_text("utf-8")).get(name)
    return printed and pd.DataFrame(printed["rows"], columns=printed["columns"])
