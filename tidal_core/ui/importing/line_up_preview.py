"""What a line-up would bring, shown before it is used."""

import pandas as pd
import streamlit as st

from tidal_core.files.exports.input_tables import ship_table
from tidal_core.files.line_up.notes import Remark, by_harm
from tidal_core.files.line_up.read import LineUp
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS, MOVES_OR_TEU
from tidal_core.model.wording.words import count, listing, ranges
from tidal_core.ui.importing.dialogue import bullets
from tidal_core.ui.widgets.display import plain, show_table


def show_findings(line_up: LineUp) -> None:
    """The most harmful first, as the command says them."""
    if warnings := [text for concern, text in line_up.findings if concern.is_warning]:
        st.warning(f"{plain(line_up.headline)}\n\n{bullets(warnings)}")
    else:
        st.markdown(plain(line_up.headline))


def show_preview(line_up: LineUp) -> None:
    left_out = len(line_up.left_out) + len(line_up.filtered_out)
    names = [
        "Ships",
        "How it was read",
        f"Left out ({left_out})",
        f"Assumed ({count(len(line_up.assumed), 'value')})",
    ]
    ships, columns, skipped, assumed, *changes = st.tabs(
        names + [f"Changes ({len(line_up.changes)})"] * bool(line_up.changes)
    )
    with ships:
        show_table(preview_table(line_up.scenario))
    with columns:
        unused = f"Not used: {listing(line_up.ignored_columns, 60) or 'none'}."
        st.markdown(
            plain("\n".join([f"Read as {line_up.origin}.", *map(str, line_up.columns), unused]))
        )
    with skipped:
        if line_up.filtered_out:
            st.markdown(plain(f"By your filters: rows {ranges(line_up.filtered_out)}."))
        _notes(by_harm(line_up.left_out))
    with assumed:
        st.markdown(bullets([text for concern, text in line_up.findings if not concern.is_warning]))
        _notes(line_up.assumed)
    for tab in changes:
        with tab:
            show_table(pd.DataFrame({"Change": line_up.changes}))


def preview_table(scenario: Scenario) -> pd.DataFrame:
    table = ship_table(scenario).rename(columns={LABELS["teu"]: MOVES_OR_TEU})
    numbers = [[str(option.cranes) for option in ship.crane_options] for ship in scenario.ships]
    cranes = [", ".join(each) or None for each in numbers]
    # Beside the work that they decide: the table's last columns are out of sight.
    table.insert(list(table).index(LABELS["handling_min"]) + 1, LABELS["cranes"], cranes)
    return table.dropna(axis=1, how="all").infer_objects()


def _notes(notes: list[Remark]) -> None:
    if notes:
        rows = [(note.table, note.row, note.ship, note.column, note.text) for note in notes]
        table = pd.DataFrame(rows, columns=["Table", "Row", "Ship", "Column", "What"])
        shown = table if any(note.table for note in notes) else table.drop(columns="Table")
        show_table(shown.astype({"Row": "Int64"}))
