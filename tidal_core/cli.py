"""The `tidal-berth` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from tidal_core import terminal
from tidal_core.files.dbap import parse_dbap
from tidal_core.files.json_files import load, load_plan, read_bytes, save
from tidal_core.model.check import check
from tidal_core.model.errors import TidalError
from tidal_core.model.visits import priced
from tidal_core.model.words import count, money
from tidal_core.solvers.solve import DEFAULT_TIME_LIMIT, Solver, solve
from tidal_core.ui import launch

BROKEN_RULES, BAD_INPUT = 1, 2

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
ScenarioFile = Annotated[Path, typer.Argument(metavar="SCENARIO", help="A scenario file (JSON).")]
TimeLimit = Annotated[float, typer.Option(metavar="S", help="Seconds for a solve.")]
Seed = Annotated[int, typer.Option(metavar="N", help="For every random choice.")]


@cli.callback(invoke_without_command=True)
def _bare(context: typer.Context) -> None:
    """Plan a port's berths and its channel together. With no command, open the dashboard."""
    if context.invoked_subcommand is None:
        app()


@cli.command()
def app(
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501.")] = None,
    browser: Annotated[bool, typer.Option(help="Open it in a browser.")] = True,
) -> None:
    """Open the dashboard."""
    launch.serve(port, browser)


@cli.command("solve")
def solve_command(
    scenario_file: ScenarioFile,
    solver: Solver = "auto",
    time_limit: Annotated[float | None, typer.Option(metavar="S", help="Default: 10.")] = None,
    seed: Seed = 0,
    out: Annotated[Path | None, typer.Option(help="Write the plan here (JSON).")] = None,
) -> None:
    """Plan a scenario. Ctrl-C keeps the best plan so far."""
    scenario = load(scenario_file)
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
        save(plan, out)
        print(f"Wrote {out}")


@cli.command("check")
def check_command(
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


@cli.command("import")
def import_command(
    out: Annotated[Path, typer.Option(help="Write the scenario here (JSON).")],
    dbap: Annotated[Path, typer.Option(help="An instance of the public DBAP benchmark.")],
) -> None:
    """Make a scenario from other files."""
    scenario = parse_dbap(read_bytes(dbap), dbap.stem)
    save(scenario, out)
    print(f"Wrote {out}: {count(len(scenario.ships), 'ship')}")


def main() -> None:
    terminal.tolerate_any_script()
    try:
        cli(prog_name="tidal-berth")
    except TidalError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
