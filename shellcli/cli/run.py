"""`shellcli run`."""

import sys
from pathlib import Path
from typing import Any

import click

from shellcli.cli import console, options
from shellcli.render import SUFFIXES


@click.command()
@options.paths
@options.formats(*SUFFIXES, "xlsx")
@click.option("--brief", is_flag=True, help="Print the glance alone: governing values, checks and warnings.")
@click.option("--out", type=options.FOLDER, metavar="DIR", help="Write a file for each deck, mirroring the folders.")
@click.option("--case", "cases", multiple=True, metavar="NAME", help="Print only this case or combination.")
@click.option(
    "--table", "tables", multiple=True, metavar="ID", help="Print only this table, however long; or a paper's, as 4-7."
)
@options.digits
@options.deck_units
@options.settings
@options.jobs
@options.scheduler
def run(
    paths: tuple[str, ...], format: str, out: Path | None, jobs: int | None, scheduler: str | None, **choices: Any
) -> int:
    """Solve decks, folders of decks, or - for standard input."""
    from shellcli.batch import find
    from shellcli.batch.files import write_whole
    from shellcli.batch.outcome import Outcome
    from shellcli.batch.tasks import Run
    from shellcli.cli.batch import Batch

    _require_possible(format, out, brief=choices["brief"], tables=choices["tables"])
    batch = Batch(paths, jobs, scheduler, choices["settings"])
    root, suffix = find.common_root(paths) if out else "", SUFFIXES.get(format, f".{format}")
    shared = batch.several and out is None
    if out:
        find.require_separate(batch.entries, root, out, suffix)
        targets = (find.mirrored(entry, root, out, suffix) for entry in batch.entries)
        find.require_unread(targets, batch.entries, choices["settings"])

    def take(entry: find.Entry, outcome: Outcome) -> None:
        if outcome.error:
            return
        if out is None:
            console.show(outcome.value, format)
            return
        write_whole(find.mirrored(entry, root, out, suffix), outcome.value)

    if out is None:
        choices |= {"colour": console.wants_colour(sys.stdout), "encoding": sys.stdout.encoding or "utf-8"}
    task = Run(format, among_others=shared, **choices)
    if shared and format == "latex":
        from shellcli.render import latex

        console.show(latex.BEGIN)
        batch.run(task, take)
        console.show(latex.END)
    else:
        # A whole printout ends with its warnings, which a terminal would show twice over.
        whole = format == "text" and not (out or choices["tables"] or choices["brief"])
        batch.run(task, take, warn=not (whole and sys.stdout.isatty() and sys.stderr.isatty()))
    return batch.close()


def _require_possible(format: str, out: Path | None, *, brief: bool, tables: tuple[str, ...]) -> None:
    """Refuse before the solving, not after it."""
    if format == "xlsx":
        from shellcli.render.xlsx import require_xlsxwriter

        if out is None:
            raise click.UsageError("--format xlsx writes a workbook for each deck; name their folder with --out DIR")
        require_xlsxwriter()
    if brief and tables and format not in ("text", "markdown", "latex"):
        raise click.UsageError(f"--brief and --table cannot go together in {format}; give one of them")
