"""Solving a stiffness that is made up of a rectangular grid of cells, by nested dissection (George, 1973).

The grid is halved again and again. Going back up, two halves are joined, and the unknowns that nothing else touches
are eliminated. Like cells make like substructures, each of which is worked out once.
"""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray


@dataclass(eq=False)
class _Front:
    """One sort of substructure. Its `inner` unknowns come first, and are eliminated; the rest are its rim."""

    inner: int
    parts: list[tuple["_Front | int", IntArray]]  # its halves, or the sort of its cell, and each unknown's row in them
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
    """The factors. Raises LinAlgError unless the stiffness is positive definite."""

    def __init__(
        self, unknowns: IntArray, sorts: IntArray, stiffness: Callable[[int], FloatArray], held: BoolArray
    ) -> None:
        """`unknowns` are (rows, columns, a cell's), and `sorts` (rows, columns): like cells have one `stiffness`."""
        self._unknowns, self._sorts, self._held = unknowns, sorts, held
        self._touching = np.bincount(unknowns.ravel(), minlength=len(held))
        self._fronts: dict[Hashable, _Front] = {}
        self._dissect(range(sorts.shape[0]), range(sorts.shape[1]))
        self._factors = self._factorised(stiffness)

    def solve(self, loads: FloatArray) -> FloatArray:
        """The held unknowns stay at 0."""
        values = np.where(self._held, 0.0, loads)
        for inner, rim, root, coupling in self._factors:
            values[inner] = reduced = blas.dtrsm(1.0, root, values[inner].T, lower=True).T
            np.subtract.at(values, rim, reduced @ coupling)
        for inner, rim, root, coupling in reversed(self._factors):
            rest = values[inner] - values[rim] @ coupling.T
            values[inner] = blas.dtrsm(1.0, root, rest.T, lower=True, trans_a=True).T
        return values

    def _dissect(self, rows: range, columns: range) -> _Rim:
        if len(rows) == len(columns) == 1:
            own = self._unknowns[rows[0], columns[0]]
            free = np.flatnonzero(~self._held[own])
            return self._front(
                own[free], np.ones(len(free), dtype=np.intp), [(int(self._sorts[rows[0], columns[0]]), free)]
            )
        if len(rows) > len(columns):
            first, second = (self._dissect(half, columns) for half in _halves(rows))
        else:
            first, second = (self._dissect(rows, half) for half in _halves(columns))
        both, places = np.unique(np.concatenate([first.unknowns, second.unknowns]), return_inverse=True)
        cells, parts = np.zeros(len(both), dtype=np.intp), []
        for half, its_places in (first, places[: len(first.unknowns)]), (second, places[len(first.unknowns) :]):
            rows_in_half = np.full(len(both), -1)
            rows_in_half[its_places] = np.arange(len(its_places))
            cells[its_places] += half.cells
            parts.append((half.front, rows_in_half))
        return self._front(both, cells, list(parts))

    def _front(self, unknowns: IntArray, cells: IntArray, parts: list[tuple[_Front | int, IntArray]]) -> _Rim:
        on_rim = cells < self._touching[unknowns]
        order, inner = np.argsort(on_rim, kind="stable"), len(unknowns) - int(np.count_nonzero(on_rim))
        parts, unknowns = [(part, rows[order]) for part, rows in parts], unknowns[order]
        key = (inner, *((part, rows.tobytes()) for part, rows in parts))
        front = self._fronts.setdefault(key, _Front(inner, parts))
        front.uses.append(unknowns)
        return _Rim(front, unknowns[inner:], cells[order[inner:]])

    def _factorised(self, stiffness: Callable[[int], FloatArray]) -> list[_Factor]:
        """A part's stiffness is kept only until the last front that it serves."""
        wanted = Counter(part for front in self._fronts.values() for part, _ in front.parts)
        known: dict[_Front | int, FloatArray] = {}
        factors = []
        for front in self._fronts.values():
            matrices = []
            for part, rows in front.parts:
                if isinstance(part, int) and part not in known:
                    known[part] = stiffness(part)
                wanted[part] -= 1
                matrices.append((known[part] if wanted[part] else known.pop(part)).take(rows, 0).take(rows, 1))
            root, coupling, known[front] = _eliminated(sum(matrices[1:], matrices[0]), front.inner)
            if front.inner:
                uses = np.array(front.uses)
                factors.append(_Factor(uses[:, : front.inner], uses[:, front.inner :], root, coupling))
        return factors


def _halves(some: range) -> tuple[range, range]:
    return some[: len(some) // 2], some[len(some) // 2 :]


def _eliminated(matrix: FloatArray, inner: int) -> tuple[FloatArray, FloatArray, FloatArray]:
    """`root`, `coupling`, and the stiffness of the rim, with a last row and column of zeros for unknowns it lacks."""
    root, fault = lapack.dpotrf(matrix[:inner, :inner].T, lower=True) if inner else (np.zeros((0, 0)), 0)
    if fault:
        raise np.linalg.LinAlgError("the stiffness is not positive definite")
    coupling = matrix[:inner, inner:]
    if coupling.size:
        coupling = blas.dtrsm(1.0, root, coupling.T, side=1, lower=True, trans_a=True).T
    rim = np.zeros((len(matrix) - inner + 1,) * 2)
    np.subtract(matrix[inner:, inner:], coupling.T @ coupling, out=rim[:-1, :-1])
    return root, coupling, rim
