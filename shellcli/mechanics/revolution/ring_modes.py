"""The geometric stiffness and the mass of what is tied to the joints: rings, and loads on lines."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.modes.strips import Strips
from shellcli.mechanics.modes.waves import under_line_mass
from shellcli.mechanics.revolution.joints import Offset, Ring, V
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.series import Measure, Part, Product


class LineMass(NamedTuple):
    joint: int
    offset: Offset
    mass: float  # per radian
    gyration: float = 0.0  # about the line


class RingStress(NamedTuple):
    """At one joint, which need have no ring. Each force is an array over the places round it.

    The ring's forces are those of its concrete and its tendons together. `levers` is Σ force ⊗ arm, of all that is
    tied to the joint: (H, S, V) per radian, by (outward, upward) from the ring's centroid.
    """

    joint: int
    N: FloatArray
    M: FloatArray
    Mh: FloatArray
    T: FloatArray
    Vh: FloatArray  # outward and upward, on the face that looks the way the angle grows
    Vz: FloatArray
    polar: FloatArray  # ∫ stress·(distance from the centroid)² over the section
    levers: FloatArray  # (3, 2, places)


class JointMasses(NamedTuple):
    structure: Structure
    masses: Sequence[LineMass]

    def parts(self, strips: Strips) -> Sequence[Part]:
        parts = []
        for joint, offset, mass, gyration in self.masses:
            *moved, beta = _movements(self.structure, strips, joint, offset)
            weight = mass * strips.grid.lengths[None, None]
            products = [*(Product(weight, one, one) for one in moved), Product(weight * gyration, beta, beta)]
            parts.append(strips.across(products, strips.at_joints[[joint]]))
        return parts

    def highest(self, value: float) -> float:
        """Of a plate's edge that carries the mass, or of its ring if that is less; or of the ring's twisting."""
        structure, material, found = self.structure, self.structure.material, [0.0]
        D = min(material.xx, material.ss, 2 * material.G) * structure.meridian.ends.t.min() ** 3 / 12
        for joint in {one.joint for one in self.masses}:
            ring, mine = structure.rings.get(joint, Ring()), [one for one in self.masses if one.joint == joint]
            r, (_, EI, EIh, GJ) = structure.meridian.corners[0, joint] + ring.offset.outward, ring.rigidities
            line = value * sum(one.mass for one in mine) / r
            polar = value * sum(one.mass * (one.gyration + math.dist(one.offset, ring.offset) ** 2) for one in mine) / r
            bending = min(under_line_mass(D, line), (line / min(EI, EIh)) ** 0.25 if EI else math.inf)
            found.append(r * max(bending, min(polar / D, math.sqrt(polar / GJ) if GJ else math.inf)))
        return float(max(found))


class JointStresses(NamedTuple):
    structure: Structure
    stresses: Sequence[RingStress]

    def parts(self, strips: Strips) -> Sequence[Part]:
        return [strips.across(self._products(one, strips), strips.at_joints[[one.joint]]) for one in self.stresses]

    def highest(self, value: float) -> float:
        """The order in which a ring by itself would buckle, as a column or sideways under its moments."""
        found = [0.0]
        for stress in self.stresses:
            if ring := self.structure.rings.get(stress.joint):
                (_, EI, EIh, GJ), thrust = ring.rigidities, value * np.maximum(-stress.N, 0)
                against_twist = np.maximum(GJ - thrust * ring.gyration, GJ / 100)
                squared = thrust / min(EI, EIh) + value**2 * (stress.M**2 / EIh + stress.Mh**2 / EI) / against_twist
                radius = self.structure.meridian.corners[0, stress.joint] + ring.offset.outward
                found.append(radius * math.sqrt(squared.max()))
        return max(found)

    def _products(self, stress: RingStress, strips: Strips) -> list[Product]:
        """(R8): the work of the forces on the second-order strains of a rod whose section turns by φ = (φr, β, φz)."""
        offset = self.structure.rings.get(stress.joint, Ring()).offset
        rho = self.structure.meridian.corners[0, stress.joint] + offset.outward
        U, along, W, beta = _movements(self.structure, strips, stress.joint, offset)

        def slope(measure: Measure, plus: Measure | None = None, sign: int = 1) -> Measure:
            """Along the ring, whose own turning adds a neighbouring component."""
            turned = strips.slope(measure)
            return turned._replace(amplitude=(turned.amplitude + (sign * plus.amplitude if plus else 0)) / rho)

        phi_r, outward_slope = slope(W), slope(U, along, -1)
        phi_z = outward_slope._replace(amplitude=-outward_slope.amplitude)
        bend_r, twist, bend_z = slope(phi_r, beta, -1), slope(beta, phi_r), slope(phi_z)
        (He, Hf), (Se, Sf), (Ve, Vf) = stress.levers / rho
        terms = [
            (stress.N + Vf, phi_r, phi_r),
            (stress.N + He, phi_z, phi_z),
            (He + Vf, beta, beta),
            (-Hf - Ve, phi_r, phi_z),
            (stress.polar, twist, twist),
            (-stress.Vh - Se, beta, phi_r),
            (-stress.Vz - Sf, beta, phi_z),
            *((-stress.M, beta, bend_z), (stress.M, phi_z, twist)),
            *((-stress.T, phi_z, bend_r), (stress.T, phi_r, bend_z)),
            *((stress.Mh, phi_r, twist), (-stress.Mh, beta, bend_r)),
        ]
        return [Product((rho * force * strips.grid.lengths)[None, None], *measures) for force, *measures in terms]


def _movements(structure: Structure, strips: Strips, joint: int, offset: Offset) -> list[Measure]:
    """The four of a point that is tied to a joint, as measures of that joint's unknowns."""
    n = strips.terms.orders
    matrices = offset.carried(n, structure.meridian.corners[0, joint]) @ structure.from_unknowns(n)[:, joint]
    return [Measure(matrices[:, None, [which]], int(which == V)) for which in range(4)]
