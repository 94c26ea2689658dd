"""Markdown with pipe tables. Whatever came from the deck stays text."""

import re
from collections.abc import Sequence

from tabulate import tabulate

from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, one_line

_SPECIAL = re.compile(r"[\\`*\[\]<>|~$&#]|(?<![^\W_])_|_(?![^\W_])")


def render(blocks: Sequence[Block], digits: int | None) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f"{'#' * block.level} {escape(block.text)}")
        elif isinstance(block, Paragraph):
            parts.append(escape(block.text))
        elif isinstance(block, Listing):
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", block.text))])
            parts.append("\n".join([f"{fence}yaml", *map(one_line, block.text.splitlines()), fence]))
        else:
            parts += filter(
                None, [block.title and f"**{escape(block.title)}**", _table(block, digits), escape(block.note)]
            )
    return "\n\n".join(parts) + "\n"


def escape(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", one_line(text))


def _table(grid: Grid, digits: int | None) -> str:
    units = grid.units or [""] * len(grid.header)
    header = [escape(name) + (f" [{unit}]" if unit else "") for name, unit in zip(grid.header, units, strict=True)]
    rows = [[escape(cell) for cell in row] for _, row in grid.printed(digits)]
    align = ["right" if numeric else "left" for numeric in grid.numeric()] if rows else None
    return tabulate(rows, header, tablefmt="pipe", colalign=align, disable_numparse=True, preserve_whitespace=True)
