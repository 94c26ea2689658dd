"""`shellcli sweep`."""

import sys
from pathlib import Path

import click

from shellcli.cli import console, options, picture
from shellcli.errors import DeckError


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
    import math
    from itertools import product

    from shellcli.batch.find import one
    from shellcli.batch.outcome import WRONG
    from shellcli.batch.pool import execute
    from shellcli.batch.sweep import MAX_POINTS, Point, deck_unit, parameter, require_named
    from shellcli.cli.batch import WORDS
    from shellcli.cli.progress import tracked
    from shellcli.render import json, render
    from shellcli.render.blocks import Grid

    picture.require_drawable(plot)
    varied = [parameter(*options.assignment(text, "--vary")) for text in vary]
    if len({one.path.casefold() for one in varied}) < len(varied):
        raise DeckError("--vary names the same path twice")
    if (count := math.prod(len(one.values) for one in varied)) > MAX_POINTS:
        raise DeckError(f"--vary gives {count} points; the limit is {MAX_POINTS}")
    words = ([*settings, each.setting(value)] for each in varied for value in each.values if isinstance(value, str))
    entry = one(deck).bundled([settings, *words])  # a word may name a file
    source = entry.source().with_values(settings)
    for each in varied:
        require_named(source, each.path)
    points = list(product(*(one.values for one in varied)))
    items = ([*settings, *(one.setting(value) for one, value in zip(varied, point, strict=True))] for point in points)
    outcomes = list(tracked(execute(Point(entry, reports), items, count, jobs, scheduler), count))
    if all(outcome.status == WRONG for outcome in outcomes):
        raise DeckError(outcomes[0].error)

    solved = [outcome.value for outcome in outcomes if not outcome.error]
    units = [deck_unit(source, one) for one in varied]
    for index, path in enumerate(reports):
        if solved and all(readings[index].fault for readings in solved):
            raise DeckError(f"--report {path}: {solved[0][index].fault}")
        units.append(max((readings[index].unit for readings in solved), default=""))
    rows = []
    for point, outcome in zip(points, outcomes, strict=True):
        where = ", ".join(f"{one.path}={value}" for one, value in zip(varied, point, strict=True))
        lacking = [f"no result: {reading.fault}" for reading in outcome.value or () if reading.fault]
        console.warn([*outcome.warnings, *outcome.error.splitlines(), *lacking], where)
        mark = None if format == "json" else WORDS[outcome.status]
        rows.append([*point, *([mark] * len(reports) if outcome.error else (r.value for r in outcome.value))])

    grid = Grid(str(source.top("title") or "Sweep"), [*(one.path for one in varied), *reports], rows, units)
    if format == "json":
        columns = [{"name": name, "unit": unit} for name, unit in zip(grid.header, units, strict=True)]
        remarks = [{"status": o.status, "error": o.error or None, "warnings": o.warnings} for o in outcomes]
        console.show(json.laid_out({"format": 1, "columns": columns, "rows": rows, "points": remarks}), format)
    else:
        console.show(render([grid], format, digits, colour=console.wants_colour(sys.stdout)))
    if plot:
        from shellcli.batch.figures import sweep_figure

        picture.save(sweep_figure(grid, len(varied)), plot)
    return max(outcome.status for outcome in outcomes)
