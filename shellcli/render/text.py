"""Plain text, laid out as the classical papers' tables. It never depends on the terminal's width."""

import textwrap
from collections.abc import Callable, Sequence

from tabulate import DataRow, TableFormat, tabulate

from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, one_line

WIDTH = 110  # of prose; a table is as wide as its figures need
_ROW = DataRow(" ", "  ", "")
_LAYOUT = TableFormat(None, None, None, None, _ROW, _ROW, 0, None)
Paint = Callable[[str, str], str]


def render(blocks: Sequence[Block], digits: int | None, paint: Paint = lambda text, style: text) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            text = one_line(block.text)
            rule = ("=" if block.level == 1 else "~") * min(len(text), WIDTH)
            parts.append(paint(f"{text}\n{rule}", "bold cyan"))
        elif isinstance(block, Paragraph):
            parts.append(_prose(block.text))
        elif isinstance(block, Listing):
            parts.append("\n".join(" " + one_line(line) for line in block.text.splitlines()))
        else:
            lines = [paint(one_line(block.title), "bold")] if block.title else []
            lines += _table(block, digits)
            parts.append("\n".join([*lines, paint(_prose(block.note, " "), "dim")] if block.note else lines))
    return "\n\n".join(parts) + "\n"


def coloured(text: str, style: str) -> str:
    """A `paint` for terminals. The text is never read as markup."""
    from rich.style import Style

    return Style.parse(style).render(text)


def _prose(text: str, indent: str = "") -> str:
    return textwrap.fill(
        one_line(text),
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _table(grid: Grid, digits: int | None) -> list[str]:
    printed = list(grid.printed(digits))
    head = [[one_line(name) for name in grid.header]]
    if any(grid.units):
        head.append([f"[{unit}]" if unit else "" for unit in grid.units])
    cells = [*head, *(row for _, row in printed)]
    align = ["right" if numeric else "left" for numeric in grid.numeric()]
    table = tabulate(cells, tablefmt=_LAYOUT, colalign=align, disable_numparse=True, preserve_whitespace=True)
    lines = table.split("\n")
    rule = " " + "-" * (max(len(line.rstrip()) for line in lines) - 1)
    out = [*lines[: len(head)], rule]
    for (ruled, _), line in zip(printed, lines[len(head) :], strict=True):
        out += [rule, line] if ruled else [line]
    return [line.rstrip() for line in (*out, rule)]
