"""The same net as a script for OpenSeesPy."""

from shellcli.errors import DeckError
from shellcli.export.script import Export
from shellcli.kinds._net.output import opensees
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.model import analysis_of


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    if mesh is not None:
        raise DeckError("--mesh does not apply to a cable-net: each segment is one element")
    return opensees.export(analysis_of(deck))
