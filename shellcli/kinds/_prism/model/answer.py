"""The answer to one load case, anywhere on the roof, as every solver gives it.

Its values come twice, on the first axis: the answer, and a check whose difference from it estimates the error.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple, Protocol

import numpy as np

from shellcli.numerics.arrays import FloatArray, IntArray, stacked


class LineValues(NamedTuple):
    """Of a beam line. Up to Mh they vanish at a diaphragm and go as the sine; the rest go as the cosine."""

    uy: Any = 0.0
    uz: Any = 0.0
    twist: Any = 0.0
    N: Any = 0.0
    Mv: Any = 0.0
    Mh: Any = 0.0
    ux: Any = 0.0
    Vv: Any = 0.0
    T: Any = 0.0
    flow: Any = 0.0  # dN/dx
    # Shear forces in x, whose drop along the span is the reaction of a wall that holds the line.
    Ry: Any = 0.0
    Rz: Any = 0.0
    Rm: Any = 0.0
    N_post: Any = 0.0  # in one of the posts that start on the line

    def stack(self, axis: int = 0) -> FloatArray:
        """As one array, with LINE on this axis."""
        return np.moveaxis(stacked(self), 0, axis) if axis else stacked(self)


LINE = LineValues._fields
SHELL = ("uy", "uz", "Nx", "Ns", "Mx", "Ms", "Qs", "ux", "Nxs", "Mxs", "Qx")  # likewise: sines up to Qs
SHELL_SINES, LINE_SINES = SHELL.index("ux"), LINE.index("ux")


class Answer(Protocol):
    @property
    def imbalance(self) -> float:
        """Of the loads against the reactions from the internal forces, relative."""

    def shell(self, x: FloatArray, across: FloatArray) -> FloatArray:
        """On a grid: (2, SHELL, sheets, x, across)."""

    def shell_near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        """On c small grids, each with its own sheet, x (c, n) and places across (c, m): (2, SHELL, c, n, m)."""

    def lines(self, x: FloatArray) -> FloatArray:
        """(2, LINE, lines, x)."""

    def ribs(self, across: FloatArray) -> FloatArray:
        """(2, N or M, sheets, ribs, across)."""

    def supports(self) -> FloatArray:
        """(2, supports, Ry, Rz or Rm): of the diaphragms, the walls and the columns in turn.

        A sine series gives none: its walls' are among its lines' values, and its diaphragms' follow by statics.
        """


class Checked(NamedTuple):
    """One answer, with another as its check."""

    answer: Answer
    check: Answer

    @property
    def imbalance(self) -> float:
        return self.answer.imbalance

    def shell(self, x: FloatArray, across: FloatArray) -> FloatArray:
        return np.array([field.shell(x, across)[0] for field in self])

    def shell_near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        return np.array([field.shell_near(sheets, x, across)[0] for field in self])

    def lines(self, x: FloatArray) -> FloatArray:
        return np.array([field.lines(x)[0] for field in self])

    def ribs(self, across: FloatArray) -> FloatArray:
        return np.array([field.ribs(across)[0] for field in self])

    def supports(self) -> FloatArray:
        return np.array([field.supports()[0] for field in self])


class Summed(NamedTuple):
    """The answers to the parts of a combination, added."""

    parts: Sequence[Answer]

    @property
    def imbalance(self) -> float:
        return max(part.imbalance for part in self.parts)

    def shell(self, x: FloatArray, across: FloatArray) -> FloatArray:
        return reduce(np.add, (part.shell(x, across) for part in self.parts))

    def shell_near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        return reduce(np.add, (part.shell_near(sheets, x, across) for part in self.parts))

    def lines(self, x: FloatArray) -> FloatArray:
        return reduce(np.add, (part.lines(x) for part in self.parts))

    def ribs(self, across: FloatArray) -> FloatArray:
        return reduce(np.add, (part.ribs(across) for part in self.parts))

    def supports(self) -> FloatArray:
        return reduce(np.add, (part.supports() for part in self.parts))
