"""From a deck to the numbers of a barrel roof and its probes."""

import math

import numpy as np

from shellcli.kinds._prism.model.from_deck import SNAP, members_of, on_sheet, on_span
from shellcli.kinds._prism.model.roof import Across, Part, RibSet, Spot
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.deck.keys import Probe
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.mechanics.arcs import Arc
from shellcli.numerics.arrays import FloatArray


def roof_of(deck: Deck) -> Roof:
    """y is from the first crown, and z from the level of the shell's edges."""
    radius, degrees = deck.shell.arc() or (0.0, 0.0)
    edge, ribs = math.radians(degrees), None
    if deck.ribs:
        offset = (deck.shell.thickness + deck.ribs.depth) / 2 * (1 if deck.ribs.side == "outside" else -1)
        ribs = RibSet(tuple(deck.rib_counts), deck.ribs.width, deck.ribs.depth, offset)
    arc = Arc((-radius * math.sin(edge), 0.0), 2 * radius * edge, edge, 1 / radius)
    return Roof(
        **members_of(deck),
        parts=(Part(arc, deck.shell.thickness),),
        across=Across("angle", -edge, edge, math.degrees(1)),
        ribs=ribs,
        radius=radius,
        half_angle=edge,
        actions=_tendon_actions(deck),
    )


def spots_of(deck: Deck, roof: Roof) -> dict[str, Spot]:
    return {name: _spot(deck, roof, probe) for name, probe in deck.probes.items()}


def _spot(deck: Deck, roof: Roof, probe: Probe) -> Spot:
    x = on_span(roof, probe.x or 0.0)
    x = next((rib for rib in roof.rib_stations.tolist() if abs(x - rib) < SNAP * roof.span), x)
    line = probe.beam and deck.index_of(probe.beam)
    return Spot(x, on_sheet(roof, probe.angle or 0.0), (probe.bay or 1) - 1, line, probe.rib and probe.rib - 1)


def _tendon_actions(deck: Deck) -> FloatArray:
    actions = np.zeros((3, len(deck.tendons)))
    for index, tendon in enumerate(deck.tendons):
        end, mid = tendon.profile()
        sag = mid - end
        # Sumbak (1959) resolves the force at the anchor; the other theories are given its horizontal component.
        cosine = math.cos(math.atan(4 * sag / deck.length)) if deck.theory == "novozhilov" else 1.0
        constant = end * cosine
        if deck.tendon_series == "paper":  # his (20) has the first term's 8f/π² in all: the series of a constant
            constant, sag = constant + 8 * sag / math.pi**2, 0.0
        actions[:, index] = -cosine, -constant, -sag
    return actions
