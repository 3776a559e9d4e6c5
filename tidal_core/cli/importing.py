"""`tidal-berth import`."""

from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Option

from tidal_core.cli import import_choices as choices
from tidal_core.cli.line_up_report import report_line_up
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.read import read_berths
from tidal_core.files.cells.dates import DateOrder
from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.files.dbap import parse_dbap
from tidal_core.files.examples import new_scenario
from tidal_core.files.json_files import load, read_bytes, save
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.tides.options import TideOptions, TideUnit
from tidal_core.files.tides.read import read_tide
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count

_DAY = ["%Y-%m-%d"]
_MOMENT = ["%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M"]


def import_files(
    out: Annotated[Path, Option(help="Write the scenario here (JSON).")],
    port: Annotated[Path | None, Option(help="The scenario whose port is kept.")] = None,
    ships: Annotated[
        Path | None, Option(help="A line-up: text, a workbook, a web page, JSON or XML.")
    ] = None,
    tide: Annotated[Path | None, Option(help="A tide table.")] = None,
    berths: Annotated[
        Path | None, Option(help="A table of berths. Without --port, it starts a new port.")
    ] = None,
    dbap: Annotated[
        Path | None, Option(help="Or an instance of the public DBAP benchmark.")
    ] = None,
    mapping: Annotated[
        list[str] | None,
        Option(
            "--map", metavar="FIELD=COLUMN", help="Repeat a field for a date and a time column."
        ),
    ] = None,
    only: Annotated[
        list[str] | None, Option(metavar="COLUMN=VALUE", help="Keep only such rows.")
    ] = None,
    first_day: Annotated[
        datetime | None, Option("--from", formats=_DAY, help="The first day of ETAs.")
    ] = None,
    last_day: Annotated[
        datetime | None, Option("--to", formats=_DAY, help="The last day of ETAs.")
    ] = None,
    merge: Annotated[
        bool, Option("--merge", help="Update the port's ships, keeping pins and costs.")
    ] = False,
    cargo: Annotated[
        list[str] | None,
        Option(metavar="WORD=BERTH,BERTH", help="The only berths that take this cargo."),
    ] = None,
    cargo_as_shown: Annotated[
        bool, Option("--cargo-as-shown", help="Other cargoes get the berths that the file shows.")
    ] = False,
    rate: Annotated[
        list[str] | None,
        Option(metavar="WORD=TONNES", help="Tonnes of this cargo worked in a day."),
    ] = None,
    pool: Annotated[
        list[str] | None,
        Option(metavar="NAME=NUMBER", help="Add tugs or pilots, with the number on duty."),
    ] = None,
    leave_out_unfit: Annotated[
        bool, Option("--leave-out-unfit", help="Leave out ships that no berth can take.")
    ] = False,
    replace_berths: Annotated[
        bool, Option("--replace-berths", help="Remove the berths that the table lacks.")
    ] = False,
    named_berths: Annotated[
        Literal["keep", "drop"] | None, Option(help="Of those, the ones that ships or rules name.")
    ] = None,
    berth_map: Annotated[
        list[str] | None, Option(metavar="FIELD=COLUMN", help="As --map, for the table of berths.")
    ] = None,
    sail_min: Annotated[int | None, Option(help="For berths with no sailing time.")] = None,
    sail_unit: Annotated[Literal["min", "h"] | None, Option(help="Of sailing times.")] = None,
    date_order: Annotated[DateOrder | None, Option(help="Day, month or year first.")] = None,
    decimal: Annotated[Literal["point", "comma"] | None, Option(help="The decimal mark.")] = None,
    handling_unit: Annotated[Literal["min", "h"] | None, Option(help="Of cargo work.")] = None,
    plain_times: Annotated[
        Literal["clock", "minutes"] | None, Option(help="What an ETA of 530 is.")
    ] = None,
    table: Annotated[
        str | None, Option(help="Of a line-up's several tables: a number, a heading or `all`.")
    ] = None,
    departed: Annotated[
        Literal["plan"] | None, Option(help="Plan calls that have come or gone again.")
    ] = None,
    now: Annotated[
        datetime | None, Option(formats=_MOMENT, help="The present time, on the port's clock.")
    ] = None,
    all_notes: Annotated[bool, Option("--all-notes", help="List every note, row by row.")] = False,
    tide_unit: Annotated[TideUnit | None, Option(help="Where the file names none.")] = None,
    column: Annotated[str | None, Option(help="The tide table's column of heights.")] = None,
    datum_offset: Annotated[float, Option(metavar="M", help="Added to reach chart datum.")] = 0.0,
    datum: Annotated[
        Literal["chart"] | None, Option(help="The heights count from chart datum as they stand.")
    ] = None,
    series: Annotated[str | None, Option(help="Of a tide table's several stations.")] = None,
    year: Annotated[
        int | None, Option(min=1950, max=2200, help="Of a tide table with none.")
    ] = None,
    month: Annotated[
        int | None, Option(min=1, max=12, help="Of a tide table that gives only days.")
    ] = None,
    first_hour: Annotated[
        Literal["0", "1"] | None, Option(help="Of 24 columns of heights with no header.")
    ] = None,
    waters: Annotated[
        Literal["both", "high"] | None, Option(help="What readings 12 hours apart are.")
    ] = None,
    high_lows: Annotated[
        Literal["real"] | None, Option(help="The low waters do stand far above chart datum.")
    ] = None,
    depth: Annotated[float | None, Option(metavar="M", help="The channel's depth.")] = None,
    timezone: Annotated[str | None, Option(help="Of the files' times, or `local`.")] = None,
    encoding: Annotated[str | None, Option(help="Of text files, if not detected.")] = None,
) -> None:
    """Bring a port's berths, ships or tide in from files as they are."""
    if bool(dbap) == bool(port or berths) or bool(dbap) == bool(ships or tide or berths):
        raise typer.BadParameter(
            "Give --port with --ships, --tide or --berths; or --berths alone; or --dbap alone."
        )
    if not ships and (cargo or cargo_as_shown or rate or pool or leave_out_unfit):
        raise typer.BadParameter("--cargo, --rate, --pool and --leave-out-unfit go with --ships.")
    if dbap:
        scenario = parse_dbap(read_bytes(dbap), dbap.stem)
    else:
        scenario = load(port) if port else _new_port()
    if depth is not None:
        scenario = scenario.with_channel(depth_m=depth)
    try:
        if berths:
            how = BerthOptions(
                columns=choices.pairs("--berth-map", berth_map),
                replace=replace_berths,
                sail_min=sail_min,
                sail_unit=sail_unit,
                decimal=decimal,
                named_berths=named_berths,
            )
            scenario = _add_berths(scenario, read_grids(read_bytes(berths), encoding), how)
        if ships:
            options = LineUpOptions(
                columns=choices.pairs("--map", mapping),
                only=choices.pairs("--only", only),
                first_day=first_day and first_day.date(),
                last_day=last_day and last_day.date(),
                date_order=date_order,
                decimal=decimal,
                handling_unit=handling_unit,
                plain_times=plain_times,
                timezone=timezone,
                table=table,
                departed=departed,
                now=now,
                tide_follows=bool(tide),
                cargo_berths=choices.cargo_berths(cargo, scenario),
                cargo_as_shown=cargo_as_shown,
                tonnes_per_day=choices.daily_rates(rate),
                pools=choices.pool_counts(pool),
                leave_out_unfit=leave_out_unfit,
            )
            grids = read_grids(read_bytes(ships), encoding)
            scenario = _add_ships(scenario, grids, options, merge, all_notes)
        if tide:
            settings = TideOptions(
                tide_unit=tide_unit,
                datum_offset=datum_offset,
                timezone=timezone,
                date_order=date_order,
                column=column,
                series=series,
                datum=datum,
                year=year,
                month=str(month) if month else None,
                first_hour=first_hour,
                waters=waters,
                high_lows=high_lows,
            )
            found = read_tide(read_grids(read_bytes(tide), encoding), scenario, settings)
            print(*found.facts, *(f"Warning: {warning}" for warning in found.warnings), sep="\n")
            scenario = found.scenario
    except Question as question:
        flag = f"--{question.option.replace('_', '-')} {'|'.join(question.answers)}"
        raise InputError(f"{question} Answer with {flag}.") from None
    save(scenario, out)
    print(f"Wrote {out}: {count(len(scenario.ships), 'ship')} from {scenario.start:%Y-%m-%d}")


def _add_berths(port: Scenario, grids: list[Grid], options: BerthOptions) -> Scenario:
    found = read_berths(grids, port, options)
    print(found.headline, *(f"Warning: {text}" for text in found.warnings), sep="\n")
    print(*found.reading, sep="\n  ")
    return found.scenario


def _add_ships(
    port: Scenario, grids: list[Grid], options: LineUpOptions, merge: bool, all_notes: bool
) -> Scenario:
    line_up = read_line_up(grids, port, options, merge=merge)
    choices.refuse_other_words([*options.cargo_berths, *options.tonnes_per_day], line_up.cargoes)
    report_line_up(line_up, all_notes)
    if line_up.unfit and not line_up.scenario.ships:
        raise InputError("No ship fits any berth, so nothing is written.")
    return line_up.scenario


def _new_port() -> Scenario:
    port = new_scenario(date.today())
    print(
        f"A new port. Its channel runs one way in fixed periods of {port.channel.inbound_min} min "
        "and has no tide, until you change that."
    )
    return port
