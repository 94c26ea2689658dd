"""What the supports exert on the wall, found from its internal forces, and their balance with the load."""

import numpy as np

from shellcli.kinds.tube.state import State, load_quadrature
from shellcli.kinds.tube.survey import angles_of
from shellcli.kinds.tube.wall import FIELDS, Wall
from shellcli.mechanics.arrays import ComplexArray, FloatArray

COMPONENTS = ("axial", "radial", "tangential", "Mx")
HELD = {"clamped": (1, 1, 1, 1), "hinged": (1, 1, 1, 0), "diaphragm": (0, 1, 1, 0), "free": (0, 0, 0, 0)}


def line_amplitudes(state: State, end: int) -> ComplexArray:
    """(COMPONENTS, harmonics) per length of the end, with Kirchhoff's shares of the twisting moment."""
    wall, r, outward = state.wall, state.wall.radii[end], 2 * end - 1
    f = dict(zip(FIELDS, state.sampled[:, -end], strict=True))
    along_u = outward * f["Nx"]
    along_v = outward * (f["Nxs"] - 1.5 * wall.c * f["Mxs"] / r)
    along_w = -outward * (f["Qx"] + state.orders * f["Mxs"] / r)
    components = [wall.c * along_u - wall.a * along_w, wall.a * along_u + wall.c * along_w, along_v, f["Mx"]]
    return np.array(components) * np.array(HELD[wall.ends[end]])[:, None]


def line_ranges(state: State, end: int) -> FloatArray:
    """The least and the greatest round the ring: (2, COMPONENTS)."""
    angles = np.radians(angles_of(state))
    waves = np.exp(1j * np.outer(state.orders, np.concatenate([angles, -angles])))
    values = ((line_amplitudes(state, end) * np.array([[1], [1], [-1j], [1]])) @ waves).real
    return np.array([values.min(axis=1), values.max(axis=1)]) + 0.0


def resultant(state: State, end: int) -> FloatArray:
    """The force, and the moment about the end's centre, in global axes: six numbers."""
    wall = state.wall
    axial, _ = _virtual_work(state, end, 0)
    shift, tilt = _virtual_work(state, end, 1)
    tilt -= end * wall.height * shift
    along, first = np.eye(3)[[0, 2] if wall.horizontal else [2, 0]]

    def across(work: complex) -> FloatArray:
        return np.pi * (work.real * first - work.imag * np.eye(3)[1])

    return np.concatenate([2 * np.pi * axial.real * along + across(shift), np.cross(along, across(tilt))]) + 0.0


def equilibrium_error(state: State) -> float:
    """The worst of: the whole tube's forces and moments, and half the wall against its hoop force.

    Only harmonics 0 and 1 have resultants. Each imbalance is taken over the gross load of those two.
    """
    wall = state.wall
    s, weights = load_quadrature(wall, state.loading)
    area = weights * wall.r(s)
    imbalances, gross = [0.0], 0.0
    for harmonic in state.harmonics[:2]:
        if (n := harmonic.n) > 1:
            break
        load = state.loading.at(n, s)
        gross += np.linalg.norm(load, axis=0) @ area
        work = np.array([(load * np.array(motion)).sum(axis=0) @ area for motion in _motions(wall, n, s)])
        work += _virtual_work(state, 0, n) + _virtual_work(state, 1, n)
        if n == 0:
            work[1] -= harmonic.at(s)[FIELDS.index("Ns")] @ weights
        else:
            work[1] /= max(wall.L, *wall.radii)
        imbalances += np.abs(work).tolist()
    return float(max(imbalances) / gross) if gross else 0.0


def _motions(wall: Wall, n: int, s: FloatArray) -> list[tuple[FloatArray, FloatArray, FloatArray]]:
    """Two virtual (u, v, w): for n = 0 a slide and a uniform swelling, for n = 1 a shift and a tilt."""
    swelling = (wall.a + 0 * s, 0 * s, wall.c + 0 * s)
    return wall.unstretched(n, s) + [swelling] * (n == 0)


def _virtual_work(state: State, end: int, n: int) -> ComplexArray:
    """Of an end's reactions on the two `_motions`, per radian."""
    wall = state.wall
    axial, radial, tangential, Mx = line_amplitudes(state, end)[:, state.orders == n].sum(axis=1)
    r, sideways = wall.radii[end], radial - tangential
    tilting = end * wall.height * sideways - r * axial + (2 * end - 1) * Mx
    return r * np.array([sideways, tilting] if n else [axial, radial])
