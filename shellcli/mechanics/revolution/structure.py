"""A shell of revolution with its rings, supports and beds: its unknowns, its rigid motions and its mesh.

A node's four unknowns are the movements of its joint; at a support they are those of the support's own point.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.revolution.joints import TURN, UR, UZ, Ring, Support, V
from shellcli.mechanics.revolution.meridian import Meridian, Place
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray, stacked, unresisted
from shellcli.numerics.line_elements.mesh import graded, spaced_out
from shellcli.numerics.quadrature import gauss_between

SLIVER = 0.01  # of the edge zone: a shorter element would cost more in rounding than it gained
AT_POLE = 0.125  # of its edge zone: the first element under n ≥ 1, where the load has no one value
TIP, THICK_TIP = 3, 5  # a cone's tip, in thicknesses: its least length, and its radius of curvature where it ends
HELD_AT_POLE = np.array([(1, 1, 0, 1), (0, 1, 1, 0), (1, 1, 1, 1)], dtype=bool)  # for n = 0, n = 1 and the rest


@dataclass(frozen=True, eq=False)
class Structure:
    material: PlaneStress
    meridian: Meridian
    supports: Mapping[int, Support] = field(default_factory=dict)  # by joint
    rings: Mapping[int, Ring] = field(default_factory=dict)
    beds: Mapping[int, tuple[float, float]] = field(default_factory=dict)  # by segment: against w, and against u and v

    def bedding(self, segment: IntArray) -> FloatArray:
        """The beds' moduli against u, v and w: (3, ...)."""
        return self._moduli[:, segment]

    def held(self, n: IntArray) -> BoolArray:
        """Which unknowns of the joints: (orders, joints, 4)."""
        held = np.zeros((len(n), len(self.meridian.joints), 4), dtype=bool)
        for joint, support in self.supports.items():
            held[:, joint] = support.held
        held[:, self.meridian.poles] = HELD_AT_POLE[np.minimum(n, 2), None]
        return held

    def from_unknowns(self, n: IntArray) -> FloatArray:
        """The joints' movements from their unknowns: (orders, joints, 4, 4). A pole's second unknown is v + ur."""
        matrices = np.tile(np.eye(4), (len(n), len(self.meridian.joints), 1, 1))
        for joint, support in self.supports.items():
            if any(support.offset):
                matrices[:, joint] = np.linalg.inv(support.offset.carried(n, self.meridian.corners[0, joint]))
        matrices[:, self.meridian.poles, V, UR] = -1.0 * (n == 1)[:, None]
        return matrices

    def ties(self, n: IntArray, at_ends: Place) -> FloatArray:
        """(u, v, w, w′) at the two ends of each element, from its nodes' unknowns: (orders, elements, 2, 4, 4)."""
        a, c, local = at_ends.a, at_ends.c, np.zeros((*at_ends.s.shape, 4, 4))
        u, v, w, slope = np.moveaxis(local, 2, 0)
        u[..., UR], u[..., UZ], v[..., V], w[..., UR], w[..., UZ] = a, c, 1.0, c, -a
        slope[:] = at_ends.k[..., None] * u  # β = w′ − k·u
        slope[..., TURN] = 1.0
        joint = at_ends.segment + np.array([0, 1])
        at_joint = (at_ends.s == self.meridian.joints[joint])[..., None, None]
        return local @ np.where(at_joint, self.from_unknowns(n)[:, joint], np.eye(4))

    def ring_stiffness(self, n: IntArray) -> FloatArray:
        """On the joints' movements: (orders, joints, 4, 4)."""
        matrices = np.zeros((len(n), len(self.meridian.joints), 4, 4))
        for joint, ring in self.rings.items():
            matrices[:, joint] = ring.stiffness(n, self.meridian.corners[0, joint])
        return matrices

    @cached_property
    def support_points(self) -> FloatArray:
        """r and z of each joint's support, or else of the joint: (2, joints)."""
        points = self.meridian.corners.copy()
        for joint, support in self.supports.items():
            points[:, joint] += support.offset
        return points

    @cached_property
    def springs(self) -> FloatArray:
        """On the joints' unknowns, per radian: (joints, 4)."""
        springs = np.zeros((len(self.meridian.joints), 4))
        for joint, support in self.supports.items():
            springs[joint] = self.support_points[0, joint] * np.array(support.springs)
        return springs

    def joint_stiffness(self, n: IntArray) -> FloatArray:
        """Of the rings and the springs, on the joints' unknowns: (orders, joints, 4, 4)."""
        movements = self.from_unknowns(n)
        return movements.mT @ self.ring_stiffness(n) @ movements + self.springs[..., None] * np.eye(4)

    def rigid_motions(self, n: int, r: Any, z: Any) -> FloatArray:
        """(motions, 4, ...). n = 0 slides along the axis; n = 1 shifts sideways, and tilts about the origin."""
        one, size = np.ones(np.shape(r)), self.size
        if n == 1:
            return np.array([stacked([one, -one, 0, 0]), stacked([z, -z, -r, 1]) / size])
        return stacked([0, 0, one, 0])[None][: int(n == 0)]

    def rigid_shapes(self, n: int, at: Place) -> FloatArray:
        """The same as u, v and w: (motions, 3, ...)."""
        ur, v, uz, _ = self.rigid_motions(n, at.r, at.z).swapaxes(0, 1)
        return np.stack([at.a * ur + at.c * uz, v, at.c * ur - at.a * uz], axis=1)

    def rigid_unknowns(self, n: int, nodes: FloatArray) -> FloatArray:
        """The same as the nodes' unknowns: (motions, nodes, 4)."""
        points, joints = np.array(self.meridian.at(nodes)[:2]), np.searchsorted(nodes, self.meridian.joints)
        points[:, joints] = self.support_points
        motions = self.rigid_motions(n, *points).mT
        motions[:, joints[self.meridian.poles], V] = 0.0
        return motions

    def loose(self, n: int) -> FloatArray:
        """The mixtures of the rigid motions that no support or bed resists, as rows."""
        return self._loose[n] if n < 2 else np.zeros((0, 0))

    def decay_rate(self, at: Place) -> FloatArray:
        """β: bending that starts at a place dies away as exp(−βy) with the distance y."""
        hoop = np.where(at.r > 0, at.c / np.where(at.r > 0, at.r, 1.0), at.k)
        bed = self.material.hoop_modulus * at.t * hoop**2 + self.bedding(at.segment)[2]
        return (3 * bed / (self.material.xx * at.t**3)) ** 0.25

    def reach(self, at: Place) -> FloatArray:
        """How far from a place the radius or the thickness would run out. Polynomials serve well within this."""
        lengths = np.diff(self.meridian.joints)[at.segment]
        taper = np.abs(np.diff(self.meridian.ends.t))[at.segment, 0] / lengths
        spread = np.abs(at.a) / np.where(at.r > 0, at.r, np.inf)
        return 1 / np.max([spread, taper / at.t, np.abs(at.k), 1 / lengths], axis=0)

    @cached_property
    def apexes(self) -> BoolArray:
        """Which ends of the segments are those of closed cones."""
        return (self.meridian.ends.r == 0) & (np.abs(self.meridian.ends.c) > 1e-9)

    @cached_property
    def regular(self) -> FloatArray:
        """s at the ends of each segment, less the tip of a cone. Under n ≥ 1 the forces are singular at its apex."""
        ends, lengths = self.meridian.ends, np.diff(self.meridian.inside_ends)
        tips = ends.t * np.maximum(TIP, THICK_TIP * np.abs(ends.c) / (np.abs(ends.a) + 1e-12))
        return self.meridian.inside_ends + self.apexes * np.minimum(tips, lengths / 4) * [1, -1]

    @cached_property
    def tips(self) -> FloatArray:
        """s at which those tips end."""
        return self.regular[self.apexes]

    def foci(self, n: int, kinks: FloatArray, *, sliver: float = 0.0) -> list[tuple[FloatArray, FloatArray]]:
        """For each segment, the places where the answer changes fast, and their edge zones.

        An edge zone is the shortest length over which harmonic n can vary. Of two places that lie within a `sliver`
        of it, one is left out.
        """
        Es, Ex, G = self.material.hoop_modulus, self.material.lengthwise_modulus, self.material.G
        round_ring, found = n * math.sqrt(max(Es / G / 3, G / Ex, math.sqrt(Es / Ex))), []
        for s, r, rates in self._disturbed(kinks, varying=n > 0):
            zones = 1 / np.maximum(rates, round_ring / r)
            kept = spaced_out(s, sliver * zones)
            found.append((s[kept], zones[kept]))
        return found

    def mesh(self, n: int, kinks: FloatArray, fineness: int = 1) -> FloatArray:
        """Nodes for harmonic n of a load with these kinks. `fineness` divides the size of the elements."""
        foci = self.foci(n, kinks, sliver=SLIVER)
        return np.concatenate([[0.0], *(_graded(tuple(s), tuple(zones), fineness)[1:] for s, zones in foci)])

    def quadrature(self, n: int, kinks: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Places and weights along the meridian that integrate the load, and the edge zones up to harmonic n."""
        s, weights = gauss_between(np.unique(np.r_[self.mesh(n, kinks), kinks, self.tips]), 12)
        return s.ravel(), weights.ravel()

    @cached_property
    def size(self) -> float:
        return max(self.meridian.length, float(self.meridian.corners[0].max()))

    def _disturbed(self, kinks: FloatArray, *, varying: bool) -> list[FloatArray]:
        """For each segment, s, r and the rate of change at its ends and its kinks. All harmonics share these."""
        if (key := (kinks.tobytes(), varying)) not in self._known:
            meridian, ends = self.meridian, self.meridian.ends
            inner = meridian.at(np.unique(np.r_[kinks, self._throats, self.tips if varying else ()]))
            at_ends = self._rates(ends, at_apex=self.apexes * np.abs(ends.c) / (np.abs(ends.a) + 1e-12))
            if varying:
                at_ends = np.maximum(at_ends, self.apexes / (4 * ends.t)) / np.where(ends.r > 0, 1.0, AT_POLE)
            of_ends = np.array([ends.s, np.where(ends.r > 0, ends.r, np.inf), at_ends]).swapaxes(0, 1)
            of_kinks = np.array([inner.s, inner.r, self._rates(inner)])
            self._known[key] = [
                np.hstack([own[:, :1], of_kinks[:, inner.segment == one], own[:, 1:]])
                for one, own in enumerate(of_ends)
            ]
        return self._known[key]

    def _rates(self, at: Place, at_apex: FloatArray | float = 0.0) -> FloatArray:
        """At which bending, sliding on a bed or the geometry can change. β grows toward an apex, as its c/a says."""
        sliding = np.sqrt(self.bedding(at.segment)[0] / (self.material.G * at.t))
        return np.max([self.decay_rate(at), sliding, 1 / self.reach(at), at_apex / (4 * at.t)], axis=0)

    @cached_property
    def _known(self) -> dict[tuple[bytes, bool], list[FloatArray]]:
        return {}

    @cached_property
    def _moduli(self) -> FloatArray:
        return np.array([self.beds.get(one, (0.0, 0.0)) for one in range(len(self.meridian.segments))]).T[[1, 1, 0]]

    @cached_property
    def _throats(self) -> list[float]:
        return self.meridian.upright(np.flatnonzero(self.meridian.ends.dk.any(axis=1)).tolist())

    @cached_property
    def _loose(self) -> list[FloatArray]:
        on_beds, joints = self.meridian.at(gauss_between(self.meridian.joints, 3)[0]), list(self.supports)
        resisting = np.reshape([support.resists for support in self.supports.values()], (-1, 4)).T.astype(bool)
        found = []
        for n in (0, 1):
            at_supports = self.rigid_motions(n, *self.support_points[:, joints]) * [[1], [1], [1], [self.size]]
            in_beds = self.rigid_shapes(n, on_beds)[:, self.bedding(on_beds.segment) > 0]
            found.append(unresisted(np.hstack([at_supports[:, resisting], in_beds])))
        return found


@lru_cache(maxsize=256)
def _graded(foci: tuple[float, ...], zones: tuple[float, ...], fineness: int) -> FloatArray:
    """For speed these are remembered, since the low harmonics have the same edge zones."""
    return graded(np.array(foci), np.array(zones), growth=1 / fineness)
