"""Straight lines and circular arcs in the plane of a section, with y to the right and z upward.

A direction is measured from +y toward +z. A positive curvature turns to the right, as the arc of a vault does.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray


def chord(length: Any, direction: Any, curvature: Any) -> FloatArray:
    """(y or z, ...): from the start of an arc to the place at this length along it."""
    half_turn = curvature * length / 2
    middle = direction - half_turn
    return length * np.sinc(half_turn / np.pi) * np.array([np.cos(middle), np.sin(middle)])


class Arc(NamedTuple):
    start: tuple[float, float]
    length: float
    direction: float  # at its start
    curvature: float = 0.0

    @classmethod
    def between(cls, start: tuple[float, float], end: tuple[float, float], rise: float = 0.0) -> "Arc":
        """`rise` is its height over the middle of its chord, toward the left."""
        dy, dz = end[0] - start[0], end[1] - start[1]
        half_turn = 2 * math.atan2(2 * rise, math.hypot(dy, dz))
        length = math.hypot(dy, dz) / float(np.sinc(half_turn / math.pi))
        return cls(start, length, math.atan2(dz, dy) + half_turn, 2 * half_turn / length)

    def direction_at(self, along: Any) -> Any:
        """`along` is a share of its length, here and below."""
        return self.direction - self.curvature * self.length * along

    def points(self, along: FloatArray) -> FloatArray:
        """(places, y or z)."""
        return self.start + chord(self.length * along, self.direction, self.curvature).T

    def upright_at(self) -> list[float]:
        """The places inside it at which it turns back."""
        turn = self.curvature * self.length
        shares = [(self.direction - math.pi * (n + 0.5)) / turn for n in range(-3, 3)] if turn else []
        return sorted(share for share in shares if 1e-9 < share < 1 - 1e-9)
