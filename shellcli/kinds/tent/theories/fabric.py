"""Oras's fabric (1984, eq. 3 to 6): a net of threads, whose secant moduli follow the ratio of weft to warp tension."""

import numpy as np

from shellcli.kinds.tent.model import FabricPanel, ModulusTable
from shellcli.mechanics.net.axial import Springs
from shellcli.numerics.arrays import BoolArray, FloatArray


def threads(panel: FabricPanel, chords: FloatArray, E: FloatArray) -> Springs:
    """Eq. 6 with the moduli frozen: N = E · width · (s/l − 1), never below 0, where s is the chord's length (eq. 3).

    `chords` (segments, 3) run from each segment's first node to its second, before the nodes move.
    """
    return Springs(panel.ends, chords, stiffness=E * panel.width / panel.natural, natural=panel.natural)


def tensions(panel: FabricPanel, N: FloatArray) -> FloatArray:
    """Eq. 5: T is a thread's force over the unstressed width that it stands for."""
    return N / panel.width


def tension_ratios(panel: FabricPanel, T: FloatArray) -> FloatArray:
    """T_weft/T_warp as in eq. 6: a segment's own T against the mean of the other family at its two ends.

    Oras's mean is of four segments. At an edge there are fewer, and where the warp is slack the ratio is infinite.
    """
    other_family = panel.is_warp.astype(int)[:, None]
    total, count = (panel.at_nodes(values)[panel.ends, other_family].sum(axis=1) for values in (T, np.ones_like(T)))
    crossing = total / count
    warp, weft = np.where(panel.is_warp, T, crossing), np.where(panel.is_warp, crossing, T)
    return np.divide(weft, warp, out=np.full_like(T, np.inf), where=warp > 0)


def secant_moduli(table: ModulusTable, ratio: FloatArray | float, is_warp: BoolArray) -> FloatArray:
    """Eq. 4: E of each segment from T_weft/T_warp, by straight lines between the rows and level beyond them."""
    return np.where(is_warp, np.interp(ratio, table.ratio, table.warp), np.interp(ratio, table.ratio, table.weft))


def steepness(table: ModulusTable) -> FloatArray:
    """Between each row and the next, the most that a change of tension feeds itself through the moduli.

    It is the logarithmic slope of E_weft, 1/E_warp or E_weft/E_warp against the ratio. Above 1, the same strains
    fit more than one set of tensions. See docs/tent.md, "Model and method"; it is not in the paper.
    """
    share = np.linspace(0, 1, 33)[:, None]
    ratio, warp, weft = (column[:-1] + share * np.diff(column) for column in (table.ratio, table.warp, table.weft))
    of_warp = -ratio / warp * np.diff(table.warp) / np.diff(table.ratio)
    of_weft = ratio / weft * np.diff(table.weft) / np.diff(table.ratio)
    return np.max([of_warp, of_weft, of_warp + of_weft], axis=(0, 1))
