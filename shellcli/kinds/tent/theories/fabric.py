"""Oras's fabric law (1984, eq. 4): secant moduli that follow the ratio of weft tension to warp tension."""

from dataclasses import dataclass

import numpy as np

from shellcli.numerics.arrays import BoolArray, FloatArray


@dataclass(frozen=True)
class Fabric:
    """The rows of a table, read by straight lines and level beyond its ends. Moduli are forces per width."""

    ratio: FloatArray  # T_weft/T_warp, rising
    warp: FloatArray
    weft: FloatArray

    def moduli(self, ratio: FloatArray, is_warp: BoolArray) -> FloatArray:
        """E of each segment, from its T_weft/T_warp, which may be infinite."""
        return np.where(is_warp, np.interp(ratio, self.ratio, self.warp), np.interp(ratio, self.ratio, self.weft))

    def steepness(self) -> FloatArray:
        """Between each row and the next, the most that a change of tension feeds itself through the moduli.

        It is the logarithmic slope of E_weft, 1/E_warp or E_weft/E_warp against the ratio. Above 1, the same strains
        fit more than one set of tensions.
        """
        share = np.linspace(0, 1, 33)[:, None]
        ratio, warp, weft = (column[:-1] + share * np.diff(column) for column in (self.ratio, self.warp, self.weft))
        of_warp = -ratio / warp * np.diff(self.warp) / np.diff(self.ratio)
        of_weft = ratio / weft * np.diff(self.weft) / np.diff(self.ratio)
        return np.max([of_warp, of_weft, of_warp + of_weft], axis=(0, 1))
