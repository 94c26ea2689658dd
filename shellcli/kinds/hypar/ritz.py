"""The Ritz equations of a roof at one polynomial degree.

Every function is a product of one in x and one in y, so the matrices are summed over y first and over x after: the
work grows as the fifth power of the degree, not the sixth. The grid of Gauss points has the four edges as extra lines,
on which the beams' stiffness stands in place of the shell's.

A state holds the amplitudes of `modes` that meet the edge conditions, scaled to give the linear stiffness a unit
diagonal. The few conditions at the corners are kept by projection.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from shellcli.kinds.hypar import supports
from shellcli.kinds.hypar.marguerre import WX, WY, Derivative, Shape, derivatives, strain_terms, strains
from shellcli.kinds.hypar.roof import Load, Roof
from shellcli.mechanics.arrays import FloatArray
from shellcli.mechanics.polynomials import gauss, legendre, modes

IN_PLANE_BLOCKS = ((0, 0), (0, 1), (1, 1))  # these do not change as the roof deflects
SAG_BLOCKS = ((0, 2), (1, 2), (2, 2))
Hessian = dict[tuple[Derivative, Derivative], Any]  # values on the grid


class Axis:
    """The polynomials along x or y, at the Gauss points and at both ends."""

    def __init__(self, degree: int, length: float, held: tuple[int, int]) -> None:
        places, weights = gauss(3 * degree // 2 + 2, 0, length)
        self.places, self.weights = np.r_[0, places, length], np.r_[0, weights, 0]
        self.ends = (self.weights == 0).astype(float)
        self.legendre = legendre(degree, length, self.places)
        in_plane = modes(degree, order=1, held=held[0])
        self.modes = (in_plane, in_plane, modes(degree, order=2, held=held[1]))
        self.values = [self.legendre @ field for field in self.modes]
        self._products: dict[tuple[int, ...], FloatArray] = {}

    def products(self, first: int, second: int, orders: tuple[int, int]) -> FloatArray:
        """A derivative of each mode of one field times one of each mode of another, (places, modes × modes)."""
        key = (first // 2, second // 2, *orders)  # u and v share their modes
        if key not in self._products:
            left, right = self.values[first][orders[0]], self.values[second][orders[1]]
            self._products[key] = (left[:, :, None] * right[:, None, :]).reshape(len(left), -1)
        return self._products[key]


class Reactions(NamedTuple):
    """Forces on the roof, along the global axes."""

    corners: dict[tuple[int, str], float]
    edges: FloatArray  # the sum over edges that are held or propped, (3,)

    @property
    def total(self) -> FloatArray:
        names = supports.REACTIONS[:3]
        return self.edges + np.array([[self.corners.get((n, name), 0.0) for name in names] for n in range(4)]).sum(0)


class Ritz:
    def __init__(self, roof: Roof, degrees: tuple[int, int]) -> None:
        self.roof, self.degrees = roof, degrees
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
        self._in_plane = np.zeros((self.parts[1].stop,) * 2)
        for first, second in IN_PLANE_BLOCKS:
            self.assemble(linear, first, second, out=self._in_plane[self.parts[first], self.parts[second]])
        columns = np.reshape([self.restrict(row) for row in self.rows.values()], (-1, self.size)).T
        self._forbidden, self._triangle = np.linalg.qr(columns)
        self._tie = self.allowed(self.restrict(self.spread)) * np.sqrt(self.tie_stiffness)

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
        """The part of a state or force that the corners' conditions leave free."""
        return vector - self._forbidden @ (vector @ self._forbidden)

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
        nx, ny = forces.shape[1:]
        conjugate = np.zeros((3, 3, nx, 3, ny))
        for force, terms in zip(forces, strain_terms(self.roof, *slopes), strict=True):
            for (field, dx, dy), factor in terms.items():
                conjugate[field, dx, :, dy] += factor * force
        along_x, along_y = self.x.legendre.reshape(3 * nx, -1), self.y.legendre.reshape(3 * ny, -1)
        tie_force = self.tie_stiffness * np.vdot(self.spread, coefficients)
        return along_x.T @ conjugate.reshape(3, 3 * nx, 3 * ny) @ along_y + tie_force * self.spread

    def factorise(self, state: FloatArray, *, stressed: bool = True) -> "Tangent | None":
        """The tangent stiffness, if it is positive definite; unless `stressed`, without the membrane forces' share."""
        forces, slopes = self._forces(self.coefficients(state), nonlinear=True)
        stress = {(WX, WX): forces[0], (WY, WY): forces[1], (WX, WY): forces[2], (WY, WX): forces[2]}
        hessian = self._hessian(slopes, SAG_BLOCKS)
        for pair, force in stress.items() if stressed else ():
            hessian[pair] += force
        matrix = np.empty((self.size, self.size))
        matrix[: len(self._in_plane), : len(self._in_plane)] = self._in_plane
        for first, second in SAG_BLOCKS:
            self.assemble(hessian, first, second, out=matrix[self.parts[first], self.parts[second]])
        lower = matrix.T  # only this triangle is filled, and LAPACK reads it in place
        if self.tie_stiffness:
            lower = blas.dsyr(1.0, self._tie, a=lower, lower=1, overwrite_a=1)
        if self.rows:  # K becomes PKP + (1 − P), where P is `allowed`
            forbidden = self._forbidden
            pushed = blas.dsymm(1.0, lower, forbidden, lower=1)
            pushed -= forbidden @ (forbidden.T @ pushed + np.eye(len(self.rows))) / 2
            lower = blas.dsyr2k(-1.0, forbidden, pushed, beta=1.0, c=lower, lower=1, overwrite_c=1)
        factor, failed = lapack.dpotrf(lower, lower=1, clean=0, overwrite_a=1)
        return None if failed or not np.isfinite(factor[-1, -1]) else Tangent(self, factor, stress)

    def assemble(self, hessian: Hessian, first: int, second: int, *, out: FloatArray) -> None:
        """Write the block of the matrix that couples two of u, v and w."""
        over_y: dict[tuple[int, int], Any] = defaultdict(float)
        for ((field, dx, dy), (other, ex, ey)), values in hessian.items():
            if (field, other) == (first, second):
                over_y[dx, ex] += values @ self.y.products(first, second, (dy, ey))
        if not over_y:  # nothing ties a flat plate's bending to its stretching
            out[:] = 0
            return
        over_x = np.concatenate([self.x.products(first, second, orders) for orders in over_y])
        (i, j), (k, m) = self.shapes[first], self.shapes[second]
        sums = np.concatenate(list(over_y.values()))
        rows, columns = self.scale[self.parts[first]].reshape(i, j), self.scale[self.parts[second]]
        for row in range(i):  # a strip at a time, which stays in the cache
            strip = (over_x[:, row * k : (row + 1) * k].T @ sums).reshape(k, j, m).swapaxes(0, 1).reshape(j, k * m)
            np.multiply(strip * columns, rows[row, :, None], out=out[row * j : (row + 1) * j])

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
        return forces, (self.slopes[0] + d[WX], self.slopes[1] + d[WY]) if nonlinear else self.slopes

    def _hessian(self, slopes: tuple[FloatArray, FloatArray], blocks: tuple[tuple[int, int], ...]) -> Hessian:
        """The elastic stiffness on the grid, by each pair of derivatives that it couples in these blocks."""
        terms = [{key: f for key, f in row.items() if np.any(f)} for row in strain_terms(self.roof, *slopes)]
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
        for part, shape, rigid in zip(self.parts, self.shapes, (1, 1, 2), strict=True):
            block = diagonal[part].reshape(shape)
            np.maximum(block, min(block[rigid:].min(), block[:, rigid:].min()), out=block)
        return diagonal


@dataclass(frozen=True, eq=False)
class Tangent:
    """A factorised tangent stiffness: call it with forces to get displacements."""

    ritz: Ritz
    factor: FloatArray
    stress: Hessian  # the membrane forces' share of it

    def __call__(self, forces: FloatArray) -> FloatArray:
        halfway = blas.dtrsv(self.factor, forces, lower=1)
        return self.ritz.allowed(blas.dtrsv(self.factor, halfway, lower=1, trans=1))

    def nearness(self) -> float:
        """The largest share of any mode's elastic stiffness that compression has used up: 1 at loss of stability.

        The factor's last block is that of the stiffness condensed to w, and the membrane forces act on w alone.
        """
        sag = self.ritz.parts[2]
        geometric = np.empty((sag.stop - sag.start,) * 2)
        self.ritz.assemble(self.stress, 2, 2, out=geometric)
        relative, _ = lapack.dsygst(geometric.T, self.factor[sag, sag], lower=1)
        softening = max(0.0, -float(lapack.dsyevr(relative, compute_v=0, range="I", il=1, iu=1, lower=1)[0][0]))
        return softening / (1 + softening)
