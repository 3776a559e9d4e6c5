"""The flags that say how to read a line-up, for `import` and `live merge` alike."""

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Option

from tidal_core.cli.importing import paired_flags
from tidal_core.files.cells.dates import DateOrder
from tidal_core.files.containers.encoding import decode
from tidal_core.files.json_files import parse_json, read_bytes
from tidal_core.files.line_up.settings import Layout, LineUpOptions
from tidal_core.model.inputs.scenario import Scenario

_DAY = ["%Y-%m-%d"]
MOMENT = ["%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M"]
_AS_GIVEN = ("departed", "now", "cargo_as_shown", "leave_out_unfit")

Map = Annotated[
    list[str] | None,
    Option("--map", metavar="FIELD=COLUMN", help="Repeat a field for a date and a time column."),
]
Answers = Annotated[
    Path | None, Option(help="The answers for this layout, as the Import page saves them.")
]
Ignore = Annotated[
    list[str] | None,
    Option(metavar="COLUMN", help="A column that changes nothing, or a doubt that is unfounded."),
]
Means = Annotated[
    list[str] | None, Option(metavar="WORD=MEANING", help="A status, a month or the sea.")
]
Unit = Annotated[list[str] | None, Option(metavar="COLUMN=UNIT", help="Of lengths or drafts.")]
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
Reissued = Annotated[
    Literal["latest", "each"] | None, Option(help="Of one call's rows, updated at different times.")
]
AllNotes = Annotated[bool, Option("--all-notes", help="List every note, row by row.")]
Timezone = Annotated[str | None, Option(help="Of the files' times, or `local`.")]
Encoding = Annotated[str | None, Option(help="Of text files, if not detected.")]


def line_up_options(given: Mapping[str, Any], port: Scenario) -> LineUpOptions:
    """From a command's parameters, by name. A flag overrules the saved answers."""
    saved = (
        Layout.from_dict(parse_json(decode(read_bytes(Path(path)))[0]))
        if (path := given["answers"])
        else None
    )
    layout = (saved or Layout()).with_answers(
        dict(given)
        | {
            "columns": paired_flags.pairs("--map", given["mapping"]),
            "only": paired_flags.pairs("--only", given["only"]),
            "means": paired_flags.single("--means", given["means"]),
            "unit": paired_flags.single("--unit", given["unit"]),
        }
    )
    return LineUpOptions(
        **dict(layout.edit(stays=layout.stays or "first")),  # As released. A warning then asks.
        is_checked=saved is not None,
        first_day=given["first_day"] and given["first_day"].date(),
        last_day=given["last_day"] and given["last_day"].date(),
        tide_follows=bool(given.get("tide")),
        cargo_berths=paired_flags.named_berths("--cargo", given["cargo"], port),
        tonnes_per_day=paired_flags.daily_rates(given["rate"]),
        pools=paired_flags.pool_counts(given["pool"]),
        **{name: given[name] for name in _AS_GIVEN if name in given},
    )
