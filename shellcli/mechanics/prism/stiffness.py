"""The stiffness of a prism's cells: of the shell, the posts, the beams, the ribs and the elastic columns."""

import math
from functools import cached_property

import numpy as np

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.strips import AT_NODE
from shellcli.mechanics.prism import ribs
from shellcli.mechanics.prism.cells import Cells
from shellcli.numerics.arrays import FloatArray, IntArray

BEAM_DERIVATIVES = np.array([1, 2, 2, 1])  # of ux, uy, uz and twist: those that EA, EIh, EIv and GJ resist
DIGITS = 10  # to which the sizes of like cells agree


class Stiffness:
    def __init__(self, cells: Cells) -> None:
        self.cells, self.prism = cells, cells.prism
        d, at = cells.displacement, cells.geometry
        self.strains = np.array([*sanders.strains(d, at), *sanders.curvatures(d, at)])
        self.rib_elements = cells.node_at(self.prism.ribs.stations) - 1 if self.prism.ribs else np.arange(0)
        self.sorts, self._examples = self._like_cells()

    @cached_property
    def law(self) -> FloatArray:
        """Of each element of the section, from its strains and curvatures: (elements, 6, 6). Posts only stretch."""
        thickness, posts = np.array([(one.thickness, one.posts) for one in self.prism.pieces])[self.cells.piece].T
        law = self.prism.material.wall_stiffness(thickness * (posts == 0))
        law[:, 1, 1] += posts
        return law

    @cached_property
    def forces(self) -> FloatArray:
        """The measures Nx, Ns and Nxs, and minus Mx, Ms and Mxs."""
        return np.einsum("eij,jdecu->idecu", self.law, self.strains, optimize=True)

    @cached_property
    def rib_forces(self) -> FloatArray:
        """The measures N, and minus M, of a rib about its own centroid."""
        assert self.prism.ribs
        stretch, bending, longer = ribs.strains(self.prism.ribs, self.cells.displacement, self.cells.geometry)
        return np.array([self.prism.ribs.EA * stretch, self.prism.ribs.EI * bending]) / longer

    @cached_property
    def rib_strains(self) -> FloatArray:
        assert self.prism.ribs
        return np.array(ribs.strains(self.prism.ribs, self.cells.displacement, self.cells.geometry)[:2])

    def of_sort(self, sort: int) -> FloatArray:
        """The matrix of the cells of a sort."""
        cells, (row, element) = self.cells, self._examples[sort]
        products, along = self.of_strips[element], self._along[row]
        if row in self.rib_elements:
            products, along = np.vstack([products, self._of_ribs[element]]), np.vstack([along, self._at_ends[row]])
        matrix = cells.weights(products, along, cells.of_section[element])
        for unknown, spring in self._springs.get((row, element), ()):
            at = np.flatnonzero(cells.unknowns[row, element].ravel() == unknown)
            matrix[at, at] += spring
        return matrix

    def on_supports(self, functions: FloatArray) -> FloatArray:
        """The stiffness times some values, from the `functions_of` every element's unknowns, without the columns'.

        For speed, only the cells beside the supports are counted, so it is right for the unknowns that those hold.
        """
        cells = self.cells
        nodes = [*cells.diaphragm_nodes, *cells.node_at([one.x for one in self.prism.columns])]
        rows = np.arange(len(cells.along.lengths))
        rows = rows[self.prism.held.any() | np.isin(rows, nodes) | np.isin(rows + 1, nodes)]
        forces = _applied(self.of_strips, functions[..., rows, :] * cells.along.lengths[rows, None])
        if (ribbed := np.isin(rows, self.rib_elements)).any():
            ends = np.sqrt(2 * np.arange(cells.mesh.degree + 1) + 1)  # the polynomials at an element's far end
            forces[..., ribbed, :] += _applied(
                self._of_ribs, (functions[..., rows[ribbed], :] @ ends)[..., None] * ends
            )
        both = (forces.reshape(3, 1, -1, *forces.shape[-2:]).swapaxes(2, 3) @ cells.shapes_along[:, :, rows]).sum(
            axis=0
        )
        chosen = np.where(cells.smooth[cells.of_section].reshape(-1, 1), both[1], both[0])
        return np.bincount(cells.unknowns[rows].ravel(), chosen.ravel(), cells.size)

    @cached_property
    def of_strips(self) -> FloatArray:
        """Per length of span, for each pair of derivatives along x: (elements, 9, unknowns, unknowns).

        A beam goes with the element after its joint, or else with the last.
        """
        matrices = self._integrated(self.strains, self.forces)
        elements, own = self.beside_joints
        rigidities = np.transpose(self.prism.beams[:4])
        matrices[elements[:, None], 4 * BEAM_DERIVATIVES, own, own] += rigidities
        return matrices

    @cached_property
    def _of_ribs(self) -> FloatArray:
        return self._integrated(self.rib_strains, self.rib_forces)

    def _integrated(self, strains: FloatArray, forces: FloatArray) -> FloatArray:
        """Σ strain·force over each element of the section."""
        lengths, count = self.cells.across.lengths, strains.shape[-1]
        left, right = (one.transpose(2, 0, 3, 1, 4).reshape(len(lengths), -1, 3 * count) for one in (strains, forces))
        products = (left.mT @ right * lengths[:, None, None]).reshape(-1, 3, count, 3, count)
        return products.swapaxes(2, 3).reshape(-1, 9, count, count)

    @cached_property
    def _along(self) -> FloatArray:
        """The integrals of the shape functions' products, as `Cells.weights` takes them, for each element along x."""
        shapes = self.cells.shapes_along
        return _pairs(shapes * self.cells.along.lengths[:, None, None], shapes)

    @cached_property
    def _at_ends(self) -> FloatArray:
        """Their values at each element's far end."""
        at_end = np.sqrt(2 * np.arange(self.cells.mesh.degree + 1) + 1)[None] @ self.cells.shapes_along
        return _pairs(at_end, at_end)

    @cached_property
    def beside_joints(self) -> tuple[IntArray, IntArray]:
        """An element at each joint, and the places of the joint's four unknowns among its own."""
        nodes, last = self.cells.joint_nodes[: len(self.prism.held)], len(self.cells.piece) - 1
        return np.minimum(nodes, last), AT_NODE * (nodes > last)[:, None] + np.arange(AT_NODE)

    @cached_property
    def _springs(self) -> dict[tuple[int, int], list[tuple[int, float]]]:
        """By cell: the elastic columns' unknowns and stiffnesses."""
        cells, springs = self.cells, dict[tuple[int, int], list[tuple[int, float]]]()
        rows = cells.node_at([column.x for column in self.prism.columns]).tolist()
        for column, row, unknown in zip(self.prism.columns, rows, cells.under_columns.tolist(), strict=True):
            if column.stiffness < math.inf:
                cell = max(row - 1, 0), int(self.beside_joints[0][column.joint])
                springs.setdefault(cell, []).append((unknown, column.stiffness))
        return springs

    def _like_cells(self) -> tuple[IntArray, list[tuple[int, int]]]:
        """For speed: a sort for each cell, and a cell of each sort. Like cells have the same matrix."""
        cells, prism = self.cells, self.prism
        rows = np.column_stack([np.log(cells.along.lengths).round(DIGITS), np.zeros(len(cells.along.lengths))])
        rows[self.rib_elements, 1] = 1.0

        members = np.zeros((len(cells.piece), 2 * AT_NODE))
        members[self.beside_joints[0][:, None], self.beside_joints[1]] = np.transpose(prism.beams[:4])
        at_joint = np.isin(np.arange(len(cells.piece))[:, None] + [0, 1], cells.joint_nodes)
        ties = (prism.rigid_ties(cells.mesh.s) * at_joint[..., None, None]).swapaxes(0, 1).reshape(len(members), -1)
        sizes = np.log(cells.across.lengths).round(DIGITS), cells.geometry.ks.ravel(), self.law.reshape(-1, 36)
        elements = np.column_stack([*sizes, members, ties.round(DIGITS + 2) + 0.0])

        keys = _sorts(rows)[:, None] * len(elements) + _sorts(elements)
        for number, cell in enumerate(self._springs, 1):
            keys[cell] = -number
        _, first, sorts = np.unique(keys, return_index=True, return_inverse=True)
        return sorts.reshape(keys.shape), [divmod(one, len(elements)) for one in first.tolist()]


def _sorts(rows: FloatArray) -> IntArray:
    seen: dict[bytes, int] = {}
    return np.array([seen.setdefault(row.tobytes(), len(seen)) for row in rows])


def _pairs(left: FloatArray, right: FloatArray) -> FloatArray:
    """From two of (3, 2, elements, points, functions) to (elements, 9, 2, 2, functions, functions)."""
    products = np.einsum("dsepi,ftepj->edfstij", left, right, optimize=True)
    return products.reshape(len(products), 9, *products.shape[3:])


def _applied(matrices: FloatArray, functions: FloatArray) -> FloatArray:
    """(elements, 9, unknowns, unknowns) times (3, elements, unknowns, ...), in the shape of the second."""
    flat = functions.reshape(*functions.shape[:3], -1).swapaxes(0, 1)
    products = matrices.reshape(len(matrices), 3, 3, *matrices.shape[2:]) @ flat[:, None]
    return products.sum(axis=2).swapaxes(0, 1).reshape(functions.shape)
