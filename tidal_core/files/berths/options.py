"""How to read a table of berths."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class BerthOptions:
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Field to its column.
    replace: bool = False  # Otherwise the berths are added, and those already there updated.
    # Answers to the reader's questions.
    sail_min: int | None = None  # For the berths that have none.
    sail_unit: Literal["min", "h"] | None = None
    decimal: Literal["point", "comma"] | None = None
    named_berths: Literal["keep", "drop"] | None = None  # Those that go, yet ships or rules name.
