"""The plate's equations solved without approximation (Kulbach, 1984, eq. 3 to 9), for any stepped load.

By eq. 1 and 2 the moment obeys −m″ + hm = q − hπ²f₀ sin πx. No one form of its solution keeps its digits for
every h, so there are two: exponentials for a taut plate, and a sine series for one that is slack or compressed.
The membrane force h itself comes from compatibility.py.
"""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.model.load import SteppedLoad, wavenumbers
from shellcli.kinds.plate_strip.model.plate import DeflectedShape, ReducedPlate
from shellcli.kinds.plate_strip.model.stations import quadrature, stations
from shellcli.kinds.plate_strip.theories.compatibility import PI2, Compatibility, SnapPoint, StableRoot
from shellcli.numerics.arrays import FloatArray

TERMS = (512, 4096, 32768, 262144)
TOLERANCE = 1e-9
TAUT = 1.0  # the h from which exponentials are used


class Taut:
    """Kulbach's eq. 4, piece by piece: m is q/h plus an exponential that dies away from either end of the piece.

    Unlike his cosh, none of them can overflow. The sag follows from eq. 1, s = (m₀ − m)/h − s₀.
    """

    def __init__(self, plate: ReducedPlate, load: SteppedLoad, h: float) -> None:
        self.h, self.load, self.rate = h, load, math.sqrt(h)
        self.flattening = -h * plate.f0 / (PI2 + h)  # the sine term of s by which h straightens the initial curve
        self.from_start, self.from_end = _exponentials(load, h)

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


def _exponentials(load: SteppedLoad, h: float) -> tuple[FloatArray, FloatArray]:
    """For each piece of the load, the sizes of the exponentials in m at its start and at its end.

    The steps of the load act as on a plate of endless span. One more term from each hinge then makes m vanish there.
    """
    rate = math.sqrt(h)
    decays = np.exp(-rate * np.diff(load.edges))
    steps = np.diff(load.values, prepend=0, append=0) / (2 * h)
    rightward, leftward = _carried(-steps, decays), _carried(steps[::-1], decays[::-1])[::-1]
    at_left = load.values[0] / h + rightward[0] + leftward[1] * decays[0]
    at_right = load.values[-1] / h + rightward[-2] * decays[-1] + leftward[-1]
    across = math.exp(-rate)
    left, right = np.linalg.solve([[1, across], [across, 1]], [-at_left, -at_right])
    from_start = rightward[:-1] + left * np.exp(-rate * load.edges[:-1])
    from_end = leftward[1:] + right * np.exp(-rate * (1 - load.edges[1:]))
    return from_start, from_end


def _carried(sources: FloatArray, decays: FloatArray) -> FloatArray:
    """At each edge, its own source and what is left of all those before it."""
    pairs = zip(decays, sources[1:], strict=True)
    return np.array(list(accumulate(pairs, lambda total, pair: total * pair[0] + pair[1], initial=sources[0])))


class Slack:
    """The sag as a sine series, whose terms fall as 1/n⁵. The moment comes from eq. 1, and converges as fast."""

    def __init__(self, equation: Compatibility, load: SteppedLoad, root: StableRoot) -> None:
        self.h, self.load, self.f0 = root.h, load, equation.plate.f0
        q = equation.q[: TERMS[0]]
        self.k = k = wavenumbers(len(q))
        self.terms = np.append(root.s1, q[1:] / (k[1:] ** 2 * (k[1:] ** 2 + root.h)))

    def sag(self, x: FloatArray) -> FloatArray:
        return np.sin(np.multiply.outer(x, self.k)) @ self.terms

    def slope(self, x: FloatArray) -> FloatArray:
        return np.cos(np.multiply.outer(x, self.k)) @ (self.k * self.terms)

    def moment(self, x: FloatArray) -> FloatArray:
        return self.load.beam_moment(x) - self.h * (self.sag(x) + self.f0 * np.sin(np.pi * x))

    def shear(self, x: FloatArray) -> FloatArray:
        return self.load.beam_shear(x) - self.h * (self.slope(x) + self.f0 * np.pi * np.cos(np.pi * x))


class ExactSolution(NamedTuple):
    shape: DeflectedShape
    crown: float  # the first sine term of s + s₀
    snap: SnapPoint | None
    equilibrium_error: float
    convergence_error: float


def solve(plate: ReducedPlate, load: SteppedLoad) -> ExactSolution:
    """The state reached by raising the load from zero. Raises SnapThrough if there is none."""
    for terms in TERMS:
        equation = Compatibility(plate, load.sines(terms))
        root = equation.solve()
        if (truncation := _truncation_error(equation, root)) < TOLERANCE:
            break
    shape = Taut(plate, load, root.h) if root.h >= TAUT else Slack(equation, load, root)
    x, weights = quadrature(load, shape.h)
    turns = weights * shape.moment(x)  # −s″ dx by eq. 2; the checks integrate it afresh
    misfit = max(_length_error(plate, shape, x, turns), _sag_error(load, shape, x, turns))
    return ExactSolution(
        shape=shape,
        crown=plate.f0 + root.s1,
        snap=root.snap,
        equilibrium_error=_reaction_error(plate, load, shape, x, turns),
        convergence_error=max(truncation, misfit),
    )


def _truncation_error(equation: Compatibility, root: StableRoot) -> float:
    """The terms fall at least as 1/n², so the second half of the sum is no less than all that is left out."""
    whole = equation.higher_terms(root.h)
    half = Compatibility(equation.plate, equation.q[: len(equation.q) // 2]).higher_terms(root.h)
    return _ratio(whole - half, whole + PI2 * root.s1**2)


def _reaction_error(
    plate: ReducedPlate, load: SteppedLoad, shape: DeflectedShape, x: FloatArray, turns: FloatArray
) -> float:
    """The shear and the slope of h at each hinge, against the reactions of statics."""
    end_slopes = np.array([turns @ (1 - x), turns @ x]) + np.pi * plate.f0
    reactions = shape.shear(np.array([0.0, 1.0])) * [1, -1] + shape.h * end_slopes
    return _ratio(np.abs(reactions - load.reactions).sum(), np.abs(load.forces).sum())


def _length_error(plate: ReducedPlate, shape: DeflectedShape, x: FloatArray, turns: FloatArray) -> float:
    """The strain s₀′s′ + s′²/2 of eq. 5 and 11, integrated by parts, against h/κ."""
    stretch = turns * (plate.f0 * np.sin(np.pi * x) + shape.sag(x) / 2)
    return _ratio(stretch.sum() - shape.h / plate.kappa, np.abs(stretch).sum())


def _sag_error(load: SteppedLoad, shape: DeflectedShape, x: FloatArray, turns: FloatArray) -> float:
    """The curvature integrated twice, against the sag."""
    at = stations(load, shape.h)[1:]
    left, right = (np.cumsum(turns * arm)[np.searchsorted(x, at, side="right") - 1] for arm in (x, 1 - x))
    integrated = (1 - at) * left + at * (right[-1] - right)
    return _ratio(np.abs(shape.sag(at) - integrated).max(), np.abs(integrated).max())


def _ratio(error: float, scale: float) -> float:
    return float(abs(error) / scale) if scale else 0.0
