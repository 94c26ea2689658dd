"""Warnings that a solved case may deserve."""

from collections.abc import Iterator

import numpy as np

from shellcli.kinds.hypar.model.roof import Probes
from shellcli.kinds.hypar.solver import design_values
from shellcli.kinds.hypar.solver.convergence import FORCE_TOLERANCE, LIMIT_TOLERANCE, SAG_TOLERANCE, Answer
from shellcli.kinds.hypar.solver.path import BEYOND
from shellcli.kinds.hypar.theories.marguerre import SLOPES

ROTATION = 0.2  # rad
DEPARTURE = 0.1


def cautions(answer: Answer, probes: Probes, max_factor: float) -> Iterator[str]:
    shape, change, limit = answer.shape, answer.change, answer.limit
    if not shape.nonlinear:
        if limit:
            yield (
                f"the roof cannot carry this load: it {limit.cause} at a load factor of about {limit.factor:.2g}, "
                "which theory linear does not see. Use theory nonlinear"
            )
        elif answer.departure > DEPARTURE:
            amount = f"about {100 * answer.departure:.0f} % of its peak" if answer.departure < 1 else "more than itself"
            yield f"the deflection is too large for theory linear: theory nonlinear changes uz by {amount}"
    elif limit:
        if limit.factor < BEYOND:
            yield f"the roof is close to losing stability: it {limit.cause} at load factor {limit.factor:.4g}"
        if limit.factor <= max_factor and limit.error > LIMIT_TOLERANCE:
            yield f"limit_factor has not converged: it still changes by {100 * limit.error:.2g} % with the degree"
    if change.sag > SAG_TOLERANCE:
        yield f"not fully converged: uz still changes by {100 * change.sag:.2g} % of its peak at the highest degree"
    if change.force > FORCE_TOLERANCE:
        yield (
            f"{change.where} has not converged: it may be out by {100 * change.force:.0f} % of the peak of its sort"
            + (
                ". In a corner the theory may have no finite value; use results a little away from it"
                * change.in_corner
            )
        )
    yield from _corner_probes(answer, probes)
    slopes = shape.sample(*design_values.grid(shape.roof.surface)).d[SLOPES]
    if (rotation := np.hypot(*slopes).max()) > ROTATION:
        yield f"the skin turns by up to {rotation:.2g} rad, and the theory holds only to about {ROTATION:g}"


def _corner_probes(answer: Answer, probes: Probes) -> Iterator[str]:
    """`force_error` does not vouch for single points in the corners, so probes there are checked one by one."""
    shape, surface = answer.shape, answer.shape.roof.surface
    scales: dict[str, float] = {}
    for name, (beam, x, y) in probes.items():
        if (
            beam is None
            and max(min(x, surface.a - x) / surface.a, min(y, surface.b - y) / surface.b) < design_values.CORNER
        ):
            scales = scales or design_values.skin_scales(
                shape, design_values.design_values(shape.sample(*design_values.grid(surface)))
            )
            old, new = answer.before.sample(x, y).shell(), shape.sample(x, y).shell()
            gap, key = max((abs(new[key] - old[key]).item() / scales[key], key) for key in new if key in scales)
            if gap > FORCE_TOLERANCE:
                yield (
                    f"probe {name} lies in a corner, where {key} has not converged: "
                    f"it still changes by {100 * gap:.0f} % of the peak of its sort"
                )
