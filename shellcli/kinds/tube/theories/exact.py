"""Theory `exact`: the least energy of Sanders's (1959) strains, with the edge zones resolved by a graded mesh."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Fields, Harmonic, Wall
from shellcli.kinds.tube.theories import cone
from shellcli.kinds.tube.theories.least_energy import minimise
from shellcli.mechanics import sanders
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.revolution import harmonic
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.mesh import foci_of, graded
from shellcli.numerics.line_elements.shapes import LineElements, Shapes

SLIVER = 0.01  # of the edge zone: a shorter element would cost more in rounding than it gained


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1) -> Harmonic:
    """`fineness` divides the size of the elements."""
    foci = foci_of(wall.L, loading.kinks, SLIVER * wall.edge_zone(n, loading.kinks))
    nodes = graded(foci, wall.edge_zone(n, foci), growth=1 / fineness)
    return minimise(Exact(wall, n), loading, LineElements(nodes, orders=(1, 1, 2)))


@dataclass
class Exact:
    """The `Energy` of u, v and w."""

    wall: Wall
    n: int

    @property
    def floating(self) -> bool:
        return self.n < 2 and bool(self.wall.loose_shapes(self.n, 0.0))

    def displacements(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        return [values for values, *_ in shapes]

    def strains(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        """(S1) and (S3) of docs/shell-equations.md."""
        d, at = harmonic.displacement(self.n / r, shapes), cone.geometry(self.wall, r)
        return *sanders.strains(d, at), *sanders.curvatures(d, at)

    def stiffness(self, t: FloatArray) -> FloatArray:
        """(S4) and (S5)."""
        return self.wall.material.wall_stiffness(t)

    def fields(self, s: FloatArray, moved: ComplexArray, stresses: ComplexArray, slope: Callable[[Any], Any]) -> Fields:
        (u, v, w), N, M = moved, Resultants(*stresses[:3]), Resultants(*-stresses[3:])
        Qx, Qs = cone.shears(self.wall, self.n, self.wall.r(s), M, slope)
        return Fields(u=u, v=v, w=w, Nx=N.x, Ns=N.s, Nxs=N.xs, Mx=M.x, Ms=M.s, Mxs=M.xs, Qx=Qx, Qs=Qs)

    def freedoms(self, end: int) -> FloatArray:
        """The motions left to an end's (u, v, w, w′). Those that would let the wall drift are held."""
        a, c = self.wall.a, self.wall.c
        motions = {"axial": (c, 0, -a, 0), "radial": (a, 0, c, 0), "tangential": (0, 1, 0, 0), "slope": (0, 0, 0, 1)}
        free = {"clamped": (), "hinged": ("slope",), "diaphragm": ("axial", "slope"), "free": tuple(motions)}
        pinned = {"tangential"} if self.n == 0 or self.floating else set()
        if self.floating and self.n == 0 and end == 0:
            pinned.add("axial")
        return np.reshape([motions[name] for name in free[self.wall.ends[end]] if name not in pinned], (-1, 4)).T
