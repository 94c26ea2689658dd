"""Rings at the joints of a meridian."""

from collections.abc import Sequence
from typing import NamedTuple

from shellcli.mechanics.modes.strips import Strips
from shellcli.mechanics.modes.waves import under_line_mass
from shellcli.mechanics.revolution.meridian import TILT, Meridian
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.series import Part, Product


class RingMasses(NamedTuple):
    """Masses that lie on the mid-surface, and have no stiffness."""

    meridian: Meridian
    per_length: FloatArray  # (joints,)

    def parts(self, strips: Strips) -> Sequence[Part]:
        masses = (self.per_length * self.meridian.at(self.meridian.joints).r)[:, None, None] * strips.grid.lengths
        products = [Product(masses, one, one) for one in strips.joint_movements()[:TILT]]
        return [strips.across(products, strips.at_joints)]

    def highest(self, value: float) -> float:
        at, material = self.meridian.at(self.meridian.joints), self.meridian.material
        rigidity = min(material.xx, material.ss, 2 * material.G) * at.thickness.min() ** 3 / 12
        return float((at.r * under_line_mass(rigidity, value * self.per_length)).max())
