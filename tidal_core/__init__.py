"""Plan a port's berths and its one-way channel together, under the tide."""

from tidal_core.files.examples import example
from tidal_core.files.exports.formats import export
from tidal_core.files.json_files import load, load_plan, save
from tidal_core.model.errors import InputError, NoPlanError, TidalError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan, Slot
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import priced, visits
from tidal_core.model.rules.rule import Fault
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.progress import Progress
from tidal_core.solvers.solve import solve
from tidal_core.solvers.terms.checking import check

Call = Slot  # Its released name. A call that shifts berth has a slot for each stay.

__all__ = [
    "Call",
    "Fault",
    "InputError",
    "ItsParams",
    "NoPlanError",
    "Plan",
    "Planned",
    "Progress",
    "Scenario",
    "TidalError",
    "check",
    "example",
    "export",
    "load",
    "load_plan",
    "priced",
    "save",
    "solve",
    "visits",
]
