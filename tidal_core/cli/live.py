"""`tidal-berth live`: the live plan by command, so that a scheduled job can feed it.

The office is imported on use, as it is slow to load and no other command needs it.
"""

import sys
from datetime import datetime
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from tidal_core.cli.importing import line_up_flags as flags
from tidal_core.cli.importing import paired_flags
from tidal_core.cli.planning import ScenarioFile
from tidal_core.files.json_files import load, read_bytes, save
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import count, listing
from tidal_core.store.database import STORE_NAME, Database, home
from tidal_core.store.journal import Author

if TYPE_CHECKING:
    from tidal_core.office.dispatcher import Dispatcher
    from tidal_core.office.lists import Comparison
    from tidal_core.office.live import Live

COMMAND = Author("command", "the command")
_ANCHORAGE = "anchorage"

live = typer.Typer(
    help="Start, feed, publish and end the office's live plan.", no_args_is_help=True
)
At = Annotated[
    datetime | None,
    Option(formats=flags.MOMENT, help="For a replay: the time, on the port's clock."),
]


@live.command()
def start(scenario_file: ScenarioFile, at: At = None) -> None:
    """Make a scenario the live plan. With --at it is a replay, whose clock stands."""
    from tidal_core.desk.policy import has_policy

    scenario, office = load(scenario_file), _dispatcher().office
    office.go_live(scenario, COMMAND, _instant(scenario.clock, at) if at else None)
    now = office.live()
    clock = "Its clock stands between commands, at" if at else "It is"
    print(f"{scenario.name} is live, with {count(len(now.scenario.calls), 'ship')}.")
    print(f"{clock} {now.label(now.minute)}.")
    if not has_policy(scenario):
        print("It has no policy on turns and firm orders. The Plan page offers a usual one.")
    _warn(now.troubles)


@live.command()
def register(
    file: Annotated[Path, Argument(help="A table with a row for each ship and its IMO number.")],
    at: At = None,
    mapping: flags.Map = None,
    decimal: flags.Decimal = None,
    handling_unit: flags.HandlingUnit = None,
    encoding: flags.Encoding = None,
) -> None:
    """Add ships' particulars to the register, which fills in what a list lacks."""
    from tidal_core.cli.importing.steps import questions_as_flags
    from tidal_core.files.containers.read import read_grids
    from tidal_core.files.line_up.ship_register import read_register

    columns = paired_flags.pairs("--map", mapping)
    options = LineUpOptions(columns=columns, decimal=decimal, handling_unit=handling_unit)
    with questions_as_flags():
        found = read_register(read_grids(read_bytes(file), encoding), options)
    dispatcher = _dispatcher(at)
    dispatcher.register(dispatcher.office.register().updated(found.vessels))
    print(f"Registered {count(len(found.vessels), 'ship')}.", *found.columns, sep="\n  ")
    if found.ignored_columns:
        print(f"Columns not used: {listing(found.ignored_columns, 60)}.")
    _warn([*map(str, found.doubts), *(f"Left out. {note}" for note in found.left_out)])


@live.command()
def merge(
    context: typer.Context,
    file: Annotated[Path, Argument(help="The port's list, as for `import --ships`.")],
    at: At = None,
    complete: Annotated[
        bool, Option("--complete", help="It lists every ship, so a missing one has gone.")
    ] = False,
    place: Annotated[
        list[str] | None,
        Option(metavar="NAME=BERTH,BERTH", help="A terminal, or NAME=anchorage. Remembered."),
    ] = None,
    now: Annotated[
        datetime | None, Option(formats=flags.MOMENT, help="The list's time, if it is older.")
    ] = None,
    mapping: flags.Map = None,
    only: flags.Only = None,
    first_day: flags.FirstDay = None,
    last_day: flags.LastDay = None,
    cargo: flags.Cargo = None,
    cargo_as_shown: flags.CargoAsShown = False,
    rate: flags.Rate = None,
    pool: flags.Pool = None,
    leave_out_unfit: flags.LeaveOutUnfit = False,
    date_order: flags.Order = None,
    decimal: flags.Decimal = None,
    handling_unit: flags.HandlingUnit = None,
    plain_times: flags.PlainTimes = None,
    table: flags.Table = None,
    stays: flags.Stays = None,
    answers: flags.Answers = None,
    ignore: flags.Ignore = None,
    means: flags.Means = None,
    unit: flags.Unit = None,
    all_notes: flags.AllNotes = False,
    timezone: flags.Timezone = None,
    encoding: flags.Encoding = None,
) -> None:
    """Print how a list differs from the plan, and accept all but what contradicts a person."""
    from tidal_core.cli.importing import line_up_report, steps
    from tidal_core.files.containers.read import read_grids

    grids = read_grids(read_bytes(file), encoding)
    dispatcher = _dispatcher(at)
    port = dispatcher.office.live().scenario
    for name, berths in paired_flags.named_berths("--place", place, port).items():
        dispatcher.name_place(name, [] if berths == [_ANCHORAGE] else berths)
    options = flags.line_up_options(context.params, port)
    with steps.questions_as_flags():
        port_list = dispatcher.read_list(grids, options, _instant(port.clock, now) if now else None)
    steps.refuse_other_words(options, port_list.reading.cargoes)
    found = dispatcher.accept(port_list, complete=complete)
    _print_differences(found)
    if places := port_list.unknown_places:
        named = [f"{name[:40]} ({count(len(ships), 'ship')})" for name, ships in places.items()]
        print(
            f"Warning: Not among the port's berths: {listing(named, 12)}. Those calls are kept, "
            "and may be sent to any berth that takes them. Say once what each place is, with "
            f"--place NAME=BERTH,BERTH or --place NAME={_ANCHORAGE}."
        )
    print()
    line_up_report.report_line_up(port_list.reading, all_notes)
    _warn(dispatcher.office.live().troubles)


def _print_differences(found: "Comparison") -> None:
    def heading(accepted: bool, kind: str) -> str:
        return kind if accepted else "Not accepted, as a person has entered otherwise"

    print(f"Merged: {found.summary}")
    for title, rows in groupby(found.rows, lambda r: heading(found.is_accepted(r), r.kind.heading)):
        print(f"{title}:", *rows, sep="\n  ")
    for warning in found.warnings:
        print(f"Warning: {warning}")


@live.command()
def publish(at: At = None) -> None:
    """Publish the plan to the pilots, solving it first if no server has."""
    from tidal_core.desk.publishing.ahead import from_now
    from tidal_core.desk.publishing.changes import aside_sentence
    from tidal_core.desk.publishing.firm_changes import calls_to_make
    from tidal_core.office.planning import plan_live

    office = _dispatcher(at).office
    now, last = office.live(), office.published()
    if now.planned is None:
        office.keep_plan(
            plan_live(now.scenario, last.planned if last else None, wait_for_compiler=True)
        )
    if (planned := office.live().planned) is None:
        raise InputError("The live plan changed while it was being solved. Publish again.")
    print(office.publish(planned, COMMAND))
    for call in (
        calls_to_make(last.planned, from_now(planned, now.scenario.now or 0)) if last else ()
    ):
        print(f"Call to make: {call}")
    _warn([aside_sentence(each) for each in planned.aside])


@live.command()
def export(
    scenario: Annotated[Path, Option(help="Write the live plan's scenario here (JSON).")],
    at: At = None,
) -> None:
    """Write the live plan as it stands."""
    now = _dispatcher(at).office.live()
    save(now.scenario, scenario)
    print(f"Wrote {scenario}: {count(len(now.scenario.calls), 'ship')} at {now.label(now.minute)}")
    _warn(now.troubles)


@live.command()
def end(at: At = None) -> None:
    """End the live plan for everyone. The logbook, the log and the register stay."""
    saved = _dispatcher(at).office.end(COMMAND)
    print("The live plan is ended.", *(f"Saved as a scenario: {name}" for name in saved), sep="\n")


def _dispatcher(at: datetime | None = None) -> "Dispatcher":
    """With a replay's clock set to that time."""
    from tidal_core.office.dispatcher import Dispatcher
    from tidal_core.office.office import Office

    office = Office(Database(home() / STORE_NAME))
    if at:
        now: Live = office.live()
        office.set_clock(_instant(now.scenario.clock, at, not_before=now.instant))
    return Dispatcher(office, COMMAND)


def _instant(clock: Clock, moment: datetime, not_before: int | None = None) -> int:
    """In an hour that the clocks repeat, its first pass unless that is over."""
    first, second = (clock.instant(clock.minute(moment.replace(fold=fold))) for fold in (0, 1))
    return max(first, second) if not_before is not None and first < not_before else first


def _warn(warnings: list[str]) -> None:
    sys.stdout.flush()
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
