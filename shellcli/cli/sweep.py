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
@click.option(
    "--report", "reports", multiple=True, metavar="PATH", help="A result, such as uz_min. [default: the main ones]"
)
@options.formats()
@options.digits
@options.deck_units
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
    deck_units: bool,
    plot: Path | None,
    settings: list[tuple[str, object]],
    jobs: int | None,
    scheduler: str | None,
) -> int:
    """Tabulate results over one or more deck values."""
    from shellcli.batch.find import one
    from shellcli.batch.pool import execute
    from shellcli.batch.sweep import SweepPoint, deck_unit, parameter, points_of, reported_paths, require_named
    from shellcli.cli.progress import tracked
    from shellcli.render import FOR_PROGRAMS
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

    title = str(source.top("title") or source.file_name or "Sweep")
    swept = Grid(title, [each.path for each in varied], points, [deck_unit(source, each) for each in varied])
    paths = reported_paths(reports, outcomes)
    _warn(swept, outcomes)
    grid = _with_results(
        swept, paths, outcomes, deck_units=deck_units or format in FOR_PROGRAMS, blanks=format == "json"
    )
    _show(grid, outcomes, format, digits)
    if plot:
        from shellcli.batch.figures import sweep_figure

        picture.save(sweep_figure(_with_results(swept, paths, outcomes, deck_units=deck_units), len(varied)), plot)
    return max(outcome.status for outcome in outcomes)


def _warn(swept: "Grid", outcomes: list["Outcome"]) -> None:
    for point, outcome in zip(swept.rows, outcomes, strict=True):
        where = ", ".join(f"{path}={value}" for path, value in zip(swept.header, point, strict=True))
        lacking = [f"no result: {reported.fault}" for reported in (outcome.value or {}).values() if reported.fault]
        console.warn([*outcome.warnings, *outcome.error.splitlines(), *lacking], where)


def _with_results(
    swept: "Grid", paths: list[str], outcomes: list["Outcome"], *, deck_units: bool, blanks: bool = False
) -> "Grid":
    """The varied values, with a column for each result. A point with no answer says so, or has `blanks`."""
    from shellcli.cli.batch import WORDS
    from shellcli.render.blocks import each_once

    def cell(outcome: "Outcome", path: str) -> tuple[Any, str]:
        if outcome.error:
            return None if blanks else WORDS[outcome.status], ""
        return outcome.value[path].shown(deck_units=deck_units) if path in outcome.value else (None, "")

    cells = [[cell(outcome, path) for path in paths] for outcome in outcomes]
    rows = [[*point, *(value for value, _ in row)] for point, row in zip(swept.rows, cells, strict=True)]
    units = [max(unit for _, unit in column) for column in zip(*cells, strict=True)]
    note = each_once(reported.caveat for outcome in outcomes for reported in (outcome.value or {}).values())
    return swept._replace(header=[*swept.header, *paths], rows=rows, units=[*swept.units, *units], note=note)


def _show(grid: "Grid", outcomes: list["Outcome"], format: str, digits: int | None) -> None:
    from shellcli.render import json, render

    if format == "json":
        columns = [{"name": name, "unit": unit} for name, unit in zip(grid.header, grid.units, strict=True)]
        remarks = [{"status": o.status, "error": o.error or None, "warnings": o.warnings} for o in outcomes]
        console.show(json.laid_out({"format": 1, "columns": columns, "rows": grid.rows, "points": remarks}), format)
    else:
        console.show(render([grid], format, digits, colour=console.wants_colour(sys.stdout)))
