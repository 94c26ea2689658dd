"""`shellcli verify`."""

import sys
from typing import TYPE_CHECKING, Any

import click

from shellcli.cli import console, options

if TYPE_CHECKING:
    from shellcli.answers.expected import Check
    from shellcli.units.display import Display


@click.command()
@options.paths
@options.formats("text", "markdown", "json")
@options.digits
@options.deck_units
@options.jobs
@options.scheduler
def verify(
    paths: tuple[str, ...], format: str, digits: int | None, deck_units: bool, jobs: int | None, scheduler: str | None
) -> int:
    """Set each `expect` line beside the computed value, and hold results to their limits."""
    from shellcli.batch.find import Entry
    from shellcli.batch.outcome import Outcome
    from shellcli.batch.tasks import Verify
    from shellcli.cli.batch import Batch
    from shellcli.render import json, render
    from shellcli.render.blocks import Grid, each_once

    batch = Batch(paths, jobs, scheduler)
    held = total = 0

    def take(entry: Entry, outcome: Outcome) -> None:
        nonlocal held, total
        if outcome.error:
            return
        checks, shown = outcome.value
        good = sum(check.holds for check in checks)
        held, total = held + good, total + len(checks)
        if not checks:
            console.warn(["it has no `expect` lines, so nothing was verified"], entry.name)
        if format == "json":
            console.show(json.line({"deck": entry.name, "checks": [check.to_dict() for check in checks]}), format)
        elif checks:
            header = ["result", "expected", "computed", "unit", "off by", "holds", "source"]
            rows = [_row(check, shown) for check in checks]
            note = each_once([f"{good} of {len(checks)} hold.", *(check.caveat for check in checks)])
            grid = Grid(entry.name, header, rows, ["", "", "", "", "%", "", ""], note)
            console.show(render([grid], format, digits or 5, colour=console.wants_colour(sys.stdout)) + "\n")

    batch.run(Verify(deck_units), take)
    if batch.several and format != "json":
        console.show(f"{held} of {total} expected values hold.\n")
    return batch.close()


def _row(check: "Check", shown: "Display") -> list[Any]:
    """A line of bare numbers stays in the deck's units, as it was written."""
    from shellcli.render.blocks import Fixed
    from shellcli.render.document.glance import limits_text

    shown = shown._replace(deck_units=shown.deck_units or check.bare)
    expected, computed, low, high = (shown.value(one, check.dim) for one in (*check[1:3], check.min, check.max))
    at = f"{check.at} (case {check.case})" if check.case else check.at
    off, holds = check.percent and Fixed(check.percent), "ok" if check.holds else "FAILS"
    return [at, limits_text(low, high) or expected, computed, shown.label(check.dim), off, holds, check.source]
