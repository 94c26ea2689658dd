"""Kulbach's (1965) shallow membrane without shear, on the paraboloid in a rigid ellipse, under an even load.

The deflection is w = Σ w_j φ^j with φ = 1 − X² − Y², and w and q are positive downward. The powers of φ are too much
alike to compute with, so the same polynomials are held in a basis whose slopes are orthogonal. Galerkin's equations
are then formed as the gradient of the energy, with quadrature that is exact.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import legder, legval
from numpy.typing import ArrayLike

from shellcli.numerics import newton
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre
from shellcli.numerics.quadrature import gauss

SAMPLES = np.sin(np.linspace(0, np.pi / 2, 201))  # from the centre to the contour, closer where the series ripples


class Family(NamedTuple):
    """The cables of one direction, per unit width."""

    half_span: float
    sag: float  # f_x, or −f_y
    k: float  # axial stiffness
    H0: float  # prestress


class Unstable(Exception):
    """The load could be raised only to `factor` times its value."""

    def __init__(self, factor: float, terms: int) -> None:
        super().__init__(factor, terms)
        self.factor, self.terms = factor, terms


def _basis(terms: int, phi: ArrayLike) -> FloatArray:
    """ψ_j = P_j(2φ − 1) + P_(j−1)(2φ − 1), which vanish at φ = 0, and their slopes by φ: (2, *phi.shape, terms)."""
    P = legendre(terms, 1.0, np.ravel(phi))[:2] / np.sqrt(2 * np.arange(terms + 1) + 1)
    return (P[..., 1:] + P[..., :-1]).reshape(2, *np.shape(phi), terms)


class Chords(NamedTuple):
    """Quadrature over a quarter of the unit circle, by chords; a family's own coordinate runs along them."""

    across: FloatArray  # (s,)
    weights: FloatArray  # (s,): shares of the area
    means: FloatArray  # (s, terms): of ψ along each chord
    slopes: FloatArray  # (s, terms, terms): means of the products of ψ's slopes along it


@lru_cache(maxsize=32)
def _chords(terms: int) -> Chords:
    angles = np.arange(1, 2 * terms + 1) * np.pi / (4 * terms + 1)  # Gauss-Chebyshev, of the second kind
    along, phi, weights = _along(terms, np.cos(angles))
    values, rates = _basis(terms, phi)
    slopes = 2 * along[..., None] * rates
    products = slopes.transpose(0, 2, 1) * weights @ slopes
    return Chords(np.cos(angles), 4 * np.sin(angles) ** 2 / (4 * terms + 1), weights @ values, products)


def _along(terms: int, across: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The places (chords, points) on half of each chord, φ there, and the weights of a mean."""
    t, weights = (part[2 * terms :] for part in gauss(4 * terms, -1, 1))
    c = np.maximum(1 - across**2, 0.0)
    return np.outer(np.sqrt(c), t), np.outer(c, 1 - t**2), weights


@dataclass(frozen=True)
class Equations:
    """Galerkin's equations, as a `newton.System` whose state is the amplitudes of ψ."""

    families: tuple[Family, Family]
    q: float
    terms: int
    linear: bool

    def _parts(self, state: FloatArray, family: Family) -> tuple[FloatArray, FloatArray, FloatArray]:
        """On each chord: a²·∂ε/∂state (s, terms), ΔH, and the H that resists a change of slope."""
        chords = _chords(self.terms)
        hanging = 2 * family.sag * chords.means
        turning = 0.0 if self.linear else chords.slopes @ state
        dH = family.k / family.half_span**2 * (hanging + turning / 2) @ state
        return hanging + turning, dH, family.H0 + dH * (not self.linear)

    def residual(self, state: FloatArray, factor: float) -> FloatArray:
        chords = _chords(self.terms)
        left = factor * self.q * chords.means
        for family in self.families:
            rates, dH, _ = self._parts(state, family)
            left = left - (dH[:, None] * rates + family.H0 * chords.slopes @ state) / family.half_span**2
        return chords.weights @ left

    def tangent(self, state: FloatArray) -> newton.Solve | None:
        chords, K = _chords(self.terms), np.zeros((self.terms, self.terms))
        for family in self.families:
            rates, _, H = self._parts(state, family)
            K += family.k / family.half_span**4 * (rates.T * chords.weights) @ rates
            K += np.tensordot(chords.weights * H, chords.slopes, 1) / family.half_span**2
        try:
            np.linalg.cholesky(K)
        except np.linalg.LinAlgError:
            return None
        return lambda forces: np.linalg.solve(K, forces)

    def balanced(self, state: FloatArray, residual: FloatArray) -> bool:
        return bool(np.abs(residual).max() <= 1e-11 * abs(self.q))


class Answer(NamedTuple):
    equations: Equations
    state: FloatArray

    def _series(self, phi: ArrayLike, derivative: int = 0) -> FloatArray:
        """w, or one of its derivatives by φ."""
        series = legder(np.r_[self.state, 0.0] + np.r_[0.0, self.state], derivative, scl=2)
        return np.asarray(legval(2 * np.asarray(phi) - 1, series))

    def w(self, X: ArrayLike, Y: ArrayLike) -> FloatArray:
        """The deflection; 0 on and outside the contour."""
        phi = np.maximum(1 - np.square(X) - np.square(Y), 0.0)
        return np.where(phi > 1e-12, self._series(phi), 0.0)

    def H(self, axis: int, across: ArrayLike) -> FloatArray:
        """Hx (`axis` 0) in the cables at Y = `across`, or Hy (1) in those at that X."""
        return self.equations.families[axis].H0 + self._growth(axis, across)

    def _growth(self, axis: int, across: ArrayLike) -> FloatArray:
        """ΔH: k times the chord's mean strain."""
        family = self.equations.families[axis]
        along, phi, weights = _along(len(self.state), np.atleast_1d(across))
        strain = 2 * family.sag * self._series(phi)
        if not self.equations.linear:
            strain += 2 * (along * self._series(phi, 1)) ** 2
        return family.k / family.half_span**2 * strain @ weights

    def end_slopes(self, axis: int, across: FloatArray) -> FloatArray:
        """The slopes of those cables where they meet the contour, positive rising outward."""
        family = self.equations.families[axis]
        return 2 * np.sqrt(1 - across**2) * (family.sag + self._series(0.0, 1)) / family.half_span

    def coefficients(self) -> FloatArray:
        """w_j, of the powers of φ."""
        orders = range(len(self.state) + 1)
        P = [[(-1) ** (n + j) * comb(n, j) * comb(n + j, j) for n in orders] for j in orders[1:]]
        return np.array([[float(row[n] + row[n - 1]) for n in orders[1:]] for row in P]) @ self.state

    def imbalance(self) -> float:
        """The vertical balance of the reported H and curvatures, weighted with each ψ: the worst, over the load's."""
        equations, chords = self.equations, _chords(len(self.state))
        along, phi, weights = _along(equations.terms, chords.across)
        D, R = self._series(phi, 1) - 2 * along**2 * self._series(phi, 2), np.full_like(phi, -equations.q)
        for axis, family in enumerate(equations.families):
            dH = self._growth(axis, chords.across)[:, None]
            R += 2 / family.half_span**2 * (family.sag * dH + (family.H0 + dH * (not equations.linear)) * D)
        weighted = np.einsum("s,t,st,stj->j", chords.weights, weights, R, _basis(equations.terms, phi)[0])
        return float(np.abs(weighted).max() / abs(equations.q)) if equations.q else 0.0

    def profiles(self) -> tuple[FloatArray, FloatArray]:
        """w at the SAMPLES along either axis, and Hx and Hy (2, samples) across."""
        return self.w(SAMPLES, 0.0), np.array([self.H(axis, SAMPLES) for axis in (0, 1)])

    def difference(self, better: "Answer") -> float:
        """The largest gap in w, or in H, over the peak of the `better` answer's."""
        pairs = zip(self.profiles(), better.profiles(), strict=True)
        return max(float(np.abs(own - other).max() / (np.abs(other).max() or 1.0)) for own, other in pairs)


def solve(families: tuple[Family, Family], q: float, terms: int, *, linear: bool) -> Answer:
    """The state reached by raising the load through stable states. Raises Unstable."""
    equations, start = Equations(families, q, terms, linear), np.zeros(terms)
    if not q:
        return Answer(equations, start)
    try:
        path = newton.follow(equations, start, iterations=60)
    except newton.NotFound:
        raise Unstable(0.0, terms) from None
    if not path.complete:
        raise Unstable(path.end.factor, terms)
    return Answer(equations, path.end.state)
