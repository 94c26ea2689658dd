"""A folded-plate deck as data for the OpenSeesPy script."""

import math

from shellcli.export.script import Export
from shellcli.kinds._prism.model.roof import Part
from shellcli.kinds._prism.output.opensees import export_roof
from shellcli.kinds._prism.solver.cells.cases import stressed_roof
from shellcli.kinds.folded_plate.deck import Deck
from shellcli.kinds.folded_plate.model import roof_of, spots_of

PER_PLATE, PER_DEGREE = 24, 1.2  # elements across by default: in any part at least, and in an arc


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    roof = roof_of(deck)
    probes = spots_of(deck, roof)
    roof, _ = stressed_roof(deck, roof, probes)
    return export_roof(deck, roof, probes, mesh, across=[_elements_across(part) for part in roof.parts])


def _elements_across(part: Part) -> int:
    turn = math.degrees(abs(part.arc.curvature) * part.arc.length)
    return 0 if part.posts else max(PER_PLATE, min(round(PER_DEGREE * turn), 128))
