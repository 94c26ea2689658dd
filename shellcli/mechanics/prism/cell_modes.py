"""Buckling and vibration on cells, for a prism with inner diaphragms, columns or posts.

The forms and the refinement are those of `mechanics.modes`. In place of the highest term's waves, the elements along
the span are made short enough to follow them.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.problems import Method
from shellcli.mechanics.modes.shell import Shell, Skin, Variation
from shellcli.mechanics.modes.strips import AT_NODE, Grid, Level, condensation
from shellcli.mechanics.prism.cells import Cells, Mesh, W, slope_along
from shellcli.mechanics.prism.section import UX, Prism
from shellcli.mechanics.prism.stiffness import Stiffness
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.eigenvalues import Pencil, Rigid
from shellcli.numerics.line_elements.mesh import foci_of, geometric
from shellcli.numerics.line_elements.series import Measure, Product
from shellcli.numerics.quadrature import gauss_between

POINTS = 12  # of Gauss, in an element along the span
MOST_DEGREE, MOST_ENTRIES = POINTS - 2, 16e6
WAVE = 7.0  # the wave number times the length of the longest element that follows it
FIRST_ORDER = 4  # half waves in the longest span
AT_SUPPORT = 8.0  # thicknesses: the length of the elements beside an inner diaphragm or a rib


@dataclass(frozen=True, eq=False)
class CellPrism(Prism):
    def skin(self, s: FloatArray) -> Skin:
        """Posts stay straight. They count as thick as they are long, so that no waves are sought in them."""
        skin = super().skin(s)
        return skin._replace(
            thickness=np.where(skin.thickness > 0, skin.thickness, self._table[0, self.piece_at(s)[0]])
        )

    def first_mesh(self) -> tuple[FloatArray, int]:
        longest = np.diff([0.0, *self.inner_diaphragms, self.span]).max()
        nodes = super().first_mesh()[0]
        in_posts = np.array([piece.posts > 0 for piece in self.pieces])[self.piece_at(nodes)[0]]
        return nodes[~in_posts | np.isin(nodes, self.joints)], math.ceil(FIRST_ORDER * self.span / longest)

    def nodes_along(self, variation: Variation, highest: int) -> FloatArray:
        """A load's limit is a node too, unless it is within a few thicknesses of another."""
        t = min(piece.thickness for piece in self.pieces if not piece.posts)
        kinked = [*self.inner_diaphragms, *(self.ribs.stations if self.ribs else ())]
        supports = np.unique([0.0, *kinked, *(column.x for column in self.columns), self.span])
        supports = foci_of(self.span, supports[1:-1], 1e-4 * self.span)
        steps = foci_of(self.span, np.array(sorted(variation.steps)), 2 * t)
        foci = np.union1d(supports, [x for x in steps if np.abs(supports - x).min() > 2 * t])
        longest = WAVE * self.span / (math.pi * highest)
        return geometric(
            foci, np.where(np.isin(foci, kinked), AT_SUPPORT * t, longest), ratio=8.0, longest=longest / 1.25
        )

    def quadrature(self, variation: Variation, highest: int) -> tuple[FloatArray, FloatArray]:
        places, weights = gauss_between(self.nodes_along(variation, highest), POINTS)
        return places.ravel(), weights.ravel()


class _Blocks(NamedTuple):
    """A part of a form: some full matrices, and the unknowns of each."""

    unknowns: IntArray  # (blocks, size)
    matrices: Sequence[FloatArray]


class _Condensed(NamedTuple):
    """For speed: a cell whose own u and v follow its other unknowns as they do in statics (Guyan, 1965).

    They are far stiffer than any mode that is sought, and the more so as the cells are refined.
    """

    basis: FloatArray  # all its unknowns, from those that are kept
    stiffness: FloatArray

    @classmethod
    def of(cls, stiffness: FloatArray, dropped: BoolArray) -> "_Condensed":
        idle = np.diag(1.0 * (stiffness.diagonal() == 0))  # posts have none of their own
        basis = condensation((stiffness + idle)[None, None], dropped)[0, 0]
        return cls(basis, stiffness[~dropped] @ basis)


def _inside_in_plane(cells: Cells) -> BoolArray:
    """Of a cell's unknowns, those of u and v that vanish all round it."""
    own = (cells.function != W) & (np.arange(len(cells.function)) >= 2 * AT_NODE)
    return np.outer(own, np.arange(cells.mesh.degree + 1) >= 2).ravel()


class CellShape(NamedTuple):
    """A mode, of any size and sign."""

    cells: Cells
    amplitudes: FloatArray  # of u, v and w, as `Cells.fields` has them
    at_joints: FloatArray

    @property
    def leading_order(self) -> int:
        """Of the sine term over the whole length that would move the shell most."""
        along, orders = self.cells.along, np.arange(1, 4 * len(self.cells.mesh.x))
        sines = along.moments(lambda x: np.sin(np.outer(orders, x) * np.pi / self.cells.prism.span))
        terms = np.tensordot(self.amplitudes[1:], sines, ([3, 4], [1, 2]))
        return int(orders[np.argmax((self.cells.across.lengths @ (terms**2).sum(axis=(0, 2))).round(14))])

    def moved(self, s: FloatArray, places: FloatArray) -> FloatArray:
        """u, v and w: (3, s, places)."""
        return self.cells.across.at(np.moveaxis(self.cells.along.at(self.amplitudes, places), 3, 1), s).mT

    def of_joints(self, places: FloatArray) -> FloatArray:
        """(4, joints, places)."""
        return self.cells.along.at(self.at_joints.swapaxes(0, 1), places)


class CellStrips:
    """The `Unknowns` of a grid. A measure's first axis is that of its derivatives along x, and it has no wave."""

    def __init__(self, grid: Grid, variation: Variation) -> None:
        self.grid, prism, level = grid, grid.shell, grid.level
        assert isinstance(prism, CellPrism)
        self.cells = Cells(prism, Mesh(prism.nodes_along(variation, level.highest), level.nodes, level.degree))
        self.at_joints, self.geometry = self.cells.at_joints, sanders.Geometry(ks=grid.skin.geometry.ks[..., None])
        stiffness, dropped = Stiffness(self.cells), _inside_in_plane(self.cells)
        self._sorts, self._dropped = stiffness.sorts, dropped
        self._of_sorts = [_Condensed.of(stiffness.of_sort(sort), dropped) for sort in range(self._sorts.max() + 1)]

    @property
    def stiffness(self) -> list[Any]:
        kept = self.cells.unknowns.reshape(self._sorts.size, -1)[:, ~self._dropped]
        return [_Blocks(kept, [self._of_sorts[sort].stiffness for sort in self._sorts.flat])]

    @cached_property
    def displacement(self) -> sanders.Displacement:
        s, _, _, elements = self.grid.points
        polynomials = self.cells.across.polynomials(s, elements[:, None])
        return sanders.Displacement(*(polynomials @ one[:, elements] for one in self.cells.displacement))

    def joint_movements(self) -> list[Measure]:
        unit = np.zeros((3, len(self.at_joints), AT_NODE, AT_NODE))
        unit[0] = np.eye(AT_NODE)
        return [Measure(unit[:, :, [which]], 0) for which in range(AT_NODE)]

    def slope(self, measure: Measure) -> Measure:
        return Measure(slope_along(measure.amplitude), 0)

    def over_shell(self, products: Sequence[Product]) -> Any:
        return self.on_ribs(products, self.grid.places)

    def on_ribs(self, products: Sequence[Product], stations: FloatArray) -> Any:
        elements, unknowns, matrices = self.grid.points.element, [], []
        for row, piece, matrix in self._summed(products, stations, self.cells.of_section[elements]):
            basis = self._of_sorts[self._sorts[row, elements[piece]]].basis
            unknowns.append(self.cells.unknowns[row, elements[piece]].ravel()[~self._dropped])
            matrices.append(basis.T @ matrix @ basis)
        return _Blocks(np.array(unknowns), matrices)

    def across(self, products: Sequence[Product], unknowns: IntArray) -> Any:
        return self.at_places(products, self.grid.places, unknowns)

    def at_places(self, products: Sequence[Product], places: FloatArray, unknowns: IntArray) -> Any:
        blocks = list(self._summed(products, places, unknowns))
        numbers = self.cells.numbers(unknowns)
        return _Blocks(np.array([numbers[row, piece].ravel() for row, piece, _ in blocks]), [one for *_, one in blocks])

    def _summed(
        self, products: Sequence[Product], places: FloatArray, unknowns: IntArray
    ) -> Iterator[tuple[int, int, FloatArray]]:
        """Each element along x, piece of the section, and matrix. It is summed across first, and then along."""
        cells, rows = self.cells, self.cells.along.element_at(places)
        products = [one for one in products if np.any(one.weight)] or products[:1]
        shape = (*products[0].left.amplitude.shape[1:3], len(places))
        weights = np.concatenate([np.broadcast_to(one.weight, shape) for one in products], axis=1)
        left, right = np.concatenate([(one.left.amplitude, one.right.amplitude) for one in products], axis=3)
        count = 1 + max(np.flatnonzero(np.abs(left).max(axis=(1, 2, 3)) + np.abs(right).max(axis=(1, 2, 3))))
        left, right = (np.concatenate(list(one[:count]), axis=-1) for one in (left, right))
        size = unknowns.shape[1]
        for row in np.unique(rows).tolist():
            mine = np.flatnonzero(rows == row)
            shapes = cells.along.polynomials(places[mine], rows[mine]) @ cells.shapes_along[:count, :, row]
            along = np.einsum("dspi,ftpj->pdfstij", shapes, shapes).reshape(-1, 2, 2, *[shapes.shape[-1]] * 2)
            for piece in np.flatnonzero(weights[..., mine].any(axis=(1, 2))).tolist():
                summed = (left[piece].T * weights[piece][:, mine].T[:, None]) @ right[piece]
                summed = summed.reshape(-1, count, size, count, size).swapaxes(2, 3).reshape(-1, size, size)
                yield row, piece, cells.weights(summed, along, unknowns[piece])

    def pencils(self, A: Sequence[Any], B: Sequence[Any], *, B_is_mass: bool) -> Iterator[Pencil]:
        """A mode holds no slide along x, in the mean over its mass or, if it has none, over its joints."""
        cells, matrices, rigid = self.cells, (self._matrix(A), self._matrix(B)), None
        if cells.slides:
            slides = np.zeros((cells.size, len(cells.slides)))
            for number, slide in enumerate(cells.slides):
                slides[cells.values_at(slide[:, None], np.arange(len(cells.mesh.x))), number] = 1.0
            slides = slides[self._free]
            weighted = matrices[1] @ slides * B_is_mass
            if (massless := ~weighted.any(axis=0)).any():
                weighted[:, massless] = self._matrix([self._unit_mass()]) @ slides[:, massless]
            rigid = Rigid(slides, weighted)
        yield Pencil(*matrices, rigid, label=self._shape)

    def _unit_mass(self) -> Any:
        """It lies on the joints, since a beam that only posts reach has no area to slide with."""
        along_x = self.joint_movements()[UX]
        return self.across([Product(self.grid.lengths, along_x, along_x)], self.at_joints)

    @cached_property
    def _free(self) -> IntArray:
        """In the order in which a front that sweeps the cells, across the grid's shorter side, is done with them."""
        unknowns = self.cells.unknowns
        swept = unknowns if len(unknowns) > unknowns.shape[1] else unknowns.swapaxes(0, 1)
        last = np.empty(self.cells.size, dtype=np.intp)
        last[swept.ravel()] = np.arange(swept.size)
        order, free = np.argsort(last), ~self.cells.held
        free[unknowns.reshape(self._sorts.size, -1)[:, self._dropped]] = False
        return order[free[order]]

    def _matrix(self, parts: Sequence[_Blocks]) -> Any:
        """The symmetric part of a form. Held unknowns go to a spare last row and column."""
        size = len(self._free)
        numbers, whole = np.full(self.cells.size, size, dtype=np.int32), sparse.csr_array((size, size))
        numbers[self._free] = np.arange(size)
        for unknowns, matrices in (part for part in parts if part.matrices):
            own, values = numbers[unknowns], np.array([one + one.T for one in matrices])
            rows, columns = np.broadcast_arrays(own[:, :, None], own[:, None])
            kept = (values != 0) & (rows < size) & (columns < size)
            whole += sparse.csr_array((values[kept] / 2, (rows[kept], columns[kept])), shape=(size, size))
        return whole

    def _shape(self, vector: FloatArray) -> CellShape:
        cells, values = self.cells, np.zeros(self.cells.size)
        values[self._free] = vector
        for sort, unknowns in zip(self._sorts.flat, cells.unknowns.reshape(self._sorts.size, -1), strict=True):
            values[unknowns] = self._of_sorts[sort].basis @ values[unknowns[~self._dropped]]
        amplitudes = cells.fields(cells.functions_of(values, cells.of_section), cells.movement)
        return CellShape(cells, amplitudes, cells.functions_of(values, cells.at_joints)[0])


def _fits(shell: Shell, variation: Variation, level: Level) -> bool:
    assert isinstance(shell, CellPrism)
    if level.degree > MOST_DEGREE or level.highest > 4000:
        return False
    cells = (len(shell.nodes_along(variation, level.highest)) - 1) * (len(level.nodes) - 1)
    return cells * (3 * (level.degree + 1) ** 2 - 2 * (level.degree - 1) ** 2) ** 2 <= MOST_ENTRIES


ON_CELLS = Method(lambda grid, variation: iter([CellStrips(grid, variation)]), _fits)
