"""A page made for small screens repeats each column's header in its cells."""

import re

from tidal_core.files.line_up.tables.header import Table

_FEWEST_COLUMNS = 3  # "Berth 1" under "Berth" is no label.


def drop_labels(table: Table) -> None:
    labels = {}
    for index, header in enumerate(table.headers):
        spellings = [
            re.escape(text.strip()) for text in (header, *header.split("/")) if text.strip()
        ]
        if not spellings:
            continue
        label = re.compile(rf"(?:{'|'.join(spellings)})\s*([:：]?)\s*")
        cells = (cell for row in table.rows if (cell := row.at(index)))
        if (first := label.match(next(cells, ""))) and all(map(label.match, cells)):
            labels[index] = label, bool(first[1])
    sure = {
        i: label for i, (label, colon) in labels.items() if colon or len(labels) >= _FEWEST_COLUMNS
    }
    if sure:
        table.rows = [
            row._replace(
                cells=[sure[i].sub("", c, 1) if i in sure else c for i, c in enumerate(row.cells)]
            )
            for row in table.rows
        ]
