"""`shellcli schema`."""

import click

from shellcli.cli import console
from shellcli.dispatch import KINDS


@click.command()
@click.argument("kind", required=False, type=click.Choice(list(KINDS), case_sensitive=False), metavar="[KIND]")
def schema(kind: str | None) -> None:
    """Print the JSON Schema of one kind's decks, or of all."""
    import json

    from shellcli.schema import json_schema

    console.show(json.dumps(json_schema([kind] if kind else list(KINDS)), indent=2) + "\n")
