"""CSV. One table is a header and its rows; several each get a title row, with an empty row between them."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from shellcli.render.blocks import Block, Grid, Heading, Measured, Paragraph, figure, one_line


def render(blocks: Sequence[Block], digits: int | None) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    several = sum(isinstance(block, Grid) for block in blocks) > 1
    several |= any(isinstance(block, Heading) for block in blocks)
    for block in blocks:
        if isinstance(block, Grid):
            if several:
                writer.writerow([_cell(block.title, digits)])
            writer.writerows([_cell(cell, digits) for cell in row] for row in (block.headings(), *block.rows))
            if several:
                writer.writerow([])
        elif several and isinstance(block, Heading | Paragraph):
            writer.writerow([_cell(block.text, digits)])
    return stream.getvalue()


def _cell(value: Any, digits: int | None) -> str:
    if isinstance(value, str):
        text = one_line(value)
        return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text  # else a spreadsheet would run it
    if isinstance(value, float) and digits is None:
        return repr(float(value) + 0.0)
    return figure(float(value) if isinstance(value, Measured) else value, digits or 1)
