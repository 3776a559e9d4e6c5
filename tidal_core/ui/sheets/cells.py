"""Between a sheet's values and the cells of the table on screen."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.ship_text import format_cargoes, format_handling_by_berth
from tidal_core.ui.sheets.sheet import Column, Row
from tidal_core.ui.widgets.fields import DATE_RANGE

_TYPES = {"whole": "Int64", "number": "Float64", "time": "datetime64[us]", "flag": "bool"}


def to_frame(scenario: Scenario, columns: Mapping[str, Column], rows: list[Row]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            name: pd.Series(
                [_to_cell(scenario, column, row.cells.get(name)) for row in rows],
                dtype=_TYPES.get(column.kind, "string"),
            )
            for name, column in columns.items()
        }
    )


def _to_cell(scenario: Scenario, column: Column, value: Any) -> Any:
    if column.kind == "time" and value is not None:
        return scenario.clock.local(value)
    if isinstance(value, dict):
        return format_handling_by_berth(value)
    if isinstance(value, tuple | list):
        return format_cargoes(value)
    return value


def from_cell(scenario: Scenario, column: Column, value: Any) -> Any:
    if value is None or value == "":
        return None
    if column.kind == "time":
        return scenario.clock.minute(datetime.fromisoformat(value).replace(tzinfo=None))
    return round(value) if column.kind == "whole" else value


def column_config(name: str, column: Column) -> Any:
    kinds = st.column_config
    shared: dict[str, Any] = {
        "label": column.title(name),
        "help": column.help,
        "default": column.default,
        "width": column.width,
        "disabled": column.read_only,
    }
    match column.kind:
        case "whole":
            return kinds.NumberColumn(**shared, step=1, min_value=-(10**9), max_value=10**9)
        case "number":
            return kinds.NumberColumn(**shared, format="%g")
        case "time":
            return kinds.DatetimeColumn(**shared, **DATE_RANGE, format="YYYY-MM-DD HH:mm", step=60)
        case "flag":
            return kinds.CheckboxColumn(**shared)
        case "choice":
            return kinds.SelectboxColumn(**shared, options=column.options)
    return kinds.TextColumn(**shared)
