"""`shellcli seek`."""

import click

from shellcli.cli import console, options


@click.command()
@options.deck
@click.option("--vary", required=True, metavar="PATH=A:B", help="The deck value to find, and the range to search.")
@click.option("--target", required=True, metavar="PATH=VALUE", help="The result and its value, as in uz_min=-20mm.")
@options.formats()
@options.digits
@options.deck_units
@options.settings
def seek(
    deck: str,
    vary: str,
    target: str,
    format: str,
    digits: int | None,
    deck_units: bool,
    settings: list[tuple[str, object]],
) -> None:
    """Find the deck value that gives a target result."""
    from shellcli.batch import sweep
    from shellcli.render import FOR_PROGRAMS, json, render
    from shellcli.render.blocks import Grid

    varied = sweep.interval(*options.assignment(vary, "--vary"))
    path, wanted = options.assignment(target, "--target")
    source = options.source(deck, settings)
    sweep.require_named(source, varied.path)
    found = sweep.seek(source, varied, path, wanted)
    unit = sweep.deck_unit(source, varied)
    console.warn(found.warnings, deck)
    value, its_unit = found.reading.shown(deck_units=deck_units or format in FOR_PROGRAMS)
    if format == "json":
        reached = {"path": path, "value": found.target, "reached": value, "unit": its_unit}
        tree = {"format": 1, "path": varied.path, "value": found.value, "unit": unit, "target": reached}
        console.show(json.laid_out(tree | {"warnings": found.warnings}), format)
    else:
        grid = Grid("", [varied.path, path], [[found.value, value]], [unit, its_unit], found.reading.caveat)
        console.show(render([grid], format, digits or (None if format == "csv" else 6)))
