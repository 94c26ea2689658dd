"""Theory `semi-membrane` (Zveryaev, 2023, eqs 32-35 and 38, after Vlasov).

The hoop and shear strains vanish, so v alone describes the wall; only Nx and Ms store energy.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import FIXED, Fields, Harmonic, Wall
from shellcli.kinds.tube.theories import membrane
from shellcli.kinds.tube.theories.least_energy import minimise
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.mesh import foci_of, graded
from shellcli.numerics.line_elements.shapes import LineElements, Shapes

SLIVER = 0.01  # of the decay length


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1, *, shallow: bool = False) -> Harmonic:
    """With `shallow` the ring's change of curvature goes as n², as in eq. 35, and not as n² − 1."""
    if n == 0:
        return membrane.solve(wall, loading, n, fineness)
    energy = SemiMembrane(wall, n, loading, ring=n**2 if shallow else n**2 - 1)
    foci = foci_of(wall.L, loading.kinks, SLIVER * energy.decay_length(loading.kinks))
    nodes = graded(foci, energy.decay_length(foci), growth=1 / fineness)
    return minimise(energy, loading, LineElements(nodes, orders=(2,)))


@dataclass
class SemiMembrane:
    """The `Energy` of v."""

    wall: Wall
    n: int
    loading: Loading
    ring: int  # κs·r²/w

    @property
    def floating(self) -> bool:
        return self.ring == 0 and bool(self.wall.loose_shapes(self.n, 0.0))

    def displacements(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        """u from γ = 0 and w from εs = 0, in (S1) of docs/shell-equations.md."""
        ((v, dv, _),), a, c = shapes, self.wall.a, self.wall.c
        u = (r * dv - a * v) / self.n
        w = -(self.n * v + a * u) / c
        return u, v, w

    def strains(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        """εx = u′, and the change of curvature κs of a ring that does not stretch."""
        ((_, _, ddv),), (_, _, w) = shapes, self.displacements(r, shapes)
        return r * ddv / self.n, self.ring * w / r**2

    def stiffness(self, t: FloatArray) -> FloatArray:
        """Nx = Ex·t·εx, and −Ms = D·κs."""
        return np.stack([self.wall.Ex * t, self.wall.material.ss * t**3 / 12], axis=-1)[..., None] * np.eye(2)

    def fields(self, s: FloatArray, moved: ComplexArray, stresses: ComplexArray, slope: Callable[[Any], Any]) -> Fields:
        """The other forces follow from equilibrium: of moments, along the normal, and along the generator."""
        wall, n, r = self.wall, self.n, self.wall.r(s)
        (u, v, w), (pu, _, pw) = moved, self.loading.at(n, s)
        Nx, Ms = stresses[0], -stresses[1]
        Qs = -n * Ms / r
        Ns = (r * pw - n * Qs) / wall.c
        Nxs = (wall.a * Ns - r * pu - slope(r * Nx)) / n
        return Fields(u=u, v=v, w=w, Nx=Nx, Ns=Ns, Nxs=Nxs, Mx=wall.nu * Ms, Ms=Ms, Mxs=0 * Ms, Qx=0 * Ms, Qs=Qs)

    def freedoms(self, end: int) -> FloatArray:
        """Of v and v′: a fixed end holds both, and a diaphragm v."""
        support = self.wall.ends[end]
        held = 2 if support in FIXED else int(support == "diaphragm" or self.floating)
        return np.eye(2)[:, held:]

    def decay_length(self, s: FloatArray) -> FloatArray:
        """Of a beam on an elastic bed."""
        wall = self.wall
        bed = wall.material.ss * (wall.t(s) * self.ring * self.n**2 / wall.c) ** 2 / (48 * wall.Ex * wall.r(s) ** 6)
        return 1 / np.maximum(bed**0.25, 1 / wall.reach(s))
