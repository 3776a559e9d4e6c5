"""How large a scenario may be, and the range of each kind of value."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

DAY = 1440
MAX_SHIPS = 2000
MAX_BERTHS = 100
MAX_DAYS = 90
MAX_CLOSURES = 1000
MAX_RULES = 50
MAX_POOLS = 8
MAX_QUAYS = 50
MAX_CRANES = 50  # On one quay.
MAX_STRETCHES = 12
MAX_CARGOES = 200  # Words, for one berth or rule.
MAX_TIDE_POINTS = 600_000  # A year, minute by minute.
MAX_FILE_BYTES = 20_000_000
FURTHER_NOTICE = 7300 * DAY  # The last minute that a closure can name.


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("must be a number, not true or false.")
    return value


def _within(days: int) -> AfterValidator:
    def validate(minute: int) -> int:
        if abs(minute) > days * DAY:
            raise ValueError(
                f"lies {abs(minute) // DAY:,} days from the scenario's start; the limit is "
                f"{days:,} days. Correct the date or move the start."
            )
        return minute

    return AfterValidator(validate)


def _forward(span: tuple[int | None, int | None]) -> tuple[int | None, int | None]:
    begin, end = span
    if begin is not None and end is not None and begin >= end:
        raise ValueError("must end after it begins.")
    return span


def _printable(text: str) -> str:
    if not text.strip():
        raise ValueError("is empty. Fill it in.")
    if any(ord(letter) < 32 for letter in text):
        raise ValueError("holds a line break or control character. Remove it.")
    return text


NUMERIC = BeforeValidator(_not_boolean)
Whole = Annotated[int, NUMERIC]
Real = Annotated[float, NUMERIC]

Id = Annotated[str, Field(max_length=100), AfterValidator(_printable)]
Name = Annotated[str, Field(max_length=200)]
Arrival = Annotated[Whole, _within(MAX_DAYS)]
# The last arrivals stay on past the limit, and closures are known further ahead still.
Minute = Annotated[Whole, _within(4 * MAX_DAYS)]
FarMinute = Annotated[Whole, _within(FURTHER_NOTICE // DAY)]
Span = Annotated[tuple[FarMinute, FarMinute], AfterValidator(_forward)]
Closures = Annotated[tuple[Span, ...], Field(max_length=MAX_CLOSURES)]
OpenSpan = Annotated[tuple[FarMinute | None, FarMinute | None], AfterValidator(_forward)]
OpenSpans = Annotated[tuple[OpenSpan, ...], Field(max_length=MAX_CLOSURES)]
Period = Annotated[Whole, Field(ge=1, le=7 * DAY)]
Handling = Annotated[Whole, Field(ge=1, le=MAX_DAYS * DAY)]
Passage = Annotated[Whole, Field(ge=0, le=DAY)]
Ahead = Annotated[Whole, Field(ge=0, le=MAX_DAYS * DAY)]
Priority = Annotated[Whole, Field(ge=0, le=9)]
Length = Annotated[Real, Field(gt=0, le=2000)]
Draft = Annotated[Real, Field(gt=0, le=50)]
Rate = Annotated[Real, Field(ge=0, le=1e7)]
Beam = Annotated[Real, Field(gt=0, le=400)]
Depth = Annotated[Real, Field(ge=-20, le=200)]
Units = Annotated[Whole, Field(ge=0, le=1000)]
Cargoes = Annotated[tuple[Id, ...], Field(max_length=MAX_CARGOES)]
Mark = Annotated[Whole, Field(ge=0, le=100_000)]  # In metres along a quay.
