"""The load-deflection path at one degree, and its passage to a higher one.

Steps are cheap at a low degree, so the path is walked there. A higher degree corrects only the states that are wanted
and those that are near to instability, checks that each is stable, and walks on by itself from the last that is.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from shellcli.kinds.hypar.model.roof import Load
from shellcli.kinds.hypar.solver.ritz import Ritz, Tangent
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.newton import NotFound, Path, Point, equilibrium, follow

# Grades of `Tangent.nearness`, which is 1 where stability is lost.
CALM, CLOSE = 0.6, 0.9
SOFT = 1.5  # secant over tangent stiffness; it is about 2 at nine tenths of a snap, while nearness is still moderate
BEYOND = 1.1  # a path that ends CLOSE or SOFT is followed this much further, to find a limit just past its end
FARTHEST = 0.15  # a correction that changes the sag by more may have landed on another branch
Nearness = dict[float, float]  # `Tangent.nearness`, by load factor


class RitzEquilibrium:
    """The equilibrium of one load at one degree, as a `newton.System`."""

    def __init__(self, ritz: Ritz, load: Load) -> None:
        self.ritz = ritz
        self.load = ritz.allowed(ritz.restrict(ritz.load_work(load)))
        self.tolerance = 1e-6
        self.kept: Tangent | None = None  # the latest factorisation
        self._kept_at = self.load

    def residual(self, state: FloatArray, factor: float) -> FloatArray:
        ritz = self.ritz
        return factor * self.load - ritz.allowed(ritz.restrict(ritz.internal_work(state, nonlinear=True)))

    def tangent(self, state: FloatArray) -> Tangent | None:
        if self.kept is None or state is not self._kept_at:
            self.kept = None  # frees its memory first
            self.kept, self._kept_at = self.ritz.factorise(state), state
        return self.kept

    def balanced(self, state: FloatArray, residual: FloatArray) -> bool:
        """Against the load that the state carries, or its own rounding: the stiffness has a unit diagonal."""
        carried = min(np.linalg.norm(self.load), np.linalg.norm(state))
        return bool(self.ritz.force_size(residual) <= self.tolerance * carried + 1e-13 * np.linalg.norm(state))

    def settle(self, guess: FloatArray, factor: float) -> FloatArray:
        """The equilibrium next to `guess`, found with the kept factorisation while that serves. Raises NotFound."""
        state = equilibrium(self, guess, factor, iterations=40, search=False, reuse=1.0, solve=self.kept)
        if self.ritz.sag_size(state - guess) > FARTHEST * self.ritz.sag_size(state):
            raise NotFound(state, unstable=False)
        return state

    def corrected(self, guess: FloatArray, factor: float, *, trust: float) -> Point:
        """The stable equilibrium next to `guess`, whose tangent stands for it if the sag moves by less than `trust`."""
        if self.tangent(guess) is None:  # perhaps only because its membrane forces are out of balance
            if elastic := self.ritz.factorise(guess, stressed=False):
                guess = guess + elastic(self.residual(guess, factor))
            del elastic
            if self.tangent(guess) is None:
                raise NotFound(guess, unstable=True)
        state = self.settle(guess, factor)
        moved = self.ritz.sag_size(state - guess) > trust * self.ritz.sag_size(state)
        if (tangent := self.tangent(state) if moved else self.kept) is None:
            raise NotFound(state, unstable=True)
        return Point(factor, state, tangent(self.load))

    def nearness(self, point: Point) -> float:
        tangent = self.tangent(point.state)
        return tangent.nearness() if tangent else 1.0

    def walk(self, points: list[Point], stops: list[float], *, largest: float = math.inf) -> Path:
        """The path on from the last of these points. Raises NotFound if that is unstable."""
        start = points[-1]
        onward = follow(
            self,
            start.state,
            [stop for stop in stops if stop > start.factor],
            start=start.factor,
            largest=largest,
            resolution=7e-4,
            bend=0.3,
            size=self.ritz.sag_size,
            iterations=20,
            search=False,
            reuse=0.6,
        )
        return onward._replace(points=points[:-1] + onward.points)


@dataclass(frozen=True)
class TracedPath:
    """A path through `stops`. Points not worth correcting are those of a lower degree, good only as guesses."""

    equations: RitzEquilibrium
    path: Path
    stops: list[float]  # the factors wanted
    reach: float  # how far the path was to go
    nearness: Nearness  # at the degree that first found each point

    @property
    def limit(self) -> float:
        return math.inf if self.path.complete else self.path.end.factor

    @property
    def critical(self) -> bool:
        """Whether it ends because the tangent stiffness is all but singular."""
        if self.path.complete or not self.limit:
            return False
        return self.equations.nearness(self.path.end) > (CALM if self.snaps else CLOSE)

    @property
    def snaps(self) -> bool:
        """Towards a snap the deflection runs away; towards a bifurcation it does not."""
        size, end = self.equations.ritz.sag_size, self.path.end
        earlier = next(point for point in reversed(self.path.points) if point.factor <= 0.97 * end.factor)
        return size(end.rate) > 3 * size(earlier.rate)


def first_trace(equations: RitzEquilibrium, stops: list[float]) -> TracedPath:
    """From no load. Raises NotFound if the unloaded roof has no stiffness."""
    rest = np.zeros(equations.ritz.size)
    return _onward(equations, [Point(0.0, rest, rest)], stops, {0.0: 0.0})


def refine(coarse: TracedPath, equations: RitzEquilibrium) -> TracedPath:
    """The same path at the higher degree of `equations`."""
    low, high, nearness = coarse.equations.ritz, equations.ritz, coarse.nearness
    points = [
        Point(point.factor, high.state(low.coefficients(point.state)), high.state(low.coefficients(point.rate)))
        for point in coarse.path.points
        if point.factor <= 0.995 * coarse.limit
    ]
    near = [nearness[point.factor] for point in points]
    checked = points[0]
    for index, guess in enumerate(points[1:], 1):
        wanted = guess.factor in coarse.stops or guess is points[-1]
        apart = high.sag_size(guess.state - checked.state) > 0.1 * high.sag_size(guess.state)
        if wanted or (near[index] > CLOSE and apart) or max(CALM, *near[index - 1 : index + 2]) == near[index]:
            try:
                trust = 0.002 if near[index] > CLOSE else FARTHEST
                points[index] = checked = equations.corrected(guess.state, guess.factor, trust=trust)
            except NotFound:
                del points[index:]
                break
    if points[-1].factor == coarse.reach:
        return replace(coarse, equations=equations, path=Path(points, True))

    while (last := points[-1]).factor:
        try:
            if last is not checked:
                points[-1] = equations.corrected(last.state, last.factor, trust=FARTHEST)
            if last.factor > 0.95 * coarse.limit:  # most likely the limit has hardly moved
                end = min(coarse.reach, 1.04 * coarse.limit)
                stops = [*(stop for stop in coarse.stops if stop < end), end]
                path = equations.walk(points, stops, largest=coarse.limit / 80)
                nearness = nearness | {point.factor: 1.0 for point in path.points[len(points) :]}
                if not path.complete or end == coarse.reach:
                    return replace(coarse, equations=equations, path=path, nearness=nearness)
                return _onward(equations, path.points, coarse.stops, nearness)
            return _onward(equations, points, coarse.stops, nearness)
        except NotFound:
            points = [point for point in points if point.factor <= 0.98 * last.factor]
    return first_trace(equations, coarse.stops)


def _onward(equations: RitzEquilibrium, points: list[Point], stops: list[float], known: Nearness) -> TracedPath:
    """The path on from the last of these points, whose nearness is `known`."""
    nearness = {point.factor: known[point.factor] for point in points}
    reach = stops[-1]
    path = equations.walk(points, stops) if points[-1].factor < reach else Path(points, True)
    end, size = path.end, equations.ritz.sag_size
    if path.complete and (
        nearness.setdefault(end.factor, equations.nearness(end)) > CLOSE
        or end.factor * size(end.rate) > SOFT * size(end.state)
    ):
        reach *= BEYOND
        path = equations.walk(path.points, [reach])
    path, nearness = _searched(equations, path, len(points), sorted({*stops, reach}), nearness)
    return TracedPath(equations, path, stops, max(reach, path.end.factor), nearness)


def _searched(
    equations: RitzEquilibrium, path: Path, index: int, stops: list[float], known: Nearness
) -> tuple[Path, Nearness]:
    """The path with points added, from `index` on, where stability could be lost and regained; and their nearness.

    A step may pass over a band of loads in which the roof has buckled. Nearness changes about in proportion to the load
    or the sag, so it has no room to reach 1 and return if it is under √(start/end) of both at each end of the step.
    """
    size, nearness = equations.ritz.sag_size, dict(known)
    while index < len(path.points):
        start, end = path.points[index - 1 : index + 1]
        if end.factor not in nearness:
            nearness[end.factor] = equations.nearness(end)
        before = size(start.state)
        ratio = min(start.factor / end.factor, before / (before + size(end.state - start.state))) if before else 0.0
        worst = max(nearness[start.factor], nearness[end.factor])
        if worst <= max(CALM, math.sqrt(ratio)) or ratio > 0.97 or start.factor > 0.999 * end.factor:
            index += 1
            continue
        middle = (start.factor + end.factor) / 2
        try:
            point = equations.corrected(path.guess(middle), middle, trust=0.03)
            assert equations.kept is not None
            nearness[middle] = equations.kept.nearness()
            path = path._replace(points=[*path.points[:index], point, *path.points[index:]])
        except NotFound:
            path = equations.walk(path.points[:index], sorted({middle, *stops}))
    return path, nearness
