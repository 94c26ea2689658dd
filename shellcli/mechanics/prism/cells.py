"""A prism as a grid of cells: elements of high degree along the span, times such elements along the section.

Sine terms fit a roof that stands on its two ends alone. Cells also take inner diaphragms, columns and posts, and an
imposed strain that the diaphragms do not share. See docs/spans.md, "Method".

Each *unknown of the section* is a function of x. At a joint those are its beam's ux, uy, uz and twist; at any other
node u, v, w and ∂w/∂s; and an element has its own, inside it. A *measure*, such as a strain, is linear in them and in
their first two derivatives along x: it is (3, elements, coefficients or points, an element's unknowns).
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.strips import AT_NODE, numbering
from shellcli.mechanics.prism.section import UX, UZ, Prism
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.line_elements.piecewise import Piecewise
from shellcli.numerics.line_elements.shapes import LineElements

ORDERS = (1, 1, 2)  # of u, v and w: the highest derivative in the energy
U, V, W = range(3)


class Mesh(NamedTuple):
    x: FloatArray  # with a node at each diaphragm, rib and column
    s: FloatArray  # with a node at each joint; a row of posts is one element
    degree: int


def slope_along(measure: FloatArray) -> FloatArray:
    """∂/∂x of a measure that has no second derivatives."""
    return np.concatenate([np.zeros_like(measure[:1]), measure[:-1]])


class Cells:
    def __init__(self, prism: Prism, mesh: Mesh) -> None:
        self.prism, self.mesh = prism, mesh
        self.along, self.across = Piecewise(mesh.x, mesh.degree), Piecewise(mesh.s, mesh.degree)
        self.piece = prism.piece_at((mesh.s[:-1] + mesh.s[1:]) / 2)[0]  # of each element of the section
        self.is_posts = np.array([piece.posts > 0 for piece in prism.pieces])[self.piece]
        self.function = LineElements(mesh.s, ORDERS, mesh.degree).functions  # u, v or w: of an element's unknowns

        closed = len(prism.held) < len(prism.joints)
        self.of_section, at_nodes = numbering(len(self.piece), len(self.function), closed=closed)
        self.joint_nodes = np.searchsorted(mesh.s, prism.joints)
        self.at_joints = at_nodes[self.joint_nodes[: len(prism.held)]]

        # w must have a continuous slope along x. So must all that moves a joint across the span, since it bends a
        # beam, or the plate beyond a fold.
        self.smooth = np.zeros(self.of_section.max() + 1, dtype=np.intp)
        self.smooth[self.of_section] = self.function == W
        self.smooth[self.at_joints[:, UX + 1 :]] = 1
        self._numbers = np.array([self.along.numbers(order) for order in (1, 2)])
        self._starts = np.cumsum([0, *(self._numbers.max(axis=(1, 2)) + 1)[self.smooth]])
        self.size = int(self._starts[-1])

    def numbers(self, of_section: IntArray) -> IntArray:
        """Of all the unknowns that stand for these functions of x: (elements along x, ..., shape functions)."""
        return np.moveaxis(self._starts[of_section, None, None] + self._numbers[self.smooth[of_section]], -2, 0)

    def values_at(self, of_section: IntArray, nodes: IntArray | int) -> IntArray:
        """The numbers of these functions' values at nodes along x. The two broadcast together."""
        return self._starts[of_section] + nodes * (self.mesh.degree - self.smooth[of_section])

    def node_at(self, x: Sequence[float] | FloatArray) -> IntArray:
        return np.abs(np.subtract.outer(np.asarray(x, dtype=float), self.mesh.x)).argmin(axis=1)

    @cached_property
    def unknowns(self) -> IntArray:
        """Of each cell: (elements along x, elements of the section, the section's unknowns, shape functions)."""
        return self.numbers(self.of_section)

    @cached_property
    def shapes_along(self) -> FloatArray:
        """(derivatives, smooth or not, elements, coefficients, shape functions)."""
        shapes = [np.array([self.along.shapes(order) for order in (1, 2)])]
        for _ in range(2):
            shapes.append(self.along.slope(shapes[-1], axis=-3))
        return np.array(shapes)

    @cached_property
    def diaphragm_nodes(self) -> IntArray:
        return self.node_at([0.0, *self.prism.inner_diaphragms, self.prism.span])

    @cached_property
    def held(self) -> BoolArray:
        """By the diaphragms, walls and rigid columns. Posts stay straight, so their own unknowns are held too."""
        held, in_plane = np.zeros(self.size, dtype=bool), np.unique(self.of_section[:, self.function != U])
        held[self.values_at(in_plane[:, None], self.diaphragm_nodes)] = True
        held[self.numbers(self.at_joints[self.prism.held])] = True
        held[self.unknowns[:, self.is_posts, 2 * AT_NODE :]] = True
        held[self.under_columns[[np.isinf(column.stiffness) for column in self.prism.columns]]] = True
        return held

    @cached_property
    def under_columns(self) -> IntArray:
        joints = np.array([column.joint for column in self.prism.columns], dtype=np.intp)
        return self.values_at(self.at_joints[joints, UZ], self.node_at([column.x for column in self.prism.columns]))

    @cached_property
    def slides(self) -> list[IntArray]:
        """For each part of the section that can slide along x, the unknowns of its nodes' ux. Posts part them."""
        ends, joints = self.of_section[:, [UX, AT_NODE + UX]], self.at_joints[:, UX]
        runs = [set(run) for run in np.split(np.append(ends[:, 0], ends[-1, 1]), np.flatnonzero(self.is_posts) + 1)]
        if len(runs) > 1 and runs[0] & runs[-1]:  # an endless row
            runs[0] |= runs.pop()
        return [np.array(sorted(run)) for run in runs if run.isdisjoint(joints[self.prism.held[:, UX]])]

    @cached_property
    def movement(self) -> FloatArray:
        """u, v and w as measures, by their coefficients along the section."""
        local = np.zeros((3, len(self.piece), self.mesh.degree + 1, len(self.function)))
        for function, order in enumerate(ORDERS):
            local[function][..., self.function == function] = self.across.shapes(order)
        local[W, self.is_posts] = np.roll(local[V, self.is_posts], 1, axis=-1)  # straight, as v is
        local[:, self.is_posts, :, 2 * AT_NODE :] = 0.0

        tied = np.zeros((3, len(self.piece), *[len(self.function)] * 2))
        tied[0], ties = np.eye(len(self.function)), self.prism.rigid_ties(self.mesh.s)
        for end, elements in enumerate((self.joint_nodes[:-1], self.joint_nodes[1:] - 1)):
            its = slice(end * AT_NODE, (end + 1) * AT_NODE)
            tied[:2, elements, its, its] = ties[:, elements, end]
        return local[:, None] @ tied

    @cached_property
    def displacement(self) -> sanders.Displacement:
        u, v, w = self.movement
        u_s, v_s, w_s = self.across.slope(self.movement, axis=-3)
        return sanders.Displacement(
            u=u, u_x=slope_along(u), u_s=u_s,
            v=v, v_x=slope_along(v), v_s=v_s,
            w=w, w_x=slope_along(w), w_s=w_s,
            w_xx=slope_along(slope_along(w)), w_xs=slope_along(w_s), w_ss=self.across.slope(w_s, axis=-3),
        )  # fmt: skip

    @cached_property
    def geometry(self) -> sanders.Geometry:
        """Shaped as a measure is."""
        return sanders.Geometry(ks=np.array([piece.curvature for piece in self.prism.pieces])[self.piece, None, None])

    def weights(self, products: FloatArray, along: FloatArray, of_section: IntArray) -> FloatArray:
        """A cell's matrix: the sum over n of `products` of the section's unknowns times products `along` x.

        The first is (n, unknowns, unknowns), and the second (n, smooth or not, the same, functions, functions).
        """
        smooth, count, functions = self.smooth[of_section], len(of_section), along.shape[-1]
        matrix = np.empty((count, count, functions**2))
        for left, right in np.ndindex(2, 2):
            pairs = np.outer(smooth == left, smooth == right)
            matrix[pairs] = products[:, pairs].T @ along[:, left, right].reshape(len(along), -1)
        return matrix.reshape(count, count, functions, functions).swapaxes(1, 2).reshape(count * functions, -1)

    def functions_of(self, values: FloatArray, of_section: IntArray) -> FloatArray:
        """These unknowns of the section and their derivatives, from the `values` of all: (3, ..., elements, coefs)."""
        functions = np.empty((3, *of_section.shape, *self._numbers.shape[1:]))
        for smooth, numbers in enumerate(self._numbers):
            alike = self.smooth[of_section] == smooth
            own = values[self._starts[of_section[alike], None] + numbers[:, None]]  # (elements, unknowns, functions)
            functions[:, alike] = (own @ self.shapes_along[:, smooth].mT).swapaxes(1, 2)
        return functions

    def fields(self, functions: FloatArray, measures: FloatArray) -> FloatArray:
        """Of `measures` (n, ...), from the `functions_of` every element's unknowns.

        Returns (n, elements of the section, coefficients, elements along x, coefficients).
        """
        by_element = measures.transpose(0, 2, 3, 1, 4).reshape(len(measures), len(self.piece), measures.shape[3], -1)
        flat = by_element @ functions.swapaxes(0, 1).reshape(len(self.piece), by_element.shape[-1], -1)
        return flat.reshape(*flat.shape[:3], *functions.shape[-2:])

    def work(self, of_section: IntArray, across: FloatArray, along: FloatArray) -> FloatArray:
        """The loads on all unknowns, of n loads that are each a product.

        `across` (n, 3, ...) is their work on these unknowns of the section and their derivatives. `along` (n,
        elements, coefficients) is the moments of their functions of x.
        """
        on_shapes = np.einsum("nec,dtecf->tndef", along, self.shapes_along).reshape(2, 3 * len(along), -1)
        both = across.reshape(3 * len(along), -1).T @ on_shapes
        loads = np.where(self.smooth[of_section].reshape(-1, 1), both[1], both[0])
        return np.bincount(np.moveaxis(self.numbers(of_section), 0, -2).ravel(), loads.ravel(), self.size)
