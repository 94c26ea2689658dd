"""From a deck's keys to a Roof and its Loads."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from shellcli.kinds.hypar.deck import Deck
from shellcli.kinds.hypar.deck.keys import Distributed, SelfWeight
from shellcli.kinds.hypar.model.roof import Beam, Load, Patch, ProbePlace, Roof, turned
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.sections import rectangle


class SkinModuli(NamedTuple):
    """Of either sort of skin."""

    E1: float
    E2: float
    G: float
    nu: float
    angle: float


def skin_moduli(deck: Deck) -> SkinModuli:
    skin = deck.material
    if skin.E is not None:
        return SkinModuli(skin.E, skin.E, PlaneStress.isotropic(E=skin.E, nu=skin.nu).G, skin.nu, 0.0)
    assert skin.E1 and skin.E2 and skin.G
    return SkinModuli(skin.E1, skin.E2, skin.G, skin.nu, skin.angle or 0.0)


def roof_of(deck: Deck) -> Roof:
    skin, keys, surface = skin_moduli(deck), deck.edge_beam, deck.shell.surface
    Q = turned(PlaneStress.orthotropic(Ex=skin.E1, Es=skin.E2, G=skin.G, nu=skin.nu), skin.angle)
    if keys is None:
        return Roof(surface, deck.shell.thickness, Q, deck.edges)
    E = keys.E or skin.E1
    G = keys.G or E / (2 + 2 * skin.nu)
    section = rectangle(width=keys.width, depth=keys.depth)
    beam = Beam(
        EA=E * section.A,
        EIv=E * section.Iv,
        EIh=E * section.Ih,
        GJ=G * section.J,
        offset=keys.offset,
        propped=keys.propped,
        width=keys.width,
        depth=keys.depth,
    )
    supports = tuple(deck.supports.low if corner in surface.low else deck.supports.high for corner in range(4))
    return Roof(surface, deck.shell.thickness, Q, deck.edges, beam, supports, deck.tie.EA if deck.tie else 0.0)


def load_of(deck: Deck, name: str) -> Load:
    """Of a case or combination."""
    return factored(deck, deck.factored_loads(name))


def factored(deck: Deck, loads: Iterable[tuple[float, Distributed | SelfWeight]]) -> Load:
    """The sum of loads times their factors, with those on the same rectangle added together."""
    (a, b), beam = deck.shell.plan, deck.edge_beam
    values: dict[tuple[tuple[float, float], tuple[float, float], bool], float] = defaultdict(float)
    on_beams = 0.0
    for factor, load in loads:
        if isinstance(load, SelfWeight):
            assert deck.material.unit_weight is not None
            weight = factor * deck.material.unit_weight
            values[(0.0, a), (0.0, b), True] += weight * deck.shell.thickness
            on_beams += weight * beam.width * beam.depth if beam else 0.0
        else:
            values[_within(load.x, a), _within(load.y, b), load.type == "surface"] += factor * load.value
    return Load(tuple(Patch(value, *where) for where, value in values.items() if value), on_beams)


def probes_of(deck: Deck) -> dict[str, ProbePlace]:
    """Each probe's beam, counted from 0, and its x and y."""
    (a, b), corners = deck.shell.plan, deck.shell.surface.corners
    places = {}
    for name, probe in deck.probes.items():
        beam = None if probe.beam is None else probe.beam - 1
        x, y, _ = corners[beam or 0].tolist()
        x, y = x if probe.x is None else probe.x, y if probe.y is None else probe.y
        places[name] = ProbePlace(beam, min(max(x, 0.0), a), min(max(y, 0.0), b))
    return places


def _within(limits: tuple[float, float] | None, side: float) -> tuple[float, float]:
    start, end = limits or (0.0, side)
    return min(max(start, 0.0), side), min(max(end, 0.0), side)
