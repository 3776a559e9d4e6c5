"""The quays that a table of berths tells of."""

from collections.abc import Iterator, Sequence
from typing import Any

from tidal_core.files.berths.headers import candidates
from tidal_core.files.berths.tables import BerthTable
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import listing

_UNNAMED = "Quay"


def settle_quays(stated: dict[str, dict[str, Any]], table: BerthTable, port: Scenario) -> list[str]:
    """Leaves each berth with both a quay and marks, or neither. Returns what was assumed."""
    own = {quay.id.casefold(): quay.id for quay in port.quays}
    lists_quays = bool(candidates([table.header("id")], "quay", nested=False))
    own_lengths = table.has_stand_in("max_length_m")
    unmarked, unnamed, unlimited = list[str](), list[str](), list[str]()
    for name, berth in stated.items():
        if "from_m" not in berth and "to_m" not in berth:
            if berth.pop("quay", None):
                unmarked.append(name)
            continue
        old = port.berth_by_id.get(name)
        quay = berth.get("quay") or (old and old.quay) or (lists_quays and name)
        if not quay:
            quay = _UNNAMED
            unnamed.append(name)
        berth["quay"] = own.setdefault(quay.casefold(), quay)
        if own_lengths and berth.pop("max_length_m", None):
            unlimited.append(name)
    assumed = {
        "No marks, so not placed on a quay by this table": unmarked,
        f"Marks but no quay, so all taken as one, “{_UNNAMED}”": unnamed,
        "On a quay a ship may lie across berths, so their own length sets no limit": unlimited,
    }
    return [f"{text}: berth {listing(names)}." for text, names in assumed.items() if names]


def new_quays(berths: Sequence[Berth], port: Scenario) -> list[Quay]:
    named = dict.fromkeys(berth.quay for berth in berths)
    return [Quay(id=name) for name in named if name and name not in port.quay_by_id]


def quay_warnings(berths: Sequence[Berth], added: Sequence[Quay], port: Scenario) -> Iterator[str]:
    if added:
        yield (
            "New quays have no cranes and no room between ships until you set them: "
            f"{listing([quay.id for quay in added])}."
        )
    on_quays = {berth.id for berth in port.berths if berth.quay}
    if single := [berth.id for berth in berths if berth.id in on_quays and not berth.quay]:
        yield f"No longer on a quay, as the table gives no marks: berth {listing(single)}."
