"""The meridian of a shell of revolution: a chain of segments, with a joint at each end of each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.revolution.curves import Arc, Hyperbola, Point
from shellcli.mechanics.sanders import Geometry
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.line_elements.mesh import locate
from shellcli.numerics.peaks import BESIDE

ON_AXIS = 1e-10  # of the meridian's length
AT_JOINT = 1e-6  # of a segment's length: so near to its end is at it


class Segment(NamedTuple):
    curve: Arc | Hyperbola
    thickness: tuple[float, float]  # at its two ends, and linear between


class Place(NamedTuple):
    """The meridian at some places."""

    r: FloatArray
    z: FloatArray
    a: FloatArray
    c: FloatArray
    k: FloatArray
    dk: FloatArray
    t: FloatArray
    segment: IntArray
    s: FloatArray

    @property
    def geometry(self) -> Geometry:
        return Geometry(kx=self.k, ks=self.c / self.r, spread=self.a / self.r, kx_x=self.dk)

    def some(self, which: Any) -> "Place":
        return Place._make(values[which] for values in self)


@dataclass(frozen=True, eq=False)
class Meridian:
    first_radius: float  # where z is 0
    segments: Sequence[Segment]

    @cached_property
    def joints(self) -> FloatArray:
        """Their places s."""
        return np.cumsum([0.0, *(segment.curve.length for segment in self.segments)])

    @property
    def length(self) -> float:
        return float(self.joints[-1])

    @cached_property
    def corners(self) -> FloatArray:
        """r and z of the joints: (2, joints)."""
        steps = [segment.curve.at(np.array(segment.curve.length))[:2] for segment in self.segments]
        r, z = np.cumsum([(self.first_radius, 0.0), *steps], axis=0).T
        return np.array([r * (r > ON_AXIS * self.length), z])

    @property
    def poles(self) -> BoolArray:
        """Which joints lie on the axis."""
        return self.corners[0] == 0

    @cached_property
    def ends(self) -> Place:
        """The two of each segment: (segments, 2)."""
        r, z = (np.column_stack([values[:-1], values[1:]]) for values in self.corners)
        return self.ends_of(self.joints)._replace(r=r, z=z)

    @cached_property
    def inside_ends(self) -> FloatArray:
        """s at those ends, so placed that each falls in its own segment."""
        s = np.column_stack([self.joints[:-1], self.joints[1:]]) + BESIDE * self.length * np.array([1, -1])
        s[0, 0], s[-1, 1] = self.joints[[0, -1]]
        return s

    def spaced(self, count: int) -> FloatArray:
        """So many places s in equal steps along each segment: (segments, count)."""
        return np.linspace(self.inside_ends[:, 0], self.inside_ends[:, 1], count, axis=1)

    def at(self, s: FloatArray, which: IntArray | None = None) -> Place:
        """`which` names the segments, for places that are joints."""
        which = locate(self.joints, s)[0] if which is None else which
        distance, arcs = s - self.joints[which], Arc(*(values[which] for values in self._arcs))
        point = Point(*arcs.at(distance))
        for number, (curve, _) in enumerate(self.segments):
            if isinstance(curve, Hyperbola) and (mine := which == number).any():
                for values, own in zip(point, curve.at(distance[mine]), strict=True):
                    values[mine] = own
        (r, z), (first, second) = self.corners[:, which], self._thicknesses[:, which]
        share = distance / arcs.length
        thickness = first * (1 - share) + second * share
        return Place(r + point.dr, z + point.dz, point.a, point.c, point.k, point.dk, thickness, which, s)

    def ends_of(self, nodes: FloatArray) -> Place:
        """The two ends of each element between some nodes, which include the joints: (elements, 2)."""
        ends = np.column_stack([nodes[:-1], nodes[1:]])
        return self.at(ends, locate(self.joints, ends.mean(axis=1, keepdims=True))[0].repeat(2, axis=1))

    def at_height(self, z: float, segments: Iterable[int]) -> list[float]:
        """The places at this height within the segments, their ends aside."""
        curves = ((one, self.segments[one].curve) for one in segments)
        return [s for one, curve in curves for s in self._within(one, curve.at_height(z - self.corners[1, one]))]

    def at_radius(self, r: float, segment: int) -> list[float]:
        return self._within(segment, self.segments[segment].curve.at_radius(r - self.corners[0, segment]))

    def upright(self, segments: Iterable[int]) -> list[float]:
        """The throats and the equators."""
        return [s for one in segments for s in self._within(one, self.segments[one].curve.upright())]

    def _within(self, segment: int, distances: Iterable[float]) -> list[float]:
        start, length = float(self.joints[segment]), self.segments[segment].curve.length
        return [start + one for one in distances if AT_JOINT < one / length < 1 - AT_JOINT]

    @cached_property
    def _arcs(self) -> list[FloatArray]:
        """For speed, all the arcs are evaluated at once. A line holds the place of each hyperbola."""
        arcs = (curve if isinstance(curve, Arc) else Arc(curve.length, 1 + 0j) for curve, _ in self.segments)
        return list(map(np.array, zip(*arcs, strict=True)))

    @cached_property
    def _thicknesses(self) -> FloatArray:
        return np.array([segment.thickness for segment in self.segments]).T
