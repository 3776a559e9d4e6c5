"""`tidal-berth solve` and `check`."""

from pathlib import Path
from typing import Annotated

import typer

from tidal_core.cli import terminal
from tidal_core.files.exports.formats import export, format_of
from tidal_core.files.json_files import load, load_plan
from tidal_core.model.inputs.objective import Objective
from tidal_core.model.plans.stays import priced
from tidal_core.model.wording.words import count, money
from tidal_core.solvers.solve import DEFAULT_TIME_LIMIT, Solver, solve
from tidal_core.solvers.terms.checking import check

BROKEN_RULES = 1

ScenarioFile = Annotated[Path, typer.Argument(metavar="SCENARIO", help="A scenario file (JSON).")]
Seed = Annotated[int, typer.Option(metavar="N", help="For every random choice.")]


def solve_scenario(
    scenario_file: ScenarioFile,
    solver: Solver = "auto",
    time_limit: Annotated[float | None, typer.Option(metavar="S", help="Default: 10.")] = None,
    seed: Seed = 0,
    out: Annotated[
        Path | None, typer.Option(help="Write the plan here: .json, .xlsx, .csv or .html.")
    ] = None,
    objective: Annotated[
        Objective | None, typer.Option(help="What to seek the least of. Default: the scenario's.")
    ] = None,
) -> None:
    """Plan a scenario. Ctrl-C keeps the best plan so far."""
    scenario = load(scenario_file)
    scenario = scenario.edit(objective=objective) if objective else scenario
    if out:
        format_of(out)  # Refuse a wrong ending before the solve, not after.
    seconds = DEFAULT_TIME_LIMIT if time_limit is None else time_limit
    with terminal.stop_on_interrupt() as stop, terminal.solve_bar(seconds) as progress:
        plan = solve(
            scenario,
            solver,
            time_limit=seconds,
            seed=seed,
            stop=stop,
            progress=progress,
            wait_for_compiler=time_limit is None,
        )
    terminal.summarise(scenario, plan)
    if out:
        export(scenario, plan, out)
        print(f"Wrote {out}")


def check_plan(
    scenario_file: ScenarioFile,
    plan_file: Annotated[Path, typer.Argument(metavar="PLAN", help="A plan file (JSON).")],
) -> None:
    """List every rule that a plan breaks."""
    scenario, plan = load(scenario_file), load_plan(plan_file)
    if faults := check(scenario, plan):
        print(*faults, f"The plan has {count(len(faults), 'fault')}.", sep="\n")
        raise typer.Exit(BROKEN_RULES)
    cost = money(priced(scenario, plan).total, scenario.currency, decimals=2)
    print(f"The plan keeps every rule. It costs {cost}.")
    terminal.print_cautions(scenario, plan)
