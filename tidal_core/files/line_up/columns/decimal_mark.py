"""Whether 1,200 in a column is a thousand and more, or a little over one."""

from itertools import islice

from tidal_core.files.cells.numbers import (
    ambiguous_mark,
    decimal_marks,
)
from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.columns.figures import figure_or_zero, figures
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table

_LIKELY_MARKS = {",": ".", "\t": ".", ";": ","}  # The decimal mark that goes with a separator.
_MOST_WITNESSES = 50_000


def settle_decimal_mark(
    table: Table, name: str, kind: str, options: LineUpOptions
) -> tuple[str, str]:
    """The column's decimal mark, and a remark for the preview where that took judgement."""
    cells = [figure for cell in table.values(name) for figure in figures(cell)]
    doubtful = next((cell for cell in cells if ambiguous_mark(cell)), None)
    if doubtful is None:
        return ".", ""
    mark = ambiguous_mark(doubtful) or "."
    marks = decimal_marks(cells)
    if options.decimal:
        marks = {"." if options.decimal == "point" else ","}
    if len(marks) != 1 and kind != "rate":  # No ship draws 9,500 m, and none moves 1.2 TEU.
        marks = {mark} if kind in ("length", "draft") else {".", ","} - {mark}
    if len(marks) != 1:
        everything = (cell for row in table.rows for cell in row.cells)
        marks = decimal_marks(islice(everything, _MOST_WITNESSES))
    if not marks and mark == _LIKELY_MARKS.get(table.grid.separator):
        marks = {mark}
    if len(marks) != 1:
        question = f"Column “{name}” has {doubtful}. Which is the decimal mark?"
        raise Question(question, "decimal", {"point": "A point", "comma": "A comma"})
    decimal = marks.pop()
    return decimal, f"; {doubtful} is {figure_or_zero(doubtful, decimal):g}"
