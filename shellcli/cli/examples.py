"""`shellcli examples`."""

import sys

import click

from shellcli.cli import console
from shellcli.errors import DeckError, choices


@click.command()
@click.argument("name", required=False)
def examples(name: str | None) -> None:
    """List the shipped decks, or print one."""
    from shellcli.examples import examples as shipped

    decks = shipped()
    if name is None:
        from shellcli.deck.source import Source
        from shellcli.render import render
        from shellcli.render.blocks import Grid

        sources = {name: Source.of(path) for name, path in decks.items()}
        rows = [[name, source.top("kind"), source.top("title")] for name, source in sources.items()]
        note = "To start from one: shellcli examples NAME > roof.yaml"
        console.show(render([Grid("", ["name", "kind", "title"], rows, note=note)], "text"))
    elif (path := decks.get(name.lower().removesuffix(".yaml"))) is None:
        raise DeckError(f"no example is called {name!r}; {choices(name, decks, most=100)}")
    else:
        sys.stdout.buffer.write(path.read_bytes())  # a deck is UTF-8, whatever the console's encoding
