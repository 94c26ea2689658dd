"""The same net and contour as a script for OpenSeesPy."""

from shellcli.errors import DeckError
from shellcli.export.script import Export
from shellcli.kinds._net.output import opensees
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.model.structure import structure


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    if mesh is not None:
        raise DeckError("--mesh does not apply to a saddle-roof: each segment is one element")
    built = structure(deck)
    exported = opensees.export(built.analysis, surface=range(built.layout.crossings))
    if deck.theory == "discrete":
        return exported
    limit = (
        f"The script is the net of theory discrete, not the continuum of theory {deck.theory}: probes move to the "
        "nearest crossing, and deflections can differ by over 10 %."
    )
    return exported._replace(limits=[limit, *exported.limits])
