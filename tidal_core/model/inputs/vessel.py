"""A ship apart from its calls, as the register has it."""

import re

from pydantic import field_validator

from tidal_core.model import limits
from tidal_core.model.record import Record

NO_IMO_NUMBER = "is no IMO number: it needs seven digits, the last of which checks the others."


def imo_number(text: str) -> str | None:
    """The seven digits of such as "IMO 9074729", if the check digit is right."""
    if not (found := re.fullmatch(r"(?i)(?:imo)?\W{0,3}([0-9]{7})(?:\.0)?", text.strip())):
        return None
    *digits, check = map(int, found[1])
    weighted = sum(weight * digit for weight, digit in zip(range(7, 1, -1), digits, strict=True))
    return found[1] if weighted % 10 == check and any(digits) else None


class Vessel(Record):
    imo: str
    name: limits.Name | None = None
    cargo: limits.Id | None = None
    length_m: limits.Length | None = None
    beam_m: limits.Beam | None = None
    draft_m: limits.Draft | None = None  # Its usual one,
    handling_min: limits.Handling | None = None  # and its usual cargo work.

    @field_validator("imo")
    @classmethod
    def _check_digit_is_right(cls, text: str) -> str:
        if (number := imo_number(text)) is None:
            raise ValueError(f"{text[:20]!r} {NO_IMO_NUMBER}")
        return number
