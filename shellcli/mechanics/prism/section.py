"""A prismatic shell whose section is a chain of plates and arcs, as `mechanics.modes` needs it.

x runs along the span, and s along the chain. A node's movements are (ux, uy, uz, twist); at a joint they are those of
its beam's centroid. v and w go along the span as sin kx, and u as −cos kx.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.arcs import chord
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes.shell import Skin, Terms, Variation
from shellcli.mechanics.modes.strips import Strips, Unknowns
from shellcli.mechanics.prism import beams, ribs
from shellcli.mechanics.prism.beams import BeamForces, BeamMasses, Beams, PointMass
from shellcli.mechanics.prism.ribs import Ribs
from shellcli.mechanics.sanders import Displacement, Geometry
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.line_elements.mesh import locate
from shellcli.numerics.line_elements.series import Part
from shellcli.numerics.line_elements.shapes import Shapes
from shellcli.numerics.quadrature import gauss

UX, UY, UZ, TWIST = range(4)
FIRST_ORDER = 10
FIRST_LENGTH = 5.0  # of an element in an arc, in lengths √(Rt)


class Piece(NamedTuple):
    """A plate or an arc. Its outward normal lies to the left of its direction, with y to the right and z upward."""

    length: float
    direction: float  # at its start: from +y toward +z, in radians
    thickness: float
    curvature: float = 0.0  # positive where its centre lies inside
    offsets: tuple[tuple[float, float], tuple[float, float]] = ((0, 0), (0, 0))  # (y, z) of each edge, from its joint
    posts: float = 0.0  # of a row of pin-ended bars, in place of a plate: their EA over their spacing


class Column(NamedTuple):
    """It holds uz of a joint at one point."""

    joint: int
    x: float
    stiffness: float = math.inf


@dataclass(frozen=True, eq=False)
class Prism:
    """With as many joints as pieces, it is one of an endless row."""

    material: PlaneStress
    span: float
    pieces: Sequence[Piece]
    held: BoolArray  # (joints, movements), all along the span
    beams: Beams
    ribs: Ribs | None = None
    inner_diaphragms: Sequence[float] = ()
    columns: Sequence[Column] = ()

    series_axis = 0

    @property
    def ribbed(self) -> bool:
        return self.ribs is not None

    @cached_property
    def joints(self) -> FloatArray:
        return np.cumsum([0.0, *(piece.length for piece in self.pieces)])

    def piece_at(self, s: FloatArray) -> tuple[IntArray, FloatArray]:
        """Which piece, and how far along it."""
        which = locate(self.joints, s)[0]
        return which, s - self.joints[which]

    def direction(self, s: FloatArray) -> FloatArray:
        which, along = self.piece_at(s)
        return self._table[1, which] - self._table[3, which] * along

    def place(self, s: FloatArray) -> FloatArray:
        """(y or z, s), from the start of the first piece."""
        which, along = self.piece_at(s)
        starts = self.centroids[:-1] + [piece.offsets[0] for piece in self.pieces]
        return starts[which].T + chord(along, self._table[1, which], self._table[3, which])

    @cached_property
    def centroids(self) -> FloatArray:
        """(joints, y or z), likewise; in an endless row, with the first of the next bay."""
        length, direction, _, curvature = self._table
        first, second = np.array([piece.offsets for piece in self.pieces]).swapaxes(0, 1)
        return np.cumsum([-first[0], *(first + chord(length, direction, curvature).T - second)], axis=0)

    def skin(self, s: FloatArray) -> Skin:
        _, _, thickness, curvature = self._table[:, self.piece_at(s)[0]]
        return Skin(Geometry(ks=curvature), thickness, np.ones(s.shape))

    def first_mesh(self) -> tuple[FloatArray, int]:
        length, _, thickness, curvature = self._table
        counts = np.clip(
            np.ceil(length * np.sqrt(np.abs(curvature) / np.where(thickness, thickness, 1)) / FIRST_LENGTH), 2, 8
        ).astype(int)
        nodes = [np.linspace(*ends, count + 1) for ends, count in zip(pairwise(self.joints), counts, strict=True)]
        return np.unique(np.concatenate(nodes)), FIRST_ORDER

    def displacement(self, k: FloatArray, shapes: Shapes) -> Displacement:
        (u, du), (v, dv), (w, dw, ddw) = shapes
        return Displacement(
            u=u, u_x=k * u, u_s=du,
            v=v, v_x=-k * v, v_s=dv,
            w=w, w_x=-k * w, w_s=dw,
            w_xx=-k * k * w, w_xs=-k * dw, w_ss=ddw,
        )  # fmt: skip

    def ties(self, terms: Terms, nodes: FloatArray) -> FloatArray:
        of_movements, of_slopes = self.rigid_ties(nodes)
        return of_movements - terms.rates[:, None, None, None, None] * of_slopes

    def rigid_ties(self, nodes: FloatArray) -> FloatArray:
        """(u, v, w, w′) at each end of each element, from its node's movements and from their slopes along x.

        A beam's section stays rigid and plane. Returns (movements or slopes, elements, ends, 4, 4).
        """
        ends, which = np.column_stack([nodes[:-1], nodes[1:]]), self.piece_at((nodes[:-1] + nodes[1:]) / 2)[0]
        _, first, _, curvature = self._table[:, which, None]
        direction = first - curvature * (ends - self.joints[which, None])
        offsets = np.array([piece.offsets for piece in self.pieces])[which] * np.isin(ends, self.joints)[..., None]
        (y, z), cos, sin = np.moveaxis(offsets, 2, 0), np.cos(direction), np.sin(direction)
        ties = np.zeros((2, *ends.shape, 4, 4))
        (u, v, w, slope), u_from_slopes = np.moveaxis(ties[0], 2, 0), ties[1, :, :, 0]
        u[..., UX], u_from_slopes[..., UY], u_from_slopes[..., UZ] = 1.0, -y, -z
        v[..., UY], v[..., UZ], v[..., TWIST] = cos, sin, y * sin - z * cos
        w[..., UY], w[..., UZ], w[..., TWIST] = -sin, cos, y * cos + z * sin
        slope[:] = curvature[..., None] * v  # (S2): the twist is w′ − ks·v
        slope[..., TWIST] += 1.0
        return ties

    def holds(self, terms: Terms) -> BoolArray:
        return np.broadcast_to(self.held, (len(terms.orders), *self.held.shape))

    def rigid_motions(self, terms: Terms, nodes: FloatArray) -> list[tuple[int, FloatArray]]:
        """The diaphragms leave only the slide along x."""
        sliding = np.flatnonzero((terms.orders == 0) & ~self.held[:, UX].any())
        return [(term, np.tile(np.eye(4)[UX], (len(nodes), 1))) for term in sliding.tolist()]

    def stiffeners(self, strips: Strips) -> Sequence[Part]:
        return [beams.stiffness(self.beams, strips), *([ribs.stiffness(self.ribs, strips)] if self.ribs else [])]

    def families(self, variation: Variation, highest: int) -> list[tuple[Terms, BoolArray | None]]:
        """Term 0 is a u that is the same all along. Symmetry about mid-span parts the odd terms from the even."""
        m = np.arange(highest + 1)
        terms = Terms(m, m * math.pi / self.span, np.full(len(m), math.pi / 2), self.span / np.where(m, 2, 1), m < 0)
        if variation.uniform:
            assert not self.ribs
            return [(terms, None)]
        if self.ribs:
            terms = Terms(*map(np.concatenate, zip(terms, ribs.stand_ins(self.ribs, self.span, highest), strict=True)))
        sets = [terms] if variation.mirror is None else [terms.some(terms.orders % 2 == odd) for odd in (1, 0)]
        return [(some, np.ones((len(some.orders),) * 2, dtype=bool)) for some in sets]

    def quadrature(self, variation: Variation, highest: int) -> tuple[FloatArray, FloatArray]:
        """Gauss's, between the steps; over half the span if the other half mirrors it."""
        end = self.span if variation.mirror is None else self.span / 2
        cuts = sorted({0.0, end, *(x for x in variation.steps if 0 < x < end)})
        rules = [gauss(math.ceil(2 * highest * (b - a) / self.span) + 5, a, b) for a, b in pairwise(cuts)]
        places, weights = map(np.concatenate, zip(*rules, strict=True))
        return places, weights * self.span / end

    def order_of(self, rate: float) -> float:
        return rate * self.span / math.pi

    @cached_property
    def _table(self) -> FloatArray:
        return np.array([piece[:4] for piece in self.pieces]).T


class StressedMembers(NamedTuple):
    prism: Prism
    of_beams: BeamForces
    of_ribs: FloatArray | None  # N: (s, ribs)

    def parts(self, strips: Unknowns) -> Sequence[Part]:
        parts = [beams.geometric_stiffness(self.prism.beams, self.of_beams, strips)]
        if self.prism.ribs and self.of_ribs is not None:
            parts.append(ribs.geometric_stiffness(self.prism.ribs, self.of_ribs, strips))
        return parts

    def highest(self, value: float) -> float:
        return self.prism.order_of(beams.shortest_buckle(self.prism.beams, self.of_beams, value))


class MemberMasses(NamedTuple):
    prism: Prism
    of_beams: BeamMasses
    points: Sequence[PointMass]
    of_ribs: float  # per length of the mid-surface

    def parts(self, strips: Unknowns) -> Sequence[Part]:
        of_ribs = [ribs.mass(self.prism.ribs, self.of_ribs, strips)] if self.prism.ribs else []
        return [*beams.mass(self.of_beams, self.points, strips), *of_ribs]

    def highest(self, value: float) -> float:
        material, t = self.prism.material, min(piece.thickness for piece in self.prism.pieces if not piece.posts)
        plate = {"D": material.xx * t**3 / 12, "Gt": material.G * t}
        return self.prism.order_of(beams.shortest_vibration(self.prism.beams, self.of_beams, value, **plate))
