"""The load-deflection path at one degree, and its passage to a higher one.

Steps are cheap at a low degree, so the path is walked there. A higher degree corrects only the states that are wanted
and those that are near to instability, checks that each is stable, and walks on by itself from the last that is.
"""

import math
from dataclasses import dataclass

import numpy as np

from shellcli.kinds.hypar.ritz import Ritz
from shellcli.kinds.hypar.roof import Load
from shellcli.mechanics.arrays import FloatArray
from shellcli.mechanics.newton import NotFound, Path, Point, Solve, equilibrium, follow

CALM = 1.5  # a state is calm if it would still be stable with this many times its membrane forces
CRITICAL = 1.15  # and critical if it would not be with this many
BEYOND = 1.1  # a path that is not calm is followed this much further, so that a limit just past its end is resolved too
FARTHEST = 0.15  # a correction that changes the sag by more may have landed on another branch


class Equations:
    """The equilibrium of one load at one degree, as `mechanics.newton` wants it."""

    def __init__(self, ritz: Ritz, load: Load) -> None:
        self.ritz = ritz
        self.load = ritz.allowed(ritz.restrict(ritz.load_work(load)))
        self.tolerance = 1e-6
        self.kept: Solve | None = None  # the latest factorisation

    def residual(self, state: FloatArray, factor: float) -> FloatArray:
        ritz = self.ritz
        return factor * self.load - ritz.allowed(ritz.restrict(ritz.internal_work(state, nonlinear=True)))

    def tangent(self, state: FloatArray) -> Solve | None:
        self.kept = None
        self.kept = self.ritz.factorise(state)
        return self.kept

    def balanced(self, state: FloatArray, residual: FloatArray) -> bool:
        """Against the load that the state carries, or its own rounding: the stiffness has a unit diagonal."""
        carried = min(np.linalg.norm(self.load), np.linalg.norm(state))
        return bool(np.linalg.norm(residual) <= self.tolerance * carried + 1e-13 * np.linalg.norm(state))

    def holds(self, point: Point, stress: float) -> bool:
        return self.ritz.factorise(point.state, stress=stress) is not None

    def settle(self, guess: FloatArray, factor: float) -> FloatArray:
        """The equilibrium next to `guess`, found with the kept factorisation while that serves. Raises NotFound."""
        state = equilibrium(self, guess, factor, iterations=30, search=False, reuse=0.5, solve=self.kept)
        if self.ritz.sag_size(state - guess) > FARTHEST * self.ritz.sag_size(state):
            raise NotFound(state, unstable=False)
        return state

    def walk(self, points: list[Point], stops: list[float], *, bend: float, largest: float = math.inf) -> Path:
        """The path on from the last of these points. Raises NotFound if that is unstable."""
        start = points[-1]
        onward = follow(
            self,
            start.state,
            [stop for stop in stops if stop > start.factor],
            start=start.factor,
            largest=largest,
            resolution=bend / 400,  # towards a snap, steps must shrink in step with `bend`
            bend=bend,
            size=self.ritz.sag_size,
            iterations=20,
            search=False,
            reuse=0.4,
        )
        return onward._replace(points=points[:-1] + onward.points)


@dataclass(frozen=True)
class Trace:
    """A path through `stops`. Up to the factor `calm`, its points other than stops may be those of a lower degree."""

    equations: Equations
    path: Path
    stops: list[float]
    calm: float

    @property
    def limit(self) -> float:
        return math.inf if self.path.complete else self.path.end.factor

    @property
    def critical(self) -> bool:
        """Whether it ends because the tangent stiffness is all but singular."""
        return not self.path.complete and not self.equations.holds(self.path.end, CRITICAL)

    @property
    def snaps(self) -> bool:
        """Towards a snap the deflection runs away; towards a bifurcation it does not."""
        size, end = self.equations.ritz.sag_size, self.path.end
        earlier = (self.path.guess(0.98 * end.factor) - self.path.guess(0.96 * end.factor)) / (0.02 * end.factor)
        return size(end.rate) > 2 * size(earlier)


def first_trace(equations: Equations, stops: list[float]) -> Trace:
    """From no load. Where the path stops being calm, it is walked again in shorter steps."""
    rest = np.zeros(equations.ritz.size)
    path = equations.walk([Point(0.0, rest, rest)], stops, bend=0.3)
    calm = [path.points[0]]
    for point in path.points[1:]:
        if not equations.holds(point, CALM):
            break
        calm.append(point)
    if len(calm) == len(path.points):
        return Trace(equations, path, stops, path.end.factor)
    stops = [*stops, BEYOND * stops[-1]]
    path = equations.walk(calm, stops, bend=0.15, largest=path.end.factor / 8)
    return Trace(equations, path, stops, calm[-1].factor)


def refine(coarse: Trace, equations: Equations, stops: list[float]) -> Trace:
    """The same path at the higher degree of `equations`."""
    low, high = coarse.equations.ritz, equations.ritz
    guesses = [
        Point(point.factor, high.state(low.coefficients(point.state)), high.state(low.coefficients(point.rate)))
        for point in coarse.path.points
        if point.factor <= 0.99 * coarse.limit
    ]
    points, checked = guesses[:1], guesses[0]
    for guess in guesses[1:]:
        moved = high.sag_size(guess.state - checked.state) > 0.1 * high.sag_size(guess.state)
        if guess.factor in coarse.stops or guess is guesses[-1] or (guess.factor > coarse.calm and moved):
            try:
                guess = checked = _corrected(equations, guess)
            except NotFound:
                break
        points.append(guess)
    if points[-1].factor == coarse.stops[-1]:
        return Trace(equations, Path(points, True), coarse.stops, coarse.calm)

    while points[-1].factor > coarse.calm:
        try:
            if points[-1] is not checked:
                points[-1] = _corrected(equations, points[-1])
            path = equations.walk(points, coarse.stops, bend=0.3, largest=points[-1].factor / 50)
            return Trace(equations, path, coarse.stops, coarse.calm)
        except NotFound:
            points = [point for point in points if point.factor <= 0.97 * points[-1].factor]
    return first_trace(equations, stops)


def _corrected(equations: Equations, guess: Point) -> Point:
    """The stable equilibrium next to a lower degree's. One factorisation does, if the two are all but the same."""
    size = equations.ritz.sag_size
    if equations.tangent(guess.state) is None:
        raise NotFound(guess.state, unstable=True)
    state = equations.settle(guess.state, guess.factor)
    solve = equations.tangent(state) if size(state - guess.state) > 0.003 * size(state) else equations.kept
    if solve is None:
        raise NotFound(state, unstable=True)
    return Point(guess.factor, state, solve(equations.load))
