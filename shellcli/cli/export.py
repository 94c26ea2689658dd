"""`shellcli export`."""

from pathlib import Path

import click

from shellcli.cli import console, options
from shellcli.errors import DeckError, Problem


@click.command()
@options.deck
@click.option("--to", type=click.Choice(["opensees"], case_sensitive=False), required=True, help="The other program.")
@click.option(
    "--mesh",
    metavar="N|NxM",
    help="Shell elements along x, over all spans, and across (barrel, folded-plate: in each bay) if not as many. "
    "For a dome or a tube: along the whole meridian, and round the ring.",
)
@click.option("--out", type=options.FILE, metavar="FILE", help="Write the script here, not to standard output.")
@options.settings
def export(deck: str, to: str, mesh: str | None, out: Path | None, settings: list[tuple[str, object]]) -> None:
    """Write the same structure as a script for another program."""
    import re
    import sys

    from shellcli import dispatch
    from shellcli.batch.files import write_whole
    from shellcli.export.script import script
    from shellcli.spelling import as_typed

    sizes = None
    if mesh is not None:
        match = re.fullmatch(r"(\d{1,3})(?:\s*[xх×,]\s*(\d{1,3}))?", as_typed(mesh).lower())
        if match is None or min(sizes := (int(match[1]), int(match[2] or match[1]))) < 2:
            raise click.BadParameter(f"got {mesh!r}; write 32 or 32x48, each from 2 to 999", param_hint="--mesh")
    source = options.source(deck, settings, out)
    checked, warnings = dispatch.load(source)
    able = [kind for kind in dispatch.KINDS if dispatch.has_module(kind, f"output.{to}")]
    if checked.kind not in able:
        raise source.error([Problem(("kind",), f"a {checked.kind} cannot be exported; these can: {', '.join(able)}")])
    try:
        exported = dispatch.module(checked.kind, f"output.{to}").export(checked, sizes)
    except DeckError as error:
        raise source.error(error.problems) from None
    console.warn([*warnings, *exported.limits], deck)
    if out:
        write_whole(out, script(checked, exported))
    else:
        sys.stdout.buffer.write(script(checked, exported).encode())  # Python source is UTF-8, whatever the console's
