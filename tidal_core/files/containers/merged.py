"""Give a merged cell's value to every place that it covers."""

from collections.abc import Sequence

from tidal_core.files.containers.grid import refuse_sprawl

Block = tuple[int, int, int, int]  # First row and column, then the last of each.


def fill_merged(rows: list[list[str]], blocks: Sequence[Block]) -> None:
    """Rows and columns with nothing of their own are only padding, and a title stays one cell."""
    if not blocks:
        return
    own = [sum(map(bool, row)) for row in rows]
    # A title may begin in any column, so it does not make that column real.
    used = {c for row, n in zip(rows, own, strict=True) if n > 1 for c, x in enumerate(row) if x}
    covered = 0
    for top, left, bottom, right in blocks:
        if top >= len(rows) or left >= len(rows[top]) or not (value := rows[top][left]):
            continue
        if own[top] == 1 and right > left:
            continue
        down = range(top, min(bottom + 1, len(rows)))
        across = [column for column in used if left <= column <= right]
        refuse_sprawl(cells=(covered := covered + len(down) * len(across) + len(used)))
        for row in (rows[number] for number in down if own[number]):
            row += [""] * (max(across, default=0) + 1 - len(row))
            for column in across:
                row[column] = row[column] or value
