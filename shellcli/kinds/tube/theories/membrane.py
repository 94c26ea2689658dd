"""Theory `membrane`: the first of Zveryaev's (2023) passes alone, with no moments and no edge effect."""

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.theories.passes import Steps
from shellcli.mechanics.revolution.harmonic import Harmonic
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.mesh import foci_of, graded
from shellcli.numerics.power_series import PowerSeries

DEGREE = 10  # of the pieces that stand for a load that is not linear along the wall


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1) -> Harmonic:
    """Nothing is differentiated, so the series may be in pieces: that follows a kink, or a cone nearly to its apex."""
    require_stretching(wall, n, "use theory exact or semi-membrane, or iteration with start: bending")
    curved = loading.endless and wall.a != 0
    foci = foci_of(wall.L, loading.kinks)
    nodes = graded(foci, wall.reach(foci) / (100 if curved else 1), growth=1 / fineness)
    steps = Steps(wall, n, nodes, axial=loading.on_end(n))

    def fields(degree: int) -> list[PowerSeries]:
        forces, displacements, _ = steps.advance(
            PowerSeries.through(nodes, lambda s: loading.at(n, s), degree), steps.no_moments
        )
        return [*displacements, *forces, *steps.no_moments]

    fine = fields(DEGREE if curved else 1)
    coarse = fields(DEGREE - 2) if curved else fine

    def at(s: FloatArray) -> ComplexArray:
        return np.array([field(s) for field in fine])

    def error(s: FloatArray) -> FloatArray:
        return np.array([np.abs((one - other)(s)) + one.tail() for one, other in zip(fine, coarse, strict=True)])

    return Harmonic(n, at, error)


def require_stretching(wall: Wall, n: int, advice: str) -> None:
    """Refuse a harmonic that membrane forces cannot carry."""
    if n >= 2 and wall.loose_shapes(n, 0.0):
        raise NoSolution(
            f"with ends [{', '.join(wall.ends)}] the wall can bend without stretching, so membrane forces cannot "
            f"carry harmonic {n} of the load; {advice}"
        )
