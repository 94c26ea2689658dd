"""Options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shellcli.render import SUFFIXES

if TYPE_CHECKING:
    from shellcli.deck.source import Source

FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


def assignment(text: str, option: str) -> tuple[str, str]:
    path, equals, value = (part.strip() for part in text.partition("="))
    if not (path and equals and value):
        raise click.BadParameter(f"got {text!r}; write PATH=VALUE, as in shell.thickness=0.08", param_hint=option)
    return path, value


def _settings(context: click.Context, parameter: click.Parameter, texts: Sequence[str]) -> list[tuple[str, object]]:
    from shellcli.deck.yaml_reader import parse
    from shellcli.errors import DeckError

    settings = []
    for text in texts:
        path, value = assignment(text, "--set")
        try:
            parsed, faults = parse(value) if value[0] in "[{'\"" or value == "null" else (value, [])
        except DeckError as error:
            faults = error.problems
        if faults:
            raise click.BadParameter(f"{text}: {faults[0].message}")
        settings.append((path, parsed))
    return settings


def tolerance(text: str | float) -> float:
    from shellcli.units import NUMBER, Units

    if (value := Units().read(text, NUMBER)) < 0:
        raise ValueError(f"got {text}; a tolerance is at least 0")
    return value


def source(path: str, settings: Sequence[tuple[str, object]], out: Path | None = None) -> "Source":
    """The one deck of a command that takes no folders, and that will write `out`."""
    from shellcli.batch.find import one, require_unread

    entry = one(path)
    require_unread([out], [entry], settings)
    return entry.source().with_values(settings)


def formats(*names: str) -> Callable[[Any], Any]:
    choice = click.Choice(names or tuple(SUFFIXES), case_sensitive=False)
    return click.option("--format", "-f", type=choice, default="text", show_default=True)


paths = click.argument("paths", nargs=-1, required=True, metavar="PATH...")
deck = click.argument("deck")
digits = click.option(
    "--digits",
    type=click.IntRange(1, 17),
    metavar="N",
    help="Significant digits. [default: 4; in CSV, all] JSON always keeps all.",
)
deck_units = click.option(
    "--deck-units", is_flag=True, help="Show everything in the deck's units, not in mm, MPa and the like."
)
settings = click.option(
    "--set", "settings", multiple=True, callback=_settings, metavar="PATH=VALUE", help="Override a value of the deck."
)
jobs = click.option(
    "--jobs", "-j", type=click.IntRange(1, 1024), metavar="N", help="Processes. [default: all cores, for a big batch]"
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on a dask.distributed cluster (extra 'cluster').")
picture = click.option("--plot", type=FILE, metavar="FILE", help="Also draw the results, as .png or .svg.")
