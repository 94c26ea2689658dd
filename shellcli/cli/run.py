"""`shellcli run`."""

import sys
from pathlib import Path
from typing import Any

import click

from shellcli.cli import console, options
from shellcli.errors import DeckError
from shellcli.render import SUFFIXES


@click.command()
@options.paths
@options.formats()
@click.option("--out", type=options.FOLDER, metavar="DIR", help="Write a file for each deck, mirroring the folders.")
@click.option("--case", "cases", multiple=True, metavar="NAME", help="Print only this case or combination.")
@click.option("--table", "tables", multiple=True, metavar="ID", help="Print only this table, however long.")
@options.digits
@options.settings
@options.jobs
@options.scheduler
def run(
    paths: tuple[str, ...], format: str, out: Path | None, jobs: int | None, scheduler: str | None, **choices: Any
) -> int:
    """Solve decks, folders of decks, or - for standard input."""
    from shellcli.batch import find
    from shellcli.batch.files import write_whole
    from shellcli.batch.pool import Outcome
    from shellcli.batch.tasks import Run
    from shellcli.cli.batch import Batch

    batch = Batch(paths, jobs, scheduler)
    root, suffix = find.common_root(paths), SUFFIXES[format]
    shared = batch.several and out is None
    if out:
        find.require_separate(batch.entries, root, out, suffix)

    def take(entry: find.Entry, outcome: Outcome) -> None:
        if outcome.error:
            return
        if out is None:
            console.show(outcome.value, format)
            return
        target, deck = find.mirrored(entry, root, out, suffix), Path(entry.name)
        if target.exists() and target.resolve() in (deck.resolve(), deck.with_suffix(".csv").resolve()):
            raise DeckError(f"{target} may be this deck's own input, and is not overwritten; choose another --out")
        write_whole(target, outcome.value)

    task = Run(format, among_others=shared, colour=out is None and console.wants_colour(sys.stdout), **choices)
    if shared and format == "latex":
        from shellcli.render import latex

        console.show(latex.BEGIN)
        batch.run(task, take)
        console.show(latex.END)
    else:
        batch.run(task, take)
    return batch.close()
