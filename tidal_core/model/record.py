"""The base of every part of a scenario or plan: frozen, checked once, clear when refused."""

from collections.abc import Generator, Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from tidal_core.model.errors import InputError
from tidal_core.model.wording.complaints import complaints_from

FORMAT = 1


class Record(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return {key: value for key, value in data.items() if value is not None}
        return data

    @classmethod
    def from_dict(cls, data: Any) -> Self:
        """Build from the keys of the file format, or raise `InputError`."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise InputError(*complaints_from(error, data, _known_keys())) from None

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)

    def edit(self, **changes: Any) -> Self:
        """A checked copy with some fields changed; `None` clears a field."""
        return self.from_dict(dict(self) | changes)

    def __iter__(self) -> Generator[tuple[str, Any]]:
        # Pydantic's own would also yield cached properties.
        return ((name, getattr(self, name)) for name in type(self).model_fields)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        # Pydantic's own copy would skip the checks and carry cached properties along.
        return self.edit(**(update or {}))


def unless_empty(default: Any) -> Any:
    """A field that is left out of a file while it has its default, as most ports never set it."""
    return Field(default, exclude_if=lambda value: value == default)


def _known_keys() -> set[str]:
    return {key for record in Record.__subclasses__() for key in record.model_fields}


def refuse_other_format(data: Any) -> Any:
    """Run before any other check, as a newer file's new keys would only confuse."""
    number = data.get("format") if isinstance(data, dict) else None
    if isinstance(number, int) and number > FORMAT:
        raise ValueError(
            f"This file has format {number}, from a newer Tidal Berth; this version reads "
            f"format {FORMAT}. Upgrade Tidal Berth to open it."
        )
    return data
