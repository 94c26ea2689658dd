"""`shellcli report`."""

from pathlib import Path

import click

from shellcli.cli import console, options


@click.command()
@options.deck
@click.option("--out", type=options.FILE, required=True, metavar="FILE.html", help="The page to write.")
@options.digits
@options.deck_units
@options.settings
def report(deck: str, out: Path, digits: int | None, deck_units: bool, settings: list[tuple[str, object]]) -> None:
    """Write a self-contained calculation report."""
    from shellcli import dispatch
    from shellcli.batch.files import write_whole
    from shellcli.render import html
    from shellcli.render.plot import require_matplotlib

    require_matplotlib()
    source = options.source(deck, settings, out)
    result = dispatch.solve(source)
    console.warn(result.warnings, deck)
    origin = html.Origin(Path(source.name).name, source.raw, [f"{path}={value}" for path, value in settings])
    write_whole(out, html.report(result, origin, digits=digits, deck_units=deck_units))
    console.show(f"{out}\n")
