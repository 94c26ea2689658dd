"""Theory `semi-membrane` (Zveryaev, 2023, eqs 32-35 and 38, after Vlasov).

The hoop and shear strains vanish, so v alone describes the wall; only Nx and Ms store energy.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import FIXED, Wall
from shellcli.kinds.tube.theories import membrane
from shellcli.mechanics.revolution.harmonic import Fields, Harmonic
from shellcli.mechanics.revolution.statics import at_two_degrees
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.assembly import Form, load_vectors
from shellcli.numerics.line_elements.mesh import foci_of, graded
from shellcli.numerics.line_elements.shapes import LineElements, Shapes
from shellcli.numerics.line_elements.solving import Nodes

SLIVER = 0.01  # of the decay length


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1, *, shallow: bool = False) -> Harmonic:
    """With `shallow` the ring's change of curvature goes as n², as in eq. 35, and not as n² − 1."""
    if n == 0:
        return membrane.solve(wall, loading, n, fineness)
    energy = SemiMembrane(wall, n, loading, ring=n**2 if shallow else n**2 - 1)
    foci = foci_of(wall.L, loading.kinks, SLIVER * energy.decay_length(loading.kinks))
    nodes = graded(foci, energy.decay_length(foci), growth=1 / fineness)
    elements = LineElements(nodes, orders=(2,))
    s, weights, shapes, _ = elements.points
    stiffness = Form.of(energy.strains(wall.r(s)[..., None], shapes), energy.stiffness(wall.t(s)), weights * wall.r(s))
    loaded = elements.points_between(loading.kinks)
    r = wall.r(loaded.s)
    loads = load_vectors(loaded, energy.displacements(r[..., None], loaded.shapes), r * loading.at(n, loaded.s))
    answers = at_two_degrees(n, elements, stiffness, loads, energy.nodes(len(nodes)))
    fine, coarse = (np.array(energy.fields(elements, stiffness.lowered(one.shape[1]), one)) for one in answers)
    change = elements.interpolate(fine - coarse)
    return Harmonic(n, elements.interpolate(fine), error=lambda s: np.abs(change(s)))


@dataclass
class SemiMembrane:
    """The energy of v, for harmonic n."""

    wall: Wall
    n: int
    loading: Loading
    ring: int  # κs·r²/w

    @property
    def floating(self) -> bool:
        """Whether `nodes` pins a rigid motion, whose mean is then taken out."""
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

    def fields(self, elements: LineElements, stiffness: Form, unknowns: ComplexArray) -> Fields:
        """At the Gauss points. The other forces follow from the balance of moments, and of forces along w and u."""
        wall, n, (s, weights, shapes, _) = self.wall, self.n, elements.points
        r, (pu, _, pw) = wall.r(s), self.loading.at(n, s)
        moved = (np.stack(self.displacements(r[..., None], shapes))[..., : unknowns.shape[1]] @ unknowns)[..., 0]
        if self.floating:
            moved -= np.tensordot(wall.mean_motion(n, s, weights, moved), wall.loose_shapes(n, s), 1)
        (u, v, w), stresses = moved, stiffness.stresses(unknowns)
        Nx, Ms = stresses[0], -stresses[1]
        Qs = -n * Ms / r
        Ns = (r * pw - n * Qs) / wall.c
        Nxs = (wall.a * Ns - r * pu - elements.slope(r * Nx)) / n
        return Fields(u=u, v=v, w=w, Nx=Nx, Ns=Ns, Nxs=Nxs, Mx=wall.nu * Ms, Ms=Ms, Mxs=0 * Ms, Qx=0 * Ms, Qs=Qs)

    def nodes(self, count: int) -> Nodes:
        """Of v and v′, a fixed end holds both, and a diaphragm v."""
        nodes = Nodes.free(count, 2)
        for node, support in zip((0, -1), self.wall.ends, strict=True):
            nodes.held[node] = support != "free" or self.floating, support in FIXED
        return nodes

    def decay_length(self, s: FloatArray) -> FloatArray:
        """Of a beam on an elastic bed."""
        wall = self.wall
        bed = wall.material.ss * (wall.t(s) * self.ring * self.n**2 / wall.c) ** 2 / (48 * wall.Ex * wall.r(s) ** 6)
        return 1 / np.maximum(bed**0.25, 1 / wall.reach(s))
