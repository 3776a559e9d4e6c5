"""Turn pydantic's findings into sentences that name the ship, berth or field."""

import reprlib
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tidal_core.model.errors import MISSING, Complaint, InputError

_ROW_NOUNS = {
    "ships": "Ship",
    "berths": "Berth",
    "calls": "Call",
    "pools": "Pool",
    "quays": "Quay",
    "rules": "Rule",
}
_MOST_FINDINGS = 50_000  # More than every cell of the largest fleet.
_MOST_SUGGESTIONS = 100  # Finding the nearest key is slow.
_TIDE_KINDS = ("windows", "table")
_MESSAGES = {
    "missing": MISSING,
    "greater_than": "must be more than {gt:,g}, not {given}.",
    "greater_than_equal": "must be at least {ge:,g}, not {given}.",
    "less_than_equal": "must be at most {le:,.0f}, not {given}.",
    "literal_error": "must be {expected}, not {given}.",
    "too_long": "has more than the limit of {max_length:,} entries.",
    "too_short": "needs at least {min_length} entries.",
    "string_too_long": "is longer than the limit of {max_length} characters.",
    "union_tag_invalid": "kind must be {expected_tags}.",
    "union_tag_not_found": "kind is missing. Set it to 'windows' or 'table'.",
    "finite_number": "must be an ordinary number, not {given}.",
    "string_type": "must be text, not {given}.",
    "tuple_type": "must be a list in [brackets], not {given}.",
    **dict.fromkeys(
        ("int_type", "int_parsing", "int_from_float"), "must be a whole number, not {given}."
    ),
    **dict.fromkeys(("float_type", "float_parsing"), "must be a number, not {given}."),
    **dict.fromkeys(("bool_type", "bool_parsing"), "must be true or false, not {given}."),
    **dict.fromkeys(
        ("model_type", "dict_type", "model_attributes_type"),
        "Expected keys and values in {{braces}}, not {given}.",
    ),
}


def complaints_from(
    error: ValidationError, data: Any, keys: Collection[str]
) -> Iterator[Complaint]:
    if error.error_count() > _MOST_FINDINGS:
        yield Complaint("", f"{error.error_count():,} values are wrong. Is this the right file?")
        return
    for number, detail in enumerate(error.errors(include_url=False)):
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            yield from cause.complaints
            continue
        path = tuple(detail["loc"])
        if len(path) > 1 and path[0] == "tide" and path[1] in _TIDE_KINDS:
            path = ("tide", *path[2:])
        message = _message(detail, keys if number < _MOST_SUGGESTIONS else ())
        yield Complaint(_place(path, data), message, path)


def _place(path: tuple[str | int, ...], data: Any) -> str:
    words = [f"entry {step + 1}" if isinstance(step, int) else step[:60] for step in path]
    if len(path) > 1 and path[0] in _ROW_NOUNS and isinstance(path[1], int):
        words[:2] = [_row_name(data, str(path[0]), path[1])]
    return ", ".join(words)


def _row_name(data: Any, table: str, index: int) -> str:
    rows = data[table]
    row = rows[index] if isinstance(rows, list | tuple) else None
    if table == "ships" and isinstance(row, dict) and isinstance(row.get("name"), str):
        title, call = row["name"].strip()[:60], str(row.get("id", ""))[:60]
        if title and call:
            return call if call.startswith(title) else f"{title} ({call})"
    name = row.get("id", row.get("ship", row.get("name"))) if isinstance(row, dict) else None
    if isinstance(name, str | int) and str(name).strip():
        return f"{_ROW_NOUNS[table]} {str(name)[:60]}"
    return f"{_ROW_NOUNS[table]} in row {index + 1}"


def _message(detail: ErrorDetails, keys: Collection[str]) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "value_error":
        return str(context["error"])
    if kind == "extra_forbidden":
        key = str(detail["loc"][-1])
        close = get_close_matches(key[:60], sorted(set(keys) - {key}), n=1)
        cure = f"Did you mean {close[0]}?" if close else "Remove it."
        return f"is not a known key here. {cure}"
    given = reprlib.repr(detail["input"])
    if kind in _MESSAGES:
        return _MESSAGES[kind].format(given=given, **context)
    return f"{detail['msg']} (given {given})."
