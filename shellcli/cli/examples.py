"""`shellcli examples`."""

import sys

import click

from shellcli.cli import console


@click.command()
@click.argument("name", required=False)
def examples(name: str | None) -> None:
    """List the shipped decks, or print one."""
    from shellcli import examples as shipped

    if name is None:
        from shellcli.deck.source import Source
        from shellcli.render import render
        from shellcli.render.blocks import Grid

        sources = {name: Source.of(path) for name, path in shipped.examples().items()}
        rows = [[name, source.top("kind"), source.top("title")] for name, source in sources.items()]
        note = "To start from one: shellcli examples NAME > roof.yaml"
        console.show(render([Grid("", ["name", "kind", "title"], rows, note=note)], "text"))
    else:  # a deck is UTF-8, whatever the console's encoding
        sys.stdout.buffer.write(shipped.example(name).read_bytes())
