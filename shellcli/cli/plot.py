"""`shellcli plot`."""

from pathlib import Path

import click

from shellcli.cli import console, options


@click.command()
@options.deck
@click.option("--out", type=options.FOLDER, required=True, metavar="DIR", help="The folder for the pictures.")
@click.option(
    "--format", "-f", type=click.Choice(["png", "svg"], case_sensitive=False), default="png", show_default=True
)
@options.deck_units
@options.settings
def plot(deck: str, out: Path, format: str, deck_units: bool, settings: list[tuple[str, object]]) -> None:
    """Draw a deck to scale, deformed, and with its force diagrams."""
    import re

    from shellcli import dispatch
    from shellcli.batch.files import write_whole
    from shellcli.render.plot import draw, require_matplotlib

    require_matplotlib()
    result = dispatch.solve(options.source(deck, settings))
    console.warn(result.warnings, deck)
    taken: set[str] = set()
    for figure in result.figures(deck_units=deck_units):
        stem = name = re.sub(r"[^\w-]+", "_", f"{Path(deck).stem if deck != '-' else 'stdin'}-{figure.name}")[:100]
        while name.casefold() in taken:
            name = f"{stem}-{len(taken)}" if name == stem else f"{name}_"
        taken.add(name.casefold())
        write_whole(target := out / f"{name}.{format}", draw(figure, format))
        console.show(f"{target}\n")
