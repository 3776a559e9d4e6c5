"""What a reader says: the things it assumed, and the things it will not guess."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tidal_core.model.errors import InputError


class Question(InputError):
    """The file is ambiguous. Set the reader's `option` to one of the `answers` and read again.

    With `subjects`, the option holds an answer for each; or with no answers, just lists them.
    """

    def __init__(
        self, text: str, option: str, answers: Mapping[str, str], subjects: Sequence[str] = ()
    ) -> None:
        super().__init__(text)
        self.option, self.answers, self.subjects = option, answers, tuple(subjects)


class CellError(ValueError):
    """One cell cannot be read. The caller knows its row and column."""

    def __init__(self, text: str, cure: str) -> None:
        super().__init__(f"{text[:60]!r} {cure}" if text else f"An empty cell {cure}")


@dataclass(frozen=True)
class Note:
    text: str
    row: int | None = None  # As the user's spreadsheet or editor numbers it.
    column: str | None = None

    def __str__(self) -> str:
        if self.row is None:
            return f"Column “{self.column}”: {self.text}" if self.column else self.text
        column = f", column “{self.column}”" if self.column else ""
        return f"Row {self.row}{column}: {self.text}"
