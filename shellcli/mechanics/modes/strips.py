"""A shell's unknowns, line elements times the terms of a series, and its stiffness: Cheung's (1976) strips."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.shell import Shell, Terms, Variation
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.eigenvalues import Pencil, Rigid
from shellcli.numerics.line_elements.assembly import Form, tied
from shellcli.numerics.line_elements.series import Family, Integral, Measure, Part, Product, TermByTerm
from shellcli.numerics.line_elements.shapes import GaussPoints, LineElements

AT_NODE = 4
W = 2  # among u, v and w


class Level(NamedTuple):
    """How fine the strips are."""

    nodes: FloatArray
    degree: int
    highest: int  # order of term
    condensed: bool = False  # see `condensation`

    def unknowns(self) -> int:
        """Of one element and one term."""
        return self.degree + 5 if self.condensed else 3 * (self.degree + 1)


class Grid:
    """The points along the line and the places across it at which a stress or a mass is integrated."""

    def __init__(self, shell: Shell, level: Level, variation: Variation) -> None:
        self.shell, self.level = shell, level
        self.elements = LineElements(level.nodes, (1, 1, 2), level.degree, count=level.degree + 2)
        self.points = self.elements.points_between(np.array(sorted(variation.kinks)))
        self.skin = shell.skin(self.points.s)
        across = (np.zeros(1), np.ones(1)) if variation.uniform else shell.quadrature(variation, level.highest)
        self.places: FloatArray = across[0]
        self.lengths: FloatArray = across[1]
        self.areas = (self.points.weights * self.skin.width)[..., None] * self.lengths

    def shaped(self, values: FloatArray | float) -> FloatArray:
        """From (s, places) to (intervals, points, places)."""
        return np.broadcast_to(values, (self.points.s.size, len(self.places))).reshape(self.areas.shape)


class Shape(NamedTuple):
    """A mode, of any size and sign."""

    elements: LineElements
    terms: Terms
    series_axis: int
    amplitudes: FloatArray  # of u, v and w at the Gauss points: (3, terms, elements, points)
    at_joints: FloatArray  # of their movements: (terms, joints, 4)

    @property
    def leading_order(self) -> int:
        """Of the term that moves the shell most."""
        sizes = (self.amplitudes**2 * self.elements.points.weights).sum(axis=(0, 2, 3)) * self.terms.norms
        return int(self.terms.orders[np.argmax(sizes * ~self.terms.stand_in)])

    def stations(self, *, most: int) -> FloatArray:
        """Places s that show the shape: as many in each element as its degree, unless that makes too many."""
        nodes = self.elements.nodes
        count = min((len(nodes) - 1) * self.elements.degree, most)
        return np.interp(np.linspace(0, len(nodes) - 1, count + 1), np.arange(len(nodes)), nodes)

    def moved(self, s: FloatArray, places: FloatArray) -> FloatArray:
        """u, v and w: (3, s, places)."""
        along = self.elements.interpolate(self.amplitudes.reshape(-1, *self.amplitudes.shape[2:]))(s)
        return along.reshape(3, -1, len(s)).mT @ self._waves(3, places)

    def of_joints(self, places: FloatArray) -> FloatArray:
        """(4, joints, places)."""
        return self.at_joints.T @ self._waves(AT_NODE, places)

    def _waves(self, movements: int, places: FloatArray) -> FloatArray:
        return self.terms.waves(places)[(np.arange(movements) == self.series_axis).astype(int)]


class Unknowns(Protocol):
    """What the forms need of the unknowns on a grid. `Strips` says what each is."""

    @property
    def grid(self) -> Grid: ...

    @property
    def at_joints(self) -> IntArray: ...

    @property
    def stiffness(self) -> list[Part]: ...

    @property
    def displacement(self) -> sanders.Displacement: ...

    @property
    def geometry(self) -> sanders.Geometry: ...

    def joint_movements(self) -> list[Measure]: ...

    def slope(self, measure: Measure) -> Measure: ...

    def over_shell(self, products: Sequence[Product]) -> Part: ...

    def on_ribs(self, products: Sequence[Product], stations: FloatArray) -> Part: ...

    def across(self, products: Sequence[Product], unknowns: IntArray) -> Part: ...

    def at_places(self, products: Sequence[Product], places: FloatArray, unknowns: IntArray) -> Part: ...

    def pencils(self, A: Sequence[Part], B: Sequence[Part], *, B_is_mass: bool) -> Iterator[Pencil]: ...


class Strips:
    """For one set of terms. The line's unknowns are a node's, then an element's own, then the next node's."""

    def __init__(self, grid: Grid, terms: Terms, coupled: BoolArray | None) -> None:
        self.grid, self.shell, self.terms, self.coupled = grid, grid.shell, terms, coupled
        nodes, stiffness = grid.level.nodes, self._local_stiffness()
        self.basis = tied(self.shell.ties(terms, nodes), stiffness.shape[-1])
        functions = grid.elements.functions
        if grid.level.condensed:
            in_plane = (functions != W) & (np.arange(len(functions)) >= 2 * AT_NODE)
            self.basis = condensation(stiffness, in_plane) @ self.basis[..., ~in_plane, :][..., ~in_plane]
            functions = functions[~in_plane]
        held = self.shell.holds(terms)
        closed = held.shape[1] < len(self.shell.joints)
        self.unknowns, self._at_nodes = numbering(len(nodes) - 1, len(functions), closed=closed)
        self.at_joints = self._at_nodes[np.searchsorted(nodes, self.shell.joints)[: held.shape[1]]]
        self.free = self._free(functions, held)
        self._matrices = self.basis.mT @ stiffness @ self.basis * terms.norms[:, None, None, None]

    @property
    def stiffness(self) -> list[Part]:
        return [TermByTerm(self._matrices, self.unknowns), *self.shell.stiffeners(self)]

    @cached_property
    def k(self) -> FloatArray:
        """The terms' wave numbers at the grid's points, shaped as a measure is."""
        return self.terms.rates[:, None, None, None] / self.grid.skin.width[..., None]

    @cached_property
    def displacement(self) -> sanders.Displacement:
        """At the grid's points, under each unknown: (terms, intervals, points, unknowns)."""
        basis = self.basis[:, self.grid.points.element]
        return self.shell.displacement(self.k, [[one @ basis for one in some] for some in self.grid.points.shapes])

    @cached_property
    def geometry(self) -> sanders.Geometry:
        return _beside_unknowns(self.grid.skin.geometry)

    def joint_movements(self) -> list[Measure]:
        """The four of each joint, as measures of `at_joints`."""
        unit = np.broadcast_to(np.eye(AT_NODE), (len(self.terms.orders), len(self.at_joints), AT_NODE, AT_NODE))
        return [Measure(unit[:, :, [which]], int(which == self.shell.series_axis)) for which in range(AT_NODE)]

    def slope(self, measure: Measure) -> Measure:
        """Its derivative across the line."""
        return measure.slope(self.terms.rates[:, None, None, None])

    def at_places(self, products: Sequence[Product], places: FloatArray, unknowns: IntArray) -> Part:
        """The sum over some places across, such as those of point masses."""
        assert self.coupled is not None
        return Integral(products, self.terms.waves(places), self.coupled, unknowns)

    def on_ribs(self, products: Sequence[Product], stations: FloatArray) -> Part:
        """The sum over ribs that divide a span equally. A stand-in moves them as the term of its order does."""
        assert self.coupled is not None
        terms, panels, waves = self.terms, len(stations) + 1, self.terms.waves(stations)
        waves[0, terms.stand_in] = np.sin(np.outer(terms.orders[terms.stand_in], np.arange(1, panels)) * np.pi / panels)
        return Integral(products, waves, self.coupled, self.unknowns[self.grid.points.element])

    def over_shell(self, products: Sequence[Product]) -> Part:
        return self.across(products, self.unknowns[self.grid.points.element])

    def across(self, products: Sequence[Product], unknowns: IntArray) -> Part:
        """The integral over the grid's places."""
        if self.coupled is None:
            return TermByTerm.of(products, self.terms.norms, unknowns)
        return self.at_places(products, self.grid.places, unknowns)

    def pencils(self, A: Sequence[Part], B: Sequence[Part], *, B_is_mass: bool) -> Iterator[Pencil]:
        """Each is labelled with the way from its vectors to their shapes.

        A mode holds none of the rigid motions that the supports allow, in the mean over the mass or else over the area.
        """
        every, loose = np.arange(len(self.terms.orders)), self._loose_motions()
        by_terms = self.coupled is None or front_by_terms(self.coupled, self.grid.level) < front_along(
            every, self.grid.level
        )
        for terms in every[:, None] if self.coupled is None else [every]:
            family, rigid = Family.of(terms, self.free, by_terms=by_terms), None
            matrices = family.matrix(A), family.matrix(B)
            if motions := [family.gathered(motion) for term, motion in loose if term in terms]:
                weights = matrices[1] if B_is_mass else family.matrix([self._unit_mass()])
                rigid = Rigid(np.transpose(motions), weights @ np.transpose(motions))
            yield Pencil(*matrices, rigid, label=self._shape_maker(family))

    def _shape_maker(self, family: Family) -> "_ShapeMaker":
        elements, which, axis = self.grid.elements, family.terms, self.shell.series_axis
        return _ShapeMaker(
            elements, self.terms.some(which), axis, family, self.basis[which], self.unknowns, self.at_joints
        )

    def _local_stiffness(self) -> FloatArray:
        """(S1) to (S5) of docs/shell-equations.md: (terms, elements, unknowns, unknowns)."""
        points: GaussPoints = self.grid.elements.points
        skin, count = self.shell.skin(points.s), len(self.terms.orders)
        d = self.shell.displacement(self.terms.rates[:, None, None, None] / skin.width[..., None], points.shapes)
        at = _beside_unknowns(skin.geometry)
        measures = np.broadcast_arrays(*sanders.strains(d, at), *sanders.curvatures(d, at))
        law = np.tile(self.shell.material.wall_stiffness(skin.thickness), (count, 1, 1, 1))
        weights = np.tile(points.weights * skin.width, (count, 1))
        matrices = Form.of([one.reshape(-1, *one.shape[2:]) for one in measures], law, weights).matrices()
        return matrices.reshape(count, -1, *matrices.shape[1:])

    def _free(self, functions: IntArray, held: BoolArray) -> BoolArray:
        """(terms, the line's unknowns). A term of order 0 has only one of its waves."""
        waves = np.empty(self.unknowns.max() + 1, dtype=int)
        waves[self.unknowns] = functions == self.shell.series_axis
        free = (self.terms.orders[:, None] > 0) | ((self.terms.phases[:, None] != 0) == waves)
        free[:, self.at_joints] &= ~held
        return free

    def _unit_mass(self) -> Part:
        d, areas = self.displacement, self.grid.areas.sum(axis=2, keepdims=True)
        products = [Product(areas, Measure(one, 0), Measure(one, 0)) for one in (d.u, d.v, d.w)]
        return TermByTerm.of(products, self.terms.norms, self.unknowns[self.grid.points.element])

    def _loose_motions(self) -> list[tuple[int, FloatArray]]:
        """The rigid motions that the supports allow: the term of each, and (terms, the line's unknowns)."""
        nodal, own, loose = slice(2 * AT_NODE), slice(2 * AT_NODE, None), []
        for term, at_nodes in self.shell.rigid_motions(self.terms, self.grid.level.nodes):
            motion, K = np.zeros(self.free.shape), self._matrices[term]
            motion[term, self._at_nodes] = at_nodes
            at_ends = motion[term, self.unknowns[:, nodal], None]
            motion[term, self.unknowns[:, own]] = -np.linalg.solve(K[:, own, own], K[:, own, nodal] @ at_ends)[..., 0]
            loose.append((term, motion))
        return loose


class _ShapeMaker(NamedTuple):
    """As little of the strips as it takes to turn a vector into a shape."""

    elements: LineElements
    terms: Terms
    series_axis: int
    family: Family
    basis: FloatArray
    unknowns: IntArray
    at_joints: IntArray

    def __call__(self, vector: FloatArray) -> Shape:
        values = self.family.spread(vector)
        local = self.basis @ values[:, self.unknowns, None]
        amplitudes = np.array([(shapes[0] @ local)[..., 0] for shapes in self.elements.points.shapes])
        return Shape(self.elements, self.terms, self.series_axis, amplitudes, values[:, self.at_joints])


def front_along(terms: Sequence[object] | FloatArray, level: Level) -> int:
    """How many unknowns the factors must hold at once, if they are numbered along the line."""
    return len(terms) * level.unknowns()


def front_by_terms(coupled: BoolArray, level: Level) -> int:
    """The same if they are numbered term after term, which is less under a load with few harmonics."""
    rows, columns = coupled.nonzero()
    return int(np.abs(rows - columns).max() + 1) * (len(level.nodes) - 1) * (level.unknowns() - AT_NODE)


def _beside_unknowns(geometry: sanders.Geometry) -> sanders.Geometry:
    return sanders.Geometry(*(np.asarray(value)[..., None] for value in geometry))


def numbering(elements: int, each: int, *, closed: bool) -> tuple[IntArray, IntArray]:
    """The line's numbers for each element's unknowns, and for each node's."""
    step = each - AT_NODE
    at_nodes = step * np.arange(elements + 1)[:, None] + np.arange(AT_NODE)
    if closed:
        at_nodes[-1] = at_nodes[0]
    own = step * np.arange(elements)[:, None] + np.arange(AT_NODE, step)
    return np.hstack([at_nodes[:-1], at_nodes[1:], own]), at_nodes


def condensation(stiffness: FloatArray, dropped: BoolArray) -> FloatArray:
    """For speed: all of an element's unknowns from those that are kept, as they follow in statics (Guyan, 1965).

    The element's own u and v are dropped. Buckling hardly loads them, while the strains before it are small.
    """
    basis = np.tile(np.eye(len(dropped))[:, ~dropped], (*stiffness.shape[:2], 1, 1))
    rows = stiffness[..., dropped, :]
    basis[..., dropped, :] = -np.linalg.solve(rows[..., dropped], rows[..., ~dropped])
    return basis
