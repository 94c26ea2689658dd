"""Compatibility: the one equation in the membrane force h, and the load at which a curved plate snaps through.

For a given h, equilibrium (Kulbach, 1984, eq. 3) gives the sine coefficients of the sag,
sₙ = (qₙ − [n = 1] hπ²f₀) / kₙ²(kₙ² + h). The hinges do not move, so h must stretch the plate by just the length that
this sag needs (eq. 8, or eq. 12 with an initial sag):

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

from shellcli.kinds.plate_strip.model.load import wavenumbers
from shellcli.kinds.plate_strip.model.plate import ReducedPlate
from shellcli.numerics.arrays import FloatArray

PI2 = math.pi**2
EULER = -PI2  # the force that buckles a flat plate, and a pole of the gap
ABOVE, BELOW, FLOOR = EULER + 1e-10, EULER - 1e-10, 4 * EULER + 1e-10  # the ends of the two ranges, clear of the poles


class SnapPoint(NamedTuple):
    """Where a plate snaps through."""

    factor: float  # on the load
    h: float  # the membrane force there

    @property
    def bifurcation(self) -> bool:
        """Whether it buckles in two half waves, at h = −4π², and not at a limit point."""
        return self.h < FLOOR + 1e-6


class SnapThrough(Exception):
    """The plate snaps through before it carries the whole load."""

    def __init__(self, point: SnapPoint) -> None:
        super().__init__(point)
        self.point = point


class StableRoot(NamedTuple):
    """The root of the gap that a rising load reaches."""

    h: float
    s1: float  # the first sine term of the sag
    snap: SnapPoint | None  # what a larger load of the same pattern would meet


@dataclass(frozen=True)
class Compatibility:
    """The equation gap(h) = 0 for one plate, under the load whose sine coefficients are `q`."""

    plate: ReducedPlate
    q: FloatArray

    @property
    def equivalent_load(self) -> float:
        """q₁ + π⁴f₀: the first sine term of the load that would give a flat plate this one's whole shape, s + s₀."""
        return self.q[0] + PI2**2 * self.plate.f0

    def first_term(self, h: float) -> float:
        """s₁."""
        return (self.q[0] - h * PI2 * self.plate.f0) / (PI2 * (PI2 + h))

    def higher_terms(self, h: float) -> float:
        """Σ kₙ² sₙ² over all terms but the first."""
        slopes = self.q[1:] / (self._k * (self._k**2 + h))
        return np.sum(slopes**2)

    def gap(self, h: float) -> float:
        """Four times what is left of the stretch h/κ when the sag has taken the length that it needs."""
        s1 = self.first_term(h)
        return 4 * h / self.plate.kappa - PI2 * s1 * (s1 + 2 * self.plate.f0) - self.higher_terms(h)

    def spare_length(self, h: float) -> float:
        """π² y²: the length that the force and the higher terms leave for the first."""
        return 4 * h / self.plate.kappa + PI2 * self.plate.f0**2 - self.higher_terms(h)

    def snap_point(self) -> SnapPoint | None:
        """The snap that this load meets when raised from zero without end, if any."""
        if not self.q[0] * self.plate.f0 < 0:
            return None
        cancelling = -(PI2**2) * self.plate.f0 / self.q[0]  # the factor that makes the equivalent load nil
        unit = replace(self, q=cancelling * self.q)
        if not unit.spare_length(BELOW) > 0:
            return None

        def factor(h: float) -> float:
            """The gap is a quadratic in the factor on `unit`'s load; this is its upper root."""
            first, rest, spare = (unit.q[0] / (PI2 + h)) ** 2 / PI2, unit.higher_terms(h), unit.spare_length(h)
            return (first + math.sqrt(max(0.0, (first + rest) * spare + rest**2))) / (first + rest)

        lowest = FLOOR if unit.spare_length(FLOOR) > 0 else _root(unit.spare_length, FLOOR, BELOW)
        h = _highest(factor, lowest, BELOW)
        return SnapPoint(float(cancelling * factor(h)), h)

    def solve(self) -> StableRoot:
        """The state reached by raising the load from zero. Raises SnapThrough if there is none."""
        f0, snap = self.plate.f0, self.snap_point()
        h = self._root_below_euler(snap) if snap and self.equivalent_load * f0 < 0 else self._root_above_euler()
        if abs(h - EULER) > 1e-6:
            return StableRoot(h, float(self.first_term(h)), snap)
        # At the pole s₁ is 0/0, so the plate's length has to give it.
        crown = math.copysign(math.sqrt(max(0.0, self.spare_length(h)) / PI2), f0 if snap else self.equivalent_load)
        return StableRoot(h, crown - f0, snap)

    def stands_against_load(self) -> bool:
        """Whether a state between −π² and −4π² is stable, with the crown standing against the equivalent load."""
        return self.spare_length(BELOW) > 0 and self.gap(_highest(self.gap, FLOOR, BELOW)) > 0

    def _root_above_euler(self) -> float:
        """The only root above −π², where the gap rises."""
        if self.gap(0.0) > 0:
            return EULER if self.gap(ABOVE) >= 0 else _root(self.gap, ABOVE, 0.0)
        low, high = 0.0, 1.0
        while self.gap(high) < 0:
            low, high = high, 8 * high
        return _root(self.gap, low, high)

    def _root_below_euler(self, snap: SnapPoint) -> float:
        """The upper root between −4π² and −π², which lasts until the snap."""
        if not (snap.factor > 1 and self.gap(snap.h) > 0):
            raise SnapThrough(snap)
        return EULER if self.gap(BELOW) >= 0 else _root(self.gap, snap.h, BELOW)

    @cached_property
    def _k(self) -> FloatArray:
        """k₂, k₃, …"""
        return wavenumbers(len(self.q))[1:]


def crown_after(start: Compatibility, end: Compatibility, crown: float) -> int | None:
    """The side of the crown (+1 below the hinges) once the load has changed evenly from `start` to `end`.

    `crown` is y under the first load. None means that the plate snaps at one of 32 steps on the way.
    """
    side = math.copysign(1, crown)

    def at(share: float) -> Compatibility:
        return replace(start, q=start.q + share * (end.q - start.q))

    before, after = start.equivalent_load, end.equivalent_load
    if side * before >= 0 > side * after and at(before / (before - after)).spare_length(BELOW) <= 0:
        return -int(side)  # it passes smoothly through flat
    for step in map(at, np.linspace(0, 1, 33)[1:]):
        if side * step.equivalent_load < 0 and not step.stands_against_load():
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
