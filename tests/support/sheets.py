"""Edit a sheet as its table on screen would."""

from tidal_core.ui.sheets.sheet import Row, commit


def rows_of(sheet, scenario):
    return [Row(dict(cells), cells) for cells in sheet.read(scenario)]


def edited(sheet, scenario, row, **cells):
    """The scenario after the edit, and what is wrong with that row."""
    rows = rows_of(sheet, scenario)
    rows[row].cells |= cells
    return commit(sheet, scenario, rows), rows[row].problem
