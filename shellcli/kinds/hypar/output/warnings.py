"""Warnings that a roof or a solved case may deserve."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.kinds.hypar.model.roof import Load, Probes, Roof
from shellcli.kinds.hypar.solver import accuracy
from shellcli.kinds.hypar.solver.convergence import FORCE_TOLERANCE, LIMIT_TOLERANCE, SAG_TOLERANCE, SolvedRoof
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.path import BEYOND
from shellcli.result import Case

ROTATION = 0.2  # rad
DEPARTURE = 0.1


def of_membrane(roof: Roof) -> Iterator[str]:
    if not roof.beam:
        return
    if not roof.low_corners_held and not roof.tie_EA:
        yield (
            "theory membrane needs a tie or buttresses at the low corners to take the beams' thrust, and this roof has "
            "neither: its real forces are quite different. Use theory nonlinear"
        )
    elif roof.supports[roof.surface.low[0]] == "free" and roof.on_corners:
        yield "theory membrane takes the load down to the low corners, which are free here. Use theory nonlinear"


def of_solutions(cases: Mapping[str, SolvedRoof], probes: Probes, max_factor: float) -> Iterator[str]:
    for name, solved in cases.items():
        for text in (
            *(_near_limit(solved, max_factor) if solved.deflected.nonlinear else _beyond_linear(solved)),
            *_unconverged(solved.error),
            *_corner_probes(solved, probes),
            *_large_rotation(solved.deflected),
        ):
            yield f"case {name}: {text}"


def of_balance(roof: Roof, loads: Mapping[str, Load], cases: Mapping[str, Case]) -> Iterator[str]:
    for name, case in cases.items():
        if case.summary.get("tie_force", 0.0) < -1e-6 * loads[name].gross(roof.surface):
            yield f"case {name}: the tie is in compression; a rod or a cable would go slack instead"
        if case.summary.get("equilibrium_error", 0.0) > 1e-3:
            yield f"case {name}: the reactions do not balance the load; check the deck's sizes and units"


def _beyond_linear(solved: SolvedRoof) -> Iterator[str]:
    if limit := solved.limit:
        yield (
            f"the roof cannot carry this load: it {limit.cause} at a load factor of about {limit.factor:.2g}, "
            "which theory linear does not see. Use theory nonlinear"
        )
    elif solved.departure > DEPARTURE:
        amount = f"about {100 * solved.departure:.0f} % of its peak" if solved.departure < 1 else "more than itself"
        yield f"the deflection is too large for theory linear: theory nonlinear changes uz by {amount}"


def _near_limit(solved: SolvedRoof, max_factor: float) -> Iterator[str]:
    if limit := solved.limit:
        if limit.factor < BEYOND:
            yield f"the roof is close to losing stability: it {limit.cause} at load factor {limit.factor:.4g}"
        if limit.factor <= max_factor and limit.error > LIMIT_TOLERANCE:
            yield f"limit_factor has not converged: it still changes by {100 * limit.error:.2g} % with the degree"


def _unconverged(error: accuracy.ErrorEstimate) -> Iterator[str]:
    if error.sag > SAG_TOLERANCE:
        yield f"not fully converged: uz still changes by {100 * error.sag:.2g} % of its peak at the highest degree"
    if (force := error.force).size > FORCE_TOLERANCE:
        text = f"{force.where} has not converged: it may be out by {100 * force.size:.0f} % of the peak of its sort"
        if force.in_corner:
            text += ". In a corner the theory may have no finite value; use results a little away from it"
        yield text


def _corner_probes(solved: SolvedRoof, probes: Probes) -> Iterator[str]:
    """`force_error` does not vouch for single points in the corners, so probes there are checked one by one."""
    deflected, roof = solved.deflected, solved.deflected.roof
    a, b = roof.surface.a, roof.surface.b
    in_corners = {
        name: (x, y)
        for name, (beam, x, y) in probes.items()
        if beam is None and max(min(x, a - x) / a, min(y, b - y) / b) < accuracy.CORNER
    }
    if not in_corners:
        return
    scales = accuracy.skin_scales(deflected.sample(*accuracy.grid(roof.surface)).skin_with_principals(), roof.thickness)
    for name, (x, y) in in_corners.items():
        old, new = solved.before.sample(x, y).skin(), deflected.sample(x, y).skin()
        gap, key = max((abs(new[key] - old[key]).item() / scales[key], key) for key in new if key in scales)
        if gap > FORCE_TOLERANCE:
            yield (
                f"probe {name} lies in a corner, where {key} has not converged: "
                f"it still changes by {100 * gap:.0f} % of the peak of its sort"
            )


def _large_rotation(deflected: DeflectedRoof) -> Iterator[str]:
    d = deflected.sample(*accuracy.grid(deflected.roof.surface)).d
    if (rotation := np.hypot(d.w_x, d.w_y).max()) > ROTATION:
        yield f"the skin turns by up to {rotation:.2g} rad, and the theory holds only to about {ROTATION:g}"
