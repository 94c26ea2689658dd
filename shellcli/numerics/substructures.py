"""Solving a stiffness that is made up of a rectangular grid of cells, by nested dissection (George, 1973).

The grid is halved again and again. Going back up, two halves are joined, and the unknowns that nothing else touches
are eliminated. Like cells make like substructures, each of which is worked out once.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray


@dataclass(eq=False)
class _Front:
    """One sort of substructure.

    Its `inner` unknowns come first, and are eliminated. Its rim follows: what only its first half has, what both have,
    and what only the second has. So each half adds to whole blocks of its matrix.
    """

    inner: int
    rim: int
    parts: list[
        tuple["_Front | int", IntArray]
    ]  # its halves, or the sort of its cell, each with its rows in that order
    uses: list[IntArray] = field(default_factory=list)  # its unknowns, wherever it stands


class _Rim(NamedTuple):
    """What is left of one substructure."""

    front: _Front
    unknowns: IntArray
    cells: IntArray  # how many of its cells touch each


class _Factor(NamedTuple):
    inner: IntArray  # (uses, unknowns)
    rim: IntArray
    root: FloatArray  # L, of the inner unknowns' stiffness L·Lᵀ
    coupling: FloatArray  # L⁻¹ times the stiffness between them and the rim


class Substructures:
    """The first `solve` works out the factors, and raises LinAlgError unless the stiffness is positive definite."""

    def __init__(
        self,
        unknowns: IntArray,
        sorts: IntArray,
        stiffness: Callable[[int], FloatArray],
        held: BoolArray,
        seams: tuple[Sequence[int], Sequence[int]] = ((), ()),
    ) -> None:
        """`unknowns` are (rows, columns, a cell's), and `sorts` (rows, columns): like cells have one `stiffness`.

        `seams` are the rows and the columns at which parts begin that may be alike.
        """
        self._seams = seams
        self._unknowns, self._sorts, self._held = unknowns, sorts, held
        self._touching = np.bincount(unknowns.ravel(), minlength=len(held))
        self._place = np.full(len(held), -1)  # to work in
        self._fronts: dict[Hashable, _Front] = {}
        self._dissect(range(sorts.shape[0]), range(sorts.shape[1]))
        self._stiffness = stiffness
        self.size = sum(front.inner * (front.inner + front.rim) for front in self._fronts.values())  # of the factors

    def solve(self, loads: FloatArray) -> FloatArray:
        """The held unknowns stay at 0."""
        values = np.where(self._held, 0.0, loads)
        for inner, rim, root, coupling in self._factors:
            values[inner] = reduced = blas.dtrsm(1.0, root, values[inner].T, lower=True).T
            np.subtract.at(values, rim.ravel(), (reduced @ coupling).ravel())
        for inner, rim, root, coupling in reversed(self._factors):
            rest = values[inner] - values[rim] @ coupling.T
            values[inner] = blas.dtrsm(1.0, root, rest.T, lower=True, trans_a=True).T
        return values

    def _dissect(self, rows: range, columns: range) -> _Rim:
        if len(rows) == len(columns) == 1:
            return self._cell(rows[0], columns[0])
        if len(rows) > len(columns):
            return self._joined(*(self._dissect(half, columns) for half in _halves(rows, self._seams[0])))
        return self._joined(*(self._dissect(rows, half) for half in _halves(columns, self._seams[1])))

    def _cell(self, row: int, column: int) -> _Rim:
        own = self._unknowns[row, column]
        free = np.flatnonzero(~self._held[own])
        on_rim = self._touching[own[free]] > 1
        rows = np.concatenate([free[~on_rim], free[on_rim]])
        cells = np.ones(np.count_nonzero(on_rim), dtype=np.intp)
        return self._front(own[rows], cells, [(int(self._sorts[row, column]), rows)])

    def _joined(self, first: _Rim, second: _Rim) -> _Rim:
        self._place[second.unknowns] = np.arange(len(second.unknowns))
        in_second = self._place[first.unknowns]  # −1 for those that it lacks
        self._place[second.unknowns] = -1
        cells = first.cells + np.append(second.cells, 0)[in_second]
        is_done = cells == self._touching[first.unknowns]
        inner, own, shared = map(np.flatnonzero, (is_done, in_second < 0, (in_second >= 0) & ~is_done))
        is_second_s = np.ones(len(second.unknowns) + 1, dtype=bool)
        is_second_s[in_second] = False
        other, of_first = np.flatnonzero(is_second_s[:-1]), np.concatenate([inner, own, shared])
        return self._front(
            np.concatenate([first.unknowns[of_first], second.unknowns[other]]),
            np.concatenate([cells[own], cells[shared], second.cells[other]]),
            [(first.front, of_first), (second.front, np.concatenate([in_second[inner], in_second[shared], other]))],
        )

    def _front(self, unknowns: IntArray, cells: IntArray, parts: list[tuple[_Front | int, IntArray]]) -> _Rim:
        """`cells` are those of the unknowns of its rim, which come last."""
        inner = len(unknowns) - len(cells)
        key = (inner, len(cells), *((part, rows.tobytes()) for part, rows in parts))
        front = self._fronts.setdefault(key, _Front(inner, len(cells), parts))
        front.uses.append(unknowns)
        return _Rim(front, unknowns[inner:], cells)

    @cached_property
    def _factors(self) -> list[_Factor]:
        """A part's stiffness is kept only until the last front that it serves."""
        wanted = Counter(part for front in self._fronts.values() for part, _ in front.parts)
        known: dict[_Front | int, FloatArray] = {}
        factors = []
        for front in self._fronts.values():
            matrices = []
            for part, rows in front.parts:
                if isinstance(part, int) and part not in known:
                    known[part] = self._stiffness(part)
                wanted[part] -= 1
                matrices.append((known[part] if wanted[part] else known.pop(part)).take(rows, 0).take(rows, 1))
            root, coupling, known[front] = _eliminated(*_assembled(front, *matrices))
            if front.inner:
                uses = np.array(front.uses)
                factors.append(_Factor(uses[:, : front.inner], uses[:, front.inner :], root, coupling))
        self._fronts.clear()
        return factors


def _halves(some: range, seams: Sequence[int]) -> tuple[range, range]:
    """For speed, it is cut at a seam if it has any: after 1, 2, 4, ... of its parts, so that like halves recur."""
    inside = [seam for seam in seams if some.start < seam < some.stop]
    cut = inside[2 ** (len(inside).bit_length() - 1) - 1] if inside else some.start + len(some) // 2
    return range(some.start, cut), range(cut, some.stop)


def _assembled(front: _Front, first: FloatArray, second: FloatArray | None = None) -> tuple[FloatArray, FloatArray]:
    """The rows of its inner unknowns, and the stiffness of its rim."""
    inner, size = front.inner, front.inner + front.rim
    if second is None:
        return first[:inner], first[inner:, inner:].copy()
    rows, rim = np.zeros((inner, size)), np.zeros((front.rim, front.rim))
    rows[:, : len(first)], rim[: len(first) - inner, : len(first) - inner] = first[:inner], first[inner:, inner:]
    start = size - len(second)  # of the second's part of the rim
    rows[:, :inner] += second[:inner, :inner]
    rows[:, inner + start :] += second[:inner, inner:]
    rim[start:, start:] += second[inner:, inner:]
    return rows, rim


def _eliminated(rows: FloatArray, rim: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """`root`, `coupling`, and the stiffness that is left on the rim."""
    if not (inner := len(rows)):
        return rows, rows, rim
    root, fault = lapack.dpotrf(rows[:, :inner].T, lower=True)
    if fault:
        raise np.linalg.LinAlgError("the stiffness is not positive definite")
    if not len(rim):
        return root, rows[:, inner:], rim
    across = blas.dtrsm(1.0, root, rows[:, inner:].T, side=1, lower=True, trans_a=True)
    return root, across.T, blas.dgemm(-1.0, across, across, 1.0, rim.T, trans_b=True, overwrite_c=True).T
