"""`shellcli compare`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shellcli.cli import console, options, picture

if TYPE_CHECKING:
    from shellcli.batch.compare import Comparison
    from shellcli.render.blocks import Block


@click.command()
@options.deck
@options.formats()
@click.option("--case", "cases", multiple=True, metavar="NAME", help="Print only this case or combination.")
@options.digits
@options.picture
@options.settings
def compare(
    deck: str,
    format: str,
    cases: tuple[str, ...],
    digits: int | None,
    plot: Path | None,
    settings: list[tuple[str, object]],
) -> int:
    """Solve a deck under every theory of its kind, side by side."""
    from shellcli.batch import compare as theories
    from shellcli.render import json, render

    picture.require_drawable(plot)
    comparison = theories.compare(options.source(deck, settings), cases)
    reference = comparison.results[comparison.reference]
    title = f"{reference.title or reference.kind}: theories compared"
    for theory, result in comparison.results.items():
        console.warn(result.warnings, theory)
    if format == "json":
        console.show(json.laid_out(_tree(comparison)), format)
    else:
        console.show(render(_blocks(comparison, title), format, digits, colour=console.wants_colour(sys.stdout)))
    if plot:
        from shellcli.batch.figures import comparison_figure

        picture.save(comparison_figure(comparison, title), plot)
    if not comparison.answered:
        console.error(f"the default theory has {next(iter(comparison.refusals.values()))}")
    return 0 if comparison.answered else 3


def _tree(comparison: "Comparison") -> dict[str, Any]:
    return {
        "format": 1,
        "reference": comparison.reference,
        "theories": list(comparison.results),
        "refused": comparison.refusals,
        "results": [
            {"path": row.path, "unit": row.unit, "values": row.values, "percent": row.percents}
            for row in comparison.rows
        ],
        "warnings": {theory: result.warnings for theory, result in comparison.results.items()},
    }


def _blocks(comparison: "Comparison", title: str) -> list["Block"]:
    from shellcli.render.blocks import Fixed, Grid, Heading, Paragraph

    reference, *others = comparison.results
    header = ["where", "result", "unit", reference, *(name for theory in others for name in (theory, "%"))]
    cases: dict[str, list[list[Any]]] = {}
    for row in comparison.rows:
        cells = [row.group.removeprefix("probes."), row.name, row.unit, row.values[reference]]
        for theory in others:
            percent = row.percents[theory]
            cells += [row.values[theory], None if percent is None else Fixed(percent)]
        cases.setdefault(row.case, []).append(cells)
    note = f"% is the difference from {reference}: positive where the result is larger in size. "
    note += comparison.results[reference].signs
    return [
        Heading(title),
        *(Grid(f"Case: {case}", header, rows, note=note, grouped=True) for case, rows in cases.items()),
        *(Paragraph(f"{theory} cannot take this deck: {reason}") for theory, reason in comparison.refusals.items()),
    ]
