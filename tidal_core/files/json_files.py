"""Scenario and plan files."""

import json
import os
import re
import uuid
from collections import Counter
from pathlib import Path
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import MAX_FILE_BYTES, MAX_SHIPS, MAX_TIDE_POINTS
from tidal_core.model.plans.plan import Plan

FilePath = str | os.PathLike[str]

# Twice what the longest tide table needs. A parsed value takes some 50 times its text's room.
_MOST_VALUES = 6 * MAX_TIDE_POINTS
_MOST_BESIDE_POINTS = 600_000  # Every ship's time at every berth, and every closure.
_MOST_CALLS = 10 * MAX_SHIPS
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]|[\ud800-\udfff]")


def load(path: FilePath) -> Scenario:
    """Read a scenario file, or raise `InputError`."""
    return parse_scenario(read_bytes(path))


def load_plan(path: FilePath) -> Plan:
    """Read a plan file, or raise `InputError`."""
    return parse_plan(read_bytes(path))


def save(item: Scenario | Plan, path: FilePath) -> None:
    """Write a scenario or a plan as JSON."""
    write_bytes(path, to_json(item).encode())


def parse_scenario(content: bytes | str) -> Scenario:
    data = parse_json(content)
    if isinstance(data, dict) and "calls" in data and "ships" not in data:
        raise InputError("This is a plan file. Give the scenario file here.")
    _refuse_bloat(data)
    return Scenario.from_dict(data)


def parse_plan(content: bytes | str) -> Plan:
    data = parse_json(content)
    if isinstance(data, dict) and "ships" in data and "calls" not in data:
        raise InputError("This is a scenario file. Give the plan file here.")
    _refuse_bloat(data)
    return Plan.from_dict(data)


def _refuse_bloat(data: Any) -> None:
    """Pydantic keeps a finding for each wrong value, and millions of them exhaust the memory."""
    pending, room = [data], _MOST_BESIDE_POINTS
    while pending:
        value = pending.pop()
        if isinstance(value, dict):
            for key, most in (("points", MAX_TIDE_POINTS), ("calls", _MOST_CALLS)):
                if isinstance(value.get(key), list) and len(value[key]) > most:
                    raise InputError(f"{key}: has more than the limit of {most:,} entries.")
            value = [inner for key, inner in value.items() if key != "points"]
        if isinstance(value, list):
            pending += value
            if (room := room - len(value)) < 0:
                raise InputError("The file holds more values than the largest port would.")


def to_json(item: Scenario | Plan) -> str:
    """One line per ship, berth or call, so that files read and compare well."""
    lines = []
    for key, value in item.to_dict().items():
        text = json.dumps(value, ensure_ascii=False)
        if isinstance(value, list) and value:
            rows = ",\n".join(f"  {json.dumps(row, ensure_ascii=False)}" for row in value)
            text = f"[\n{rows}\n ]"
        lines.append(f' "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def parse_json(content: bytes | str) -> Any:
    refuse_oversize(len(content))
    try:
        text = (
            content if isinstance(content, str) else content.decode(json.detect_encoding(content))
        )
        if sum(map(text.count, ",:[{")) > _MOST_VALUES:
            raise InputError("The file holds millions of values. Cut it down to what you need.")
        data = json.loads(text, object_pairs_hook=_without_repeats)
        if _SURROGATE.search(text):  # Half of a pair could be neither shown nor saved.
            json.dumps(data, ensure_ascii=False).encode()
        return data
    except json.JSONDecodeError as error:
        raise InputError(
            f"The file is not valid JSON: {error.msg} at line {error.lineno}, column "
            f"{error.colno}. Look there for a missing or extra comma, quote or bracket."
        ) from None
    except UnicodeError:
        raise InputError("The file is not JSON in UTF-8. Save it again as UTF-8.") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The JSON nests too deeply or holds an absurdly long number.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keyed = dict(pairs)
    if len(keyed) < len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = f" of {str(keyed['id'])[:60]!r}" if "id" in keyed else ""
        raise InputError(f"The key {repeated[:60]!r}{owner} is given twice. Keep one of them.")
    return keyed


def refuse_oversize(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. "
            "Cut it down to the rows you need."
        )


def read_bytes(path: FilePath) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    refuse_oversize(len(content))
    return content


def write_bytes(path: FilePath, content: bytes) -> None:
    """Replace the file in one step, so that a crash leaves the old one whole."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(content)  # A device such as /dev/stdout must not be replaced.
            return
        target = target.resolve()
        draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
