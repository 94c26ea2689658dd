"""Kulbach's two cubics (1984, eq. 14 to 25): the sag as ζ₁ sin πx − ζ₂ sin 2πx."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.model.load import SteppedLoad, wavenumbers
from shellcli.kinds.plate_strip.model.plate import DeflectedShape, ReducedPlate
from shellcli.kinds.plate_strip.model.stations import quadrature, stations
from shellcli.kinds.plate_strip.theories.compatibility import PI2, Compatibility, SnapPoint, StableRoot
from shellcli.numerics.arrays import FloatArray

WAVES = wavenumbers(2)
SLIGHT = 0.05  # a membrane stress below this share of the bending stress is judged against that share


@dataclass(frozen=True, kw_only=True)
class TwoTerms:
    """The amplitudes of eq. 14 and 22, and the membrane force that each causes."""

    zeta1: float
    zeta2: float
    h1: float
    h2: float
    snap: SnapPoint | None

    @property
    def h(self) -> float:
        return self.h1 + self.h2

    @cached_property
    def terms(self) -> FloatArray:
        return np.array([self.zeta1, -self.zeta2])

    def sag(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, WAVES)) @ self.terms

    def slope(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, WAVES)) @ (WAVES * self.terms)

    def moment(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, WAVES)) @ (WAVES**2 * self.terms)

    def shear(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, WAVES)) @ (WAVES**3 * self.terms)


class Departure(NamedTuple):
    """The largest difference from the exact shape anywhere on the span, as a share of the exact peak."""

    sag: float
    moment: float
    force: float


def symmetric_part(plate: ReducedPlate, q1: float) -> StableRoot:
    """ζ₁ and h₁: eq. 15 and 16 for a flat plate, and Volmir's eq. 17 with eq. 19 for one with an initial sag ζ₀.

        ζ₁ + (κ/4) ζ₁ (ζ₁ + ζ₀)(ζ₁ + 2ζ₀) = q₁/π⁴,    h₁ = (κπ²/4) ζ₁ (ζ₁ + 2ζ₀)

    His ζ₁ and ζ₂ in eq. 17 are our ζ₀, which is `plate.f0`, and ζ₁.
    This is the equation of compatibility cut to one term, which also knows the stable one of three roots.
    """
    return Compatibility(plate, np.array([q1])).solve()


def antisymmetric_sag(plate: ReducedPlate, q2: float, h1: float) -> float:
    """ζ₂ from eq. 24, 3ζ₂³ + (1 + ¾ζ₁²) ζ₂ = p₂*, in which 3 is κ/4 and ¾ζ₁² is h₁/4π²."""
    return _cubic_root(cubic=plate.kappa / 4, linear=1 + h1 / (4 * PI2), right=-q2 / (4 * PI2) ** 2)


def antisymmetric_force(plate: ReducedPlate, zeta2: float) -> float:
    """h₂, by eq. 25."""
    return plate.kappa * PI2 * zeta2**2


def solve(plate: ReducedPlate, load: SteppedLoad) -> TwoTerms:
    """The cubics in turn: as in the paper, h₂ does not act back on ζ₁. Raises SnapThrough if the first snaps."""
    q1, q2 = load.sines(2)
    first = symmetric_part(plate, q1)
    zeta2 = antisymmetric_sag(plate, q2, first.h) + 0.0
    return TwoTerms(zeta1=first.s1, zeta2=zeta2, h1=first.h, h2=antisymmetric_force(plate, zeta2), snap=first.snap)


def _cubic_root(*, linear: float, cubic: float, right: float) -> float:
    """The one real root of cubic·ζ³ + linear·ζ = right, both coefficients being positive."""
    size = 2 * math.sqrt(linear / (3 * cubic))
    return size * math.sinh(math.asinh(3 * right / (linear * size)) / 3)


def imbalance(plate: ReducedPlate, load: SteppedLoad, shape: TwoTerms) -> float:
    """The error in m + h (s + s₀) = m₀, weighted by each sine: the only equilibrium that the method asks for."""
    x, weights = quadrature(load, 0.0)
    beam, whole_sag = load.beam_moment(x), shape.sag(x) + plate.f0 * np.sin(np.pi * x)
    residuals = shape.moment(x) + np.outer([shape.h1, shape.h], whole_sag) - beam
    weighted = (residuals * np.sin(np.outer(WAVES, x))) @ weights
    return _share(weighted, float(np.abs(beam) @ weights))


def departure(load: SteppedLoad, shape: TwoTerms, exact: DeflectedShape) -> Departure:
    x = stations(load, exact.h, parts=200)
    sag, moment = exact.sag(x), exact.moment(x)
    return Departure(
        _share(shape.sag(x) - sag, np.abs(sag).max()),
        _share(shape.moment(x) - moment, np.abs(moment).max()),
        _share(shape.h - exact.h, max(abs(exact.h), SLIGHT * 6 * np.abs(moment).max())),
    )


def _share(errors: FloatArray | float, scale: float) -> float:
    return float(np.abs(errors).max() / scale) if scale else 0.0
