"""A barrel deck as data for the OpenSeesPy script."""

from dataclasses import replace

import numpy as np

from shellcli.export.script import Export
from shellcli.kinds._prism.model.tendons import Path
from shellcli.kinds._prism.output.opensees import export_roof
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model.from_deck import spots_of
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.cases import stressed_roof


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    (roof, _), limits = stressed_roof(deck), []
    if deck.theory != "exact" or deck.harmonics:
        limits.append(
            "The script models the structure, not a theory or a number of terms: compare it with theory exact."
        )
    if deck.tendons and (deck.theory == "novozhilov" or deck.tendon_series == "paper"):
        roof = _with_sumbaks_tendons(roof)
        limits.append("The tendons keep the forces and the paths that this deck's theory gives them.")
    arc = 2 * roof.radius * roof.half_angle
    across = max(96, min(round(40 * arc / max(roof.spans)), 128))  # flat facets need more elements across than along
    return export_roof(deck, roof, spots_of(deck, roof), mesh, across=[across], limits=limits)


def _with_sumbaks_tendons(roof: Roof) -> Roof:
    """Parabolas in a simple span, whose horizontal forces do what the roof's `actions` say."""
    axial, constant, parabola = roof.actions
    shapes = zip(constant / axial, parabola / axial, strict=True)
    paths = [Path(np.array(roof.diaphragms), np.full(2, end), np.array([sag])) for end, sag in shapes]
    stages = {stage: -axial[:, None] * forces for stage, forces in roof.tendons.stages.items()}
    return replace(roof, tendons=roof.tendons._replace(paths=paths, stages=stages))
