"""A table cut into pieces that each fit a page."""

from collections.abc import Iterator, Sequence

from shellcli.render.blocks import Grid

MOST_LABELS = 3  # columns
GAP = 2  # characters between columns


def pieces(grid: Grid, digits: int | None, *, rows: int, characters: int) -> Iterator[Grid]:
    """Each has the headings of its columns, and the labels of its rows."""
    title = grid.title
    for columns in _side_by_side(grid, digits, characters):
        header, units = ([line[index] for index in columns if line] for line in (grid.header, grid.units))
        for part in _one_under_another(grid, rows):
            yield Grid(title, header, [[row[index] for index in columns] for row in part], units, "", grid.grouped)
            title = f"{grid.title} (continued)".strip()


def _side_by_side(grid: Grid, digits: int | None, characters: int) -> Iterator[list[int]]:
    lines = [grid.header, *([[f"[{unit}]" for unit in grid.units]] if grid.units else [])]
    lines += [row for _, row in grid.printed(digits)]
    widths = [max(map(len, column)) + GAP for column in zip(*lines, strict=True)]
    labels = list(range(_label_columns(grid)))
    columns = list(labels)
    for index in range(len(labels), len(widths)):
        if columns != labels and sum(widths[column] for column in (*columns, index)) > characters:
            yield columns
            columns = list(labels)
        columns.append(index)
    yield columns


def _label_columns(grid: Grid) -> int:
    """How many of the first columns it takes to tell the rows apart; failing that, those with names or counts."""
    counts = range(1, min(MOST_LABELS, len(grid.header)) + 1)
    telling = [count for count in counts if len({tuple(row[:count]) for row in grid.rows}) == len(grid.rows)]
    naming = [
        count for count in counts if not any(isinstance(cell, float) for row in grid.rows for cell in row[:count])
    ]
    return min(telling, default=max(naming, default=1))


def _one_under_another(grid: Grid, most: int) -> Iterator[Sequence[Sequence[object]]]:
    """A group of rows is kept together where it can be."""
    rows, start = grid.rows, 0
    while len(rows) - start > most:
        ends = range(start + most, start + most // 2, -1)
        end = next((end for end in ends if grid.grouped and rows[end][0] != rows[end - 1][0]), start + most)
        yield rows[start:end]
        start = end
    yield rows[start:]
