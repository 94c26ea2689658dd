"""Stiffness matrices on a tensor-product basis: their assembly, and their factors, one for each sector of a symmetry.

Every function is a product of one in x and one in y, so a matrix is summed over y first and over x after: the work
grows as the fifth power of the degree, not the sixth.
"""

from collections import defaultdict
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from shellcli.kinds.hypar.solver.symmetry import Symmetry, signs
from shellcli.kinds.hypar.theories.marguerre import Derivative
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.polynomials import legendre, modes
from shellcli.numerics.quadrature import gauss

Hessian = dict[tuple[Derivative, Derivative], Any]  # values on the grid
Block = tuple[int, int]  # couples two of u, v and w
Sums = dict[Block, tuple[FloatArray, FloatArray]]  # the terms in x, (i, k, terms), and in y, (j, terms, m)
IN_PLANE_BLOCKS = ((0, 0), (0, 1), (1, 1))  # these do not change as the roof deflects
SAG_BLOCKS = ((0, 2), (1, 2), (2, 2))


class Axis:
    """The modes of u, v and w along x or y, the even ones first, at the Gauss points and at both ends."""

    def __init__(self, degree: int, length: float, held: tuple[int, int]) -> None:
        places, weights = gauss(3 * degree // 2 + 2, 0, length)
        self.places, self.weights = np.r_[0, places, length], np.r_[0, weights, 0]
        self.ends = (self.weights == 0).astype(float)
        self.legendre = legendre(degree, length, self.places)
        in_plane = modes(degree, order=1, held=held[0])
        rising = (in_plane, in_plane, modes(degree, order=2, held=held[1]))
        self.ranks = [np.r_[0 : field.shape[1] : 2, 1 : field.shape[1] : 2] for field in rising]
        self.modes = [field[:, ranks] for field, ranks in zip(rising, self.ranks, strict=True)]
        self.values = [self.legendre @ field for field in self.modes]
        self._products: dict[tuple[int, ...], FloatArray] = {}

    def products(self, block: Block, orders: tuple[int, int]) -> FloatArray:
        """A derivative of each mode of one field times one of each mode of another, (modes, places, modes)."""
        key = (block[0] // 2, block[1] // 2, *orders)  # u and v share their modes
        if key not in self._products:
            left, right = self.values[block[0]][orders[0]], self.values[block[1]][orders[1]]
            self._products[key] = np.multiply(left.T[:, :, None], right, order="C")
        return self._products[key]

    def by_parity(self, field: int) -> tuple[slice, slice]:
        count = len(self.ranks[field])
        return slice(0, (count + 1) // 2), slice((count + 1) // 2, count)


class Group(NamedTuple):
    """The products of a run of one field's modes along x and a run along y."""

    field: int
    x: slice
    y: slice

    @property
    def size(self) -> int:
        return (self.x.stop - self.x.start) * (self.y.stop - self.y.start)


def sector_groups(x: Axis, y: Axis, symmetry: Symmetry) -> list[list[Group]]:
    """The groups of each sector, w last. The first sector holds the symmetric movements."""
    if not symmetry:
        return [[Group(f, slice(0, len(x.ranks[f])), slice(0, len(y.ranks[f]))) for f in range(3)]]
    sectors = defaultdict(list)
    for field, i, j in product(range(3), range(2), range(2)):
        sectors[signs(symmetry, field, i, j)].append(Group(field, x.by_parity(field)[i], y.by_parity(field)[j]))
    return [sectors[key] for key in sorted(sectors)]


def summed_over_y(hessian: Hessian, blocks: tuple[Block, ...], x: Axis, y: Axis, symmetry: Symmetry) -> Sums:
    """What is left to sum over x. Where a flip reverses x, half the grid counts twice."""
    count = len(x.places)
    times = np.ones((count, 1))
    if any(flip[0] for flip in symmetry):
        times = np.r_[[2.0] * (count // 2), [1.0] * (count % 2)][:, None]
    sums = {}
    for block in blocks:
        terms: dict[tuple[int, int], list[tuple[FloatArray, FloatArray]]] = defaultdict(list)
        for ((field, dx, dy), (other, ex, ey)), values in hessian.items():
            if (field, other) == block:
                terms[dx, ex].append((times * values[: len(times)], y.products(block, (dy, ey))))
        if terms:  # nothing ties a flat plate's bending to its stretching
            in_x = np.concatenate([x.products(block, orders)[:, : len(times)] for orders in terms], axis=1)
            in_y = np.concatenate([sum(left @ right for left, right in pairs) for pairs in terms.values()], axis=1)
            sums[block] = in_x.swapaxes(1, 2), in_y
    return sums


class Sector:
    """The entries of a state that the stiffness couples to each other and to no others.

    Its matrices are in the modes' own amplitudes; only vectors are scaled.
    """

    def __init__(
        self, groups: list[Group], index: IntArray, scale: FloatArray, forbidden: FloatArray, tie: FloatArray
    ) -> None:
        self.index, self.scale, self.tie = index, scale[index], tie[index] / scale[index]
        ends = np.cumsum([0] + [group.size for group in groups]).tolist()
        self._placed = list(zip(groups, map(slice, ends, ends[1:]), strict=True))
        self.sag = slice(sum(group.size for group in groups if group.field < 2), len(index))
        shares, directions = np.linalg.eigh(forbidden[index].T @ forbidden[index])  # each is 0 or 1
        self.forbidden = forbidden[index] @ directions[:, shares > 0.5]

    def factorise(self, sums: Sums) -> FloatArray | None:
        """The Cholesky factor of the stiffness, if it is positive definite."""
        lower = self._assemble(sums, 0)
        if self.tie.any():
            lower = blas.dsyr(1.0, self.tie, a=lower, lower=1, overwrite_a=1)
        if count := self.forbidden.shape[1]:  # K becomes PKP + (1 − P), where P projects on what the corners allow
            moves, forces = self.forbidden * self.scale[:, None], self.forbidden / self.scale[:, None]
            pushed = np.column_stack([blas.dsymv(1.0, lower, move, lower=1) for move in moves.T])
            pushed -= forces @ (moves.T @ pushed + np.eye(count)) / 2
            lower = blas.dsyr2k(-1.0, forces, pushed, beta=1.0, c=lower, lower=1, overwrite_c=1)
        factor, failed = lapack.dpotrf(lower, lower=1, clean=0, overwrite_a=1)
        return None if failed or not np.isfinite(factor[-1, -1]) else factor

    def solve(self, factor: FloatArray, forces: FloatArray) -> FloatArray:
        halfway = blas.dtrsv(factor, forces[self.index] / self.scale, lower=1)
        moves = np.zeros_like(forces)
        moves[self.index] = blas.dtrsv(factor, halfway, lower=1, trans=1) / self.scale
        return moves

    def softening(self, condensed: FloatArray, stress: Sums) -> float:
        """The greatest ratio, in any mode, of the stiffness that compression takes away to the stiffness that is left.

        The membrane forces act on w alone, so the factor of the stiffness `condensed` to w is enough.
        """
        relative, _ = lapack.dsygst(self._assemble(stress, self.sag.start), condensed, lower=1, overwrite_a=1)
        return max(0.0, -float(lapack.dsyevr(relative, compute_v=0, range="I", il=1, iu=1, lower=1)[0][0]))

    def _assemble(self, sums: Sums, start: int) -> FloatArray:
        """The lower triangle from row `start` on, in the order that LAPACK works on in place."""
        matrix = np.zeros((len(self.index) - start,) * 2)
        for number, (first, rows) in enumerate(self._placed):
            for second, columns in self._placed[number:]:
                if (block := (first.field, second.field)) in sums:
                    in_x, in_y = sums[block][0][first.x, None, second.x], sums[block][1][first.y, :, second.y]
                    out = matrix[rows.start - start : rows.stop - start, columns.start - start : columns.stop - start]
                    np.matmul(in_x, in_y, out=out.reshape(len(in_x), len(in_y), in_x.shape[2], in_y.shape[2]))
        return matrix.T
