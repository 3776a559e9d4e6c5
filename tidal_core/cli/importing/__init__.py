"""`tidal-berth import`: its flags, as the options of each reader."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Option

from tidal_core.cli.importing import line_up_flags as flags
from tidal_core.cli.importing import paired_flags
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.cells.dates import FIRST_YEAR, LAST_YEAR
from tidal_core.files.json_files import save
from tidal_core.files.tides.options import TideOptions, TideUnit
from tidal_core.model.wording.words import count


def import_files(
    context: typer.Context,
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
    mapping: flags.Map = None,
    only: flags.Only = None,
    first_day: flags.FirstDay = None,
    last_day: flags.LastDay = None,
    merge: Annotated[
        bool, Option("--merge", help="Update the port's ships, keeping pins and costs.")
    ] = False,
    cargo: flags.Cargo = None,
    cargo_as_shown: flags.CargoAsShown = False,
    rate: flags.Rate = None,
    pool: flags.Pool = None,
    leave_out_unfit: flags.LeaveOutUnfit = False,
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
    date_order: flags.Order = None,
    decimal: flags.Decimal = None,
    handling_unit: flags.HandlingUnit = None,
    plain_times: flags.PlainTimes = None,
    table: flags.Table = None,
    stays: flags.Stays = None,
    reissued: flags.Reissued = None,
    answers: flags.Answers = None,
    ignore: flags.Ignore = None,
    means: flags.Means = None,
    unit: flags.Unit = None,
    departed: Annotated[
        Literal["plan"] | None, Option(help="Plan calls that have come or gone again.")
    ] = None,
    now: Annotated[
        datetime | None, Option(formats=flags.MOMENT, help="The present time, on the port's clock.")
    ] = None,
    all_notes: flags.AllNotes = False,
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
    timezone: flags.Timezone = None,
    encoding: flags.Encoding = None,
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
            ship_options = flags.line_up_options(context.params, scenario)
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
    print(f"Wrote {out}: {count(len(scenario.calls), 'ship')} from {scenario.start:%Y-%m-%d}")
