"""Theory `exact`: the least energy of Sanders's strains, with the edge zones resolved by a graded mesh."""

from collections.abc import Callable
from typing import Any

import numpy as np

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.mesh import edge_zone, foci_of, graded
from shellcli.kinds.tube.model.wall import Harmonic, Wall
from shellcli.kinds.tube.theories.least_energy import Energy, Jets, minimise
from shellcli.numerics.arrays import ComplexArray, FloatArray

SLIVER = 0.01  # of the edge zone: a shorter element would cost more in rounding than it gained


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1) -> Harmonic:
    """`fineness` divides the size of the elements."""
    foci = foci_of(wall, loading.kinks, SLIVER * edge_zone(wall, n, loading.kinks))
    nodes = graded(foci, edge_zone(wall, n, foci), growth=1 / fineness)
    floating = n < 2 and bool(wall.loose_shapes(n, 0.0))

    def strains(r: FloatArray, jets: Jets) -> tuple[FloatArray, ...]:
        (u, du), (v, dv), (w, dw, ddw) = jets
        return *wall.strains(n, r, u, du, v, dv, w), *wall.curvatures(n, r, u, v, dv, w, dw, ddw)

    def stiffness(t: FloatArray) -> FloatArray:
        D = np.zeros((*t.shape, 6, 6))
        D[..., :3, :3] = t[..., None, None] * wall.C
        D[..., 3:, 3:] = t[..., None, None] ** 3 / 12 * wall.C
        return D

    def fields(s: FloatArray, moved: ComplexArray, resultants: ComplexArray, slope: Callable[[Any], Any]) -> list[Any]:
        Mx, Ms, Mxs = -resultants[3:]
        return [*moved, *resultants[:3], Mx, Ms, Mxs, *wall.shears(n, wall.r(s), Mx, Ms, Mxs, slope)]

    energy = Energy(
        orders=(1, 1, 2),
        displacements=lambda _, jets: [jet[0] for jet in jets],
        strains=strains,
        stiffness=stiffness,
        freedoms=[_freedoms(wall, n, end, floating=floating) for end in (0, 1)],
        fields=fields,
        floating=floating,
    )
    return minimise(wall, loading, n, nodes, energy)


def _freedoms(wall: Wall, n: int, end: int, *, floating: bool) -> FloatArray:
    """The motions left to an end's (u, v, w, w′), as columns. Those that would let the wall drift are held."""
    a, c = wall.a, wall.c
    motions = {"axial": (c, 0, -a, 0), "radial": (a, 0, c, 0), "tangential": (0, 1, 0, 0), "slope": (0, 0, 0, 1)}
    free = {"clamped": (), "hinged": ("slope",), "diaphragm": ("axial", "slope"), "free": tuple(motions)}
    pinned = {"tangential"} if n == 0 or floating else set()
    if floating and n == 0 and end == 0:
        pinned.add("axial")
    return np.reshape([motions[name] for name in free[wall.ends[end]] if name not in pinned], (-1, 4)).T
