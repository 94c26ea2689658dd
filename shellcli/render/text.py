"""Plain text, laid out as the classical papers' tables. It never depends on the terminal's width."""

import textwrap
from collections.abc import Callable, Sequence

from tabulate import DataRow, TableFormat, tabulate

from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, one_line

WIDTH = 100  # of prose. A wider table is set closer if it then fits, and is otherwise as wide as its figures need
Paint = Callable[[str, str], str]


def render(blocks: Sequence[Block], digits: int | None, paint: Paint = lambda text, style: text) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            text = one_line(block.text)
            rule = ("=" if block.level == 1 else "~") * min(len(text), WIDTH)
            parts.append(paint(f"{text}\n{rule}", "bold cyan"))
        elif isinstance(block, Paragraph):
            parts.append(paint(_prose(block.text), "yellow") if block.alert else _prose(block.text))
        elif isinstance(block, Listing):
            parts.append("\n".join(" " + one_line(line) for line in block.text.splitlines()))
        else:
            lines = [paint(one_line(block.title), "bold")] if block.title else []
            lines += _table(block, digits)
            parts.append("\n".join([*lines, paint(_prose(block.note, " "), "dim")] if block.note else lines))
        parts[-1] += "\n" if isinstance(block, Heading) and block.level > 1 else "\n\n"
    return "".join(parts).rstrip("\n") + "\n"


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
    printed, first = list(grid.printed(digits)), int(grid.banded)
    head, body = _columns(grid, [row[first:] for _, row in printed], first)
    width = max(len(line.rstrip()) for line in (*head, *body))

    def rule(label: str = "") -> str:
        return (f" -- {label} " if label else " ").ljust(width, "-")

    out = head + [rule()] * (not printed)
    for number, ((ruled, row), line) in enumerate(zip(printed, body, strict=True)):
        if ruled or not number:
            out.append(rule(f"{grid.header[0]} {row[0]}" if grid.banded and row[0] else ""))
        out.append(line)
    return [line.rstrip() for line in out] + [rule()] * (grid.grouped and not grid.banded)


def _columns(grid: Grid, rows: list[list[str]], first: int) -> tuple[list[str], list[str]]:
    """The lines of the head and of the rows. To fit, a long name is broken at its underscore, and then gaps close."""
    names = [one_line(name) for name in grid.header[first:]]
    units = [[f"[{unit}]" if unit else "" for unit in grid.units[first:]]] * any(grid.units)
    numeric = grid.numeric()[first:]
    widths = [max(map(len, cells)) for cells in zip([""] * len(names), *units, *rows, strict=True)]
    halves = [
        name.rpartition("_") if figures and len(name) > width else ("", "", name)
        for name, width, figures in zip(names, widths, numeric, strict=True)
    ]
    broken = [[start + joint for start, joint, _ in halves], [end for *_, end in halves]]
    whole, two_lines = [names, *units], [*filter(any, broken), *units]

    def width(head: list[list[str]], gap: int) -> int:
        return 1 - gap + sum(gap + max(least, *map(len, column)) for least, *column in zip(widths, *head, strict=True))

    choices = ((whole, 2), (two_lines, 2), *[(two_lines, 1)] * all(numeric[2:]))  # words need wide gaps
    head, gap = next((choice for choice in choices if width(*choice) <= WIDTH), choices[0])
    row = DataRow(" ", " " * gap, "")
    lines = tabulate(
        [*head, *rows],
        tablefmt=TableFormat(None, None, None, None, row, row, 0, None),
        colalign=["right" if figures else "left" for figures in numeric],
        disable_numparse=True,
        preserve_whitespace=True,
    ).split("\n")
    return lines[: len(head)], lines[len(head) :]
