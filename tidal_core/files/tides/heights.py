"""Which of a tide table's columns of numbers holds the height of tide."""

import re
from collections.abc import Mapping

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import METRES, unit_in, words
from tidal_core.model.errors import InputError

_PREDICTED = re.compile(r"pred|forecast|astronom|预报|预测")
_OBSERVED = re.compile(r"observ|verified|prelim|实测")
_HEIGHT = re.compile(
    r"height|level|tide|reading|hauteur|^(v|ht|value|m|ft|cm|metres|meters|feet)\b|潮高|潮位|水位"
)
_NO_HEIGHT = re.compile(
    r"\b(id|ind|index|no|flag|sigma|quality|station|lat|lon|coef\w*|range|surge|residual|wave"
    r"|wind|temp\w*|speed|zone)\b|序号|潮差|时区|浪|风"
)


def may_be_height(name: str) -> bool:
    return not _NO_HEIGHT.search(" ".join(words(name)))


def height_column(columns: Mapping[str, int], chosen: str | None, unit: float | None) -> int:
    """`columns` are those of numbers, by name. `chosen` and `unit` are the user's."""
    for name, column in columns.items():
        if chosen and words(name) == words(chosen):
            return column
    ranks = {name: _rank(name, unit) for name in columns if may_be_height(name)}
    if not ranks:
        raise InputError("No column holds heights. Add one, headed such as “Height (m)”.")
    least = min(ranks.values())
    best = [name for name, rank in ranks.items() if rank == least]
    if len(best) > 1 or chosen:
        answers = dict.fromkeys(columns, "")
        raise Question("Which column holds the height of tide?", "column", answers)
    return columns[best[0]]


def _rank(name: str, wanted_unit: float | None) -> tuple[bool, ...]:
    """The least is the best: a plan rests on the prediction, and feet are the coarser figure."""
    text, unit = " ".join(words(name)), unit_in(name, METRES)
    predicted, observed = _PREDICTED.search(text), _OBSERVED.search(text)
    return (
        not predicted,
        not (predicted or observed or _HEIGHT.search(text)),
        bool(observed),
        wanted_unit is not None and unit != wanted_unit,
        unit == METRES["ft"],
    )
