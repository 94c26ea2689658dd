"""A shell of revolution whose meridian is a chain of straight lines and arcs, as `mechanics.modes` needs it.

z is the axis and r the distance from it. A node's movements are (ur, v, uz, β), β being the normal's tilt along the
meridian. A place across is the angle round the axis, in radians from the plane of symmetry, if there is one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes.shell import Skin, Terms, Variation
from shellcli.mechanics.revolution import harmonic
from shellcli.mechanics.sanders import Displacement, Geometry
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.line_elements.mesh import graded, locate
from shellcli.numerics.line_elements.shapes import Shapes

UR, V, UZ, TILT = range(4)
EDGE_ZONE = 5.0  # the first element at a joint, in lengths √(Rt)
FIRST_ORDER = 16


class Segment(NamedTuple):
    """It starts where the one before ends. The outward normal lies to the right of its direction, with z upward."""

    length: float
    lean: float  # at its start: from +z toward +r, in radians
    thickness: tuple[float, float]  # at its two ends, and linear between
    curvature: float = 0.0  # positive where its centre lies inside


class Place(NamedTuple):
    r: FloatArray
    z: FloatArray
    lean: FloatArray
    curvature: FloatArray
    thickness: FloatArray


@dataclass(frozen=True, eq=False)
class Meridian:
    material: PlaneStress
    first_radius: float  # where z is 0
    segments: Sequence[Segment]
    held: BoolArray  # (joints, movements)

    series_axis = 1
    ribbed = False

    @cached_property
    def joints(self) -> FloatArray:
        return np.cumsum([0.0, *(segment.length for segment in self.segments)])

    def at(self, s: FloatArray, which: IntArray | None = None) -> Place:
        """`which` names the segments, for places that are joints."""
        which = locate(self.joints, s)[0] if which is None else which
        length, lean, first, second, curvature = self._table.T
        starts = np.cumsum([1j * self.first_radius, *_chord(length, lean, curvature)])
        distance = s - self.joints[which]
        point = starts[which] + _chord(distance, lean[which], curvature[which])
        thickness = first[which] + (second - first)[which] * distance / length[which]
        return Place(point.imag, point.real, lean[which] - curvature[which] * distance, curvature[which], thickness)

    def skin(self, s: FloatArray) -> Skin:
        r, _, lean, curvature, thickness = self.at(s)
        return Skin(Geometry(kx=curvature, ks=np.cos(lean) / r, spread=np.sin(lean) / r), thickness, r)

    def first_mesh(self) -> tuple[FloatArray, int]:
        """Graded into the edge zones, and toward an end at which the radius or the thickness is nearly used up."""
        nodes = []
        for which, (segment, start) in enumerate(zip(self.segments, self.joints, strict=False)):
            ends = np.array([start, self.joints[which + 1]])
            r, _, lean, _, t = self.at(ends, np.array([which, which]))
            zone = EDGE_ZONE * np.sqrt(r * t) * (self.material.xx / self.material.ss) ** 0.25
            rates = np.maximum(np.abs(np.sin(lean)) / r, abs(t[1] - t[0]) / segment.length / t)
            first = 1 / np.maximum(np.sqrt(np.abs(np.cos(lean))) / zone, rates)
            nodes.append(graded(ends, first / 2, growth=2.0, longest=segment.length / 2))
        return np.unique(np.concatenate(nodes)), FIRST_ORDER

    def displacement(self, k: FloatArray, shapes: Shapes) -> Displacement:
        return harmonic.displacement(k, shapes)

    def ties(self, terms: Terms, nodes: FloatArray) -> FloatArray:
        which = locate(self.joints, (nodes[:-1] + nodes[1:]) / 2)[0]
        ends = self.at(np.column_stack([nodes[:-1], nodes[1:]]), np.column_stack([which, which]))
        sin, cos, ties = np.sin(ends.lean), np.cos(ends.lean), np.zeros((len(which), 2, 4, 4))
        u, v, w, slope = np.moveaxis(ties, 2, 0)
        u[..., UR], u[..., UZ], v[..., V], w[..., UR], w[..., UZ] = sin, cos, 1.0, cos, -sin
        slope[:] = ends.curvature[..., None] * u  # (S2): β = kx·u − w′
        slope[..., TILT] = -1.0
        return np.broadcast_to(ties, (len(terms.orders), *ties.shape))

    def rigid_motions(self, terms: Terms, nodes: FloatArray) -> list[tuple[int, FloatArray]]:
        """n = 0 slides along the axis or spins about it. n = 1 shifts sideways, and tilts."""
        r, z, *_ = self.at(nodes)
        size, one, motions = self.joints[-1], np.ones(len(nodes)), []
        for term in np.flatnonzero(terms.orders < 2).tolist():
            if terms.orders[term]:
                some = [(one, -one, 0 * one, 0 * one), (z / size, -z / size, -r / size, -one / size)]
            else:
                some = [(0 * r, r / size, 0 * r, 0 * r) if terms.phases[term] else (0 * r, 0 * r, one, 0 * r)]
            motions += [(term, np.column_stack(motion)) for motion in some]
        return motions

    def stiffeners(self, strips: Any) -> Sequence[Any]:
        return []

    def families(self, variation: Variation, highest: int) -> list[tuple[Terms, BoolArray | None]]:
        """Each n has a symmetric term and an antisymmetric one. Where nothing tells them apart, they count once."""
        n = np.repeat(np.arange(highest + 1), 2)
        antisymmetric = np.arange(len(n)) % 2 == 1
        terms = Terms(n, n * 1.0, antisymmetric * math.pi / 2, np.where(n, 1.0, 2.0) * math.pi, np.zeros(len(n), bool))
        if variation.uniform:
            return [(terms.some(~antisymmetric | (n == 0)), None)]
        assert variation.harmonics
        sets = [terms] if variation.mirror is None else [terms.some(~antisymmetric), terms.some(antisymmetric)]
        return [(some, _coupled(some.orders, [0, *variation.harmonics])) for some in sets]

    def quadrature(self, variation: Variation, highest: int) -> tuple[FloatArray, FloatArray]:
        """Equal steps, which are exact for all the harmonics that meet; round half the ring if the other mirrors it."""
        assert variation.harmonics
        half = highest + max(variation.harmonics) // 2 + 1
        count = 2 * half if variation.mirror is None else half
        return (np.arange(count) + 0.5) * math.pi / half, np.full(count, 2 * math.pi / count)

    def order_of(self, rate: float) -> float:
        return rate

    @cached_property
    def _table(self) -> FloatArray:
        return np.array([(one.length, one.lean, *one.thickness, one.curvature) for one in self.segments])


def _chord(length: FloatArray, lean: FloatArray, curvature: FloatArray) -> FloatArray:
    """z + i·r from the start of an arc to its end."""
    half_turn = curvature * length / 2
    return length * np.sinc(half_turn / np.pi) * np.exp(1j * (lean - half_turn))


def _coupled(n: FloatArray, harmonics: Sequence[int]) -> BoolArray:
    """Two terms meet through a harmonic of the stress that is their sum or their difference."""
    return np.isin(np.abs(n[:, None] - n), harmonics) | np.isin(n[:, None] + n, harmonics)
