"""Warnings about a solved case."""

from collections.abc import Iterator

import numpy as np

from shellcli.kinds.plate_strip.model.plate import PlateScales, ReducedPlate
from shellcli.kinds.plate_strip.solver import SolvedPlate
from shellcli.kinds.plate_strip.theories.compatibility import Compatibility, crown_after
from shellcli.kinds.plate_strip.theories.exact import TERMS
from shellcli.kinds.plate_strip.theories.galerkin import Departure

STEEP = 0.2
NEAR_SNAP = 1.25
ERROR_LIMIT = 1e-3
GALERKIN_RANGE = Departure(sag=0.05, moment=0.10, force=0.05)


def cautions(solved: SolvedPlate, plate: ReducedPlate, scales: PlateScales) -> Iterator[str]:
    if (slope := steepest(solved, plate, scales)) > STEEP:
        yield (
            f"the slope reaches {slope:.3g}, and the theory holds for slopes up to about {STEEP:g}: "
            f"it leaves out terms of the order of the slope squared, here {100 * slope**2:.0f} %"
        )
    if solved.snap_factor and solved.snap_factor < NEAR_SNAP:
        yield (
            f"the plate snaps through at {solved.snap_factor:.4g} times this load, "
            "and a slight unevenness of shape or load lowers that factor"
        )
    if not _stage_leads_here(solved, plate):
        yield (
            "these results are for all the loads so far, raised together from zero. Added to the stage before, "
            "this stage's load snaps the plate through or leaves it curved the other way"
        )
    if solved.departure:
        parts = zip(("uz", "M", "H"), solved.departure, GALERKIN_RANGE, strict=True)
        if beyond := [f"{name} by up to {100 * found:.0f} %" for name, found, allowed in parts if found > allowed]:
            yield f"theory galerkin is out of its range: it misses {', '.join(beyond)}. Use theory exact"
    for name in ("equilibrium_error", "convergence_error"):
        if (error := getattr(solved.exact, name)) > ERROR_LIMIT:
            yield f"the exact solution's {name} is {error:.2g}, above {ERROR_LIMIT:g}; do not rely on this case"


def steepest(solved: SolvedPlate, plate: ReducedPlate, scales: PlateScales) -> float:
    """The largest slope of the plate, loaded or unloaded."""
    x = solved.stations
    initial = plate.f0 * np.pi * np.cos(np.pi * x)
    return float(np.abs([initial, initial + solved.shape.slope(x)]).max()) * scales.sag / scales.length


def _stage_leads_here(solved: SolvedPlate, plate: ReducedPlate) -> bool:
    """Loading in stages equals loading at once unless the plate, being curved, has two stable shapes on the way."""
    if solved.before is None or plate.kappa * plate.f0**2 <= 4:  # too flat for H ever to reach −π²D/L²
        return True
    start, end = (Compatibility(plate, one.load.sines(TERMS[0])) for one in (solved.before, solved))
    side = crown_after(start, end, solved.before.exact.crown)
    return side is not None and side * solved.exact.crown >= -1e-7 * abs(plate.f0)
