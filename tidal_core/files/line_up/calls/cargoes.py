"""A line-up's words for cargo, and the berths that take each."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import LineUpOptions, cargo_key
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing

_OTHER_CARGO = "other cargo"  # A berth left with no word at all would take every cargo.


@dataclass(frozen=True)
class CargoUse:
    word: str
    ships: int
    with_tonnes: int  # How many of them.
    shown_at: list[str]  # The port's berths at which the file has them, the commonest first.
    named_by: list[str]  # The berths that list the word.
    open_to: list[str]  # And those that take any cargo.

    def __str__(self) -> str:
        where = listing([*self.named_by, *self.open_to], 12)
        where = f"berth {where}" if where else "no berth"
        where = "any berth without cargo words" if self.open_to and not self.named_by else where
        suggests = self.shown_at and not self.named_by
        shown = f"; the file shows {','.join(self.shown_at)}" if suggests else ""
        return f"{self.word} ({count(self.ships, 'ship')}): {where}{shown}"


def cargo_uses(entries: Sequence[Entry], port: Scenario) -> list[CargoUse]:
    """The commonest first."""
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        if "cargo" in entry.values:
            groups.setdefault(cargo_key(entry.values["cargo"]), []).append(entry)
    taken = {berth.id: set(map(cargo_key, berth.cargo)) for berth in port.berths}
    uses = []
    for key, group in groups.items():
        shown = Counter(berth for entry in group for berth in entry.shown_at)
        uses.append(
            CargoUse(
                word=group[0].values["cargo"],
                ships=len(group),
                with_tonnes=sum(bool(entry.values.get("tonnes")) for entry in group),
                shown_at=[berth for berth, _ in shown.most_common()],
                named_by=[berth for berth, words in taken.items() if key in words],
                open_to=[berth for berth, words in taken.items() if not words],
            )
        )
    return sorted(uses, key=lambda use: -use.ships)


def with_cargo_berths(
    port: Scenario, uses: Sequence[CargoUse], options: LineUpOptions
) -> tuple[Scenario, list[Remark]]:
    """Each word that is given berths is then taken by those and by no other."""
    given = _given(port, uses, options)
    if not given:
        return port, []
    keys = set(map(cargo_key, given))
    carried = {cargo_key(ship.cargo): ship.cargo for ship in reversed(port.ships) if ship.cargo}
    others = sorted(word for key, word in carried.items() if key not in keys)
    berths = []
    for berth in port.berths:
        words = [word for word in berth.cargo if cargo_key(word) not in {*keys, _OTHER_CARGO}]
        words += [word for word, ids in given.items() if berth.id in ids]
        if not berth.cargo and not words:  # It goes on taking the rest.
            words = others
        same = berth.cargo and set(map(cargo_key, words)) == set(map(cargo_key, berth.cargo))
        berths.append(dict(berth) | {"cargo": berth.cargo if same else words or [_OTHER_CARGO]})
    narrowed = [berth.id for berth in port.berths if not berth.cargo]
    text = (
        f"Berth {listing(narrowed)} took any cargo until now. One that is given a cargo takes only "
        f"that; the rest take {listing(others or [f'“{_OTHER_CARGO}”'])}."
    )
    return port.edit(berths=berths), [Remark(text, concern=Concern.NARROWED)] * bool(narrowed)


def _given(
    port: Scenario, uses: Sequence[CargoUse], options: LineUpOptions
) -> Mapping[str, Sequence[str]]:
    """By the file's spelling of each word."""
    chosen = {cargo_key(word): names for word, names in options.cargo_berths.items()}
    berths, given = Berths(port.berth_by_id), {}
    for use in uses:
        if (names := chosen.get(cargo_key(use.word))) is not None:
            if unknown := [name for name in names if not berths.named(name)]:
                raise InputError(
                    f"There is no berth {unknown[0]} for {use.word}. Choose from "
                    f"{listing(list(port.berth_by_id), 100) or 'the berths, once there are some'}."
                )
            given[use.word] = list(filter(None, map(berths.named, names)))
        elif options.cargo_as_shown and use.shown_at and not use.named_by:
            given[use.word] = use.shown_at
    return given


def doubt_cargoes(
    entries: Sequence[Entry], uses: Sequence[CargoUse], port: Scenario
) -> Iterator[Remark]:
    def told(some: Sequence[CargoUse]) -> str:
        return listing([f"{use.word} ({use.ships:,})" for use in some], 8)

    has_words = any(berth.cargo for berth in port.berths)
    if has_words and (untaken := [use for use in uses if not use.named_by and not use.open_to]):
        text = f"No berth takes {told(untaken)}. Give each cargo its berths."
        yield Remark(text, concern=Concern.UNTAKEN)
    loose = [use for use in uses if use.open_to and not use.named_by]
    if loose and (has_words or len(uses) > 1):
        where = f"berth {listing(loose[0].open_to)}" if has_words else "any berth"
        text = f"No berth lists {told(loose)}, so they may go to {where}. Give each its berths."
        yield Remark(text, concern=Concern.ANY_BERTH)
    for entry in entries if has_words else ():
        if "cargo" not in entry.values and entry.state != "alongside":
            yield entry.remark(Concern.ANY_BERTH, "has no cargo, so any berth may take it.")
