"""Theories `nonlinear` and `linear`: the degree is raised until the answer, and any limit load, stop changing."""

import math
from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from shellcli.cases import solve_each
from shellcli.errors import LostStability, NoSolution
from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import accuracy
from shellcli.kinds.hypar.solver.accuracy import ErrorEstimate
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.path import RitzEquilibrium, TracedPath, first_trace, refine
from shellcli.kinds.hypar.solver.peaks import sag_peak
from shellcli.kinds.hypar.solver.ritz import Reactions, Ritz
from shellcli.kinds.hypar.solver.symmetry import symmetry_of
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.newton import NotFound

FIRST_DEGREES = (12, 18, 22, 27, 33)
LATER_DEGREES = (18, 22, 27, 33)
LAST_RESORT = 40
SAG_TOLERANCE = 1e-3
FORCE_TOLERANCE = 0.05
LIMIT_TOLERANCE = 0.004
FORCES_UP_TO = 27  # forces still changing at this degree are singular at a corner, and would go on changing
USELESS = 0.05  # a sag that still changes by this much is no answer
HOPELESS = 0.2  # a limit so far below the load is not worth pursuing through ever finer wrinkles
SINGULAR = "the stiffness is singular to rounding: check the sizes and moduli of skin, beams and tie, and their units"


class StabilityLimit(NamedTuple):
    factor: float
    snaps: bool
    error: float  # its change from the degree before, relative

    @property
    def cause(self) -> str:
        return "snaps through (a limit point)" if self.snaps else "buckles (a bifurcation)"


class CurvePoint(NamedTuple):
    """A row of the load-deflection table."""

    factor: float
    uz_centre: float
    uz_peak: float


@dataclass(frozen=True)
class SolvedRoof:
    """A roof under one case."""

    load: Load
    deflected: DeflectedRoof
    before: DeflectedRoof  # at the degree before
    reactions: Reactions
    error: ErrorEstimate
    curve: list[CurvePoint]
    limit: StabilityLimit | None = None  # may lie a little past the factor asked for; in `linear`, only roughly known
    departure: float = 0.0  # in `linear`: roughly how far the nonlinear sag differs, relative


def solve_cases(
    roof: Roof, loads: Mapping[str, Load], *, linear: bool, steps: int, max_factor: float, optional: Container[str]
) -> tuple[dict[str, SolvedRoof], list[str]]:
    """Each case, and a warning for each `optional` one that has no answer."""
    solver = RoofSolver(roof, steps=steps, max_factor=max_factor)
    if linear:
        return solver.linear(loads), []
    return solve_each(loads, lambda name: solver.nonlinear(name, loads[name]), optional=optional)


def degrees_of(roof: Roof, degree: int) -> tuple[int, int]:
    """Along x and y. The width that a polynomial resolves at an edge is the side over the degree squared."""
    skew = (roof.surface.a / roof.surface.b) ** 0.25
    return max(8, round(degree * skew)), max(8, round(degree / skew))


def ladder_of(roof: Roof) -> list[int]:
    """The degrees to try, from the first that can follow the roof's waves of bending."""
    needed = math.pi / 2 * np.array(roof.waves) + 2  # a polynomial needs π terms for a whole wave
    first = next((degree for degree in FIRST_DEGREES if (degrees_of(roof, degree) >= needed).all()), None)
    if first is None:
        raise NoSolution(
            f"the shell is too thin for its curvature: about {max(roof.waves):.0f} half waves of bending fit "
            "along a side, which polynomials of the highest degree cannot follow"
        )
    return [first, *([degree for degree in LATER_DEGREES if degree > first] or [LAST_RESORT])]


class RoofSolver:
    """Solves the cases of one roof, which share the matrices that do not depend on the load."""

    def __init__(self, roof: Roof, *, steps: int, max_factor: float) -> None:
        self.roof, self.max_factor = roof, max_factor
        self.factors = [float(f"{max_factor * step / steps:.12g}") for step in range(1, steps)] + [max_factor]
        self.stops = sorted({1.0, max_factor})
        self.ritz = cache(lambda degree, symmetry: Ritz(roof, degrees_of(roof, degree), symmetry))
        self.ladder = ladder_of(roof)

    def linear(self, loads: Mapping[str, Load]) -> dict[str, SolvedRoof]:
        """All cases at one degree, so that they add up exactly."""
        by_degree: list[dict[str, DeflectedRoof]] = []
        symmetry = symmetry_of(self.roof, loads.values())
        for degree in self.ladder:
            ritz = self.ritz(degree, symmetry)
            states = _linear_states(ritz, loads)
            by_degree.append({name: ritz.deflected(state, nonlinear=False) for name, state in states.items()})
            if len(by_degree) > 1:
                coarse, fine = by_degree[-2:]
                errors = {name: accuracy.estimate(coarse[name], fine[name], load) for name, load in loads.items()}
                if all(_settled(error, degree) for error in errors.values()):
                    break
        solved = {}
        for name, load in loads.items():
            _require_converged(name, errors[name])
            _, centre, peak = _curve_point(1.0, fine[name])
            curve = [CurvePoint(factor, factor * centre, factor * peak) for factor in self.factors]
            limit, departure = self._beyond_linear(load, by_degree[0][name])
            reactions = ritz.reactions(states[name], load, nonlinear=False)
            solved[name] = SolvedRoof(load, fine[name], coarse[name], reactions, errors[name], curve, limit, departure)
        return solved

    def nonlinear(self, name: str, load: Load) -> SolvedRoof:
        trace = self._first_trace(load, self.stops)
        for degree in self.ladder[1:]:
            trace.equations.kept = None  # frees its memory first
            coarse, trace = trace, refine(trace, self._equations(degree, load))
            ends = [min(one.limit, coarse.reach, trace.reach) for one in (coarse, trace)]
            drift = abs(ends[0] - ends[1]) / (max(ends) or 1.0)
            error = accuracy.estimate(_deflected(coarse, 1.0), _deflected(trace, 1.0), load)
            if drift <= LIMIT_TOLERANCE and (max(ends) < 1 or self._settled(coarse, trace, error, degree)):
                break
            if trace.limit < HOPELESS and drift > USELESS and degree > self.ladder[1]:
                break

        limit = self._limit(name, trace, drift)
        _require_stable(name, limit)
        _require_converged(name, error)
        try:
            state, curve = self._states(trace, recheck=error.sag > SAG_TOLERANCE)
        except NotFound:
            raise NoSolution(f"case {name}: no convergence on the way to load factor {self.max_factor:g}") from None
        ritz = trace.equations.ritz
        deflected, reactions = ritz.deflected(state, nonlinear=True), ritz.reactions(state, load, nonlinear=True)
        return SolvedRoof(load, deflected, _deflected(coarse, 1.0), reactions, error, curve, limit)

    def _beyond_linear(self, load: Load, linear: DeflectedRoof) -> tuple[StabilityLimit | None, float]:
        """What theory `nonlinear` finds at the first degree: a limit below the load, and its sag's gap to `linear`."""
        rough = self._first_trace(load, [1.0])
        if rough.limit < 1:
            return StabilityLimit(rough.limit, rough.snaps, math.inf) if rough.critical else None, math.inf
        return None, accuracy.sag_change(linear, _deflected(rough, 1.0))

    def _limit(self, name: str, trace: TracedPath, drift: float) -> StabilityLimit | None:
        """Where the path ends by loss of stability. Raises NoSolution if it falls short for another cause."""
        if trace.critical:
            return StabilityLimit(trace.limit, trace.snaps, drift)
        if trace.limit < self.max_factor:
            raise NoSolution(f"case {name}: no convergence beyond load factor {trace.limit:.4g}")
        return None

    def _equations(self, degree: int, load: Load) -> RitzEquilibrium:
        return RitzEquilibrium(self.ritz(degree, symmetry_of(self.roof, [load])), load)

    def _first_trace(self, load: Load, stops: list[float]) -> TracedPath:
        try:
            return first_trace(self._equations(self.ladder[0], load), stops)
        except NotFound:
            raise NoSolution(SINGULAR) from None

    def _settled(self, coarse: TracedPath, fine: TracedPath, error: ErrorEstimate, degree: int) -> bool:
        """At the case's own load, and less strictly near the end of its table."""
        last = min(self.max_factor, 0.9 * coarse.limit, 0.9 * fine.limit)
        return _settled(error, degree) and (
            last <= 1 or accuracy.sag_change(_deflected(coarse, last), _deflected(fine, last)) <= 10 * SAG_TOLERANCE
        )

    def _states(self, trace: TracedPath, *, recheck: bool) -> tuple[FloatArray, list[CurvePoint]]:
        """The state under the case's own load, and the rows of the load-deflection table."""
        equations = trace.equations
        equations.tolerance = 1e-10
        state = _state_at(trace, 1.0)
        if recheck and equations.tangent(state) is None:  # so far only the degree before's state has been tried
            raise NotFound(state, unstable=True)
        equations.tolerance = 1e-5
        factors = [factor for factor in self.factors if factor < trace.limit]
        curve = []
        for factor in reversed(factors + [trace.limit] * (trace.limit <= self.max_factor)):
            found = state if factor == 1 else _state_at(trace, factor)
            curve.append(_curve_point(factor, equations.ritz.deflected(found, nonlinear=True)))
        return state, curve[::-1]


def _linear_states(ritz: Ritz, loads: Mapping[str, Load]) -> dict[str, FloatArray]:
    if (solve := ritz.factorise(np.zeros(ritz.size))) is None:
        raise NoSolution(SINGULAR)
    return {name: solve(RitzEquilibrium(ritz, load).load) for name, load in loads.items()}


def _state_at(trace: TracedPath, factor: float) -> FloatArray:
    """From the path's guess or, if that is too poor, by walking there. Raises NotFound."""
    try:
        return trace.equations.settle(trace.path.guess(factor), factor)
    except NotFound:
        path = trace.equations.walk(trace.path.points[:1], [factor])
        if not path.complete:
            raise
        return path.end.state


def _deflected(trace: TracedPath, factor: float) -> DeflectedRoof:
    return trace.equations.ritz.deflected(trace.path.guess(factor), nonlinear=True)


def _settled(error: ErrorEstimate, degree: int) -> bool:
    return error.sag <= SAG_TOLERANCE and (error.force.size <= FORCE_TOLERANCE or degree >= FORCES_UP_TO)


def _require_stable(name: str, limit: StabilityLimit | None) -> None:
    if limit and limit.factor < 1:
        doubt = f", which still changes by {100 * limit.error:.2g} % with the degree" * (limit.error > LIMIT_TOLERANCE)
        raise LostStability(
            f"case {name}: the roof loses stability at load factor {limit.factor:.4g}{doubt}: it {limit.cause}. "
            "Make it thicker, more curved or better held, or lessen the load"
        )


def _require_converged(name: str, error: ErrorEstimate) -> None:
    if not error.sag <= USELESS:
        raise NoSolution(
            f"case {name}: no convergence: uz still changes by {100 * error.sag:.2g} % at the highest degree. "
            "The load is too concentrated, or the skin too thin, for polynomials to follow"
        )


def _curve_point(factor: float, deflected: DeflectedRoof) -> CurvePoint:
    surface = deflected.roof.surface
    return CurvePoint(factor, deflected.uz(surface.a / 2, surface.b / 2).item(), sag_peak(deflected).value)
