"""A shell of revolution as `mechanics.modes` needs it.

A place across is the angle round the axis, in radians from the plane of symmetry, if there is one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes import forms
from shellcli.mechanics.modes.shell import Skin, Terms, Variation
from shellcli.mechanics.modes.strips import Strips
from shellcli.mechanics.revolution import harmonic
from shellcli.mechanics.revolution.joints import V
from shellcli.mechanics.revolution.structure import Structure
from shellcli.mechanics.sanders import Displacement
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.numerics.line_elements.mesh import graded
from shellcli.numerics.line_elements.series import Part, Product, TermByTerm
from shellcli.numerics.line_elements.shapes import Shapes

EDGE_ZONE = 5.0  # the first element at a joint, in lengths √(Rt)
FIRST_ORDER = 16


@dataclass(frozen=True, eq=False)
class Revolved:
    structure: Structure

    series_axis = 1
    ribbed = False

    @property
    def material(self) -> PlaneStress:
        return self.structure.material

    @property
    def joints(self) -> FloatArray:
        return self.structure.meridian.joints

    def holds(self, terms: Terms) -> BoolArray:
        return self.structure.held(terms.orders)

    def skin(self, s: FloatArray) -> Skin:
        at = self.structure.meridian.at(s)
        return Skin(at.geometry, at.t, at.r)

    def first_mesh(self) -> tuple[FloatArray, int]:
        """Graded into the edge zones, and toward an end at which the radius or the thickness is nearly used up."""
        structure, ends = self.structure, self.structure.meridian.ends
        cylinder = (3 * self.material.hoop_modulus / self.material.ss) ** 0.25  # β·√(Rt)
        first = 1 / np.maximum(structure.decay_rate(ends) / (EDGE_ZONE * cylinder), 1 / structure.reach(ends))
        first = np.where(ends.r > 0, first, np.inf)
        nodes = [
            graded(self.joints[one : one + 2], first[one] / 2, growth=2.0, longest=length / 2)
            for one, length in enumerate(np.diff(self.joints))
        ]
        return np.unique(np.concatenate(nodes)), FIRST_ORDER

    def displacement(self, k: FloatArray, shapes: Shapes) -> Displacement:
        return harmonic.displacement(k, shapes)

    def ties(self, terms: Terms, nodes: FloatArray) -> FloatArray:
        return self.structure.ties(terms.orders, self.structure.meridian.ends_of(nodes))

    def rigid_motions(self, terms: Terms, nodes: FloatArray) -> list[tuple[int, FloatArray]]:
        """Besides those of statics, the antisymmetric term of n = 0 spins about the axis."""
        structure, motions = self.structure, []
        for term in np.flatnonzero(terms.orders < 2).tolist():
            if (n := int(terms.orders[term])) or not terms.phases[term]:
                motions += [
                    (term, one) for one in np.tensordot(structure.loose(n), structure.rigid_unknowns(n, nodes), 1)
                ]
            elif not any(one.resists[V] for one in structure.supports.values()) and not self._sheared_beds():
                spin = np.zeros((len(nodes), 4))
                spin[:, V] = structure.meridian.at(nodes).r
                spin[np.searchsorted(nodes, self.joints), V] = structure.support_points[0]
                motions.append((term, spin / structure.size))
        return motions

    def stiffeners(self, strips: Strips) -> Sequence[Part]:
        """The rings, the springs and the beds."""
        structure, terms, points, parts = self.structure, strips.terms, strips.grid.points, []
        if structure.rings or structure.springs.any():
            matrices = structure.joint_stiffness(terms.orders) * terms.norms[:, None, None, None]
            parts.append(TermByTerm(matrices, strips.at_joints))
        if structure.beds:
            moduli = (
                structure.bedding(structure.meridian.at(points.s).segment) * points.weights * strips.grid.skin.width
            )
            moved = forms.movement(strips.displacement, self.series_axis)
            products = [Product(modulus[..., None], one, one) for modulus, one in zip(moduli, moved, strict=True)]
            parts.append(TermByTerm.of(products, terms.norms, strips.unknowns[points.element]))
        return parts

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

    def _sheared_beds(self) -> bool:
        return any(shear for _, shear in self.structure.beds.values())


def _coupled(n: FloatArray, harmonics: Sequence[int]) -> BoolArray:
    """Two terms meet through a harmonic of the stress that is their sum or their difference."""
    return np.isin(np.abs(n[:, None] - n), harmonics) | np.isin(n[:, None] + n, harmonics)
