"""The plate, its load and its bent shape, in the reduced quantities that both theories use.

With span L, thickness t and bending stiffness D, x is in units of L, sags in t, the membrane force h in D/L²,
the moment m in Dt/L² and the load q in Dt/L⁴. With the stress-free sag s₀ = f₀ sin πx and the moment m₀ of
a simple beam, the added sag s obeys (Kulbach, 1984, eq. 1, 2 and 8, with s₀ added)

    m = −s″ = m₀ − h (s + s₀),    s(0) = s(1) = 0,    h = κ ∫ (s₀′ s′ + s′²/2) dx
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from shellcli.numerics.arrays import FloatArray

ROUNDING = 1e-14


class Strip(NamedTuple):
    """All that the reduced equations know of a plate."""

    f0: float  # initial sag over thickness
    kappa: float  # K t²/D, with K the stiffness in stretching: 12 in plane strain


class Scales(NamedTuple):
    """One reduced unit of each quantity, in the deck's units."""

    length: float
    sag: float
    force: float
    moment: float
    shear: float
    load: float

    @classmethod
    def of(cls, *, span: float, thickness: float, D: float) -> "Scales":
        force = D / span**2
        moment = force * thickness
        return cls(span, thickness, force, moment, moment / span, moment / span**2)


class Shape(Protocol):
    """A theory's answer: the membrane force, and s, s′, m and m′ at any x."""

    h: float

    def sag(self, x: FloatArray) -> FloatArray: ...
    def slope(self, x: FloatArray) -> FloatArray: ...
    def moment(self, x: FloatArray) -> FloatArray: ...
    def shear(self, x: FloatArray) -> FloatArray: ...


def wavenumbers(terms: int) -> FloatArray:
    return np.pi * np.arange(1.0, terms + 1)


@dataclass(frozen=True)
class Load:
    """A load that is constant between `edges`, which run from 0 to 1."""

    edges: FloatArray
    values: FloatArray

    @classmethod
    def of(cls, patches: Iterable[tuple[float, float, float]]) -> "Load":
        """The sum of patches, each (start, end, value)."""
        start, end, value = np.array([(0.0, 1.0, 0.0), *patches]).T
        edges = np.union1d(start, end)
        covers = (start <= edges[:-1, None]) & (edges[1:, None] <= end)
        values = covers @ value
        values[np.abs(values) < ROUNDING * (covers @ np.abs(value))] = 0
        changes = np.append(True, np.diff(values) != 0)
        return cls(np.append(edges[:-1][changes], 1.0), values[changes])

    @cached_property
    def forces(self) -> FloatArray:
        return self.values * np.diff(self.edges)

    @cached_property
    def centres(self) -> FloatArray:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def reactions(self) -> FloatArray:
        """Left and right, upward, by statics; the hinges are level, so the membrane force adds nothing."""
        return np.array([self.forces @ (1 - self.centres), self.forces @ self.centres])

    def piece(self, x: FloatArray) -> np.ndarray:
        """The index of the constant piece that holds each x."""
        return np.searchsorted(self.edges[1:-1], x, side="right")

    def sines(self, terms: int) -> FloatArray:
        """The coefficients qₙ of sin nπx. Those that symmetry removes are exactly zero."""
        k = wavenumbers(terms)
        total = np.zeros(terms)
        for value, centre, width in zip(self.values, self.centres, np.diff(self.edges), strict=True):
            if value:
                total += 4 * value / k * np.sin(k * centre) * np.sin(k * width / 2)
        total[np.abs(total) < ROUNDING * np.abs(self.forces).sum()] = 0
        return total

    def beam_shear(self, x: FloatArray) -> FloatArray:
        j = self.piece(x)
        return self._shears[j] - self.values[j] * (x - self.edges[j])

    def beam_moment(self, x: FloatArray) -> FloatArray:
        j = self.piece(x)
        moments = np.append(0, np.cumsum((self._shears[:-1] - self.forces / 2) * np.diff(self.edges)))
        run = x - self.edges[j]
        return moments[j] + (self._shears[j] - self.values[j] * run / 2) * run

    @cached_property
    def _shears(self) -> FloatArray:
        return self.reactions[0] - np.append(0, np.cumsum(self.forces))
