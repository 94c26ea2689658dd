"""A barrel roof as plain numbers. Its sheets are its bays, and the coordinate across is the angle, in radians."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from shellcli.kinds._prism.model import roof
from shellcli.numerics.arrays import FloatArray

# Each shape of area load as waves: its part along the arc and its outward part are Re Σ a·exp(i·p·φ).
SHAPES: dict[str, tuple[tuple[int, complex, complex], ...]] = {  # p, a along, a outward
    "surface": ((1, -1j, -1),),
    "plan": ((0, 0, -0.5), (2, -0.5j, -0.5)),
    "pressure": ((0, 0, -1),),
    "wedge": ((1, 0.25, 0.25j), (3, -0.25, 0.25j)),  # on plan, and in proportion to y/R = sin φ
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Roof(roof.Roof):
    radius: float
    half_angle: float
    actions: FloatArray  # of a unit force in each tendon, in a simple span: (the fields of `OwnForces`, tendons)

    @property
    def rise(self) -> float:
        return self.radius * (1 - math.cos(self.half_angle))

    @property
    def is_vault(self) -> bool:
        return True

    @property
    def breadth(self) -> float:
        return self.radius

    @property
    def force_scale(self) -> float:
        """Et/R: the force per length that the theories count as 1."""
        return self.E * self.thickness / self.radius

    @property
    def anchor_zone(self) -> float:
        """The length at each end of a simple span within which a tendon's anchor force has not yet spread."""
        return self.zone_at(0.0)

    @property
    def bending_length(self) -> float:
        """Bending dies away from a diaphragm, or from a step in the load, as exp(−x/this)."""
        return math.sqrt(self.radius * self.thickness) / (3 * (1 - self.nu**2)) ** 0.25

    def named(self, piece: int) -> dict[str, int]:
        return {"bay": piece + 1} if self.bays > 1 else {}

    def wedge(self, sheet: int, across: Any) -> FloatArray:
        """y/R, from the crown."""
        return np.sin(across)

    def crowns(self) -> FloatArray:
        """y of each bay's crown, from the first."""
        pitch = 2 * self.radius * math.sin(self.half_angle) + 2 * self.lines[min(1, len(self.lines) - 1)].horizontal
        return pitch * np.arange(self.bays)
