"""A quay on which ships lie at any metre mark, and the cranes that work them there."""

from typing import Annotated

from pydantic import AfterValidator, Field

from tidal_core.model.limits import MAX_CRANES, Handling, Id, Real, Whole
from tidal_core.model.record import Record


def _first_to_last(cranes: tuple[int, int]) -> tuple[int, int]:
    if cranes[0] > cranes[1]:
        raise ValueError("must name the lower crane first, such as [2, 4].")
    return cranes


Crane = Annotated[Whole, Field(ge=1, le=MAX_CRANES)]
Cranes = Annotated[tuple[Crane, Crane], AfterValidator(_first_to_last)]


class Quay(Record):
    id: Id
    spacing_m: Annotated[Real, Field(ge=0, le=1000)] = 0.0  # Between two ships.
    cranes: Annotated[Whole, Field(ge=0, le=MAX_CRANES)] | None = None  # Numbered along the marks.


class CraneOption(Record):
    """How long a ship's cargo work takes with so many cranes, and what they cost."""

    cranes: Crane
    minutes: Handling
    cost: Annotated[Real, Field(ge=0, le=1e9)] = 0.0
