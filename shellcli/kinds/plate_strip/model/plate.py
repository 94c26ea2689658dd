"""The plate and its deflected shape, in the reduced quantities that both theories use.

With span L, thickness t and bending stiffness D, x is in units of L, sags in t, the membrane force h in D/L²,
the moment m in Dt/L² and the load q in Dt/L⁴. With the stress-free sag s₀ = f₀ sin πx and the moment m₀ of
a simple beam, the added sag s obeys (Kulbach, 1984, eq. 1, 2 and 8, with s₀ added)

    m = −s″ = m₀ − h (s + s₀),    s(0) = s(1) = 0,    h = κ ∫ (s₀′ s′ + s′²/2) dx
"""

from typing import NamedTuple, Protocol

from shellcli.kinds.plate_strip.deck import Deck
from shellcli.numerics.arrays import FloatArray


class Stiffnesses(NamedTuple):
    """Per unit length of plate, in the deck's units."""

    D: float  # in bending
    K: float  # in stretching


class ReducedPlate(NamedTuple):
    """All that the reduced equations know of a plate."""

    f0: float  # initial sag over thickness
    kappa: float  # K t²/D, with K the stiffness in stretching: 12 in plane strain


class PlateScales(NamedTuple):
    """One reduced unit of each quantity, in the deck's units."""

    length: float
    sag: float
    force: float
    moment: float
    shear: float
    load: float


class DeflectedShape(Protocol):
    """What each theory finds: the membrane force, and s, s′, m and m′ at any x."""

    @property
    def h(self) -> float: ...
    def sag(self, x: FloatArray) -> FloatArray: ...
    def slope(self, x: FloatArray) -> FloatArray: ...
    def moment(self, x: FloatArray) -> FloatArray: ...
    def shear(self, x: FloatArray) -> FloatArray: ...


def stiffnesses(deck: Deck) -> Stiffnesses:
    """Kulbach (1984): D as under eq. 2; K as in eq. 6 for a `bar`, and as in eq. 16 for a `plate`."""
    E, nu, t = deck.material.E, deck.material.nu, deck.plate.thickness
    return Stiffnesses(D=E * t**3 / (12 * (1 - nu**2)), K=E * t / (1 - nu**2 if deck.stretch_modulus == "plate" else 1))


def reduced(deck: Deck, stiffness: Stiffnesses) -> tuple[ReducedPlate, PlateScales]:
    """The deck's plate in reduced quantities, and the scales that lead back."""
    span, t = deck.plate.span, deck.plate.thickness
    force = stiffness.D / span**2
    moment = force * t
    return (
        ReducedPlate(f0=deck.plate.initial_sag / t, kappa=stiffness.K * t**2 / stiffness.D),
        PlateScales(length=span, sag=t, force=force, moment=moment, shear=moment / span, load=moment / span**2),
    )
