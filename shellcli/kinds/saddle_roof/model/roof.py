"""The roof in numbers, as every theory takes it."""

import math
from typing import NamedTuple

import numpy as np

from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.numerics.arrays import FloatArray


class Roof(NamedTuple):
    """The high corners are (±a, 0, fx) and the low ones (0, ±b, −fy). X = x/a and Y = y/b."""

    ellipse: bool
    a: float
    b: float
    fx: float
    fy: float
    carrying: int  # cables along x
    stretching: int  # cables along y

    @classmethod
    def of(cls, deck: Deck) -> "Roof":
        plan, carrying, stretching = deck.plan, deck.carrying, deck.stretching
        a, b = plan.span_x / 2, plan.span_y / 2
        return cls(plan.shape == "ellipse", a, b, carrying.sag, stretching.rise, carrying.count, stretching.count)

    @property
    def dx(self) -> float:
        return 2 * self.a / (self.stretching + 1)

    @property
    def dy(self) -> float:
        return 2 * self.b / (self.carrying + 1)

    @property
    def area(self) -> float:
        return (math.pi if self.ellipse else 2) * self.a * self.b

    @property
    def balance(self) -> float:
        """A stretching cable's prestress over a carrying one's, on the paraboloid (Kulbach, 1965, eq. 22)."""
        return self.fx * self.b**2 / (self.fy * self.a**2) * self.dx / self.dy

    def reach(self, across: FloatArray) -> FloatArray:
        """The contour's X at Y = `across`, or its Y at that X."""
        return np.sqrt(1 - across**2) if self.ellipse else 1 - np.abs(across)

    def paraboloid(self, X: FloatArray, Y: FloatArray) -> FloatArray:
        return self.fx * X**2 - self.fy * Y**2

    def contour_height(self, X: FloatArray, Y: FloatArray) -> FloatArray:
        return self.paraboloid(X, Y) if self.ellipse else self.fx * np.abs(X) - self.fy * np.abs(Y)


def stations(count: int) -> FloatArray:
    """Evenly spaced cables between −1 and 1, symmetric to the last bit."""
    return (2 * np.arange(1, count + 1) - (count + 1)) / (count + 1)
