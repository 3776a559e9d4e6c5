"""Each file of `tidal-berth import` read into the scenario, and reported."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from tidal_core.cli.importing.line_up_report import report_line_up
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.read import read_berths
from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.files.dbap import parse_dbap
from tidal_core.files.examples import new_scenario
from tidal_core.files.json_files import load, read_bytes
from tidal_core.files.line_up.calls.cargoes import CargoUse
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions, cargo_key
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import read_tide
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import listing


def first_scenario(port: Path | None, dbap: Path | None) -> Scenario:
    if dbap:
        return parse_dbap(read_bytes(dbap), dbap.stem)
    if port:
        return load(port)
    new = new_scenario(date.today())
    print(
        f"A new port. Its channel runs one way in fixed periods of {new.channel.inbound_min} min "
        "and has no tide, until you change that."
    )
    return new


@contextmanager
def questions_as_flags() -> Iterator[None]:
    """A reader's question becomes an error that names the flag to answer it with."""
    try:
        yield
    except Question as question:
        flag, answers = f"--{question.option.replace('_', '-')}", "|".join(question.answers)
        cure = f"Answer with {flag} {answers}."
        if question.subjects and answers:
            each = " ".join(f'{flag} "{subject}=…"' for subject in question.subjects)
            cure = f"Answer with {each}, where … is {answers}."
        elif question.subjects:
            each = " ".join(f'{flag} "{subject}"' for subject in question.subjects)
            cure = f"Map a column with --map FIELD=COLUMN. If it is all right as read, add {each}."
        raise InputError(f"{question} {cure}") from None


def add_berths(port: Scenario, file: Path, encoding: str | None, options: BerthOptions) -> Scenario:
    found = read_berths(_grids(file, encoding), port, options)
    print(found.headline, *(f"Warning: {text}" for text in found.warnings), sep="\n")
    print(*found.reading, sep="\n  ")
    return found.scenario


def add_ships(
    port: Scenario,
    file: Path,
    encoding: str | None,
    options: LineUpOptions,
    *,
    merge: bool,
    all_notes: bool,
) -> Scenario:
    line_up = read_line_up(_grids(file, encoding), port, options, merge=merge)
    refuse_other_words(options, line_up.cargoes)
    report_line_up(line_up, all_notes)
    if line_up.unfit and not line_up.scenario.ships:
        raise InputError("No ship fits any berth, so nothing is written.")
    return line_up.scenario


def add_tide(port: Scenario, file: Path, encoding: str | None, options: TideOptions) -> Scenario:
    found = read_tide(_grids(file, encoding), port, options)
    print(*found.facts, *(f"Warning: {text}" for text in found.warnings), sep="\n")
    return found.scenario


def _grids(file: Path, encoding: str | None) -> list[Grid]:
    return read_grids(read_bytes(file), encoding)


def refuse_other_words(options: LineUpOptions, uses: Sequence[CargoUse]) -> None:
    """A mistyped word would otherwise do nothing, unseen."""
    words = [*options.cargo_berths, *options.tonnes_per_day]
    carried = {cargo_key(use.word) for use in uses}
    if unknown := [word for word in words if word not in carried]:
        has = f"Choose from {listing([use.word for use in uses], 30)}."
        cure = has if uses else "Map a column to the field cargo."
        raise InputError(f"No ship that was read carries {listing(unknown)}. {cure}")
