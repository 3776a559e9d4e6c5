"""An editable table's rows, and how they become part of a scenario. No widgets here."""

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from tidal_core.model.errors import MISSING, Complaint, InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.record import Record
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import listing

Cells = dict[str, Any]  # By field, in the model's terms: times are minutes.
R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Column:
    kind: Literal["text", "whole", "number", "time", "flag", "choice"]
    help: str | None = None
    options: Sequence[str] = ()
    default: Any = None
    label: str | None = None  # For a column that is no field of the model.
    width: int | None = None  # In pixels, where its cells grow long.
    read_only: bool = False

    def title(self, field: str) -> str:
        return self.label or LABELS[field]


@dataclass
class Row:
    cells: Cells
    saved: Cells | None = None  # Its last valid cells, which stand in while it has a problem.
    problem: str | None = None


class Sheet(ABC):
    name: str
    one: str  # What a row is, such as "a ship".

    @abstractmethod
    def columns(self, scenario: Scenario) -> Mapping[str, Column]: ...

    @abstractmethod
    def read(self, scenario: Scenario) -> list[Cells]: ...

    @abstractmethod
    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        """The scenario with these rows. A complaint's path starts (name, index into `rows`)."""

    def ties_rows(self, before: Scenario, after: Scenario) -> bool:
        """Whether this edit may have changed other rows too. Then the table is drawn anew."""
        return False

    def defaults(self, scenario: Scenario, besides: Container[str]) -> Cells:
        """For a new row. The editor itself fills only the columns that it shows."""
        return {
            name: column.default
            for name, column in self.columns(scenario).items()
            if column.default is not None and name not in besides
        }

    def complaint(self, index: int, field: str, message: str) -> Complaint:
        return Complaint("", message, (self.name, index, field))

    def record(self, index: int, kind: type[R], cells: Cells) -> R:
        """For a row whose place in the scenario is not its place in the table."""
        try:
            return kind.from_dict(cells)
        except InputError as error:
            faults = (self.complaint(index, str(c.path[0]), c.message) for c in error.complaints)
            raise InputError(*faults) from None

    def require(self, index: int, row: Row, *fields: str) -> None:
        if missing := [field for field in fields if row.cells.get(field) is None]:
            raise InputError(*(self.complaint(index, f, MISSING) for f in missing))

    def span(self, index: int, row: Row) -> tuple[int, int]:
        """The minutes in the columns From and Until."""
        begin, end = row.cells["from"], row.cells["until"]
        if end <= begin:
            raise InputError(self.complaint(index, "until", "must be later than From."))
        return begin, end


def commit(sheet: Sheet, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
    """Write every valid cell into the scenario, and note on each other row what is wrong."""
    for row in rows:
        row.problem = None
    trying = [(row, Row(row.cells, row.saved)) for row in rows]
    while True:
        try:
            edited = sheet.write(scenario, [attempt for _, attempt in trying])
            break
        except InputError as error:
            faults, fields = _by_row(sheet, scenario, error, [attempt for _, attempt in trying])
        kept = []
        for index, (row, attempt) in enumerate(trying):
            if index not in faults:
                kept.append((row, attempt))
                continue
            row.problem = row.problem or faults[index]
            if row.saved is not None and attempt.cells != row.saved:
                others = attempt.cells | {key: row.saved.get(key) for key in fields[index]}
                kept.append((row, Row(row.saved if others == attempt.cells else others, row.saved)))
        trying = kept
    for row, attempt in trying:
        row.saved = attempt.cells
    return edited


def _by_row(
    sheet: Sheet, scenario: Scenario, error: InputError, rows: Sequence[Row]
) -> tuple[dict[int, str], dict[int, set[str]]]:
    """What is wrong, and in which of its cells."""
    fields: dict[int, set[str]] = {}
    columns = sheet.columns(scenario)
    faults: dict[int, list[str]] = {}
    for complaint in error.complaints:
        path: tuple[Any, ...] = (*complaint.path, None, None, None, None)
        name, index, field = path[:3]
        if name != sheet.name or not isinstance(index, int):
            raise error
        if field == "pin" and f"pin_{path[3]}" in columns:
            field = f"pin_{path[3]}"
        if field == "id":
            index = _newcomer(rows, index)
        subject = columns[field].title(field) if field in columns else field or "It"
        fields.setdefault(index, set()).update({field} & columns.keys())
        faults.setdefault(index, []).append(f"{subject} {complaint.message}")
    return {index: _joined(texts) for index, texts in faults.items()}, fields


def _joined(faults: list[str]) -> str:
    """All that is missing goes into one sentence."""
    missing = [text.removesuffix(f" {MISSING}") for text in faults if text.endswith(MISSING)]
    if len(missing) < 2:
        return " ".join(faults)
    others = [text for text in faults if not text.endswith(MISSING)]
    return " ".join([f"{listing(missing)} are missing. Fill them in.", *others])


def _newcomer(rows: Sequence[Row], index: int) -> int:
    """Of two rows with one id, blame the one that has just taken it."""
    taken = rows[index].cells.get("id")
    if (rows[index].saved or {}).get("id") != taken:
        return index
    takers = (
        number
        for number, row in enumerate(rows)
        if row.cells.get("id") == taken and (row.saved or {}).get("id") != taken
    )
    return next(takers, index)
