"""The simple edge effect, which supplies the end conditions that the iteration's main state cannot meet."""

from collections.abc import Callable

import numpy as np

from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.revolution.edge_effect import edge_effect
from shellcli.mechanics.revolution.harmonic import FIELDS, Fields
from shellcli.numerics.arrays import ComplexArray, FloatArray


def at_both_ends(
    wall: Wall, n: int, main: ComplexArray, slopes: ComplexArray, *, axial: float = 0.0
) -> Callable[[FloatArray], ComplexArray]:
    """The fields of w = exp(−βy)(A cos βy + B sin βy) from both ends.

    `main` (FIELDS, 2) and `slopes` (2,) are the main state and its w′ at the ends. The four constants are found
    together, since in a short wall each end's effect reaches the other. `axial` is the load on the second end.
    """

    def shapes(s: FloatArray) -> FloatArray:
        return np.concatenate([edge_effect(wall.structure, n, 0, end, s) for end in (0, 1)])

    matrix = [_conditions(wall, n, shape[: len(FIELDS)], shape[-1]) for shape in shapes(np.array([0, wall.L]))]
    amounts = np.linalg.solve(np.transpose(matrix), -_conditions(wall, n, main, slopes, axial))
    return lambda s: np.tensordot(amounts, shapes(s)[:, : len(FIELDS)], 1)


def _conditions(wall: Wall, n: int, fields: np.ndarray, slopes: np.ndarray, axial: float = 0.0) -> np.ndarray:
    """The two quantities that must vanish at each end. Only a cylinder comes here with a sliding one."""
    rows: list[complex] = []
    for end, support in enumerate(wall.ends):
        f = Fields(*fields[:, end])
        unloaded = f.Mx, f.Qx + n * f.Mxs / wall.radii[end] + end * wall.a * axial
        rows += {
            "clamped": (f.w, slopes[end]),
            "hinged": (f.w, f.Mx),
            "diaphragm": (wall.a * f.u + wall.c * f.w, f.Mx),
        }.get(support, unloaded)
    return np.array(rows)
