"""The plate's equations solved without approximation (Kulbach, 1984, eq. 3 to 9), for any stepped load.

The moment obeys −m″ + hm = q − hπ²f₀ sin πx. No one form of its solution keeps its digits for every h, so there
are two: exponentials for a taut plate, and a sine series for one that is slack or compressed.
"""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.model.stations import quadrature, stations
from shellcli.kinds.plate_strip.model.strip import Load, Shape, Strip, wavenumbers
from shellcli.kinds.plate_strip.theories.compatibility import PI2, Limit, Membrane, Stretch
from shellcli.numerics.arrays import FloatArray

TERMS = (512, 4096, 32768, 262144)
TOLERANCE = 1e-9
TAUT = 1.0  # the h from which exponentials are used


class Taut:
    """On each piece of the load, m is q/h plus an exponential that dies away from either end: none can overflow."""

    def __init__(self, strip: Strip, load: Load, h: float) -> None:
        self.h, self.load, self.rate = h, load, math.sqrt(h)
        self.flattening = -h * strip.f0 / (PI2 + h)  # the sine term of s by which h straightens the initial curve
        decays = np.exp(-self.rate * np.diff(load.edges))
        steps = np.diff(load.values, prepend=0, append=0) / (2 * h)
        # The steps of the load, as on a plate of endless span; then one more term from each hinge makes m vanish there.
        rightward, leftward = _carried(-steps, decays), _carried(steps[::-1], decays[::-1])[::-1]
        at_left = load.values[0] / h + rightward[0] + leftward[1] * decays[0]
        at_right = load.values[-1] / h + rightward[-2] * decays[-1] + leftward[-1]
        across = math.exp(-self.rate)
        left, right = np.linalg.solve([[1, across], [across, 1]], [-at_left, -at_right])
        self.from_start = rightward[:-1] + left * np.exp(-self.rate * load.edges[:-1])
        self.from_end = leftward[1:] + right * np.exp(-self.rate * (1 - load.edges[1:]))

    def sag(self, x: FloatArray) -> FloatArray:
        return (self.load.beam_moment(x) - self._flat(x)[0]) / self.h + self.flattening * np.sin(np.pi * x)

    def slope(self, x: FloatArray) -> FloatArray:
        return (self.load.beam_shear(x) - self._flat(x)[1]) / self.h + self.flattening * np.pi * np.cos(np.pi * x)

    def moment(self, x: FloatArray) -> FloatArray:
        return self._flat(x)[0] + self.flattening * PI2 * np.sin(np.pi * x)

    def shear(self, x: FloatArray) -> FloatArray:
        return self._flat(x)[1] + self.flattening * np.pi**3 * np.cos(np.pi * x)

    def _flat(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        """m and m′ of a flat plate with the same load and membrane force."""
        j, edges = self.load.piece(x), self.load.edges
        falling = self.from_start[j] * np.exp(-self.rate * (x - edges[j]))
        rising = self.from_end[j] * np.exp(-self.rate * (edges[j + 1] - x))
        return self.load.values[j] / self.h + falling + rising, self.rate * (rising - falling)


def _carried(sources: FloatArray, decays: FloatArray) -> FloatArray:
    """At each edge, its own source and what is left of all those before it."""
    pairs = zip(decays, sources[1:], strict=True)
    return np.array(list(accumulate(pairs, lambda total, pair: total * pair[0] + pair[1], initial=sources[0])))


class Slack:
    """The sag as a sine series, whose terms fall as 1/n⁵. The moment comes by statics, and converges as fast."""

    def __init__(self, equation: Membrane, load: Load, state: Stretch) -> None:
        self.h, self.load, self.f0 = state.h, load, equation.strip.f0
        q = equation.q[: TERMS[0]]
        self.k = k = wavenumbers(len(q))
        self.terms = np.append(state.s1, q[1:] / (k[1:] ** 2 * (k[1:] ** 2 + state.h)))

    def sag(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, self.k)) @ self.terms

    def slope(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, self.k)) @ (self.k * self.terms)

    def moment(self, x: FloatArray) -> FloatArray:
        return self.load.beam_moment(x) - self.h * (self.sag(x) + self.f0 * np.sin(np.pi * x))

    def shear(self, x: FloatArray) -> FloatArray:
        return self.load.beam_shear(x) - self.h * (self.slope(x) + self.f0 * np.pi * np.cos(np.pi * x))


class Exact(NamedTuple):
    shape: Shape
    crown: float  # the first sine term of s + s₀
    limit: Limit | None
    equilibrium_error: float
    convergence_error: float


def solve(strip: Strip, load: Load) -> Exact:
    """The state reached by raising the load from zero. Raises Snap if there is none."""
    for terms in TERMS:
        equation = Membrane(strip, load.sines(terms))
        state = equation.solve()
        # The terms fall at least as 1/n², so the second half of the sum is no less than all that is left out.
        whole = equation.ripple(state.h)
        half = Membrane(strip, equation.q[: terms // 2]).ripple(state.h)
        truncation = _ratio(whole - half, whole + PI2 * state.s1**2)
        if truncation < TOLERANCE:
            break
    shape = Taut(strip, load, state.h) if state.h >= TAUT else Slack(equation, load, state)
    imbalance, misfit = errors(strip, load, shape)
    return Exact(shape, strip.f0 + state.s1, state.limit, imbalance, max(truncation, misfit))


def errors(strip: Strip, load: Load, shape: Shape) -> tuple[float, float]:
    """The relative errors of a shape in its reactions, and in its length or its sag, by integrating its curvature."""
    x, weights = quadrature(load, shape.h)
    curvature, sag = weights * shape.moment(x), shape.sag(x)
    end_slopes = np.array([curvature @ (1 - x), curvature @ x]) + np.pi * strip.f0
    reactions = shape.shear(np.array([0.0, 1.0])) * [1, -1] + shape.h * end_slopes
    imbalance = _ratio(np.abs(reactions - load.reactions).sum(), np.abs(load.forces).sum())

    stretch = curvature * (strip.f0 * np.sin(np.pi * x) + sag / 2)  # s₀′s′ + s′²/2, integrated by parts
    length_error = _ratio(stretch.sum() - shape.h / strip.kappa, np.abs(stretch).sum())

    at = stations(load, shape.h)[1:]
    left, right = (np.cumsum(curvature * arm)[np.searchsorted(x, at, side="right") - 1] for arm in (x, 1 - x))
    integrated = (1 - at) * left + at * (right[-1] - right)
    sag_error = _ratio(np.abs(shape.sag(at) - integrated).max(), np.abs(integrated).max())
    return imbalance, max(length_error, sag_error)


def _ratio(error: float, scale: float) -> float:
    return float(abs(error) / scale) if scale else 0.0
