"""The flags that say how to read a line-up, for `import` and `live merge` alike."""

from collections.abc import Mapping
from datetime import datetime
from typing import Annotated, Any, Literal

from typer import Option

from tidal_core.cli.importing import paired_flags
from tidal_core.files.cells.dates import DateOrder
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.inputs.scenario import Scenario

_DAY = ["%Y-%m-%d"]
MOMENT = ["%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M"]
_AS_GIVEN = (
    "date_order", "decimal", "handling_unit", "plain_times", "timezone", "table", "departed", "now",
    "cargo_as_shown", "leave_out_unfit",
)  # fmt: skip

Map = Annotated[
    list[str] | None,
    Option("--map", metavar="FIELD=COLUMN", help="Repeat a field for a date and a time column."),
]
Only = Annotated[list[str] | None, Option(metavar="COLUMN=VALUE", help="Keep only such rows.")]
FirstDay = Annotated[datetime | None, Option("--from", formats=_DAY, help="The first day of ETAs.")]
LastDay = Annotated[datetime | None, Option("--to", formats=_DAY, help="The last day of ETAs.")]
Cargo = Annotated[
    list[str] | None,
    Option(metavar="WORD=BERTH,BERTH", help="The only berths that take this cargo."),
]
CargoAsShown = Annotated[
    bool, Option("--cargo-as-shown", help="Other cargoes get the berths that the file shows.")
]
Rate = Annotated[
    list[str] | None, Option(metavar="WORD=TONNES", help="Tonnes of this cargo worked in a day.")
]
Pool = Annotated[
    list[str] | None,
    Option(metavar="NAME=NUMBER", help="Add tugs or pilots, with the number on duty."),
]
LeaveOutUnfit = Annotated[
    bool, Option("--leave-out-unfit", help="Leave out ships that no berth can take.")
]
Order = Annotated[DateOrder | None, Option(help="Day, month or year first.")]
Decimal = Annotated[Literal["point", "comma"] | None, Option(help="The decimal mark.")]
HandlingUnit = Annotated[Literal["min", "h"] | None, Option(help="Of cargo work.")]
PlainTimes = Annotated[Literal["clock", "minutes"] | None, Option(help="What an ETA of 530 is.")]
Table = Annotated[
    str | None, Option(help="Of a line-up's several tables: a number, a heading or `all`.")
]
Stays = Annotated[
    Literal["even", "first"] | None, Option(help="Of a call at several berths, with no times.")
]
AllNotes = Annotated[bool, Option("--all-notes", help="List every note, row by row.")]
Timezone = Annotated[str | None, Option(help="Of the files' times, or `local`.")]
Encoding = Annotated[str | None, Option(help="Of text files, if not detected.")]


def line_up_options(given: Mapping[str, Any], port: Scenario) -> LineUpOptions:
    """From a command's parameters, by name."""
    return LineUpOptions(
        columns=paired_flags.pairs("--map", given["mapping"]),
        only=paired_flags.pairs("--only", given["only"]),
        first_day=given["first_day"] and given["first_day"].date(),
        last_day=given["last_day"] and given["last_day"].date(),
        tide_follows=bool(given.get("tide")),
        cargo_berths=paired_flags.named_berths("--cargo", given["cargo"], port),
        tonnes_per_day=paired_flags.daily_rates(given["rate"]),
        pools=paired_flags.pool_counts(given["pool"]),
        stays=given.get("stays") or "first",  # As released. A warning then asks.
        **{name: given[name] for name in _AS_GIVEN if name in given},
    )
