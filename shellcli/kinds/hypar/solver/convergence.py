"""Theories `nonlinear` and `linear`: the degree is raised until the answer, and any limit load, stop changing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from shellcli.errors import LostStability, NoSolution
from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import design_values
from shellcli.kinds.hypar.solver.path import Equations, Trace, first_trace, refine
from shellcli.kinds.hypar.solver.peaks import sag_peak
from shellcli.kinds.hypar.solver.ritz import Reactions, Ritz
from shellcli.kinds.hypar.solver.symmetry import symmetry_of
from shellcli.kinds.hypar.theories.marguerre import Shape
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


class Limit(NamedTuple):
    factor: float
    snaps: bool
    error: float  # its change from the degree before, relative

    @property
    def cause(self) -> str:
        return "snaps through (a limit point)" if self.snaps else "buckles (a bifurcation)"


@dataclass(frozen=True)
class Answer:
    load: Load
    shape: Shape
    before: Shape  # at the degree before
    reactions: Reactions
    change: design_values.Change
    curve: list[tuple[float, float, float]]  # factor, uz at the centre, uz largest in size
    limit: Limit | None = None  # may lie a little past the factor asked for; in `linear`, only roughly known
    departure: float = 0.0  # in `linear`: roughly how far the nonlinear sag differs, relative


class Solver:
    """Solves the cases of one roof, which share the matrices that do not depend on the load."""

    def __init__(self, roof: Roof, *, steps: int, max_factor: float) -> None:
        self.roof, self.max_factor = roof, max_factor
        self.factors = [float(f"{max_factor * step / steps:.12g}") for step in range(1, steps)] + [max_factor]
        self.stops = sorted({1.0, max_factor})
        self.ritz = cache(lambda degree, symmetry: Ritz(roof, self._degrees(degree), symmetry))
        needed = math.pi / 2 * np.array(roof.waves) + 2  # a polynomial needs π terms for a whole wave
        first = next((degree for degree in FIRST_DEGREES if (self._degrees(degree) >= needed).all()), None)
        if first is None:
            raise NoSolution(
                f"the shell is too thin for its curvature: about {max(roof.waves):.0f} half waves of bending fit "
                "along a side, which polynomials of the highest degree cannot follow"
            )
        self.ladder = [first, *([degree for degree in LATER_DEGREES if degree > first] or [LAST_RESORT])]

    def linear(self, loads: Mapping[str, Load]) -> dict[str, Answer]:
        """All cases at one degree, so that they add up exactly."""
        shapes: list[dict[str, Shape]] = []
        symmetry = symmetry_of(self.roof, loads.values())
        for degree in self.ladder:
            ritz = self.ritz(degree, symmetry)
            if (solve := ritz.factorise(np.zeros(ritz.size))) is None:
                raise NoSolution(SINGULAR)
            states = {name: solve(Equations(ritz, load).load) for name, load in loads.items()}
            shapes.append({name: ritz.shape(state, nonlinear=False) for name, state in states.items()})
            if len(shapes) > 1:
                changes = {
                    name: design_values.change(shapes[-2][name], shapes[-1][name], loads[name]) for name in loads
                }
                if all(_settled(change, degree) for change in changes.values()):
                    break
        answers = {}
        for name, load in loads.items():
            _require_converged(name, changes[name])
            _, centre, peak = _row(1.0, shapes[-1][name])
            curve = [(factor, factor * centre, factor * peak) for factor in self.factors]
            rough = self._first_trace(load, [1.0])
            limit, departure = None, 0.0
            if rough.limit < 1:
                limit = Limit(rough.limit, rough.snaps, math.inf) if rough.critical else None
                departure = math.inf
            else:
                departure = design_values.sag_change(shapes[0][name], _shape(rough, 1.0))
            reactions = ritz.reactions(states[name], load, nonlinear=False)
            answers[name] = Answer(
                load, shapes[-1][name], shapes[-2][name], reactions, changes[name], curve, limit, departure
            )
        return answers

    def nonlinear(self, name: str, load: Load) -> Answer:
        trace = self._first_trace(load, self.stops)
        for degree in self.ladder[1:]:
            trace.equations.kept = None
            coarse, trace = trace, refine(trace, self._equations(degree, load))
            ends = [min(one.limit, coarse.reach, trace.reach) for one in (coarse, trace)]
            drift = abs(ends[0] - ends[1]) / (max(ends) or 1.0)
            change = design_values.change(_shape(coarse, 1.0), _shape(trace, 1.0), load)
            if drift <= LIMIT_TOLERANCE and (max(ends) < 1 or self._settled(coarse, trace, change, degree)):
                break
            if trace.limit < HOPELESS and drift > USELESS and degree > self.ladder[1]:
                break

        limit = None
        if not trace.path.complete:
            if trace.critical:
                limit = Limit(trace.limit, trace.snaps, drift)
            elif trace.limit < self.max_factor:
                raise NoSolution(f"case {name}: no convergence beyond load factor {trace.limit:.4g}")
        if limit and limit.factor < 1:
            doubt = f", which still changes by {100 * drift:.2g} % with the degree" if drift > LIMIT_TOLERANCE else ""
            raise LostStability(
                f"case {name}: the roof loses stability at load factor {limit.factor:.4g}{doubt}: it {limit.cause}. "
                "Make it thicker, more curved or better held, or lessen the load"
            )
        _require_converged(name, change)
        try:
            state, curve = self._states(trace, recheck=change.sag > SAG_TOLERANCE)
        except NotFound:
            raise NoSolution(f"case {name}: no convergence on the way to load factor {self.max_factor:g}") from None
        ritz = trace.equations.ritz
        shape, reactions = ritz.shape(state, nonlinear=True), ritz.reactions(state, load, nonlinear=True)
        return Answer(load, shape, _shape(coarse, 1.0), reactions, change, curve, limit)

    def _degrees(self, degree: int) -> tuple[int, int]:
        """Along x and y. The width that a polynomial resolves at an edge is the side over the degree squared."""
        skew = (self.roof.surface.a / self.roof.surface.b) ** 0.25
        return max(8, round(degree * skew)), max(8, round(degree / skew))

    def _equations(self, degree: int, load: Load) -> Equations:
        return Equations(self.ritz(degree, symmetry_of(self.roof, [load])), load)

    def _first_trace(self, load: Load, stops: list[float]) -> Trace:
        try:
            return first_trace(self._equations(self.ladder[0], load), stops)
        except NotFound:
            raise NoSolution(SINGULAR) from None

    def _settled(self, coarse: Trace, fine: Trace, change: design_values.Change, degree: int) -> bool:
        """At the case's own load, and less strictly near the end of its table."""
        last = min(self.max_factor, 0.9 * coarse.limit, 0.9 * fine.limit)
        return _settled(change, degree) and (
            last <= 1 or design_values.sag_change(_shape(coarse, last), _shape(fine, last)) <= 10 * SAG_TOLERANCE
        )

    def _states(self, trace: Trace, *, recheck: bool) -> tuple[FloatArray, list[tuple[float, float, float]]]:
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
            curve.append(_row(factor, equations.ritz.shape(found, nonlinear=True)))
        return state, curve[::-1]


def _state_at(trace: Trace, factor: float) -> FloatArray:
    """From the path's guess or, if that is too poor, by walking there. Raises NotFound."""
    try:
        return trace.equations.settle(trace.path.guess(factor), factor)
    except NotFound:
        path = trace.equations.walk(trace.path.points[:1], [factor])
        if not path.complete:
            raise
        return path.end.state


def _shape(trace: Trace, factor: float) -> Shape:
    return trace.equations.ritz.shape(trace.path.guess(factor), nonlinear=True)


def _settled(change: design_values.Change, degree: int) -> bool:
    return change.sag <= SAG_TOLERANCE and (change.force <= FORCE_TOLERANCE or degree >= FORCES_UP_TO)


def _require_converged(name: str, change: design_values.Change) -> None:
    if not change.sag <= USELESS:
        raise NoSolution(
            f"case {name}: no convergence: uz still changes by {100 * change.sag:.2g} % at the highest degree. "
            "The load is too concentrated, or the skin too thin, for polynomials to follow"
        )


def _row(factor: float, shape: Shape) -> tuple[float, float, float]:
    surface = shape.roof.surface
    return factor, float(shape.uz(surface.a / 2, surface.b / 2)[0, 0]), sag_peak(shape).value
