"""From a deck to the numbers of its structure."""

from shellcli.kinds._revolution.model import Body
from shellcli.kinds.dome.deck import Deck
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.revolution.joints import HELD, Ring, Support
from shellcli.mechanics.revolution.structure import Structure


def body_of(deck: Deck) -> Body:
    names = {one.joint - 1: f"{one.type} support" for one in deck.supports}
    return Body(structure_of(deck, deck.theory), names, segmented=True)


def structure_of(deck: Deck, theory: str) -> Structure:
    """`membrane` has no moments, so that a clamp is a hinge to it."""
    E, material = deck.material.E, PlaneStress.isotropic(E=deck.material.E, nu=deck.material.nu)
    supports, rings = {}, {}
    for support in deck.supports:
        held = HELD["hinged" if (support.type, theory) == ("clamped", "membrane") else support.type]
        supports[support.joint - 1] = Support(held, support.springs, deck.offset_at(support.joint, support.offset))
    for ring in deck.rings:
        A, Iv, Ih, J = section = ring.section
        rigidities = E * A, E * Iv, E * Ih, material.G * J
        rings[ring.joint - 1] = Ring(rigidities, deck.offset_at(ring.joint, ring.offset), section.gyration)
    beds = {
        index: (one.bed or 0.0, one.bed_shear or 0.0)
        for index, one in enumerate(deck.segments)
        if one.bed or one.bed_shear
    }
    return Structure(material, deck.meridian, supports, rings, beds)
