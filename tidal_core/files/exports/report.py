"""One HTML file with the chart and the tables. It needs no network."""

import re
from html import escape

import pandas as pd

from tidal_core.charts.gantt import whole_gantt
from tidal_core.charts.stays import NAMES_SCRIPT
from tidal_core.files.exports.input_tables import rule_table
from tidal_core.files.exports.tables import (
    berth_table,
    cost_table,
    movement_table,
    summary_lines,
    turn_table,
)
from tidal_core.model.plans.planned import Planned
from tidal_core.model.rules.turns import has_turns

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222; margin: 2rem auto; max-width: 1300px;
       padding: 0 1rem; }
table { border-collapse: collapse; }
th, td { border-bottom: 1px solid #ddd; padding: .25rem .5rem; text-align: left; }
.time { white-space: nowrap; }
.table { overflow-x: auto; }
tr { break-inside: avoid; }
@page { size: A4 landscape; }
@media print { table { font-size: 11px; } .table { overflow-x: visible; } }
"""
_TIME_CELL = re.compile(r"<td>(?=\w+ \d\d? \w+ \d\d:\d\d[^<]{0,12}</td>)")


def report_bytes(planned: Planned) -> bytes:
    figure = whole_gantt(planned).update_layout(template="plotly_white")
    config = {"displaylogo": False, "showSendToCloud": False}
    chart = figure.to_html(full_html=False, include_plotlyjs=True, config=config)
    tables = {"Movements": movement_table, "Berth plan": berth_table, "Costs": cost_table}
    if has_turns(planned.scenario):
        tables["Turns"] = turn_table
    title = escape(planned.scenario.name)
    parts = [
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>',
        f"<style>{_STYLE}</style><h1>{title}</h1>",
        *(f"<p>{escape(line)}</p>" for line in summary_lines(planned)),
        chart,
        f"<script>{NAMES_SCRIPT}keepNamesReadable()</script>",
        *(f"<h2>{name}</h2>{_html(table(planned))}" for name, table in tables.items()),
    ]
    if planned.scenario.rules or planned.scenario.pools:
        parts.append(f"<h2>Rules</h2>{_html(rule_table(planned.scenario))}")
    return "\n".join([*parts, "</html>"]).encode()


def _html(table: pd.DataFrame) -> str:
    times = {
        str(name): table[name].dt.strftime("%a %d %b %H:%M")
        for name in table.select_dtypes("datetime")
    }
    texts = {  # A missing whole number or text would show as <NA> or None.
        str(name): table[name].astype("string").fillna("")
        for name, kind in table.dtypes.items()
        if kind.kind in "iO"
    }
    html = table.assign(**times, **texts).to_html(
        index=False, border=0, na_rep="", float_format="{:,.2f}".format
    )
    html = _TIME_CELL.sub('<td class="time">', html)  # pandas cannot give a cell a class.
    return f'<div class="table">{html}</div>'
