"""Theory `semi-membrane` (Zveryaev, 2023, eqs 32-35 and 38, after Vlasov).

The hoop and shear strains vanish, so v alone describes the wall; only Nx and Ms store energy.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.mesh import foci_of, graded
from shellcli.kinds.tube.model.wall import FIXED, Harmonic, Wall
from shellcli.kinds.tube.theories import membrane
from shellcli.kinds.tube.theories.least_energy import Energy, Jets, minimise
from shellcli.numerics.arrays import ComplexArray, FloatArray

SLIVER = 0.01  # of the decay length


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1, *, shallow: bool = False) -> Harmonic:
    """With `shallow` the ring's change of curvature goes as n², as in eq. 35, and not as n² − 1."""
    if n == 0:
        return membrane.solve(wall, loading, n, fineness)
    a, c, ring = wall.a, wall.c, n**2 - (not shallow)
    floating = ring == 0 and bool(wall.loose_shapes(n, 0.0))

    def decay_length(s: FloatArray) -> FloatArray:
        """Of a beam on an elastic bed."""
        bed = wall.C[1, 1] * (wall.t(s) * ring * n**2 / c) ** 2 / (48 * wall.Ex * wall.r(s) ** 6)
        return 1 / np.maximum(bed**0.25, 1 / wall.reach(s))

    def displacements(r: FloatArray, jets: Jets) -> tuple[FloatArray, ...]:
        v, dv, _ = jets[0]
        u = (r * dv - a * v) / n
        return u, v, -(n * v + a * u) / c

    def strains(r: FloatArray, jets: Jets) -> tuple[FloatArray, ...]:
        return r * jets[0][2] / n, ring * displacements(r, jets)[2] / r**2

    def stiffness(t: FloatArray) -> FloatArray:
        return np.stack([wall.Ex * t, wall.C[1, 1] * t**3 / 12], axis=-1)[..., None] * np.eye(2)

    def fields(s: FloatArray, moved: ComplexArray, resultants: ComplexArray, slope: Callable[[Any], Any]) -> list[Any]:
        r, (pu, _, pw) = wall.r(s), loading.at(n, s)
        Nx, Ms = resultants[0], -resultants[1]
        Qs = -n * Ms / r
        Ns = (r * pw - n * Qs) / c
        Nxs = (a * Ns - r * pu - slope(r * Nx)) / n
        return [*moved, Nx, Ns, Nxs, wall.nu * Ms, Ms, 0 * Ms, 0 * Ms, Qs]

    held = [2 if end in FIXED else int(end == "diaphragm" or floating) for end in wall.ends]  # of v and v′
    foci = foci_of(wall, loading.kinks, SLIVER * decay_length(loading.kinks))
    nodes = graded(foci, decay_length(foci), growth=1 / fineness)
    energy = Energy((2,), displacements, strains, stiffness, [np.eye(2)[:, k:] for k in held], fields, floating)
    return minimise(wall, loading, n, nodes, energy)
