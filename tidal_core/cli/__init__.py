"""The `tidal-berth` command."""

import sys

import typer

from tidal_core.cli import importing, live, planning, serving, studying, terminal
from tidal_core.model.errors import TidalError

BAD_INPUT = 2

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
cli.command("app")(serving.app)
cli.command("backup")(serving.backup)
cli.command("restore")(serving.restore)
cli.add_typer(live.live, name="live")
cli.command("solve")(planning.solve_scenario)
cli.command("check")(planning.check_plan)
cli.command("import")(importing.import_files)
cli.command("study")(studying.study)
cli.command("generate")(studying.generate_traffic)


@cli.callback(invoke_without_command=True)
def _bare(context: typer.Context) -> None:
    """Plan a port's berths and its channel together. With no command, open the dashboard."""
    if context.invoked_subcommand is None:
        serving.app()


def main() -> None:
    terminal.tolerate_any_script()
    try:
        cli(prog_name="tidal-berth")
    except TidalError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
