"""The simple edge effect, which supplies the end conditions that the iteration's main state cannot meet."""

from collections.abc import Callable

import numpy as np

from shellcli.kinds.tube.model.wall import Fields, Wall
from shellcli.numerics.arrays import ComplexArray, FloatArray


def edge_effect(
    wall: Wall, n: int, main: ComplexArray, slopes: ComplexArray, *, axial: float = 0.0
) -> Callable[[FloatArray], ComplexArray]:
    """The fields of w = exp(−βy)(A cos βy + B sin βy) from both ends.

    `main` (FIELDS, 2) and `slopes` (2,) are the main state and its w′ at the ends. The four constants are found
    together, since in a short wall each end's effect reaches the other. `axial` is the load on the second end.
    """
    ends = np.array([0, wall.L])
    matrix = [_conditions(wall, n, *shape) for shape in zip(*_shapes(wall, n, ends), strict=True)]
    amounts = np.linalg.solve(np.transpose(matrix), -_conditions(wall, n, main, slopes, axial))
    return lambda s: np.einsum("k,kfs->fs", amounts, _shapes(wall, n, s)[0])


def _shapes(wall: Wall, n: int, s: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The fields (4, FIELDS, places) and w′ (4, places) for unit A and B at each end, with that end's r and t."""
    a, c = wall.a, wall.c
    fields, slopes = [], []
    for origin, inward in ((0.0, 1), (wall.L, -1)):
        r, t = wall.r(origin), wall.t(origin)
        root = inward * wall.decay_rate(origin) * (-1 + 1j)
        w = np.exp(root * (s - origin))
        Mx = wall.material.xx * t**3 / 12 * root**2 * w
        Qx = root * Mx
        brought = Fields(
            u=0 * w,
            v=0 * w,
            w=w,
            Nx=(n**2 * Mx / r - a * Qx) / c,
            Ns=wall.Es * t * c * w / r,
            Nxs=-n * Qx / c,
            Mx=Mx,
            Ms=wall.nu * Mx * wall.Es / wall.Ex,
            Mxs=0 * w,
            Qx=Qx,
            Qs=0 * w,
        )
        both = np.array(brought)
        fields += [both.real, both.imag]
        slopes += [(root * w).real, (root * w).imag]
    return np.array(fields), np.array(slopes)


def _conditions(wall: Wall, n: int, fields: np.ndarray, slopes: np.ndarray, axial: float = 0.0) -> np.ndarray:
    """The two quantities that must vanish at each end."""
    rows: list[complex] = []
    for end, support in enumerate(wall.ends):
        f = Fields(*fields[:, end])
        rows += {
            "clamped": (f.w, slopes[end]),
            "hinged": (f.w, f.Mx),
            "diaphragm": (wall.a * f.u + wall.c * f.w, f.Mx),
            "free": (f.Mx, f.Qx + n * f.Mxs / wall.radii[end] + end * wall.a * axial),
        }[support]
    return np.array(rows)
