"""The Ritz equations of a roof at one polynomial degree.

A state holds the amplitudes of modes that meet the edge conditions, scaled to give the linear stiffness a unit
diagonal. The few conditions at the corners are kept by projection. So is the roof's symmetry, if it has any: the
unsymmetric sectors of the tangent stiffness carry no load, and are factorised only to see whether they have buckled.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import matrices, supports
from shellcli.kinds.hypar.solver.basis import FIELDS, PlanModes, W, held_at_edges
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.energy import Block, GridStiffness, StrainEnergy, geometric_stiffness
from shellcli.kinds.hypar.solver.matrices import IN_PLANE_BLOCKS, SAG_BLOCKS, HalfSums, Sector
from shellcli.kinds.hypar.solver.symmetry import Symmetry, sector_groups
from shellcli.numerics.arrays import FloatArray


class Reactions(NamedTuple):
    """Forces on the roof, along the global axes."""

    corners: dict[tuple[int, str], float]
    edges: FloatArray  # the sum over edges that are held or propped, (3,)

    @property
    def total(self) -> FloatArray:
        names = supports.REACTIONS[:3]
        return self.edges + np.array([[self.corners.get((n, name), 0.0) for name in names] for n in range(4)]).sum(0)


class Ritz:
    def __init__(self, roof: Roof, degrees: tuple[int, int], symmetry: Symmetry) -> None:
        self.roof, self.degrees, self.symmetry = roof, degrees, symmetry
        self.modes = PlanModes.of(roof, degrees)
        self.size = self.modes.size
        self.energy = StrainEnergy.of(roof, self.modes)
        self.corners = supports.corner_rows(roof, degrees)

        linear = self.energy.elastic_stiffness(self.energy.slopes, (*IN_PLANE_BLOCKS, (W, W)))
        self.scale = _scale(linear, self.modes)
        self._in_plane = self.half_sums(linear, IN_PLANE_BLOCKS)

        held = np.reshape([self.restrict(row) for row in self.corners.held.values()], (-1, self.size))
        self._forbidden, self._triangle = np.linalg.qr(held.T)
        self._tie = self._unforbidden(self.restrict(self.corners.spread)) * np.sqrt(roof.tie_stiffness)
        self.sectors = self._sectors()
        self._symmetric = np.bincount(self.sectors[0].entries, minlength=self.size).astype(float)

    def coefficients(self, state: FloatArray) -> FloatArray:
        return self.modes.coefficients(self.scale * state)

    def deflected(self, state: FloatArray, *, nonlinear: bool) -> DeflectedRoof:
        return DeflectedRoof(self.roof, self.coefficients(state), nonlinear)

    def state(self, coefficients: FloatArray) -> FloatArray:
        """The state that has the same displacements as coefficients of this degree or a lower one."""
        padded = np.zeros_like(self.corners.spread)
        padded[:, : coefficients.shape[1], : coefficients.shape[2]] = coefficients
        return self.allowed(self.restrict(padded) / self.scale**2)

    def restrict(self, work: FloatArray) -> FloatArray:
        """From the work done on each Legendre coefficient to that done on each entry of a state."""
        return self.scale * self.modes.work_on_amplitudes(work)

    def allowed(self, vector: FloatArray) -> FloatArray:
        """The part of a state or force that the corners' conditions and the symmetry leave free."""
        return self._symmetric * self._unforbidden(vector)

    def sag_size(self, state: FloatArray) -> float:
        """The root mean square of w."""
        return float(np.linalg.norm((self.scale * state)[self.modes.parts[W]]))

    def force_size(self, forces: FloatArray) -> float:
        """Roughly the energy norm. What a stiff tie takes counts for little, since it is full of rounding."""
        tie = self._tie
        root = np.sqrt(1 + tie @ tie)
        return float(np.linalg.norm(forces - tie * (tie @ forces) / (root * (1 + root))))

    def load_work(self, load: Load) -> FloatArray:
        work = np.zeros_like(self.corners.spread)
        work[W] = load.work(self.roof.surface, self.degrees)
        return work

    def internal_work(self, state: FloatArray, *, nonlinear: bool) -> FloatArray:
        """The derivative of the energy of skin, beams and tie by each Legendre coefficient."""
        coefficients, spread = self.coefficients(state), self.corners.spread
        tie_force = self.roof.tie_stiffness * np.vdot(spread, coefficients)
        return self.energy.virtual_work(self.energy.forces(coefficients, nonlinear=nonlinear)) + tie_force * spread

    def tangent_sums(self, state: FloatArray, *, stressed: bool = True) -> tuple[HalfSums, GridStiffness]:
        """The tangent stiffness and the geometric one, which is a part of it unless the roof is not `stressed`."""
        grid = self.energy.forces(self.coefficients(state), nonlinear=True)
        stiffness = self.energy.elastic_stiffness(grid.slopes, SAG_BLOCKS)
        geometric = geometric_stiffness(grid.membrane)
        if stressed:
            for pair, force in geometric.items():
                stiffness[pair] += force
        return self._in_plane | self.half_sums(stiffness, SAG_BLOCKS), geometric

    def factorise(self, state: FloatArray, *, stressed: bool = True) -> "Tangent | None":
        """The tangent stiffness, if it is positive definite."""
        (sums, geometric), sag_factors = self.tangent_sums(state, stressed=stressed), []
        for sector in reversed(self.sectors):  # the symmetric one last, since only its factor is kept whole
            factor = None  # frees its memory first
            if (factor := sector.factorise(sums)) is None:
                return None
            sag_factors.append(sector.condensed_to_sag(factor))
        assert factor is not None
        return Tangent(self, factor, sag_factors[::-1], geometric)

    def half_sums(self, stiffness: GridStiffness, blocks: tuple[Block, ...]) -> HalfSums:
        return matrices.summed_over_y(stiffness, blocks, self.modes, self.symmetry)

    def reactions(self, state: FloatArray, load: Load, *, nonlinear: bool) -> Reactions:
        """By virtual work: what the internal forces leave of the load, on movements that the supports forbid."""
        unbalanced = self.internal_work(state, nonlinear=nonlinear) - self.load_work(load)
        at_corners = np.linalg.solve(self._triangle, self.restrict(unbalanced) @ self._forbidden)
        for force, row in zip(at_corners, self.corners.held.values(), strict=True):
            unbalanced -= force * row
        edges = np.zeros(3)
        for field in FIELDS:
            if held_at_edges(self.roof)[field]:  # a movement that is 1 on the edges, and as near 0 inside as may be
                mx, my = self.modes.x.modes[field], self.modes.y.modes[field]
                edges[field] = unbalanced[field, 0, 0] - (mx @ mx[0]) @ unbalanced[field] @ (my @ my[0])
        found = zip(self.corners.held, at_corners.tolist(), strict=True)
        return Reactions({(n, name): force for (n, name), force in found if name in supports.REACTIONS}, edges)

    def _unforbidden(self, vector: FloatArray) -> FloatArray:
        return vector - self._forbidden @ (vector @ self._forbidden)

    def _sectors(self) -> list[Sector]:
        """The symmetric one first. An unsymmetric movement does not stretch the tie."""
        return [
            Sector.of(groups, self.modes, scale=self.scale, forbidden=self._forbidden, tie=self._tie * (number == 0))
            for number, groups in enumerate(sector_groups(self.modes, self.symmetry))
        ]


def _scale(linear: GridStiffness, modes: PlanModes) -> FloatArray:
    """The amplitude at which each mode has unit stiffness. A rigid movement has none, and gets the softest mode's."""
    diagonal = matrices.diagonal(linear, modes)
    for field in FIELDS:
        rigid = 2 if field == W else 1  # so many modes along a side strain nothing: a shift, and for w a tilt
        strained = np.maximum.outer(modes.x.ranks[field], modes.y.ranks[field]) >= rigid
        own = modes.table(diagonal, field)
        own[:] = np.maximum(own, own[strained].min())
    return 1 / np.sqrt(diagonal)


@dataclass(frozen=True, eq=False)
class Tangent:
    """A factorised tangent stiffness: call it with forces to get displacements."""

    ritz: Ritz
    factor: FloatArray  # of the symmetric sector
    sag_factors: list[FloatArray]  # of each sector's stiffness, condensed to w
    geometric: GridStiffness  # the membrane forces' share of it

    def __call__(self, forces: FloatArray) -> FloatArray:
        return self.ritz.allowed(self.ritz.sectors[0].solve(self.factor, forces))

    def nearness(self) -> float:
        """The largest share of any mode's elastic stiffness that compression has used up: 1 at loss of stability.

        Movements that the corners forbid take part with unit stiffness, so with beams it may come out a little high.
        """
        geometric = self.ritz.half_sums(self.geometric, SAG_BLOCKS)
        sectors = zip(self.ritz.sectors, self.sag_factors, strict=True)
        softening = max(sector.softening(factor, geometric) for sector, factor in sectors)
        return softening / (1 + softening)
