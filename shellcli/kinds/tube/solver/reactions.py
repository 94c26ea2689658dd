"""What the supports exert on the wall, found from its internal forces, and their balance with the load."""

import numpy as np

from shellcli.kinds.tube.model.wall import FIELDS
from shellcli.kinds.tube.solver.convergence import WallState, load_quadrature
from shellcli.kinds.tube.solver.peaks import round_the_ring
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.peaks import seek_along

COMPONENTS = ("axial", "radial", "tangential", "Mx")
CHECKED_HARMONICS = 16  # the lowest that a case holds
HELD = {"clamped": (1, 1, 1, 1), "hinged": (1, 1, 1, 0), "diaphragm": (0, 1, 1, 0), "free": (0, 0, 0, 0)}


def line_amplitudes(state: WallState, end: int) -> ComplexArray:
    """(COMPONENTS, harmonics) per length of the end, with Kirchhoff's shares of the twisting moment."""
    wall, r, outward = state.wall, state.wall.radii[end], 2 * end - 1
    f = dict(zip(FIELDS, state.sampled[:, -end], strict=True))
    along_u = outward * f["Nx"]
    along_v = outward * (f["Nxs"] - 1.5 * wall.c * f["Mxs"] / r)
    along_w = -outward * (f["Qx"] + state.orders * f["Mxs"] / r)
    passed_on = end * state.loading.on_end(0) * (state.orders == 0)  # a load on a held end goes into its support
    components = [
        wall.c * along_u - wall.a * along_w + passed_on,
        wall.a * along_u + wall.c * along_w,
        along_v,
        f["Mx"],
    ]
    return np.array(components) * np.array(HELD[wall.ends[end]])[:, None]


def line_ranges(state: WallState, end: int) -> FloatArray:
    """The least and the greatest round the ring: (2, COMPONENTS)."""
    amplitudes = np.tile(line_amplitudes(state, end) * np.array([[1], [1], [-1j], [1]]), (2, 1))

    def reactions(degrees: FloatArray) -> FloatArray:
        return (amplitudes @ np.exp(1j * np.outer(state.orders, np.radians(degrees)))).real

    endings = ["min"] * len(COMPONENTS) + ["max"] * len(COMPONENTS)
    found = seek_along(round_the_ring(state, whole=True), reactions, endings)
    return np.reshape([peak.value for peak in found], (2, -1))


def resultant(state: WallState, end: int) -> FloatArray:
    """The force, and the moment about the end's centre, in global axes: six numbers."""
    wall = state.wall
    (axial,) = _virtual_work(state, end, 0)
    shift, tilt = _virtual_work(state, end, 1)
    tilt -= end * wall.height * shift
    along, first = np.eye(3)[[0, 2] if wall.horizontal else [2, 0]]

    def across(work: complex) -> FloatArray:
        return np.pi * (work.real * first - work.imag * np.eye(3)[1])

    return np.concatenate([2 * np.pi * axial.real * along + across(shift), np.cross(along, across(tilt))]) + 0.0


def equilibrium_error(state: WallState) -> float:
    """The worst imbalance of the whole tube, or of a lengthwise strip normal to the wall, over the gross load.

    Only harmonics 0 and 1 have resultants, and a tank's pressure has none: the strip tests the others.
    """
    wall, harmonics = state.wall, state.harmonics[:CHECKED_HARMONICS]
    s, weights = load_quadrature(wall, state.loading, harmonics[-1].n if harmonics else 0)
    area = weights * wall.r(s)
    imbalances, gross = [0.0], 0.0
    for k, harmonic in enumerate(harmonics):
        n, f = harmonic.n, dict(zip(FIELDS, harmonic.at(s), strict=True))
        load, on_end = state.loading.at(n, s), state.loading.on_end(n) * wall.radii[1]
        gross += np.linalg.norm(load, axis=0) @ area + abs(on_end)
        first, second = wall.radii * state.sampled[FIELDS.index("Qx"), [0, -1], k]
        imbalances.append(abs(load[2] @ area - (wall.c * f["Ns"] + n * f["Qs"]) @ weights - (second - first)))
        if n < 2:
            work = [(load * np.array(motion)).sum(axis=0) @ area - on_end for motion in wall.unstretched(n, s)]
            left = np.abs(work + _virtual_work(state, 0, n) + _virtual_work(state, 1, n))
            imbalances += [left[0], *left[1:] / max(wall.L, *wall.radii)]
    return float(max(imbalances) / gross) if gross else 0.0


def _virtual_work(state: WallState, end: int, n: int) -> ComplexArray:
    """Of an end's reactions on the rigid motions of harmonic n (`Wall.unstretched`), per radian."""
    wall = state.wall
    axial, radial, tangential, Mx = line_amplitudes(state, end)[:, state.orders == n].sum(axis=1)
    r, sideways = wall.radii[end], radial - tangential
    tilting = end * wall.height * sideways - r * axial + (2 * end - 1) * Mx
    return r * np.array([sideways, tilting] if n else [axial])
