"""The shape that the prestress gives the net while its contour is rigid."""

import math
from typing import Any, NamedTuple

import numpy as np

from shellcli.errors import DeckError, Problem
from shellcli.kinds.saddle_roof.model.layout import Layout, Lines
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.numerics import factors
from shellcli.numerics.arrays import FloatArray, IntArray

WIDEST = 1e6  # the search for a ratio of prestresses goes this many times above and below the paraboloid's


class PrestressedForm(NamedTuple):
    ratio: float  # a stretching cable's prestress over a carrying one's
    heights: FloatArray  # of the crossings
    lift: float  # δ: of the crossings nearest the centre, above the paraboloid


def plan_lengths(layout: Layout, lines: Lines) -> FloatArray:
    return np.hypot(*(layout.nodes[lines.ends[:, 1], :2] - layout.nodes[lines.ends[:, 0], :2]).T)


def find(roof: Roof, layout: Layout, ratio: float | None) -> PrestressedForm:
    """The form for a `ratio` of prestresses; without one, the paraboloid's on an ellipse, and δ = 0 on a rhombus."""
    # The form is doubly symmetric, so a crossing and its mirror images share one unknown; the central ones come first.
    folded = np.abs(2 * layout.cables + 1 - (roof.carrying, roof.stretching)) @ (2 * roof.stretching, 1)
    unknown = np.unique(folded, return_inverse=True)[1]
    (Kx, Px), (Ky, Py) = (_balance(layout, lines, unknown) for lines in (layout.carrying, layout.stretching))
    centre = layout.nodes[np.argmin(unknown), 2]

    def form(ratio: float) -> PrestressedForm:
        solve = factors.regular(Kx + ratio * Ky)
        if solve is None:
            raise np.linalg.LinAlgError("the prestress does not fix the heights of the crossings")
        z = solve(Px + ratio * Py)
        return PrestressedForm(ratio, z[unknown], float(z[0] - centre))

    if ratio is not None or roof.ellipse:
        return form(ratio or roof.balance)
    low, high = form(roof.balance / WIDEST), form(roof.balance * WIDEST)
    if not low.lift > 0 > high.lift:
        message = "with so few cables, no prestress gives this sag and this rise; give one, or use more cables"
        raise DeckError([Problem(("stretching", "prestress"), message)])
    from scipy.optimize import brentq

    reach = math.log(WIDEST)
    power = brentq(lambda power: form(roof.balance * math.exp(power)).lift, -reach, reach, xtol=1e-13)
    return form(roof.balance * math.exp(power))


def _balance(layout: Layout, lines: Lines, unknown: IntArray) -> tuple[Any, FloatArray]:
    """K and P of the vertical balance K z = P by force densities (Schek, 1974), for a horizontal force of 1."""
    from scipy.sparse import coo_array

    here, there = np.vstack([lines.ends, lines.ends[:, ::-1]]).T
    density, size = np.tile(1 / plan_lengths(layout, lines), 2), unknown.max() + 1
    free = here < layout.crossings
    inner, outer = free & (there < layout.crossings), free & (there >= layout.crossings)
    rows, columns = unknown[np.r_[here[free], here[inner]]], unknown[np.r_[here[free], there[inner]]]
    K = coo_array((np.r_[density[free], -density[inner]], (rows, columns)), shape=(size, size)).tocsc()
    return K, np.bincount(unknown[here[outer]], density[outer] * layout.nodes[there[outer], 2], size)
