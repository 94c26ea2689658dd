"""Line elements times the terms of a series across the line, for forms that may couple the terms.

Each term has two waves, a quarter of a turn apart, and every measure of a shape goes as one of them. A form is a sum
of parts. Each part gives, for a pair of terms, a matrix on each of its pieces: elements, or nodes.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy import sparse

from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.eigenvalues import SMALL


class Measure(NamedTuple):
    amplitude: FloatArray  # (terms, pieces, points, unknowns)
    wave: int  # 0 goes as cos(k·t − phase), and 1 as sin(k·t − phase)

    def slope(self, k: FloatArray) -> "Measure":
        """The derivative across the line."""
        return Measure(k * self.amplitude, 0) if self.wave else Measure(-k * self.amplitude, 1)


class Product(NamedTuple):
    """weight·left·right, summed over the points along the line and the places across it."""

    weight: FloatArray  # broadcasts to (pieces, points, places), and includes the weights of the quadrature
    left: Measure
    right: Measure


class Part(Protocol):
    @property
    def unknowns(self) -> IntArray:
        """The line's number for each unknown of each piece: (pieces, unknowns)."""

    def row(self, term: int) -> tuple[IntArray, FloatArray]:
        """The terms that this one is coupled to, and the matrices: (those terms, pieces, its unknowns, theirs)."""


class TermByTerm(NamedTuple):
    """A part that couples no terms."""

    matrices: FloatArray  # (terms, pieces, unknowns, unknowns)
    unknowns: IntArray

    @classmethod
    def of(cls, products: Sequence[Product], norms: FloatArray, unknowns: IntArray) -> "TermByTerm":
        """For weights that are the same all across. `norms` are the integrals of the terms' waves squared."""
        alike = _acting([one for one in products if one.left.wave == one.right.wave])
        left = np.concatenate([one.left.amplitude * one.weight for one in alike], axis=2)
        right = np.concatenate([one.right.amplitude for one in alike], axis=2)
        return cls(left.mT @ right * norms[:, None, None, None], unknowns)

    def row(self, term: int) -> tuple[IntArray, FloatArray]:
        return np.array([term]), self.matrices[term, None]


class Integral:
    """A part whose weights vary across the line. `waves` is (2, terms, places), and `coupled` (terms, terms)."""

    def __init__(self, products: Sequence[Product], waves: FloatArray, coupled: BoolArray, unknowns: IntArray) -> None:
        self.coupled, self.unknowns, products = coupled, unknowns, _acting(products)
        shape = (*products[0].left.amplitude.shape[1:3], waves.shape[2])
        self._weights = np.array([np.broadcast_to(one.weight, shape).reshape(-1, shape[2]) for one in products])
        self._waves = waves[[one.left.wave for one in products]], waves[[one.right.wave for one in products]]
        self._left = np.concatenate([one.left.amplitude for one in products], axis=2)
        self._right = np.concatenate([one.right.amplitude for one in products], axis=2)

    def row(self, term: int) -> tuple[IntArray, FloatArray]:
        others, (left, right) = np.flatnonzero(self.coupled[term]), self._waves
        across = (left[:, term, None] * right[:, others]) @ self._weights.mT  # (products, others, pieces·points)
        factors = across.reshape(len(across), len(others), len(self.unknowns), -1).transpose(1, 2, 0, 3)
        weighted = self._right[others]
        weighted *= factors.reshape(*weighted.shape[:3], 1)
        return others, self._left[term].mT @ weighted


def _acting(products: Sequence[Product]) -> Sequence[Product]:
    return [one for one in products if np.any(one.weight)] or products[:1]


class Family(NamedTuple):
    """Terms that are coupled to no others, and the numbers of their unknowns."""

    terms: IntArray
    numbers: IntArray  # (all terms, the line's unknowns): the family's number for each, or `size` if it has none
    size: int

    @classmethod
    def of(cls, terms: IntArray, free: BoolArray, *, by_terms: bool) -> "Family":
        """`free` is (all terms, the line's unknowns). The numbers run term after term, or else along the line."""
        mine = free[terms] if by_terms else free[terms].T
        size = int(mine.sum())
        counted = np.where(mine, np.cumsum(mine).reshape(mine.shape) - 1, size)
        numbers: IntArray = np.full(free.shape, size, dtype=np.int32)
        numbers[terms] = counted if by_terms else counted.T
        return cls(terms, numbers, size)

    def matrix(self, parts: Sequence[Part]) -> Any:
        """The symmetric part of the form: full if it is small, and otherwise sparse."""
        rows, columns, values = [], [], []
        for part in parts:
            numbers = self.numbers[:, part.unknowns]
            for term in self.terms.tolist():
                others, matrices = part.row(term)
                values.append(matrices.ravel())
                rows.append(np.broadcast_to(numbers[term, :, :, None], matrices.shape).ravel())
                columns.append(np.broadcast_to(numbers[others, :, None], matrices.shape).ravel())
        row, column, value, room = np.concatenate(rows), np.concatenate(columns), np.concatenate(values), self.size + 1
        if self.size <= SMALL:
            whole = np.bincount(row * room + column, value, room**2).reshape(room, room)[:-1, :-1]
            return (whole + whole.T) / 2
        whole = sparse.csr_array((value / 2, (row, column)), shape=(room, room))[:-1, :-1]
        return whole + whole.T

    def gathered(self, values: FloatArray) -> FloatArray:
        """From (all terms, the line's unknowns) to the family's unknowns."""
        vector = np.zeros(self.size + 1)
        vector[self.numbers] = values
        return vector[:-1]

    def spread(self, vector: FloatArray) -> FloatArray:
        """The other way, for the family's own terms."""
        return np.append(vector, 0.0)[self.numbers[self.terms]]
