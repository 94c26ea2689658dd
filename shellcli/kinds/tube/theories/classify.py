"""Which state each harmonic is in (Zveryaev, 2023), from the wall's proportions at mid-length."""

import math
from typing import NamedTuple

from shellcli.kinds.tube.model.wall import Wall

MIXED_BAND = 3  # times the mixed harmonic; the paper names the boundary but gives it no width


class Proportions(NamedTuple):
    thinness: float  # h = t/R
    slenderness: float  # L/R

    @classmethod
    def of(cls, wall: Wall) -> "Proportions":
        R = wall.r(wall.L / 2)
        return cls(wall.t(wall.L / 2) / R, wall.L / R)

    def exponent(self, value: float) -> float:
        """The power of 1/h that gives `value`."""
        return math.log(value) / math.log(1 / self.thinness)

    @property
    def mixed_harmonic(self) -> float:
        """n*, at which the exponent of n is (1 − 2l)/4, l being that of L/R."""
        return self.thinness**-0.25 * self.slenderness**-0.5

    def state(self, n: int) -> str:
        boundary = self.mixed_harmonic * (1 + 1e-9)  # so that rounding does not decide a tie
        if n < 2 or n <= boundary:
            return "membrane"
        return "mixed" if n <= MIXED_BAND * boundary else "bending"
