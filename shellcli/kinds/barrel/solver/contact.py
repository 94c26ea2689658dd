"""The contact equations, which join bays and beam lines, by the displacement method or the force method.

A line's movements are (ux, uy, uz, R·twist) at its centroid. Units are those of `equations`. Both methods give a
block-tridiagonal system along the row of bays, so time and memory grow in step with their number.
"""

import math
from functools import cached_property

import numpy as np

from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.strip import Particular, Strip
from shellcli.numerics.arrays import FloatArray

_FOUR = np.arange(4)


def apply(matrix: FloatArray, vector: FloatArray) -> FloatArray:
    return (matrix @ vector[..., None])[..., 0]


class Chain:
    """A symmetric block-tridiagonal matrix for each term, factorised: (terms, blocks, size, size)."""

    def __init__(self, diagonal: FloatArray, upper: FloatArray) -> None:
        self.pivots, self.steps = np.empty_like(diagonal), np.empty_like(upper)
        self.pivots[:, 0] = np.linalg.inv(diagonal[:, 0])
        for i in range(upper.shape[1]):
            self.steps[:, i] = self.pivots[:, i] @ upper[:, i]
            self.pivots[:, i + 1] = np.linalg.inv(diagonal[:, i + 1] - upper[:, i].mT @ self.steps[:, i])

    def solve(self, loads: FloatArray) -> FloatArray:
        rest = loads.copy()
        for i in range(self.steps.shape[1]):
            rest[:, i + 1] -= apply(self.steps[:, i].mT, rest[:, i])
        answer = apply(self.pivots, rest)
        for i in reversed(range(self.steps.shape[1])):
            answer[:, i] -= apply(self.steps[:, i], answer[:, i + 1])
        return answer


class Contact:
    def __init__(self, roof: Roof, strip: Strip, k: FloatArray) -> None:
        self.roof, self.strip, self.free = roof, strip, 1 - roof.held
        # The lines at each bay's −y and +y edge.
        self.sides = (slice(0, 1), slice(0, 1)) if roof.endless else (slice(None, -1), slice(1, None))
        self.ties = [self._tie(k, roof.offsets[lines], sign) for lines, sign in zip(self.sides, (-1, 1), strict=True)]
        powers = k[:, None, None] ** np.array([2, 4, 4, 2]) / [1, 1, 1, roof.radius**2]
        self.stiffness = roof.radius / (roof.E * roof.thickness) * roof.stiffness * powers  # (terms, lines, 4)

    def _tie(self, k: FloatArray, offsets: FloatArray, sign: int) -> FloatArray:
        """An edge's movements for unit movements of its line: (terms, bays, 4, 4). The section stays rigid."""
        dy, dz, R = -sign * offsets[:, 0], offsets[:, 1], self.roof.radius
        cos, sin = math.cos(self.roof.half_angle), sign * math.sin(self.roof.half_angle)
        tie = np.empty((len(k), len(dy), 4, 4))
        tie[:] = np.array([[1, 0, 0, 0], [0, cos, -sin, 0], [0, sin, cos, 0], [0, 0, 0, 1]])
        tie[:, :, 0, 1], tie[:, :, 0, 2] = -k[:, None] * dy, -k[:, None] * dz
        tie[:, :, 1, 3], tie[:, :, 2, 3] = -(dz * cos + dy * sin) / R, (dy * cos - dz * sin) / R
        return tie

    def at_edges(self, movements: FloatArray) -> FloatArray:
        """(terms, lines, 4) → (terms, bays, 8)."""
        return np.concatenate([apply(t, movements[:, at]) for t, at in zip(self.ties, self.sides, strict=True)], axis=2)

    def on_lines(self, forces: FloatArray) -> FloatArray:
        """The forces on the shell's edges, gathered at the centroids: (terms, bays, 8) → (terms, lines, 4)."""
        gathered = np.zeros(self.stiffness.shape)
        gathered[:, self.sides[0]] = apply(self.ties[0].mT, forces[:, :, :4])
        gathered[:, self.sides[1]] += apply(self.ties[1].mT, forces[:, :, 4:])
        return gathered

    @cached_property
    def blocks(self) -> tuple[FloatArray, FloatArray]:
        """The displacement method's matrix: each line's own block, and that which couples it to the next line."""
        (left, right), shell = self.ties, self.strip.stiffness[:, None]
        diagonal = np.zeros((*self.stiffness.shape, 4))
        diagonal[:, self.sides[0]] = left.mT @ shell[..., :4, :4] @ left
        diagonal[:, self.sides[1]] += right.mT @ shell[..., 4:, 4:] @ right
        upper = left.mT @ shell[..., :4, 4:] @ right
        if self.roof.endless:
            diagonal, upper = diagonal + upper + upper.mT, upper[:, :0]
        diagonal[..., _FOUR, _FOUR] += self.stiffness
        if self.roof.held.any():
            diagonal *= self.free[:, :, None] * self.free[:, None]
            diagonal[..., _FOUR, _FOUR] += self.roof.held
            upper = upper * self.free[:-1, :, None] * self.free[1:, None]
        return diagonal, upper

    @cached_property
    def _stiffness_chain(self) -> Chain:
        return Chain(*self.blocks)

    def by_displacements(self, held: FloatArray, line_loads: FloatArray | float) -> FloatArray:
        """The lines' movements. `held` is the edge forces that would keep the loaded shell's edges still."""
        return self._stiffness_chain.solve(self.free * (line_loads - self.on_lines(held)))

    def by_forces(self, load: Particular, line_loads: FloatArray) -> FloatArray:
        """The same from the flexibilities: the unknowns are the edge forces, and the equations close the gaps."""
        chain, ties, compliance, limp = self._flexibility_chain
        gaps = load.movements - load.forces @ self.strip.flexibility.mT  # of free edges
        right = np.concatenate([apply(ties, compliance * line_loads), -(limp * line_loads)], axis=2)
        right[:, self.sides[0], :4] -= gaps[..., :4]
        right[:, self.sides[1], 4:8] -= gaps[..., 4:]
        unknowns = chain.solve(right)
        return compliance * (line_loads - apply(ties.mT, unknowns[..., :8])) + unknowns[..., 8:]

    @cached_property
    def _flexibility_chain(self) -> tuple[Chain, FloatArray, FloatArray, FloatArray]:
        """A line's unknowns: the forces on the next bay's edge and on the previous bay's, and its limp movements.

        A direction with no stiffness has no flexibility to write down; its forces must balance instead.
        """
        terms, lines, _ = self.stiffness.shape
        shell, stiff = self.strip.flexibility[:, None], self.stiffness > 0
        compliance, limp = self.free * stiff / np.where(stiff, self.stiffness, 1.0), self.free * ~stiff
        ties = np.zeros((terms, lines, 8, 4))
        ties[:, self.sides[0], :4], ties[:, self.sides[1], 4:] = self.ties
        diagonal = np.tile(np.eye(12), (terms, lines, 1, 1))  # an edge that a line lacks keeps its row of this
        diagonal[:, self.sides[0], :4, :4] = shell[..., :4, :4]
        diagonal[:, self.sides[1], 4:8, 4:8] = shell[..., 4:, 4:]
        diagonal[..., :8, :8] += ties * compliance[:, :, None] @ ties.mT
        diagonal[..., :8, 8:] = -ties * limp[:, :, None]
        diagonal[..., 8:, :8] = diagonal[..., :8, 8:].mT
        diagonal[..., 8 + _FOUR, 8 + _FOUR] = 1 - limp
        upper = np.zeros((terms, self.roof.bays, 12, 12))
        upper[..., :4, 4:8] = shell[..., :4, 4:]
        if self.roof.endless:
            diagonal, upper = diagonal + upper + upper.mT, upper[:, :0]
        return Chain(diagonal, upper), ties, compliance, limp
