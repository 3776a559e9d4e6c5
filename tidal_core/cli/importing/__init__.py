"""`tidal-berth import`: its flags, as the options of each reader."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Option

from tidal_core.cli.importing import paired_flags
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.cells.dates import FIRST_YEAR, LAST_YEAR, DateOrder
from tidal_core.files.json_files import save
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.tides.options import TideOptions, TideUnit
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
        int | None, Option(min=FIRST_YEAR, max=LAST_YEAR, help="Of a tide table with none.")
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
    from tidal_core.cli.importing import steps  # Slow to import, and no other command needs it.

    scenario = steps.first_scenario(port, dbap)
    if depth is not None:
        scenario = scenario.with_channel(depth_m=depth)
    with steps.questions_as_flags():
        if berths:
            berth_options = BerthOptions(
                columns=paired_flags.pairs("--berth-map", berth_map),
                replace=replace_berths,
                sail_min=sail_min,
                sail_unit=sail_unit,
                decimal=decimal,
                named_berths=named_berths,
            )
            scenario = steps.add_berths(scenario, berths, encoding, berth_options)
        if ships:
            ship_options = LineUpOptions(
                columns=paired_flags.pairs("--map", mapping),
                only=paired_flags.pairs("--only", only),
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
                cargo_berths=paired_flags.cargo_berths(cargo, scenario),
                cargo_as_shown=cargo_as_shown,
                tonnes_per_day=paired_flags.daily_rates(rate),
                pools=paired_flags.pool_counts(pool),
                leave_out_unfit=leave_out_unfit,
            )
            scenario = steps.add_ships(
                scenario, ships, encoding, ship_options, merge=merge, all_notes=all_notes
            )
        if tide:
            tide_options = TideOptions(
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
            scenario = steps.add_tide(scenario, tide, encoding, tide_options)
    save(scenario, out)
    print(f"Wrote {out}: {count(len(scenario.ships), 'ship')} from {scenario.start:%Y-%m-%d}")
