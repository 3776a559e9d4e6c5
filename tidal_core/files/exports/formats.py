"""Every export, by the ending of its file's name."""

from pathlib import Path

from tidal_core.files.json_files import FilePath, to_json, write_bytes
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned

FORMATS = {
    "xlsx": "Excel workbook",
    "html": "Report with the chart (HTML)",
    "csv": "Movements (CSV)",
    "json": "Plan file (JSON)",
}


def render(planned: Planned, ending: str) -> bytes:
    if ending == "json":
        return to_json(planned.plan).encode()
    # Loading pandas and Plotly takes longer than most solves.
    from tidal_core.files.exports.documents import movements_csv, plan_workbook
    from tidal_core.files.exports.report import report_bytes

    return {"xlsx": plan_workbook, "csv": movements_csv, "html": report_bytes}[ending](planned)


def format_of(path: FilePath) -> str:
    ending = Path(path).suffix.lower().removeprefix(".") or "json"
    if ending not in FORMATS:
        raise InputError(f"Cannot write {path}. End the name in .{', .'.join(FORMATS)}.")
    return ending


def export(scenario: Scenario, plan: Plan, path: FilePath) -> None:
    """Write a plan as .xlsx, .csv (the movements), .html or .json, by the path's ending."""
    write_bytes(path, render(Planned(scenario, plan), format_of(path)))
