"""`tidal-berth study` and `generate`."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from tidal_core.cli import terminal
from tidal_core.cli.planning import ScenarioFile, Seed
from tidal_core.files.examples import example
from tidal_core.files.json_files import load, save, write_bytes
from tidal_core.model.wording.words import count

StudyName = Literal["solvers", "mix", "periods", "timetable", "capacity", "improvements"]
Days = Annotated[float | None, Option(help="Over which generated ships arrive.")]


def study(
    name: Annotated[StudyName, Argument()],
    scenario_file: ScenarioFile,
    out: Annotated[Path | None, Option(help="Write the table here (CSV).")] = None,
    lengths: Annotated[str | None, Option(metavar="90,110,130", help="Period lengths.")] = None,
    ships: Annotated[str | None, Option(metavar="12,14,16", help="Fleets to generate.")] = None,
    days: Days = None,
    repeats: Annotated[int | None, Option(help="Seeds for each case. Default: 3.")] = None,
    time_limit: Annotated[float | None, Option(metavar="S", help="Per solve. Default: 3.")] = None,
    seed: Seed = 0,
) -> None:
    """Run one of the paper's experiments, or of ours, on a port. Ctrl-C keeps what is done."""
    # These load pandas, which the other commands do without.
    from tidal_core.files.exports.spreadsheets import csv_bytes
    from tidal_core.studies import StudySettings, run_study

    lists = {"lengths": lengths and lengths.split(","), "ships": ships and ships.split(",")}
    numbers = {"days": days, "repeats": repeats, "time_limit": time_limit, "seed": seed}
    settings, scenario = StudySettings.from_dict(lists | numbers), load(scenario_file)
    with terminal.stop_on_interrupt() as stop, terminal.study_bar() as progress:
        result = run_study(name, scenario, settings, stop=stop, progress=progress)
    print(
        result.table.to_string(index=False, na_rep=""), "", result.finding, *result.paper, sep="\n"
    )
    if not result.complete:
        print("Stopped early: this covers only the cases that were finished.")
    if out:
        write_bytes(out, csv_bytes(result.table))
        print(f"Wrote {out}")


def generate_traffic(
    out: Annotated[Path, Option(help="Write the scenario here (JSON).")],
    port: Annotated[
        Path | None, Option(help="A scenario whose port is kept. Default: the paper's.")
    ] = None,
    ships: int = 16,
    days: Days = None,
    mix: Literal["normal", "small", "medium", "large"] = "normal",
    tide_share: Annotated[
        float | None, Option(help="Of ships that need the tide. Default: 0.125.")
    ] = None,
    seed: Seed = 0,
) -> None:
    """Make up traffic in the paper's proportions."""
    from tidal_core.studies import Traffic, generate

    traffic = {"ships": ships, "days": days, "mix": mix, "tide_share": tide_share, "seed": seed}
    save(generate(load(port) if port else example(), Traffic.from_dict(traffic)), out)
    print(f"Wrote {out}: {count(ships, 'ship')}")
