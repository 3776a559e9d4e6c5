"""The errors a user can cause. Their text is written to be shown as it is."""

from dataclasses import dataclass

MOST_SHOWN = 12
MISSING = "is missing. Fill it in."


class TidalError(Exception):
    """Anything the user can mend. The message names the place and the cure."""


@dataclass(frozen=True)
class Complaint:
    """One thing wrong with an input."""

    place: str
    message: str
    path: tuple[str | int, ...] = ()  # Such as ("ships", 3, "eta"), to show it beside its cause.

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(TidalError, ValueError):
    """A file or a value that cannot be used."""

    def __init__(self, *complaints: Complaint | str) -> None:
        self.complaints = tuple(Complaint("", c) if isinstance(c, str) else c for c in complaints)
        super().__init__(*self.complaints)

    def __str__(self) -> str:
        lines = [str(complaint) for complaint in self.complaints[:MOST_SHOWN]]
        if len(self.complaints) > MOST_SHOWN:
            lines.append(f"... and {len(self.complaints) - MOST_SHOWN:,} more.")
        return "\n".join(lines)


class NoPlanError(TidalError):
    """The scenario is well formed, but no plan that keeps every rule was found."""
