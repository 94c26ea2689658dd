"""`shellcli sweep`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shellcli.cli import console, options, picture

if TYPE_CHECKING:
    from shellcli.batch.outcome import Outcome
    from shellcli.render.blocks import Grid


@click.command()
@options.deck
@click.option(
    "--vary", multiple=True, required=True, metavar="PATH=A:B:N", help="N values from A to B, or a list 1,2,5."
)
@click.option("--report", "reports", multiple=True, required=True, metavar="PATH", help="A result to tabulate.")
@options.formats()
@options.digits
@options.picture
@options.settings
@options.jobs
@options.scheduler
def sweep(
    deck: str,
    vary: tuple[str, ...],
    reports: tuple[str, ...],
    format: str,
    digits: int | None,
    plot: Path | None,
    settings: list[tuple[str, object]],
    jobs: int | None,
    scheduler: str | None,
) -> int:
    """Tabulate results over one or more deck values."""
    from shellcli.batch.find import one
    from shellcli.batch.pool import execute
    from shellcli.batch.sweep import SweepPoint, deck_unit, parameter, points_of, reported_units, require_named
    from shellcli.cli.progress import tracked
    from shellcli.render.blocks import Grid

    picture.require_drawable(plot)
    varied = [parameter(*options.assignment(text, "--vary")) for text in vary]
    points = points_of(varied)
    words = ([*settings, each.setting(value)] for each in varied for value in each.values if isinstance(value, str))
    entry = one(deck).bundled([settings, *words])  # a word may name a file
    source = entry.source().with_values(settings)
    for each in varied:
        require_named(source, each.path)
    items = ([*settings, *(each.setting(value) for each, value in zip(varied, point, strict=True))] for point in points)
    outcomes = list(tracked(execute(SweepPoint(entry, reports), items, len(points), jobs, scheduler), len(points)))

    paths, units = [each.path for each in varied], reported_units(reports, outcomes)
    rows = [
        _row(dict(zip(paths, point, strict=True)), outcome, len(reports), format)
        for point, outcome in zip(points, outcomes, strict=True)
    ]
    units = [*(deck_unit(source, each) for each in varied), *units]
    grid = Grid(str(source.top("title") or "Sweep"), [*paths, *reports], rows, units)
    _show(grid, outcomes, format, digits)
    if plot:
        from shellcli.batch.figures import sweep_figure

        picture.save(sweep_figure(grid, len(varied)), plot)
    return max(outcome.status for outcome in outcomes)


def _row(point: dict[str, Any], outcome: "Outcome", reports: int, format: str) -> list[Any]:
    """The cells of one point, whose warnings and errors are printed now."""
    from shellcli.cli.batch import WORDS

    where = ", ".join(f"{path}={value}" for path, value in point.items())
    lacking = [f"no result: {reported.fault}" for reported in outcome.value or () if reported.fault]
    console.warn([*outcome.warnings, *outcome.error.splitlines(), *lacking], where)
    if outcome.error:
        return [*point.values(), *[None if format == "json" else WORDS[outcome.status]] * reports]
    return [*point.values(), *(reported.value for reported in outcome.value)]


def _show(grid: "Grid", outcomes: list["Outcome"], format: str, digits: int | None) -> None:
    from shellcli.render import json, render

    if format == "json":
        columns = [{"name": name, "unit": unit} for name, unit in zip(grid.header, grid.units, strict=True)]
        remarks = [{"status": o.status, "error": o.error or None, "warnings": o.warnings} for o in outcomes]
        console.show(json.laid_out({"format": 1, "columns": columns, "rows": grid.rows, "points": remarks}), format)
    else:
        console.show(render([grid], format, digits, colour=console.wants_colour(sys.stdout)))
