"""A barrel deck as data for the OpenSeesPy script."""

from typing import Any

from shellcli.export.script import Export
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model import from_deck
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.concrete.losses import stressed_roof


def export(deck: PrismDeck, mesh: tuple[int, int] | None) -> Export:
    roof, _ = stressed_roof(deck)
    arc = 2 * roof.radius * roof.half_angle
    along, across = mesh or (
        min(max(44, 8 * len(roof.rib_stations) + 8), 400),
        max(96, min(round(40 * arc / roof.span), 128)),  # flat facets need more elements across than along
    )
    limits = [
        "The mesh has flat four-node shells; displacements converge with its size squared, and forces more slowly."
    ]
    if deck.theory != "exact" or deck.harmonics:
        limits.append(
            "The script models the structure, not a theory or a number of terms: compare it with theory exact."
        )
    if any(0 in line.stiffness for line in roof.lines if line.depth):
        limits.append(
            "A beam's ignored stiffness is left at next to nothing, and its sideways movement converges slowly."
        )
    if deck.tendons:
        limits.append("Tendons act as loads: their anchor forces and moments, and their uplift along the span.")
    data = {
        "mesh": {"along": along, "across": across},
        "E": roof.E,
        "nu": roof.nu,
        "span": roof.span,
        "radius": roof.radius,
        "half_angle": roof.half_angle,
        "thickness": roof.thickness,
        "crowns": roof.crowns().tolist(),
        "lines": [line._asdict() | {"stiffness": tuple(line.stiffness)} for line in roof.lines],
        "ribs": roof.ribs and roof.ribs._asdict(),
        "cases": {name: _case(roof, from_deck.loading_of(deck, roof, name)) for name in deck.factors()},
        "probes": {name: from_deck.spot_of(roof, probe)._asdict() for name, probe in deck.probes.items()},
    }
    return Export("shellcli.kinds._prism.output.opensees_script", data, limits)


def _case(roof: Roof, loading: Loading) -> dict[str, Any]:
    _, axial, constant, parabola = loading.prestress
    return {
        "areas": [
            patch._asdict() | {"values": patch.values.tolist(), "on_beams": patch.on_beams.T.tolist()}
            for patch in loading.patches
        ],
        "line_loads": (loading.line_loads + 8 * parabola / roof.span**2).tolist(),
        "points": [point._asdict() for point in loading.points],
        "anchor_forces": (0.0 - axial).tolist(),
        "anchor_moments": (0.0 + constant).tolist(),
        "rib_weight": loading.rib_weight,
    }
