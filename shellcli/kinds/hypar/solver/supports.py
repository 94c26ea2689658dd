"""What acts at the corners: supports, the beams' rigid joints and the tie, each as a row on the coefficients."""

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.hypar.deck.keys import HOLDS_IN_PLAN
from shellcli.kinds.hypar.model.roof import Roof
from shellcli.kinds.hypar.theories.marguerre import UY, VX, WX, WXY, WY, Terms, U, V, W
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


def corner_movements(roof: Roof, degrees: tuple[int, int]) -> FloatArray:
    """Rows for each corner, (4, 7, 3, p + 1, q + 1): the centroid's six movements, then the opening of the joint."""
    assert roof.beam is not None
    (p, q), surface, e = degrees, roof.surface, roof.beam.offset
    x, y, _ = surface.corners.T
    zx, zy = surface.slopes(x, y)
    movements: list[Terms] = [
        {U: 1, WX: e},
        {V: 1, WY: e},
        {W: 1},
        {WY: 1},
        {WX: -1},
        {VX: 0.5, UY: -0.5, WY: zx / 2, WX: -zy / 2},
        {UY: 1, VX: 1, WY: zx, WX: zy, WXY: 2 * e},
    ]
    factors = np.zeros((4, 7, 3, 2, 2))
    for number, terms in enumerate(movements):
        for (field, dx, dy), factor in terms.items():
            factors[:, number, field, dx, dy] = factor
    along_x, along_y = legendre(p, surface.a, x)[:2], legendre(q, surface.b, y)[:2]
    return along_x.transpose(1, 2, 0)[:, None, None] @ factors @ along_y.swapaxes(0, 1)[:, None, None]


def constraints(roof: Roof, movements: FloatArray) -> dict[tuple[int, str], FloatArray]:
    """The rows that must vanish, by corner and by the name of the force that makes them."""
    rows = {(corner, "joint"): movements[corner, 6] for corner in range(4)}
    for corner, support in enumerate(roof.supports):
        for name in HELD[support]:
            if roof.on_corners or name not in HELD_BY_PROPS:
                rows[corner, name] = movements[corner, REACTIONS.index(name)]
    if not any(support in HOLDS_IN_PLAN for support in roof.supports):
        x, y, _ = (roof.surface.corners - roof.surface.corners.mean(axis=0)).T
        ux, uy = movements[:, 0], movements[:, 1]
        rows[0, "mean ux"], rows[0, "mean uy"] = ux.sum(axis=0), uy.sum(axis=0)
        rows[0, "mean turn"] = np.tensordot(x, uy, 1) - np.tensordot(y, ux, 1)
    return rows


def spread(roof: Roof, movements: FloatArray) -> FloatArray:
    """The row that gives how far the low corners move apart."""
    first, second = roof.surface.low
    return np.tensordot(roof.tie / np.linalg.norm(roof.tie), movements[second, :3] - movements[first, :3], 1)
