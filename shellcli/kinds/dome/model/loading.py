"""Loads that act together, and their split into terms round the ring."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.revolution.harmonic import Load
from shellcli.mechanics.revolution.joints import EVEN, Offset
from shellcli.mechanics.revolution.meridian import Meridian, Place
from shellcli.mechanics.revolution.sectors import STAND_INS, Sector
from shellcli.mechanics.revolution.series import Term
from shellcli.numerics.arrays import ComplexArray, FloatArray

CANCELLED = 1e-10  # a load this small beside its parts is not there


class Cosines(NamedTuple):
    """Σ cₙ cos n(θ − angle), with the angle in radians."""

    shares: Sequence[float] = (1.0,)
    angle: float = 0.0

    @property
    def orders(self) -> range:
        return range(len(self.shares))

    def at(self, theta: FloatArray) -> FloatArray:
        return np.cos(np.outer(theta - self.angle, self.orders)) @ self.shares

    def coefficient(self, n: int) -> complex:
        return self.shares[n] * complex(np.exp(-1j * n * self.angle)) if n < len(self.shares) else 0.0


class AreaLoad(NamedTuple):
    segments: Sequence[int]
    along: Callable[[Place], tuple[Any, Any]]  # the load along u and along w
    kinks: Sequence[float] = ()  # s at which that is not smooth, or jumps
    around: Cosines | Sector = Cosines()

    def on(self, at: Place) -> FloatArray:
        """Along u, v and w, where `around` is 1."""
        (pu, pw), loaded = self.along(at), np.isin(at.segment, self.segments)
        return np.array([np.where(loaded, one, 0.0) for one in (pu, 0.0, pw)])


class LineLoad(NamedTuple):
    joint: int
    offset: Offset
    forces: tuple[float, float, float, float]  # H, S, V and M, per radian
    gyration: float = 0.0  # if it is a ring's own weight


class Strain(NamedTuple):
    """A free one."""

    segments: Sequence[int]
    rings: Sequence[int]  # their joints
    stretch: float
    difference: float  # the outer face's less the inner's


Part = AreaLoad | LineLoad | Strain


class Loading:
    def __init__(self, meridian: Meridian, parts: Iterable[Part]) -> None:
        self.meridian, parts = meridian, list(parts)
        self.areas = [one for one in parts if isinstance(one, AreaLoad)]
        self.lines = [one for one in parts if isinstance(one, LineLoad)]
        self.strains = [one for one in parts if isinstance(one, Strain)]
        self.kinks = np.unique([kink for one in self.areas for kink in one.kinks])

    def terms(self) -> list[Term]:
        patterns = [one.around for one in self.areas]
        plain = {0, *(n for one in patterns for n in one.orders if one.coefficient(n))}
        sectors = dict.fromkeys(one for one in patterns if isinstance(one, Sector))
        return [*map(Term, sorted(plain)), *(Term(n, sector) for sector in sectors for n in STAND_INS)]

    def mirrors_about(self, angle: float) -> bool:
        """Whether the load is symmetric about the plane through the axis at this angle, in radians."""
        turned = (one.around.coefficient(n) * np.exp(1j * n * angle) for one in self.areas for n in one.around.orders)
        return all(abs(one.imag) <= 1e-12 * abs(one) for one in turned)

    def of_term(self, term: Term) -> Load:
        shares = [(share, one) for one in self.areas if (share := _share(one.around, term))]

        def per_area(at: Place) -> ComplexArray:
            parts = np.array([share * one.on(at) for share, one in shares], dtype=complex).reshape(-1, 3, *at.s.shape)
            total = parts.sum(axis=0)
            return total * (np.abs(total) > CANCELLED * np.abs(parts).sum(axis=0))

        on_joints = np.zeros((len(self.meridian.joints), 4), dtype=complex)
        for joint, offset, forces, _ in self.lines if term.n == 0 else ():
            on_joints[joint] += forces @ offset.carried(EVEN, self.meridian.corners[0, joint])[0]
        if term.n or not self.strains:
            return Load(term.n, self.kinks, per_area, on_joints)
        of_segments, of_rings = np.zeros((2, len(self.meridian.segments))), np.zeros(len(on_joints))
        for segments, rings, stretch, difference in self.strains:
            of_segments[:, segments] += [[stretch], [difference]]
            of_rings[rings] += stretch
        return Load(0, self.kinks, per_area, on_joints, lambda at: of_segments[:, at.segment], of_rings)


def _share(around: Cosines | Sector, term: Term) -> complex:
    """A stand-in is solved for a unit load, since its wave holds the sector's coefficients."""
    if term.sector:
        return float(around == term.sector)
    return around.coefficient(term.n) if term.n in around.orders else 0.0
