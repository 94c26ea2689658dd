"""`shellcli verify`."""

import sys

import click

from shellcli.cli import console, options


@click.command()
@options.paths
@options.formats("text", "markdown", "json")
@options.digits
@options.jobs
@options.scheduler
def verify(paths: tuple[str, ...], format: str, digits: int | None, jobs: int | None, scheduler: str | None) -> int:
    """Set each `expect` line beside the computed value."""
    from shellcli.batch.find import Entry
    from shellcli.batch.outcome import Outcome
    from shellcli.batch.tasks import verify_deck
    from shellcli.cli.batch import Batch
    from shellcli.render import json, render
    from shellcli.render.blocks import Fixed, Grid

    batch = Batch(paths, jobs, scheduler)
    held = total = 0

    def take(entry: Entry, outcome: Outcome) -> None:
        nonlocal held, total
        if outcome.error:
            return
        checks = outcome.value
        good = sum(check.holds for check in checks)
        held, total = held + good, total + len(checks)
        if not checks:
            console.warn(["it has no `expect` lines, so nothing was verified"], entry.name)
        if format == "json":
            console.show(json.line({"deck": entry.name, "checks": [check._asdict() for check in checks]}), format)
        elif checks:
            header = ["result", "expected", "computed", "unit", "off by", "holds", "source"]
            rows = [[*c[:4], c.percent and Fixed(c.percent), "ok" if c.holds else "FAILS", c.source] for c in checks]
            grid = Grid(entry.name, header, rows, ["", "", "", "", "%", "", ""], f"{good} of {len(checks)} hold.")
            console.show(render([grid], format, digits or 5, colour=console.wants_colour(sys.stdout)) + "\n")

    batch.run(verify_deck, take)
    if batch.several and format != "json":
        console.show(f"{held} of {total} expected values hold.\n")
    return batch.close()
