"""Solved cases as summaries, probes and tables in the deck's units."""

import math
from collections.abc import Mapping

import numpy as np

from shellcli.kinds.plate_strip.model.plate import PlateScales, ReducedPlate
from shellcli.kinds.plate_strip.output.warnings import GALERKIN_RANGE
from shellcli.kinds.plate_strip.solver import SolvedPlate
from shellcli.kinds.plate_strip.theories import galerkin
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Case, Quantity, Table
from shellcli.units import DISPLACEMENT, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, NUMBER, PERCENT, STRESS

PROFILE_POINTS = 21
SIGNS = (
    "uz is positive upward, from the stress-free shape. H and stresses are positive in tension, "
    "and M with the lower face in tension."
)
QUANTITIES = {
    "D": Quantity(MOMENT, "stiffness in bending, Et³/12(1 − nu²)"),
    "K": Quantity(LINE_FORCE, "stiffness in stretching"),
    "x": Quantity(LENGTH, "from the left hinge"),
    "uz": Quantity(DISPLACEMENT, "deflection"),
    "duz": Quantity(DISPLACEMENT, "this stage's share of uz"),
    "M": Quantity(LINE_MOMENT, "bending moment"),
    "H": Quantity(LINE_FORCE, "membrane force; tension pulls the hinges inward", governs="either"),
    "dH": Quantity(LINE_FORCE, "this stage's share of H"),
    "stage": Quantity(NUMBER, "results are totals, with the stages before"),
    "stress_top": Quantity(STRESS, "stress in the upper face"),
    "stress_bottom": Quantity(STRESS, "stress in the lower face"),
    "stress_peak": Quantity(STRESS, "largest size of stress, |H|/t + 6|M|/t²"),
    "c_over_a": Quantity(NUMBER, "√(D/H) over half the span: small in a membrane"),
    "snap_factor": Quantity(NUMBER, "factor on this load at which the plate snaps", governs="min"),
    "total_load": Quantity(LINE_FORCE, "applied load, downward"),
    "R_left": Quantity(LINE_FORCE, "reaction at x = 0, upward", governs="either"),
    "R_right": Quantity(LINE_FORCE, "reaction at the other hinge, upward", governs="either"),
    "zeta1": Quantity(NUMBER, "symmetric sag over thickness"),
    "zeta2": Quantity(NUMBER, "antisymmetric sag over thickness, right half"),
    "H1": Quantity(LINE_FORCE, "part of H from zeta1"),
    "H2": Quantity(LINE_FORCE, "part of H from zeta2"),
    "uz_error": Quantity(PERCENT, "largest difference from exact, of its peak"),
    "M_error": Quantity(PERCENT, "largest difference from exact, of its peak"),
    "H_error": Quantity(PERCENT, "difference from exact"),
}
GALERKIN_CHECKS = {
    "equilibrium_error": Quantity(NUMBER, "imbalance of moments weighted by each sine, relative", 1e-3),
    "convergence_error": Quantity(NUMBER, "largest of the differences from exact, relative", max(GALERKIN_RANGE)),
}


def along(solved: SolvedPlate, scales: PlateScales, x: FloatArray) -> dict[str, FloatArray]:
    """The results at reduced places x. Rounding is cleared from the hinges, where uz and M are nil."""
    inside = (x > 0) & (x < 1)
    uz = -scales.sag * solved.shape.sag(x) * inside + 0.0
    M = scales.moment * solved.shape.moment(x) * inside + 0.0
    direct, bending = solved.shape.h * scales.force / scales.sag, 6 * M / scales.sag**2
    values = {"uz": uz, "M": M, "stress_top": direct - bending, "stress_bottom": direct + bending}
    if solved.stage:
        values["duz"] = uz + (scales.sag * solved.before.shape.sag(x) * inside if solved.before else 0.0)
    return values


def case(solved: SolvedPlate, plate: ReducedPlate, scales: PlateScales, probes: Mapping[str, float]) -> Case:
    at_probes = along(solved, scales, np.clip(np.array(list(probes.values())) / scales.length, 0, 1))
    x = np.arange(PROFILE_POINTS) / (PROFILE_POINTS - 1)
    profile = along(solved, scales, x)
    table = Table.of(
        "Profile across the span",
        {"x": x * scales.length, "uz": profile["uz"], "M": profile["M"]},
        note="uz is positive upward, and M with the lower face in tension. Peaks may lie between these points.",
    )
    return Case(
        summary=_summary(solved, scales) | _theory_summary(solved, plate, scales),
        probes={
            name: {"x": place} | {key: float(values[index]) for key, values in at_probes.items()}
            for index, (name, place) in enumerate(probes.items())
        },
        tables={"profile": table},
    )


def _summary(solved: SolvedPlate, scales: PlateScales) -> dict[str, float]:
    h, t = solved.shape.h, scales.sag
    sag, moment = solved.sag_peak, solved.moment_peak
    H, M = h * scales.force, moment.value * scales.moment
    H_before = solved.before.shape.h * scales.force if solved.before else 0.0
    summary: dict[str, float] = {"stage": solved.stage, "H": H, "dH": H - H_before} if solved.stage else {"H": H}
    summary |= {
        "uz_peak": 0.0 - sag.value * t,
        "x_uz_peak": sag.x * scales.length,
        "M_peak": M,
        "x_M_peak": moment.x * scales.length,
        "stress_peak": abs(H) / t + 6 * abs(M) / t**2,
    }
    if h > 0:
        summary["c_over_a"] = 2 / math.sqrt(h)
    if solved.snap_factor:
        summary["snap_factor"] = solved.snap_factor
    left, right = (scales.shear * solved.load.reactions).tolist()
    return summary | {"total_load": scales.shear * float(solved.load.forces.sum()), "R_left": left, "R_right": right}


def _theory_summary(solved: SolvedPlate, plate: ReducedPlate, scales: PlateScales) -> dict[str, float]:
    cubics, departure, exact = solved.cubics, solved.departure, solved.exact
    if cubics is None or departure is None:
        return {"equilibrium_error": exact.equilibrium_error, "convergence_error": exact.convergence_error}
    return {
        "zeta1": cubics.zeta1,
        "zeta2": cubics.zeta2,
        "H1": cubics.h1 * scales.force,
        "H2": cubics.h2 * scales.force,
        "uz_error": 100 * departure.sag,
        "M_error": 100 * departure.moment,
        "H_error": 100 * departure.force,
        "equilibrium_error": galerkin.imbalance(plate, solved.load, cubics),
        "convergence_error": max(departure),
    }
