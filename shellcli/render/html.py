"""The calculation report: one page that needs no network, and prints on A4."""

import base64
import hashlib
from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files
from typing import Any

from shellcli import __version__
from shellcli.figure import Figure
from shellcli.render import document, plot
from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, is_number, one_line
from shellcli.result import Result

INPUT_LINES = 1500
TABLE_ROWS = 300
_FITS = 112  # characters of a table's row that fit across the page at full size


def report(result: Result, *, name: str, raw: bytes, settings: Sequence[str], digits: int | None) -> str:
    """`raw` is the deck's file, and `settings` what the command line changed in it."""
    title = escape(one_line(result.title or result.kind))
    figures = list(result.figures())
    stamp = [
        ("Deck", name),
        ("SHA-256 of the deck", hashlib.sha256(raw).hexdigest()),
        *([("Changed with --set", "; ".join(settings))] if settings else []),
        ("Program", f"shellcli {__version__}"),
        ("Kind", ", theory ".join(filter(None, (result.kind, result.theory)))),
        ("Units", f"{result.units.length}, {result.units.force}"),
    ]
    body = [f"<h1>{title}</h1>", "<dl>", *(f"<dt>{k}</dt><dd>{escape(one_line(v))}</dd>" for k, v in stamp), "</dl>"]
    body += ["<h2>Warnings</h2>", *(f'<p class="warning">{escape(one_line(text))}</p>' for text in result.warnings)]
    body += [] if result.warnings else ["<p>None.</p>"]
    blocks: list[Block] = [Heading("Input as understood", 2), document.understood(result, INPUT_LINES)]
    body += [*_blocks(blocks, digits), *(_figure(figure) for figure in figures if figure.name == "drawing")]
    blocks = [Heading("Theory, assumptions and sources", 2), *map(Paragraph, result.method)]
    blocks += [Heading("Checks", 2), _checks(result), *document.results(result, TABLE_ROWS)]
    body += _blocks(blocks, digits)
    if diagrams := [_figure(figure) for figure in figures if figure.name != "drawing"]:
        body += ["<h2>Diagrams</h2>", *diagrams]
    style = files("shellcli.render").joinpath("report.css").read_text("utf-8")
    head = '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">'
    lines = "\n".join(body)
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<head>\n{head}\n<title>{title}</title>\n<style>\n{style}</style>\n'
        f"</head>\n<body>\n{lines}\n</body>\n</html>\n"
    )


def _checks(result: Result) -> Block:
    rows: list[list[Any]] = [
        [name, key, value, limit, "ok" if value <= limit else "PAST ITS LIMIT"]
        for name, case in result.cases.items()
        for key, value in case.summary.items()
        if (limit := result.quantity(key).limit) is not None
    ]
    if not rows:
        return Paragraph("The results come from closed formulas, so there is no equilibrium or convergence to check.")
    note = " ".join(f"{key}: {result.quantity(key).meaning}." for key in dict.fromkeys(row[1] for row in rows))
    return Grid("Equilibrium and convergence", ["case", "check", "value", "limit", "verdict"], rows, (), note, True)


def _blocks(blocks: Sequence[Block], digits: int | None) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Heading):
            yield f"<h{block.level}>{escape(one_line(block.text))}</h{block.level}>"
        elif isinstance(block, Paragraph):
            yield f"<p>{escape(one_line(block.text))}</p>"
        elif isinstance(block, Listing):
            yield f"<pre>{escape(block.text)}</pre>"
        else:
            yield from _table(block, digits)


def _table(grid: Grid, digits: int | None) -> Iterator[str]:
    printed, numeric = list(grid.printed(digits)), grid.numeric()
    units = grid.units or [""] * len(grid.header)
    width = sum(
        2 + min(24, max(len(unit), *map(len, name.split() or [""]), *(len(row[index]) for _, row in printed)))
        for index, (name, unit) in enumerate(zip(grid.header, units, strict=True))
    )
    yield f'<div class="table{" short" * (len(printed) <= 30)}">'
    yield f"<h3>{escape(one_line(grid.title))}</h3>"
    yield f'<table style="font-size: {min(1.0, _FITS / width):.2f}em"><thead><tr>'
    for name, unit, figures in zip(grid.header, units, numeric, strict=True):
        below = f"<br><small>{escape(unit)}</small>" if unit else ""
        yield f"<th{' class=n' * figures}>{escape(one_line(name))}{below}</th>"
    yield "</tr></thead><tbody>"
    for (ruled, row), values in zip(printed, grid.rows, strict=True):
        cells = (f"<td{' class=n' * is_number(v)}>{escape(cell)}</td>" for cell, v in zip(row, values, strict=True))
        yield f"<tr{' class=rule' * ruled}>{''.join(cells)}</tr>"
    yield f'</tbody></table><p class="note">{escape(one_line(grid.note))}</p></div>'


def _figure(figure: Figure) -> str:
    data = base64.b64encode(plot.draw(figure)).decode()
    return f'<figure><img alt="{escape(one_line(figure.title))}" src="data:image/png;base64,{data}"></figure>'
