"""The contact equations, which join bays and beam lines, by the displacement method or the force method.

A line's movements are (ux, uy, uz, R·twist) at its centroid. Units are those of a ShellState. Both methods give a
block-tridiagonal system along the row of bays, so time and memory grow in step with their number.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import LineValues
from shellcli.kinds._prism.model.roof import TWIST, UX, UY, UZ
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.strip import Particular, Strip
from shellcli.kinds.barrel.solver.waves import Waves
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.tridiagonal import BlockTridiagonal, apply

_FOUR = np.arange(4)


class SolvedTerms(NamedTuple):
    """One load case, solved term by term."""

    parts: list[Waves]  # the shell; the last two are the edge effects
    movements: FloatArray  # of the lines: (terms, lines, 4)
    forces: FloatArray  # on the shell's edges: (terms, bays, 8)
    held: FloatArray  # what those would be if the edges stood still
    line_loads: FloatArray  # (terms, lines, 4)
    own: LineValues  # N₀, M₀ and V₀, which the beams' own loads and tendons cause
    load: Particular
    rib_sizes: FloatArray | None


def beam_stiffness(roof: Roof, k: FloatArray) -> FloatArray:
    """The load per length that gives each line a unit wave of each movement: (terms, lines, 4).

    Carried from the centroid to the shell's edge, it is Sumbak's Table 3, and so his Table 6.
    """
    k, (EA, EIh, EIv, GJ) = k[:, None], roof.stiffness.T
    return np.stack([EA * k**2, EIh * k**4, EIv * k**4, GJ * (k / roof.radius) ** 2], axis=2) / roof.force_scale


def rigid_tie(roof: Roof, k: FloatArray, offsets: FloatArray, sign: int) -> FloatArray:
    """The movements of the edges at −y or +y, by `sign`, for unit movements of their lines: (terms, bays, 4, 4).

    A beam's section stays rigid and plane. The transpose carries the edge forces to the centroid, as Sumbak's (7).
    """
    horizontal, vertical = offsets.T
    dy, dz, k = -sign * horizontal, vertical, k[:, None]  # from the centroid to the edge
    cos, sin = math.cos(roof.half_angle), sign * math.sin(roof.half_angle)
    tie = np.zeros((len(k), len(dy), 4, 4))
    u, v, w, psi = np.moveaxis(tie, 2, 0)
    u[..., UX], u[..., UY], u[..., UZ] = 1.0, -k * dy, -k * dz
    v[..., UY], v[..., UZ], v[..., TWIST] = cos, -sin, -(dz * cos + dy * sin) / roof.radius
    w[..., UY], w[..., UZ], w[..., TWIST] = sin, cos, (dy * cos - dz * sin) / roof.radius
    psi[..., TWIST] = 1.0
    return tie


class Contact:
    def __init__(self, roof: Roof, strip: Strip, k: FloatArray) -> None:
        self.roof, self.strip, self.k, self.free = roof, strip, k, 1 - roof.held
        # The lines at each bay's −y and +y edge.
        self.sides = (slice(0, 1), slice(0, 1)) if roof.endless else (slice(None, -1), slice(1, None))
        self.ties = [rigid_tie(roof, k, roof.offsets[at], sign) for at, sign in zip(self.sides, (-1, 1), strict=True)]
        self.stiffness = beam_stiffness(roof, k)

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
        """The displacement method's matrix, Sumbak's Table 7: each line's block, and that between it and the next."""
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
    def _stiffness_factors(self) -> BlockTridiagonal:
        return BlockTridiagonal(*self.blocks)

    def by_displacements(self, held: FloatArray, line_loads: FloatArray | float) -> FloatArray:
        """The lines' movements. `held` is the edge forces that would keep the loaded shell's edges still."""
        return self._stiffness_factors.solve(self.free * (line_loads - self.on_lines(held)))

    def by_forces(self, load: Particular, line_loads: FloatArray) -> FloatArray:
        """The same from the flexibilities: the unknowns are the edge forces, and the equations close the gaps."""
        factors, ties, compliance, limp = self._flexibility_factors
        gaps = load.movements - load.forces @ self.strip.flexibility.mT  # of free edges
        right = np.concatenate([apply(ties, compliance * line_loads), -(limp * line_loads)], axis=2)
        right[:, self.sides[0], :4] -= gaps[..., :4]
        right[:, self.sides[1], 4:8] -= gaps[..., 4:]
        unknowns = factors.solve(right)
        return compliance * (line_loads - apply(ties.mT, unknowns[..., :8])) + unknowns[..., 8:]

    @cached_property
    def _flexibility_factors(self) -> tuple[BlockTridiagonal, FloatArray, FloatArray, FloatArray]:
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
        return BlockTridiagonal(diagonal, upper), ties, compliance, limp
