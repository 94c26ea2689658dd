"""Kulbach's two cubics (1984, eq. 14 to 25): the sag as ζ₁ sin πx − ζ₂ sin 2πx."""

import math
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.model.stations import quadrature, stations
from shellcli.kinds.plate_strip.model.strip import Load, Shape, Strip, wavenumbers
from shellcli.kinds.plate_strip.theories.compatibility import PI2, Limit, Membrane
from shellcli.numerics.arrays import FloatArray

K = wavenumbers(2)
SLIGHT = 0.05  # a membrane stress below this share of the bending stress is judged against that share


class TwoTerms:
    """The amplitudes, and the membrane force that each causes. As in the paper, h₂ does not act back on ζ₁."""

    def __init__(self, *, zeta1: float, zeta2: float, h1: float, h2: float, limit: Limit | None) -> None:
        self.zeta1, self.zeta2, self.h1, self.h2, self.h = zeta1, zeta2, h1, h2, h1 + h2
        self.limit = limit
        self.terms = np.array([zeta1, -zeta2])

    def sag(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, K)) @ self.terms

    def slope(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, K)) @ (K * self.terms)

    def moment(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, K)) @ (K**2 * self.terms)

    def shear(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, K)) @ (K**3 * self.terms)


class Departure(NamedTuple):
    """The largest difference from the exact shape anywhere on the span, as a share of the exact peak."""

    sag: float
    moment: float
    force: float


def solve(strip: Strip, load: Load) -> TwoTerms:
    """The state reached by raising the load from zero. Raises Snap if the first cubic has none."""
    q = load.sines(2)
    first = Membrane(strip, q[:1]).solve()  # cut to one term, the equation in h is eq. 15, or Volmir's eq. 17
    zeta2 = _cubic_root(linear=1 + first.h / (4 * PI2), cubic=strip.kappa / 4, right=-q[1] / (4 * PI2) ** 2)  # eq. 24
    return TwoTerms(zeta1=first.s1, zeta2=zeta2 + 0.0, h1=first.h, h2=strip.kappa * PI2 * zeta2**2, limit=first.limit)


def _cubic_root(*, linear: float, cubic: float, right: float) -> float:
    """The one real root of cubic·ζ³ + linear·ζ = right, both coefficients being positive."""
    size = 2 * math.sqrt(linear / (3 * cubic))
    return size * math.sinh(math.asinh(3 * right / (linear * size)) / 3)


def imbalance(strip: Strip, load: Load, shape: TwoTerms) -> float:
    """The error in m + h (s + s₀) = m₀, weighted by each sine: the only equilibrium that the method asks for."""
    x, weights = quadrature(load, 0.0)
    beam, whole_sag = load.beam_moment(x), shape.sag(x) + strip.f0 * np.sin(np.pi * x)
    residuals = shape.moment(x) + np.outer([shape.h1, shape.h], whole_sag) - beam
    weighted = (residuals * np.sin(np.outer(K, x))) @ weights
    return _share(weighted, float(np.abs(beam) @ weights))


def departure(load: Load, shape: TwoTerms, exact: Shape) -> Departure:
    x = stations(load, exact.h, parts=200)
    sag, moment = exact.sag(x), exact.moment(x)
    return Departure(
        _share(shape.sag(x) - sag, np.abs(sag).max()),
        _share(shape.moment(x) - moment, np.abs(moment).max()),
        _share(shape.h - exact.h, max(abs(exact.h), SLIGHT * 6 * np.abs(moment).max())),
    )


def _share(errors: FloatArray | float, scale: float) -> float:
    return float(np.abs(errors).max() / scale) if scale else 0.0
