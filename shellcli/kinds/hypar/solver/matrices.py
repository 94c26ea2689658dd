"""From a stiffness on the grid to the factors of its matrix, quickly. There is no mechanics here.

The plain form is one dense matrix, K = Σ DᵀSD over the grid, where D holds the derivatives of every product of modes
and S is the `GridStiffness`. Each function below is one way of doing less work than that, and
tests/kinds/test_hypar_matrices.py sets each against the plain form.

scipy is imported where it is used, so that theory `membrane` does not wait for it.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.solver.basis import PlanModes, U, V, W, end_to_end
from shellcli.kinds.hypar.solver.energy import Block, GridStiffness
from shellcli.kinds.hypar.solver.symmetry import ModeGroup, Symmetry
from shellcli.numerics.arrays import FloatArray, IntArray

# K is symmetric, so these six blocks are enough. The first three do not change as the roof deflects.
IN_PLANE_BLOCKS = ((U, U), (U, V), (V, V))
SAG_BLOCKS = ((U, W), (V, W), (W, W))


class HalfSum(NamedTuple):
    """A block of K summed over y alone: K[i j, k m] = Σₜ in_x[i, k, t] in_y[j, t, m], for modes i, k along x."""

    in_x: FloatArray
    in_y: FloatArray


HalfSums = dict[Block, HalfSum]


def line_counts(lines: int, symmetry: Symmetry) -> FloatArray:
    """How often each line x = constant of the grid counts, (lines kept, 1).

    Where a flip reverses x, the far half of the grid adds to a sector what the near half does, and is left out.
    """
    if any(flip.x for flip in symmetry):
        return np.r_[[2.0] * (lines // 2), [1.0] * (lines % 2)][:, None]
    return np.ones((lines, 1))


def summed_over_y(
    stiffness: GridStiffness, blocks: tuple[Block, ...], modes: PlanModes, symmetry: Symmetry
) -> HalfSums:
    """The first half of the sum over the grid; `summed_over_x` is the second.

    Every mode is a function of x times one of y, so the two sums can be taken in turn, and the work grows as the fifth
    power of the degree, not the sixth. Terms that have the same derivatives by x are added between the two.
    """
    counts = line_counts(len(modes.x.places), symmetry)
    kept, sums = slice(len(counts)), {}
    for block in blocks:
        in_y: dict[tuple[int, int], FloatArray | float] = defaultdict(float)
        for (first, second), values in stiffness.items():
            if (first.field, second.field) == block:
                in_y[first.dx, second.dx] += counts * values[kept] @ modes.y.products(block, (first.dy, second.dy))
        if in_y:  # nothing ties a flat plate's bending to its stretching
            in_x = np.concatenate([modes.x.products(block, orders)[:, kept] for orders in in_y], axis=1)
            sums[block] = HalfSum(in_x.swapaxes(1, 2), np.concatenate(list(in_y.values()), axis=1))
    return sums


def summed_over_x(sums: HalfSums, groups: list[ModeGroup]) -> FloatArray:
    """K for these groups of modes. Only its lower triangle is filled, in the order that LAPACK works on in place."""
    places = end_to_end([group.size for group in groups])
    upper = np.zeros((places[-1].stop,) * 2)
    for number, (first, rows) in enumerate(zip(groups, places, strict=True)):
        for second, columns in zip(groups[number:], places[number:], strict=True):
            if half := sums.get((first.field, second.field)):
                in_x, in_y = half.in_x[first.x, None, second.x], half.in_y[first.y, :, second.y]
                np.matmul(in_x, in_y, out=upper[rows, columns].reshape(*first.shape, *second.shape))
    return upper.T


def diagonal(stiffness: GridStiffness, modes: PlanModes) -> FloatArray:
    """The diagonal of K, without the rest of it."""
    found = np.zeros(modes.size)
    for (first, second), values in stiffness.items():
        if first.field == second.field:
            x, y = modes.x.values[first.field], modes.y.values[first.field]
            in_x, in_y = x[first.dx] * x[second.dx], y[first.dy] * y[second.dy]
            found[modes.parts[first.field]] += (in_x.T @ values @ in_y).ravel()
    return found


def with_spring(lower: FloatArray, row: FloatArray) -> FloatArray:
    """K + row rowᵀ, written over the lower triangle of K."""
    from scipy.linalg import blas

    return blas.dsyr(1.0, row, a=lower, lower=1, overwrite_a=1)


def with_constraints(lower: FloatArray, forbidden: FloatArray, scale: FloatArray, *, own: float = 1.0) -> FloatArray:
    """PKP + own·(1 − P), written over the lower triangle of K, where P = 1 − FFᵀ takes out the `forbidden` movements F.

    F has few columns, so this is a change of low rank: K − FGᵀ − GFᵀ, with G = KF − F(FᵀKF + own)/2. F is
    orthonormal among amplitudes divided by `scale`. To scale K would take two passes over it, so F is scaled.
    """
    from scipy.linalg import blas

    moves, forces = forbidden * scale[:, None], forbidden / scale[:, None]
    G = np.column_stack([blas.dsymv(1.0, lower, move, lower=1) for move in moves.T])
    G -= forces @ (moves.T @ G + own * np.eye(forbidden.shape[1])) / 2
    return blas.dsyr2k(-1.0, forces, G, beta=1.0, c=lower, lower=1, overwrite_c=1)


def cholesky(lower: FloatArray) -> FloatArray | None:
    """L with LLᵀ = K, written over the lower triangle of K; None unless K is positive definite."""
    from scipy.linalg import lapack

    factor, failed = lapack.dpotrf(lower, lower=1, clean=0, overwrite_a=1)
    return None if failed or not np.isfinite(factor[-1, -1]) else factor


def solved(factor: FloatArray, forces: FloatArray) -> FloatArray:
    """K⁻¹ forces, by the routine for a single vector, which is quicker than that of `cho_solve`."""
    from scipy.linalg import blas

    return blas.dtrsv(factor, blas.dtrsv(factor, forces, lower=1), lower=1, trans=1)


def condensed(factor: FloatArray, count: int) -> FloatArray:
    """The factor of K condensed to its last `count` unknowns, which is simply the last block of the factor of K."""
    start = len(factor) - count
    return factor[start:, start:].copy("F")


def least_eigenvalue(lower: FloatArray, factor: FloatArray) -> float:
    """The least λ of A x = λ LLᵀ x, from the lower triangle of A, which is overwritten, and the `factor` L at hand."""
    from scipy.linalg import lapack

    relative, _ = lapack.dsygst(lower, factor, lower=1, overwrite_a=1)
    return float(lapack.dsyevr(relative, compute_v=0, range="I", il=1, iu=1, lower=1)[0][0])


class Sector(NamedTuple):
    """The entries of a state that K couples to each other and to no others, so that they have a small K of their own.

    That K is in the modes' own amplitudes; only vectors are scaled.
    """

    groups: list[ModeGroup]  # those of w last
    entries: IntArray  # where they stand in a state
    scale: FloatArray  # their amplitudes over their values in a state
    forbidden: FloatArray  # orthonormal columns: its movements that the corners forbid
    tie: FloatArray  # the tie's stretch for each amplitude, times the root of its stiffness

    @classmethod
    def of(
        cls, groups: list[ModeGroup], modes: PlanModes, *, scale: FloatArray, forbidden: FloatArray, tie: FloatArray
    ) -> "Sector":
        """`scale`, `forbidden` and `tie` are those of a whole state."""
        every = np.arange(modes.size)
        entries = np.concatenate([modes.table(every, group.field)[group.x, group.y].ravel() for group in groups])
        shares, directions = np.linalg.eigh(forbidden[entries].T @ forbidden[entries])  # each share is 0 or 1
        own = forbidden[entries] @ directions[:, shares > 0.5]
        return cls(groups, entries, scale[entries], own, tie[entries] / scale[entries])

    @property
    def sag_groups(self) -> list[ModeGroup]:
        return [group for group in self.groups if group.field == W]

    def stiffness(self, sums: HalfSums) -> FloatArray:
        """Its lower triangle, with the tie and the corners' conditions."""
        lower = summed_over_x(sums, self.groups)
        if self.tie.any():
            lower = with_spring(lower, self.tie)
        if self.forbidden.size:
            lower = with_constraints(lower, self.forbidden, self.scale)
        return lower

    def factorise(self, sums: HalfSums) -> FloatArray | None:
        """The factor of its stiffness, if that is positive definite."""
        return cholesky(self.stiffness(sums))

    def solve(self, factor: FloatArray, forces: FloatArray) -> FloatArray:
        """From forces on a whole state to its movements."""
        moves = np.zeros_like(forces)
        moves[self.entries] = solved(factor, forces[self.entries] / self.scale) / self.scale
        return moves

    def condensed_to_sag(self, factor: FloatArray) -> FloatArray:
        return condensed(factor, sum(group.size for group in self.sag_groups))

    def softening(self, sag_factor: FloatArray, geometric: HalfSums) -> float:
        """The greatest ratio, in any mode, of the stiffness that compression takes away to the stiffness that is left.

        The `geometric` stiffness acts on w alone, so the factor of the stiffness `condensed_to_sag` is enough.
        """
        return max(0.0, -least_eigenvalue(summed_over_x(geometric, self.sag_groups), sag_factor))
