"""Stresses in a beam's rectangle, and in the faces of the shell and of a rib."""

from functools import lru_cache

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, SHELL
from shellcli.kinds._prism.model.roof import Line, RibSet, Roof
from shellcli.mechanics.sections import rectangle
from shellcli.mechanics.stresses import corner_stresses, face_stresses, principal
from shellcli.numerics.arrays import FloatArray

_EXTREMES = ("stress_min", "stress_max", "stress_corner_min", "stress_corner_max")  # on the centre line; at a corner
BEAM = (*LINE, "stress_top", "stress_bottom", *_EXTREMES, "principal_tension")
_SHELL_N, _SHELL_M = ([SHELL.index(sort + axes) for axes in ("x", "s", "xs")] for sort in "NM")
_N, _MV, _MH, _VV, _T, _FLOW = map(LINE.index, ("N", "Mv", "Mh", "Vv", "T", "flow"))


def with_stresses(roof: Roof, values: FloatArray, *, tension: bool) -> FloatArray:
    """From (2, LINE, lines, x) to (2, BEAM, lines, x). Lines with no beam have no stress."""
    stresses = np.zeros((2, len(BEAM) - len(LINE), *values.shape[2:]))
    for line in {roof.lines[index] for index in roof.beams}:
        which = [index for index in roof.beams if roof.lines[index] == line]
        forces, area = values[:, :, which], line.width * line.depth
        mean, bending = forces[:, _N] / area, forces[:, _MV] * 6 / (area * line.depth)
        corners = corner_stresses(forces[:, _N], forces[:, _MV], forces[:, _MH], width=line.width, depth=line.depth)
        found = mean - bending, mean + bending, mean - np.abs(bending), mean + np.abs(bending), *corners
        stresses[:, :-1, which] = np.stack(found, axis=1)
        if tension:
            stresses[:, -1, which] = _principal_tension(line, forces)
    return np.concatenate([values, stresses], axis=1)


def with_shell_tension(thicknesses: FloatArray, values: FloatArray) -> FloatArray:
    """(2, SHELL, sheets, x, across) with two more rows: the greater principal stress at mid-surface, and in a face."""
    forces, moments = (values[:, rows].swapaxes(0, 1) for rows in (_SHELL_N, _SHELL_M))
    t = thicknesses[:, None, None]
    direct, in_face = principal(*forces)[0] / t, face_stresses(forces, moments, t)[0]
    return np.concatenate([values, direct[:, None], in_face[:, None]], axis=1)


def with_rib_tension(ribs: RibSet, values: FloatArray) -> FloatArray:
    """(2, N or M, ...) with one more row: the stress in the face that is stretched more."""
    _, greatest = corner_stresses(values[:, 0], values[:, 1], 0.0, width=ribs.width, depth=ribs.depth)
    return np.concatenate([values, greatest[:, None]], axis=1)


def _principal_tension(line: Line, forces: FloatArray) -> FloatArray:
    """The greatest around the rectangle's perimeter, from N, Mv, Mh, the vertical shear and Saint-Venant torsion."""
    b, h = line.width, line.depth
    y, z, torsion = _perimeter(b, h)
    N, Mv, Mh, V, T, flow = (forces[:, row, ..., None] for row in (_N, _MV, _MH, _VV, _T, _FLOW))
    normal = (N + 12 * (Mh * y / b - Mv * z / h)) / (b * h)
    # The shear at a height balances the change along x of the stresses below it, and the flow from the shell if below.
    rising = (V - line.vertical * flow) * 1.5 / h * (1 - 4 * z**2) + flow * (z + 0.5 - (z * h > line.vertical))
    shear = rising / b * (np.abs(y) == 0.5) + T * torsion
    return principal(normal, np.zeros(1), shear)[0].max(axis=-1)


@lru_cache(maxsize=16)
def _perimeter(width: float, depth: float) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Points around the rectangle, in shares of its sides, and the shear stress of a unit torque at each.

    On the upright sides that stress is signed as the vertical shear is. Timoshenko and Goodier (1951), section 95.
    """
    n = np.arange(1, 400, 2)[:, None]

    def along_side(share: FloatArray, side: float, other: float) -> FloatArray:
        waves = (-1) ** (n // 2) / n**2 * np.tanh(n * np.pi * other / (2 * side)) * np.cos(n * np.pi * share)
        return 8 * side / np.pi**2 * waves.sum(axis=0) / rectangle(width=width, depth=depth).J

    up, over = np.linspace(-0.5, 0.5, 41), np.linspace(-0.4, 0.4, 9)
    upright, level = along_side(up, depth, width), along_side(over, width, depth)
    y = np.concatenate([0 * up - 0.5, 0 * up + 0.5, over, over])
    z = np.concatenate([up, up, 0 * over - 0.5, 0 * over + 0.5])
    return y, z, np.concatenate([upright, -upright, level, level])
