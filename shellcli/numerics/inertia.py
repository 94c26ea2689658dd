"""The factors of a symmetric matrix that need not be definite, and how many of its eigenvalues are negative.

By Sylvester's law of inertia, that is the number of negative eigenvalues among the pivot blocks of its elimination.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from shellcli.numerics.arrays import FloatArray, IntArray

STEP = 96  # unknowns that are eliminated at once


class _Step(NamedTuple):
    """The elimination of some unknowns, which leaves them as their own answer less `follow` times the `later` ones."""

    own: slice
    later: IntArray
    inverse: Callable[[FloatArray], FloatArray]
    follow: FloatArray


class Factors:
    """Of a sparse matrix, by the frontal method (Irons, 1970). Its order must keep coupled unknowns close together.

    The front is the full matrix of the unknowns that have been reached and not yet eliminated. The last `together`
    go in one step, so they may be constraints, with zeros on the diagonal.
    """

    def __init__(self, matrix: Any, *, together: int = 0) -> None:
        matrix, size = matrix.tocsr(), matrix.shape[0]
        self.negatives, self._steps = 0, list[_Step]()
        start, reached, front = 0, np.arange(0), np.zeros((0, 0))
        while start < size:
            stop = start + STEP if start + STEP <= size - together else size
            reached, front = _widened(reached, front, matrix, start, stop)
            count = stop - start
            negatives, inverse = _pivot(front[:count, :count])
            follow = inverse(front[:count, count:]) if stop < size else np.zeros((count, 0))
            self.negatives += negatives
            self._steps.append(_Step(slice(start, stop), reached[count:], inverse, follow))
            start, reached, front = stop, reached[count:], front[count:, count:] - front[:count, count:].T @ follow

    def solve(self, loads: FloatArray) -> FloatArray:
        answer = loads.copy()
        for own, later, inverse, follow in self._steps:
            answer[later] -= follow.T @ answer[own]
            answer[own] = inverse(answer[own])
        for own, later, _, follow in reversed(self._steps):
            answer[own] -= follow @ answer[later]
        return answer


def factor_size(matrix: Any) -> int:
    """About how many numbers the factors of a sparse matrix hold: those between each row's first and its diagonal."""
    rows, columns = matrix.nonzero()
    first = np.arange(matrix.shape[0])
    np.minimum.at(first, rows, columns)
    return int((np.arange(len(first)) - first).sum())


def _widened(reached: IntArray, front: FloatArray, matrix: Any, start: int, stop: int) -> tuple[IntArray, FloatArray]:
    """The front with these rows added. Only its upper triangle is kept up to date."""
    entries = slice(matrix.indptr[start], matrix.indptr[stop])
    columns, values = matrix.indices[entries], matrix.data[entries]
    rows = np.repeat(np.arange(stop - start), np.diff(matrix.indptr[start : stop + 1]))
    held = np.zeros(matrix.shape[0], dtype=bool)
    held[columns] = held[reached] = held[start:stop] = True
    held[:start] = False
    place, size = np.cumsum(held) - 1, int(held.sum())  # an unknown that is gone gets −1: the spare column below
    added, wider = np.zeros((stop - start, size + 1)), np.zeros((size, size))
    added[rows, place[columns]] = values
    kept = place[reached]
    in_one_run = not len(kept) or kept[-1] == len(kept) - 1
    wider[(slice(len(kept)),) * 2 if in_one_run else np.ix_(kept, kept)] = front
    wider[: stop - start] += added[:, :size]
    return np.flatnonzero(held), wider


def _pivot(block: FloatArray) -> tuple[int, Callable[[FloatArray], FloatArray]]:
    """How many eigenvalues of a block are negative, and its inverse. Its upper triangle is read."""
    root, fault = lapack.dpotrf(block.T, lower=True)
    if not fault:
        half = lapack.dtrtri(root, lower=True, overwrite_c=True)[0]  # for speed: products are quicker than solves
        return 0, lambda loads: half.T @ (half @ loads) if loads.ndim == 1 else _both_halves(half, loads)
    whole = np.triu(block) + np.triu(block, 1).T
    pivots, order, fault = lapack.dsytrf(whole, lower=True, lwork=64 * len(whole))
    if fault or not np.isfinite(pivots).all():
        raise np.linalg.LinAlgError("a shifted matrix is singular")
    # A pivot of two rows, as Bunch and Kaufman (1977) choose it, has one eigenvalue of each sign.
    negatives = (pivots.diagonal()[order > 0] < 0).sum() + (order < 0).sum() // 2
    lu, rows, _ = lapack.dgetrf(whole)
    return int(negatives), lambda loads: lapack.dgetrs(lu, rows, loads)[0]


def _both_halves(half: FloatArray, loads: FloatArray) -> FloatArray:
    return blas.dtrmm(1.0, half, blas.dtrmm(1.0, half, loads, lower=True), lower=True, trans_a=True, overwrite_b=True)
