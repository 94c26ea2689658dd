"""Newton's method, and load steps that stop where stability ends. Matrices, dense or sparse, stay with the caller.

Where the energy is convex (cables alone), one call of `equilibrium` finds the only answer. Where stability can be
lost, `follow` raises the load from a known state, and says how far it got.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_search import Tried, line_search

Solve = Callable[[FloatArray], FloatArray]
"""Forces in, displacements out: a factorised tangent stiffness."""
SMALLEST_STEP = 1e-12  # of the last stop
MOST_STEPS = 2000
CHORD = (0, 0.004, 0.012, 0.035, 0.1, 0.25, 0.4, 0.6, 0.8, 1)  # closer at the start, where a long step hides a snap


class System(Protocol):
    """A conservative structure. Its state is a flat array of the free displacements."""

    def residual(self, state: FloatArray, factor: float) -> FloatArray:
        """The load less the internal forces. It is linear in `factor`."""

    def tangent(self, state: FloatArray) -> Solve | None:
        """The factorised tangent stiffness, or None if it is not positive definite."""

    def balanced(self, state: FloatArray, residual: FloatArray) -> bool:
        """Whether this residual is small enough to stop at."""


class NotFound(Exception):
    """Newton's method gave up at `state`: out of iterations, or, if `unstable`, at a tangent that is not definite."""

    def __init__(self, state: FloatArray, *, unstable: bool) -> None:
        super().__init__("the tangent stiffness is not positive definite" if unstable else "no convergence")
        self.state = state
        self.unstable = unstable


class Point(NamedTuple):
    """A stable equilibrium. `rate` is the change of the state per unit of load factor."""

    factor: float
    state: FloatArray
    rate: FloatArray


class Path(NamedTuple):
    """The equilibria passed, the start first. If not `complete`, the last one is as far as the load could be raised."""

    points: list[Point]
    complete: bool
    unstable: bool = False  # it ended by a snap or a bifurcation, and not for want of convergence

    @property
    def end(self) -> Point:
        return self.points[-1]

    def guess(self, factor: float) -> FloatArray:
        """The state at any factor on the path: exact at its points, and Hermite's cubic between them.

        scipy's `CubicHermiteSpline` gives the same, but takes 0.23 s to import, while a hypar is solved in 0.08 s.
        """
        for start, end in pairwise(self.points):
            if factor < end.factor:
                span = end.factor - start.factor
                s = (factor - start.factor) / span
                bow = span * s * (1 - s) * ((1 - s) * start.rate - s * end.rate)
                return start.state + s * s * (3 - 2 * s) * (end.state - start.state) + bow
        return self.end.state


def equilibrium(
    system: System,
    state: FloatArray,
    factor: float = 1.0,
    *,
    iterations: int = 50,
    search: bool = True,
    reuse: float = 0.0,
    solve: Solve | None = None,
) -> FloatArray:
    """A balanced state, reached from `state`. Raises NotFound. The state's own stability is not checked.

    `search` shortens a step that overshoots the least energy along its line. A factorisation, at first `solve` if
    given, is kept, with BFGS updates, while each correction is under `reuse` times the last in the energy norm.
    """
    residual = system.residual(state, factor)
    allowed, secants = math.inf, list[tuple[FloatArray, FloatArray]]()
    for _ in range(iterations):
        if system.balanced(state, residual):
            return state
        if solve is None or not 0 < (step := _updated(solve, secants, residual)) @ residual <= allowed:
            solve, secants = None, []  # frees the old factorisation first
            if (solve := system.tangent(state)) is None:
                raise NotFound(state, unstable=True)
            step = solve(residual)
        push = float(step @ residual)
        if not math.isfinite(push):
            raise NotFound(state, unstable=False)
        before, unbalanced = state, residual
        if search:
            state, residual = _searched(system, state, residual, factor, step)
        else:
            state = state + step
            residual = system.residual(state, factor)
        allowed, moved, resisted = reuse**2 * push, state - before, unbalanced - residual
        if reuse and moved @ resisted > 0:
            secants.append((moved, resisted))
        else:
            solve = None
    if system.balanced(state, residual):
        return state
    raise NotFound(state, unstable=False)


def follow(
    system: System,
    state: FloatArray,
    stops: Sequence[float] = (1.0,),
    *,
    start: float = 0.0,
    largest: float = math.inf,
    resolution: float = 1e-3,
    bend: float | None = None,
    size: Callable[[FloatArray], float] = lambda change: float(np.linalg.norm(change)),
    iterations: int = 25,
    search: bool = True,
    reuse: float = 0.0,
) -> Path:
    """Raise the load factor from `start`, where `state` is in equilibrium, through each of the rising `stops`.

    A step, at most `largest`, stands only if it ends at a positive definite tangent and the energy is convex along its
    chord, which a leap over a snap is not. A smooth system should also give `bend`, about 0.3: the tangents at both
    ends must then predict the step to this fraction of its `size`. A step that fails is halved, and the path ends when
    one of `resolution` times the factor fails. Raises NotFound if the first state is itself unstable.
    """
    points = [_point(system, state, start)]
    step, grow = min(largest, stops[-1] - start), True
    for stop in stops:
        while (here := points[-1]).factor < stop:
            factor = stop if here.factor + 1.01 * step >= stop else here.factor + step
            taken = factor - here.factor
            try:
                guess = here.state + taken * here.rate
                found = equilibrium(system, guess, factor, iterations=iterations, search=search, reuse=reuse)
                there = _stable_point(system, here, found, factor)
                miss, length = _misprediction(here, there, size)
                if bend is not None and miss > bend * length:
                    raise NotFound(found, unstable=True)
            except NotFound as failure:
                if taken <= max(resolution * abs(here.factor), SMALLEST_STEP * stops[-1]):
                    return Path(points, False, failure.unstable)
                step, grow = taken / 2, False
                continue
            points.append(there)
            if len(points) > MOST_STEPS + len(stops):
                return Path(points, False)
            if grow and (bend is None or miss <= 0.7 * bend * length):
                step = min(largest, max(step, 2 * taken))
            grow = True
    return Path(points, True)


def _updated(solve: Solve, secants: list[tuple[FloatArray, FloatArray]], residual: FloatArray) -> FloatArray:
    """The correction by a stiffness that also fits each (movement, force) seen so far (Matthies and Strang, 1979)."""
    shares = []
    for moved, resisted in reversed(secants):
        shares.append(moved @ residual / (moved @ resisted))
        residual = residual - shares[-1] * resisted
    step = solve(residual)
    for (moved, resisted), share in zip(secants, reversed(shares), strict=True):
        step = step + (share - resisted @ step / (moved @ resisted)) * moved
    return step


def _point(system: System, state: FloatArray, factor: float) -> Point:
    """Raises NotFound if the state is unstable."""
    if (solve := system.tangent(state)) is None:
        raise NotFound(state, unstable=True)
    return Point(factor, state, solve(system.residual(state, 1.0) - system.residual(state, 0.0)))


def _stable_point(system: System, last: Point, state: FloatArray, factor: float) -> Point:
    """Raises NotFound if the state is unstable, or lies beyond a snap from the `last` point."""
    if not _convex(system, last.state, state, factor):
        raise NotFound(state, unstable=True)
    return _point(system, state, factor)


def _misprediction(start: Point, end: Point, size: Callable[[FloatArray], float]) -> tuple[float, float]:
    """How far the tangent at either end misses the step between two points, and that step's own size."""
    chord, taken = end.state - start.state, end.factor - start.factor
    return max(size(chord - taken * point.rate) for point in (start, end)), size(chord)


def _convex(system: System, start: FloatArray, end: FloatArray, factor: float) -> bool:
    """Whether the energy's slope rises all along the line between two states, where it is sampled."""
    chord = end - start
    slopes = np.array([-system.residual(start + share * chord, factor) @ chord for share in CHORD])
    return bool(np.diff(slopes).min() >= -1e-6 * np.abs(slopes).max())


def _searched(
    system: System, state: FloatArray, residual: FloatArray, factor: float, step: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The state and the residual at the end of the step, or nearer if that overshoots."""

    def look(share: float) -> Tried[tuple[FloatArray, FloatArray]]:
        moved = state + share * step
        left = system.residual(moved, factor)
        return Tried((moved, left), share, slope=-float(left @ step))

    return line_search(look, Tried((state, residual), 0.0, slope=-float(residual @ step)), look(1.0)).state
