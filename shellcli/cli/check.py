"""`shellcli check`."""

import click

from shellcli.cli import console, options


@click.command()
@options.paths
@click.option("--explain", is_flag=True, help="Print each deck as understood, with its defaults and units.")
@options.settings
@options.jobs
@options.scheduler
def check(
    paths: tuple[str, ...], explain: bool, settings: list[tuple[str, object]], jobs: int | None, scheduler: str | None
) -> int:
    """Validate decks without solving them."""
    from shellcli.batch.find import Entry
    from shellcli.batch.outcome import Outcome
    from shellcli.batch.tasks import Check
    from shellcli.cli.batch import Batch
    from shellcli.render.blocks import one_line

    batch = Batch(paths, jobs, scheduler, settings)

    def take(entry: Entry, outcome: Outcome) -> None:
        if not outcome.error:
            name = one_line(entry.name)
            heading = f"---\n# {name}\n" * batch.several
            console.show(heading + outcome.value if explain else f"{name}: ok\n")

    batch.run(Check(explain, settings), take)
    return batch.close()
