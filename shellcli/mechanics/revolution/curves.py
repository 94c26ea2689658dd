"""The curves that a meridian is made of. Each is measured from its own start."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.quadrature import gauss, gauss_between

INTERVALS = 256  # in a hyperbola's table of lengths


class Point(NamedTuple):
    dr: Any
    dz: Any
    a: Any  # dr/ds
    c: Any  # dz/ds
    k: Any  # the curvature: da/ds = −k·c, so that it is 1/R on a dome
    dk: Any  # dk/ds


class Arc(NamedTuple):
    """Of a circle, or a straight line. For many at once, each field is an array."""

    length: Any
    direction: Any  # c + i·a at its start
    curvature: Any = 0.0

    @classmethod
    def line(cls, *, dr: float, dz: float) -> "Arc":
        return cls(length := math.hypot(dr, dz), complex(dz, dr) / length)

    @classmethod
    def of_sphere(cls, *, radii: tuple[float, float], dz: float) -> "Arc":
        """Whose centre is on the axis."""
        centre = (radii[1] ** 2 - radii[0] ** 2 + dz**2) / (2 * dz)
        R, upward = math.hypot(radii[0], centre), math.copysign(1.0, dz)
        turn = cmath.phase(complex(radii[1], dz - centre) / complex(radii[0], -centre))
        return cls(R * abs(turn), upward * complex(radii[0], centre) / R, upward / R)

    def at(self, s: Any) -> Point:
        half_turn = self.curvature * s / 2
        halfway = self.direction * np.exp(-1j * half_turn)
        chord, direction = s * np.sinc(half_turn / np.pi) * halfway, halfway * np.exp(-1j * half_turn)
        return Point(chord.imag, chord.real, direction.imag, direction.real, self.curvature + 0 * s, 0 * s)

    def at_height(self, dz: float) -> list[float]:
        """The distances at which the curve, extended if need be, is this far above its start."""
        c, a = self.direction.real, self.direction.imag
        if not self.curvature:
            return [dz / c] if c else []
        a -= self.curvature * dz
        return [self._turned_to(complex(math.copysign(_cosine(a), self.curvature), a))] if abs(a) <= 1 else []

    def at_radius(self, dr: float) -> list[float]:
        """Those at which it is this much further from the axis."""
        c, a = self.direction.real, self.direction.imag
        if not self.curvature:
            return [dr / a] if a else []
        c += self.curvature * dr
        return [self._turned_to(complex(c, side * _cosine(c))) for side in (1, -1)] if abs(c) <= 1 + 1e-9 else []

    def upright(self) -> list[float]:
        """Those at which it runs parallel to the axis, for an instant."""
        return self.at_height(self.direction.imag / self.curvature) if self.curvature else []

    def _turned_to(self, direction: complex) -> float:
        return cmath.phase(self.direction / direction) / self.curvature


@dataclass(frozen=True)
class Hyperbola:
    """r = throat·cosh φ and z = b·sinh φ, upward from the first of the `angles` φ to the second."""

    throat: float
    b: float
    angles: tuple[float, float]

    @classmethod
    def through(cls, *, radii: tuple[float, float], dz: float, throat: float) -> "Hyperbola":
        """The throat lies at or between the ends."""
        below, above = (math.acosh(max(r / throat, 1.0)) for r in radii)
        return cls(throat, dz / (math.sinh(below) + math.sinh(above)), (-below, above))

    @property
    def length(self) -> float:
        return float(self._table[1][-1])

    def at(self, s: FloatArray) -> Point:
        phi, first = np.interp(s, *self._table[::-1]), self.angles[0]
        for _ in range(2):  # Newton's method
            phi = phi - (self._distance(phi) - s) / self._speed(phi)
        sinh, cosh, speed = np.sinh(phi), np.cosh(phi), self._speed(phi)
        k = -self.throat * self.b / speed**3
        return Point(
            dr=self.throat * (cosh - math.cosh(first)),
            dz=self.b * (sinh - math.sinh(first)),
            a=self.throat * sinh / speed,
            c=self.b * cosh / speed,
            k=k,
            dk=-3 * k * (self.throat**2 + self.b**2) * sinh * cosh / speed**3,
        )

    def at_height(self, dz: float) -> list[float]:
        return self._distances(math.asinh(dz / self.b + math.sinh(self.angles[0])))

    def at_radius(self, dr: float) -> list[float]:
        cosh = dr / self.throat + math.cosh(self.angles[0])
        return self._distances(-(phi := math.acosh(max(cosh, 1.0))), phi) if cosh >= 1 - 1e-9 else []

    def upright(self) -> list[float]:
        return self._distances(0.0)

    def _speed(self, phi: FloatArray) -> FloatArray:
        """ds/dφ."""
        return np.hypot(self.throat * np.sinh(phi), self.b * np.cosh(phi))

    @cached_property
    def _table(self) -> tuple[FloatArray, FloatArray]:
        """φ and s, which is an elliptic integral. The steps are shortest at the throat, where the curve is sharpest."""
        sharpness = min(self.b / self.throat, 1.0)
        first, last = (math.asinh(angle / sharpness) for angle in self.angles)
        phi = sharpness * np.sinh(np.linspace(first, last, INTERVALS + 1))
        places, weights = gauss_between(phi, 4)
        return phi, np.cumsum(np.r_[0.0, (self._speed(places) * weights).sum(axis=1)])

    def _distance(self, phi: FloatArray) -> FloatArray:
        angles, distances = self._table
        before = np.searchsorted(angles[1:], phi).clip(max=INTERVALS)
        places, weights = gauss(4, angles[before][..., None], phi[..., None])
        return distances[before] + (self._speed(places) * weights).sum(axis=-1)

    def _distances(self, *angles: float) -> list[float]:
        return self._distance(np.array(angles)).tolist()


def _cosine(sine: float) -> float:
    return math.sqrt(max(1 - sine**2, 0.0))
