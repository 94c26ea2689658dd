"""The Ritz equations of a roof at one polynomial degree.

The grid of Gauss points has the four edges as extra lines, on which the beams' stiffness stands for the shell's.

A state holds the amplitudes of `modes` that meet the edge conditions, scaled to give the linear stiffness a unit
diagonal. The few conditions at the corners are kept by projection. So is the roof's symmetry, if it has any: the
unsymmetric sectors of the tangent stiffness carry no load, and are factorised only to see whether they have buckled.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import supports
from shellcli.kinds.hypar.solver.matrices import (
    IN_PLANE_BLOCKS,
    SAG_BLOCKS,
    Axis,
    Block,
    Hessian,
    Sector,
    Sums,
    sector_groups,
    summed_over_y,
)
from shellcli.kinds.hypar.solver.symmetry import Symmetry
from shellcli.kinds.hypar.theories.marguerre import (
    SLOPES,
    WX,
    WY,
    Shape,
    derivatives,
    strain_terms,
    strains,
    virtual_work,
)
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
        self.held = {"clamped": (1, 2), "hinged": (1, 1), "beam": (0, 0 if roof.on_corners else 1)}[roof.edges]
        self.x, self.y = Axis(degrees[0], roof.surface.a, self.held), Axis(degrees[1], roof.surface.b, self.held)
        self.slopes = roof.surface.slopes(self.x.places[:, None], self.y.places)
        self.shapes = [(mx.shape[1], my.shape[1]) for mx, my in zip(self.x.modes, self.y.modes, strict=True)]
        ends = np.cumsum([rows * columns for rows, columns in self.shapes])
        self.parts = [slice(start, end) for start, end in zip((0, *ends), ends, strict=False)]
        self.size = int(ends[-1])
        self.section = self._section()
        self._coupled = np.argwhere(self.section.any(axis=(2, 3))).tolist()

        self.rows: dict[tuple[int, str], FloatArray] = {}
        self.spread = np.zeros((3, degrees[0] + 1, degrees[1] + 1))
        self.tie_stiffness = roof.tie_EA / float(np.linalg.norm(roof.tie))
        if roof.beam:
            movements = supports.corner_movements(roof, degrees)
            self.rows, self.spread = supports.constraints(roof, movements), supports.spread(roof, movements)

        linear = self._hessian(self.slopes, (*IN_PLANE_BLOCKS, (2, 2)))
        self.scale = 1 / np.sqrt(self._diagonal(linear))
        columns = np.reshape([self.restrict(row) for row in self.rows.values()], (-1, self.size)).T
        self._forbidden, self._triangle = np.linalg.qr(columns)
        self._symmetric = np.ones(self.size)
        self._tie = self.allowed(self.restrict(self.spread)) * np.sqrt(self.tie_stiffness)
        self.sectors = self._sectors()
        for sector in self.sectors[1:]:
            self._symmetric[sector.index] = 0
        self._in_plane = self.sums(linear, IN_PLANE_BLOCKS)

    def coefficients(self, state: FloatArray) -> FloatArray:
        amplitudes = self.scale * state
        fields = zip(self.x.modes, self.y.modes, self.parts, self.shapes, strict=True)
        return np.array([mx @ amplitudes[part].reshape(shape) @ my.T for mx, my, part, shape in fields])

    def shape(self, state: FloatArray, *, nonlinear: bool) -> Shape:
        return Shape(self.roof, self.coefficients(state), nonlinear)

    def state(self, coefficients: FloatArray) -> FloatArray:
        """The state that has the same displacements as coefficients of this degree or a lower one."""
        padded = np.zeros_like(self.spread)
        padded[:, : coefficients.shape[1], : coefficients.shape[2]] = coefficients
        return self.allowed(self.restrict(padded) / self.scale**2)

    def restrict(self, work: FloatArray) -> FloatArray:
        """From the work done on each Legendre coefficient to that done on each entry of a state."""
        fields = zip(self.x.modes, work, self.y.modes, strict=True)
        return self.scale * np.concatenate([(mx.T @ field @ my).ravel() for mx, field, my in fields])

    def allowed(self, vector: FloatArray) -> FloatArray:
        """The part of a state or force that the corners' conditions and the symmetry leave free."""
        return self._symmetric * (vector - self._forbidden @ (vector @ self._forbidden))

    def sag_size(self, state: FloatArray) -> float:
        """The root mean square of w."""
        return float(np.linalg.norm((self.scale * state)[self.parts[2]]))

    def force_size(self, forces: FloatArray) -> float:
        """Roughly the energy norm. What a stiff tie takes counts for little, since it is full of rounding."""
        tie = self._tie
        root = np.sqrt(1 + tie @ tie)
        return float(np.linalg.norm(forces - tie * (tie @ forces) / (root * (1 + root))))

    def load_work(self, load: Load) -> FloatArray:
        work = np.zeros_like(self.spread)
        work[2] = load.work(self.roof.surface, self.degrees)
        return work

    def internal_work(self, state: FloatArray, *, nonlinear: bool) -> FloatArray:
        """The strain energy's derivative by each Legendre coefficient."""
        coefficients = self.coefficients(state)
        forces, slopes = self._forces(coefficients, nonlinear)
        tie_force = self.tie_stiffness * np.vdot(self.spread, coefficients)
        return virtual_work(self.roof, slopes, forces, self.x.legendre, self.y.legendre) + tie_force * self.spread

    def factorise(self, state: FloatArray, *, stressed: bool = True) -> "Tangent | None":
        """The tangent stiffness, if it is positive definite; unless `stressed`, without the membrane forces' share."""
        forces, slopes = self._forces(self.coefficients(state), nonlinear=True)
        stress = {(WX, WX): forces[0], (WY, WY): forces[1], (WX, WY): forces[2], (WY, WX): forces[2]}
        hessian = self._hessian(slopes, SAG_BLOCKS)
        for pair, force in stress.items() if stressed else ():
            hessian[pair] += force
        sums, factors = self._in_plane | self.sums(hessian, SAG_BLOCKS), []
        for sector in reversed(self.sectors):  # the symmetric one last, since only its factor is kept whole
            factor = None  # frees its memory first
            if (factor := sector.factorise(sums)) is None:
                return None
            factors.append(factor[sector.sag, sector.sag].copy("F"))
        assert factor is not None
        return Tangent(self, factor, factors[::-1], stress)

    def sums(self, hessian: Hessian, blocks: tuple[Block, ...]) -> Sums:
        return summed_over_y(hessian, blocks, self.x, self.y, self.symmetry)

    def reactions(self, state: FloatArray, load: Load, *, nonlinear: bool) -> Reactions:
        """By virtual work: what the internal forces leave of the load, on movements that the supports forbid."""
        unbalanced = self.internal_work(state, nonlinear=nonlinear) - self.load_work(load)
        at_corners = np.linalg.solve(self._triangle, self.restrict(unbalanced) @ self._forbidden)
        for force, row in zip(at_corners, self.rows.values(), strict=True):
            unbalanced -= force * row
        edges = np.zeros(3)
        for field, (mx, my) in enumerate(zip(self.x.modes, self.y.modes, strict=True)):
            if self.held[field // 2]:  # a movement that is 1 on the edges, and as near 0 inside as may be
                edges[field] = unbalanced[field, 0, 0] - (mx @ mx[0]) @ unbalanced[field] @ (my @ my[0])
        found = zip(self.rows, at_corners.tolist(), strict=True)
        return Reactions({key: force for key, force in found if key[1] in supports.REACTIONS}, edges)

    def _sectors(self) -> list[Sector]:
        entries = [np.r_[part].reshape(shape) for part, shape in zip(self.parts, self.shapes, strict=True)]
        sectors: list[Sector] = []
        for groups in sector_groups(self.x, self.y, self.symmetry):
            index = np.concatenate([entries[field][x, y].ravel() for field, x, y in groups])
            tie = self._tie * (not sectors)  # an unsymmetric movement does not stretch it
            sectors.append(Sector(groups, index, self.scale, self._forbidden, tie))
        return sectors

    def _section(self) -> FloatArray:
        """The stiffness that ties the eight strains to their forces, times each point's weight, (8, 8, x, y)."""
        t, Q, beam = self.roof.thickness, self.roof.Q, self.roof.beam
        parts = np.zeros((3, 8, 8))
        parts[0, :3, :3], parts[0, 3:6, 3:6] = t * Q, t**3 / 12 * Q
        for axis, part in enumerate(parts[1:] if beam else ()):
            assert beam is not None
            stretch = np.eye(8)[axis] + beam.offset * np.eye(8)[3 + axis]
            part += beam.EA * np.outer(stretch, stretch)
            part[[3 + axis, 5, 6 + axis], [3 + axis, 5, 6 + axis]] += beam.EIv, beam.GJ / 4, beam.EIh
        x, y = self.x, self.y
        weights = np.outer(x.weights, y.weights), np.outer(x.weights, y.ends), np.outer(x.ends, y.weights)
        return np.tensordot(parts, weights, (0, 0))

    def _forces(self, coefficients: FloatArray, nonlinear: bool) -> tuple[FloatArray, tuple[FloatArray, FloatArray]]:
        """The weighted forces on the grid, and the slopes on which they act."""
        d = derivatives(coefficients, self.x.legendre, self.y.legendre)
        forces = np.einsum("mnxy,nxy->mxy", self.section, strains(self.roof, self.slopes, d, nonlinear=nonlinear))
        wx, wy = d[SLOPES]
        return forces, (self.slopes[0] + wx, self.slopes[1] + wy) if nonlinear else self.slopes

    def _hessian(self, slopes: tuple[FloatArray, FloatArray], blocks: tuple[Block, ...]) -> Hessian:
        """The elastic stiffness on the grid, by each pair of derivatives that it couples in these blocks."""
        terms = [{key: f for key, f in row.items() if np.count_nonzero(f)} for row in strain_terms(self.roof, *slopes)]
        hessian: Hessian = defaultdict(float)
        for m, n in self._coupled:
            for (first, left), (second, right) in product(terms[m].items(), terms[n].items()):
                if (first[0], second[0]) in blocks:
                    hessian[first, second] += left * right * self.section[m, n]
        return hessian

    def _diagonal(self, hessian: Hessian) -> FloatArray:
        diagonal = np.zeros(self.size)
        for ((field, dx, dy), (other, ex, ey)), values in hessian.items():
            if field == other:
                x, y = self.x.values[field], self.y.values[field]
                diagonal[self.parts[field]] += ((x[dx] * x[ex]).T @ values @ (y[dy] * y[ey])).ravel()
        # A rigid movement has no stiffness of its own: it gets that of the softest mode that has.
        for field, rigid in enumerate((1, 1, 2)):
            block = diagonal[self.parts[field]].reshape(self.shapes[field])
            strained = np.maximum.outer(self.x.ranks[field], self.y.ranks[field]) >= rigid
            np.maximum(block, block[strained].min(), out=block)
        return diagonal


@dataclass(frozen=True, eq=False)
class Tangent:
    """A factorised tangent stiffness: call it with forces to get displacements."""

    ritz: Ritz
    factor: FloatArray  # of the symmetric sector
    condensed: list[FloatArray]  # the last block of each sector's factor: that of its stiffness condensed to w
    stress: Hessian  # the membrane forces' share of it

    def __call__(self, forces: FloatArray) -> FloatArray:
        return self.ritz.allowed(self.ritz.sectors[0].solve(self.factor, forces))

    def nearness(self) -> float:
        """The largest share of any mode's elastic stiffness that compression has used up: 1 at loss of stability."""
        stress = self.ritz.sums(self.stress, SAG_BLOCKS)
        softening = max(
            sector.softening(factor, stress) for sector, factor in zip(self.ritz.sectors, self.condensed, strict=True)
        )
        return softening / (1 + softening)
