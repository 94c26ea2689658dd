"""The mid-surface that a deck's keys describe. The rules judge its slopes, so it comes before the model."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray


class Slopes(NamedTuple):
    """z,x and z,y."""

    x: Any
    y: Any


@dataclass(frozen=True)
class Surface:
    """z(x, y): the corners' heights joined bilinearly, with a parabolic rise each way."""

    a: float
    b: float
    heights: tuple[float, float, float, float]
    rise: tuple[float, float]

    @cached_property
    def twist(self) -> float:
        z1, z2, z3, z4 = self.heights
        return (z1 - z2 + z3 - z4) / (self.a * self.b)

    @cached_property
    def curvatures(self) -> tuple[float, float]:
        """z,xx and z,yy."""
        return -8 * self.rise[0] / self.a**2, -8 * self.rise[1] / self.b**2

    @cached_property
    def corners(self) -> FloatArray:
        """x, y and z, (4, 3)."""
        return np.column_stack([[0, self.a, self.a, 0], [0, 0, self.b, self.b], self.heights]).astype(float)

    @property
    def low(self) -> tuple[int, int]:
        """The diagonal pair with the smaller sum of heights; the first pair in a tie."""
        return (1, 3) if self.twisted and self.twist > 0 else (0, 2)

    @property
    def twisted(self) -> bool:
        """Whether the twist is more than the rounding of the heights."""
        return abs(self.twist) * self.a * self.b > 1e-12 * max(map(abs, self.heights))

    @property
    def steepest(self) -> float:
        """The greatest slope along x or y, which is that of an edge at a corner."""
        return float(np.abs(self.slopes(*self.corners.T[:2])).max())

    def from_high_corner(self, edge: int, x: float, y: float) -> float:
        """The distance in plan to a point on an edge, counted from 0, from the high corner at its end."""
        high = (edge + 1) % 4 if edge in self.low else edge
        return math.dist((x, y), self.corners[high, :2])

    def z(self, x: Any, y: Any) -> FloatArray:
        z1, z2, _, z4 = self.heights
        s, t = x / self.a, y / self.b
        arches = 4 * self.rise[0] * s * (1 - s) + 4 * self.rise[1] * t * (1 - t)
        return z1 + (z2 - z1) * s + (z4 - z1) * t + self.twist * x * y + arches

    def slopes(self, x: Any, y: Any) -> Slopes:
        z1, z2, _, z4 = self.heights
        zxx, zyy = self.curvatures
        return Slopes(
            x=(z2 - z1) / self.a + self.twist * y + zxx * (x - self.a / 2),
            y=(z4 - z1) / self.b + self.twist * x + zyy * (y - self.b / 2),
        )
