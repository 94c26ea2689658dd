"""Legendre polynomials along a line, and well-conditioned combinations of them that meet end conditions."""

from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from shellcli.numerics.arrays import FloatArray


def gauss(count: int, start: float, end: float) -> tuple[FloatArray, FloatArray]:
    """Places and weights that integrate polynomials of degree 2·count − 1 exactly."""
    places, weights = _unit_gauss(count)
    return start + (end - start) * places, (end - start) * weights


def legendre(degree: int, length: float, x: ArrayLike) -> FloatArray:
    """Values, slopes and second derivatives at x, (3, places, degree + 1). Each has mean square 1 over 0..length."""
    angles = np.arccos(np.minimum(np.maximum(2 * np.ravel(x) / length - 1, -1), 1))
    values = np.cos(angles[:, None] * np.arange(degree + 1.0)) @ _chebyshev_series(degree)
    values[1] /= length
    values[2] /= length**2
    return values


@lru_cache(maxsize=256)
def modes(degree: int, *, order: int, held: int) -> FloatArray:
    """Orthonormal columns of Legendre coefficients, whose derivatives of this `order` are orthogonal too.

    They span the polynomials whose first `held` derivatives, the value included, vanish at both ends. They are the
    modes of a string (order 1) or of a beam (order 2), so a stiffness matrix built on them is nearly diagonal. They
    rise in frequency, and are even and odd by turns.
    """
    end = legendre(degree, 1.0, 1.0)[:held, 0]
    places, weights = _unit_gauss(degree + 1)
    derivatives = np.sqrt(weights)[:, None] * legendre(degree, 1.0, places)[order]
    columns = np.zeros((degree + 1, degree + 1 - 2 * held))
    for alike in (slice(0, None, 2), slice(1, None, 2)):
        allowed = np.linalg.svd(end[:, alike])[2][held:].T if held else np.eye(degree + 1)[alike, alike]
        columns[alike, alike] = allowed @ np.linalg.svd(derivatives[:, alike] @ allowed)[2][::-1].T
    return columns


@lru_cache(maxsize=256)
def _unit_gauss(count: int) -> tuple[FloatArray, FloatArray]:
    places, weights = leggauss(count)
    return (places + 1) / 2, weights / 2


@lru_cache(maxsize=256)
def _chebyshev_series(degree: int) -> FloatArray:
    """The polynomials on 0..1 and their first two derivatives as cosine series, which evaluate without a loop."""
    n = np.arange(degree + 1)
    halves = np.cumprod(np.r_[1.0, (2 * n[1:] - 1) / (2 * n[1:])])
    series = np.zeros((degree + 1, degree + 1))
    for order in n:  # Pₙ(cos θ) = Σₖ hₖ hₙ₋ₖ cos (n − 2k)θ
        np.add.at(series[:, order], abs(order - 2 * n[: order + 1]), halves[: order + 1] * halves[order::-1])
    norms = np.sqrt(2 * n + 1)
    gaps = n - n[:, None]
    slope = 2 * np.outer(norms, norms) * ((gaps > 0) & (gaps % 2 == 1))
    return np.array([series * norms @ np.linalg.matrix_power(slope, power) for power in range(3)])
