"""The one equation in the membrane force h, and the load at which a curved plate snaps through.

For a given h the sine coefficients of the sag are sₙ = (qₙ − [n = 1] hπ²f₀) / kₙ²(kₙ² + h). What is left to solve is

    gap(h) = 4h/κ − π² s₁ (s₁ + 2f₀) − Σₙ₌₂ kₙ² sₙ² = 0

The crown stands at y = f₀ + s₁ = (q₁ + π⁴f₀) / π²(π² + h), which settles the root that a rising load reaches:

- Above h = −π² the gap rises, so there is one root. It is the answer until the load cancels q₁ + π⁴f₀.
- At that load either y = 0, and the plate passes smoothly through, or h = −π² with the crown still standing.
- In the second event the path goes on between −π² and −4π². There the gap is concave in h and falls as the load
  grows. Its upper root is stable, and lasts until it meets the lower one (a limit point) or −4π² (a bifurcation).

So the path is known in full without load steps, which could jump over a snap.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from shellcli.kinds.plate_strip.model.strip import Strip, wavenumbers
from shellcli.numerics.arrays import FloatArray

PI2 = math.pi**2
EULER = -PI2  # the force that buckles a flat plate, and a pole of the gap
ABOVE, BELOW, FLOOR = EULER + 1e-10, EULER - 1e-10, 4 * EULER + 1e-10  # the ends of the two ranges, clear of the poles


class Limit(NamedTuple):
    """Where a plate snaps through."""

    factor: float  # on the load
    h: float

    @property
    def bifurcation(self) -> bool:
        return self.h < FLOOR + 1e-6


class Snap(Exception):
    """The plate snaps through before it carries the whole load."""

    def __init__(self, limit: Limit) -> None:
        super().__init__(limit)
        self.limit = limit


class Stretch(NamedTuple):
    h: float
    s1: float
    limit: Limit | None  # what a larger load of the same pattern would meet


@dataclass(frozen=True)
class Membrane:
    """The equation for one plate, under the load whose sine coefficients are `q`."""

    strip: Strip
    q: FloatArray

    @property
    def drive(self) -> float:
        """The first sine term of the load that would give a flat plate this one's whole shape, s + s₀."""
        return self.q[0] + PI2**2 * self.strip.f0

    def first_term(self, h: float) -> float:
        return (self.q[0] - h * PI2 * self.strip.f0) / (PI2 * (PI2 + h))

    def ripple(self, h: float) -> float:
        """Σ kₙ² sₙ² over all terms but the first."""
        slopes = self.q[1:] / (self._k * (self._k**2 + h))
        return np.sum(slopes**2)

    def gap(self, h: float) -> float:
        s1 = self.first_term(h)
        return 4 * h / self.strip.kappa - PI2 * s1 * (s1 + 2 * self.strip.f0) - self.ripple(h)

    def spare(self, h: float) -> float:
        """π² y²: the length that the force and the higher terms leave for the first."""
        return 4 * h / self.strip.kappa + PI2 * self.strip.f0**2 - self.ripple(h)

    def limit(self) -> Limit | None:
        """The snap that this load meets when raised from zero without end, if any."""
        if not self.q[0] * self.strip.f0 < 0:
            return None
        cancelling = -(PI2**2) * self.strip.f0 / self.q[0]
        unit = replace(self, q=cancelling * self.q)
        if not unit.spare(BELOW) > 0:
            return None

        def factor(h: float) -> float:
            """The gap is a quadratic in the factor on `unit`'s load; this is its upper root."""
            first, rest, spare = (unit.q[0] / (PI2 + h)) ** 2 / PI2, unit.ripple(h), unit.spare(h)
            return (first + math.sqrt(max(0.0, (first + rest) * spare + rest**2))) / (first + rest)

        h = _highest(factor, FLOOR if unit.spare(FLOOR) > 0 else _root(unit.spare, FLOOR, BELOW), BELOW)
        return Limit(float(cancelling * factor(h)), h)

    def solve(self) -> Stretch:
        """The state reached by raising the load from zero. Raises Snap if there is none."""
        f0, limit = self.strip.f0, self.limit()
        if limit and self.drive * f0 < 0:
            if not (limit.factor > 1 and self.gap(limit.h) > 0):
                raise Snap(limit)
            h = EULER if self.gap(BELOW) >= 0 else _root(self.gap, limit.h, BELOW)
        elif self.gap(0.0) > 0:
            h = EULER if self.gap(ABOVE) >= 0 else _root(self.gap, ABOVE, 0.0)
        else:
            low, high = 0.0, 1.0
            while self.gap(high) < 0:
                low, high = high, 8 * high
            h = _root(self.gap, low, high)
        if abs(h - EULER) > 1e-6:
            return Stretch(h, float(self.first_term(h)), limit)
        # At the pole s₁ is 0/0, so the plate's length has to give it.
        crown = math.copysign(math.sqrt(max(0.0, self.spare(h)) / PI2), f0 if limit else self.drive)
        return Stretch(h, crown - f0, limit)

    def stands_against_load(self) -> bool:
        """Whether there is a stable state between −π² and −4π², with the crown on the side opposite to `drive`."""
        return self.spare(BELOW) > 0 and self.gap(_highest(self.gap, FLOOR, BELOW)) > 0

    @cached_property
    def _k(self) -> FloatArray:
        return wavenumbers(len(self.q))[1:]


def crown_after(start: Membrane, end: Membrane, crown: float) -> int | None:
    """The side of the crown (+1 below the hinges) once the load has changed evenly from `start` to `end`.

    `crown` is y under the first load. None means that the plate snaps at one of 32 steps on the way.
    """
    side = math.copysign(1, crown)

    def at(share: float) -> Membrane:
        return replace(start, q=start.q + share * (end.q - start.q))

    if side * start.drive >= 0 > side * end.drive and at(start.drive / (start.drive - end.drive)).spare(BELOW) <= 0:
        return -int(side)
    for step in map(at, np.linspace(0, 1, 33)[1:]):
        if side * step.drive < 0 and not step.stands_against_load():
            return None
    return int(side)


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """To full relative precision, however close to zero."""
    if not np.sign(function(low)) * np.sign(function(high)) <= 0:  # written this way so that NaN fails too
        raise ArithmeticError("the membrane force is out of the range of numbers")
    return brentq(function, low, high, xtol=1e-300, rtol=1e-15, maxiter=2000)


def _highest(function: Callable[[float], float], low: float, high: float) -> float:
    """The place of the maximum of a function that has only one."""
    found = minimize_scalar(lambda h: -function(h), bounds=(low, high), method="bounded", options={"xatol": 1e-10})
    return max(low, float(found.x), key=function)
