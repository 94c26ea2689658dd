"""What acts at the corners: supports, the beams' rigid joints and the tie, each as a row on the coefficients."""

from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.hypar.model.roof import Roof
from shellcli.kinds.hypar.solver.basis import rows_at_points
from shellcli.kinds.hypar.theories import marguerre
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre

REACTIONS = ("Rx", "Ry", "Rz", "RMx", "RMy", "RMz")
HELD = {"free": (), "post": ("Rz",), "buttress": REACTIONS[:3], "fixed": REACTIONS}
HELD_BY_PROPS = ("Rz", "RMx", "RMy")


def require_no_mechanism(roof: Roof) -> None:
    if not roof.on_corners or "free" not in roof.supports or "fixed" in roof.supports:
        return
    held = [str(number) for number, support in enumerate(roof.supports, 1) if support != "free"]
    fault = f"it can rock about the line through corners {' and '.join(held)}" if held else "nothing holds it up"
    raise NoSolution(
        f"the roof is a mechanism (load factor reached: 0): {fault}. "
        "Support all four corners, make one pair `fixed`, or prop the beams"
    )


class CornerRows(NamedTuple):
    """Each row is (3, p + 1, q + 1). A roof without beams has none to hold, and no spread."""

    held: dict[tuple[int, str], FloatArray]  # those that must vanish, by corner and by the force that makes them
    spread: FloatArray  # how far the low corners move apart


def corner_rows(roof: Roof, degrees: tuple[int, int]) -> CornerRows:
    (p, q), surface = degrees, roof.surface
    if roof.beam is None:
        return CornerRows({}, np.zeros((3, p + 1, q + 1)))
    x, y, _ = surface.corners.T
    d, slopes = marguerre.UNIT_DERIVATIVES, surface.slopes(x[:, None], y[:, None])
    multipliers = np.broadcast_arrays(
        *marguerre.centroid_movement(roof.beam, d),
        *marguerre.corner_rotation(d, slopes),
        marguerre.joint_shear(roof.beam, d, slopes),
    )
    along_x, along_y = legendre(p, surface.a, x), legendre(q, surface.b, y)
    ux, uy, uz, rx, ry, rz, joint = rows_at_points(np.array(multipliers), along_x, along_y)  # each by corner

    held = {(corner, "joint"): joint[corner] for corner in range(4)}
    stopped_by = {"Rx": ux, "Ry": uy, "Rz": uz, "RMx": rx, "RMy": ry, "RMz": rz}
    for corner, support in enumerate(roof.supports):
        for name in HELD[support]:
            if roof.on_corners or name not in HELD_BY_PROPS:
                held[corner, name] = stopped_by[name][corner]
    if roof.floats:
        held |= _rigid_in_plan(roof, ux, uy)

    first, second = surface.low
    apart = [movement[second] - movement[first] for movement in (ux, uy, uz)]
    return CornerRows(held, np.tensordot(roof.tie / np.linalg.norm(roof.tie), apart, 1))


def _rigid_in_plan(roof: Roof, ux: FloatArray, uy: FloatArray) -> dict[tuple[int, str], FloatArray]:
    """The corners' mean shift and turn, which are taken out if nothing holds the roof in plan."""
    x, y, _ = (roof.surface.corners - roof.surface.corners.mean(axis=0)).T
    turn = np.tensordot(x, uy, 1) - np.tensordot(y, ux, 1)
    return {(0, "mean ux"): ux.sum(axis=0), (0, "mean uy"): uy.sum(axis=0), (0, "mean turn"): turn}
