"""The functions of which the continuum's deflection is made, and their means over the ellipse.

Kulbach (1965, eq. 21) takes w = Σ w_j φ^j, with φ = 1 − X² − Y², X = x/a and Y = y/b. The powers of φ are too much
alike to compute with, so the same polynomials are held as amplitudes of ψ_j = P_j(2φ − 1) + P_(j−1)(2φ − 1), which
vanish on the contour and whose slopes are orthogonal.

In X and Y the ellipse is the unit circle, and both families of cables are its chords. X stands for the coordinate along
a chord, whichever the family, and `across` for the other.
"""

from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre
from shellcli.numerics.quadrature import gauss


def psi(terms: int, phi: ArrayLike, derivatives: int) -> FloatArray:
    """Each ψ and its derivatives by φ: (derivatives + 1, *phi.shape, terms)."""
    values = legendre(terms, 1.0, phi, derivatives) @ _on_legendre(terms)
    return values.reshape(derivatives + 1, *np.shape(phi), terms)


def sum_of_psi(amplitudes: FloatArray, phi: ArrayLike, derivatives: int) -> FloatArray:
    """w and its derivatives by φ: (derivatives + 1, *phi.shape)."""
    terms = len(amplitudes)
    values = legendre(terms, 1.0, phi, derivatives) @ (_on_legendre(terms) @ amplitudes)
    return values.reshape(derivatives + 1, *np.shape(phi))


@lru_cache(maxsize=32)
def _on_legendre(terms: int) -> FloatArray:
    """Each ψ as a column of coefficients on the polynomials of `legendre`, which are √(2n + 1) times Pₙ."""
    pairs = np.eye(terms + 1, terms) + np.eye(terms + 1, terms, k=-1)
    return pairs / np.sqrt(2 * np.arange(terms + 1) + 1)[:, None]


def on_powers(terms: int) -> FloatArray:
    """Each ψ as a column of coefficients on φ, φ², and so on. They are whole numbers, and are added exactly."""

    def in_legendre(n: int, j: int) -> int:
        """The coefficient of φ^j in Pₙ(2φ − 1)."""
        return (-1 if (n + j) % 2 else 1) * comb(n, j) * comb(n + j, j)

    orders = range(1, terms + 1)
    return np.array([[float(in_legendre(n, j) + in_legendre(n - 1, j)) for n in orders] for j in orders])


class ChordPoints(NamedTuple):
    """Gauss points on half of each of some chords, enough for the mean of a product of two ψ to be exact."""

    X: FloatArray  # (chords, points)
    phi: FloatArray  # (chords, points)
    weights: FloatArray  # (points,), which add up to 1


def chord_points(terms: int, across: FloatArray) -> ChordPoints:
    shares, weights = (part[2 * terms :] for part in gauss(4 * terms, -1, 1))
    middle = np.maximum(1 - across**2, 0.0)  # φ at a chord's middle, and the square of its half length
    return ChordPoints(np.outer(np.sqrt(middle), shares), np.outer(middle, 1 - shares**2), weights)


class Chords(NamedTuple):
    """Chords on half of the circle, enough for the mean of Galerkin's equations over the area to be exact."""

    across: FloatArray  # (chords,)
    weights: FloatArray  # (chords,): shares of the area
    psi: FloatArray  # (chords, terms): the mean of each ψ along each chord
    slope_products: FloatArray  # (chords, terms, terms): the mean of ψ_i,X ψ_j,X


@lru_cache(maxsize=32)
def chords(terms: int) -> Chords:
    """A chord's length is 2√(1 − across²), which is the weight of Chebyshev's quadrature of the second kind."""
    angles = np.arange(1, 2 * terms + 1) * np.pi / (4 * terms + 1)
    across, weights = np.cos(angles), 4 * np.sin(angles) ** 2 / (4 * terms + 1)
    points = chord_points(terms, across)
    values, by_phi = psi(terms, points.phi, 1)
    slopes = -2 * points.X[..., None] * by_phi
    return Chords(across, weights, points.weights @ values, slopes.transpose(0, 2, 1) * points.weights @ slopes)
