"""The same net as a script for OpenSeesPy."""

from shellcli.errors import DeckError
from shellcli.export import Export
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.structure import job_of
from shellcli.nets import opensees


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    if mesh is not None:
        raise DeckError("--mesh does not apply to a cable-net: each segment is one element")
    return opensees.export(job_of(deck))
