"""`shellcli seek`."""

import click

from shellcli.cli import console, options


@click.command()
@options.deck
@click.option("--vary", required=True, metavar="PATH=A:B", help="The deck value to find, and the range to search.")
@click.option("--target", required=True, metavar="PATH=VALUE", help="The result, and the value that it should have.")
@options.formats()
@options.digits
@options.settings
def seek(
    deck: str, vary: str, target: str, format: str, digits: int | None, settings: list[tuple[str, object]]
) -> None:
    """Find the deck value that gives a target result."""
    from shellcli.batch import sweep
    from shellcli.render import json, render
    from shellcli.render.blocks import Grid

    varied = sweep.interval(*options.assignment(vary, "--vary"))
    path, wanted = options.assignment(target, "--target")
    source = options.source(deck, settings)
    sweep.require_named(source, varied.path)
    found = sweep.seek(source, varied, path, wanted)
    unit = sweep.deck_unit(source, varied)
    console.warn(found.warnings, deck)
    if format == "json":
        reached = {"path": path, "value": found.target, "reached": found.reading.value, "unit": found.reading.unit}
        tree = {"format": 1, "path": varied.path, "value": found.value, "unit": unit, "target": reached}
        console.show(json.laid_out(tree | {"warnings": found.warnings}), format)
    else:
        grid = Grid("", [varied.path, path], [[found.value, found.reading.value]], [unit, found.reading.unit])
        console.show(render([grid], format, digits or (None if format == "csv" else 6)))
