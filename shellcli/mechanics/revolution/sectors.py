"""A load on a sector of the ring, whose harmonics never end.

The first are solved one by one. Beyond them the answer to a unit harmonic changes smoothly with n, and falls as 1/n or
faster. So it is solved for a few orders only, the stand-ins, and interpolated between them in ln n. A stand-in's wave
round the ring is then no cosine, but the sum of all the harmonics that it has a share in.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import ComplexArray, FloatArray

LAST_PLAIN = 32
STAND_INS = tuple(round((LAST_PLAIN + 1) * 2 ** (step / 4)) for step in range(21))
STEPS = 2**15  # round the ring in the table of their waves, and so the number of harmonics that are summed
STENCIL, ROUGH_STENCIL, ROUGH_COUNT = 6, 4, 19  # orders in an interpolation; the rough one serves the error estimate


class Sector(NamedTuple):
    """A unit load between two angles, in radians."""

    start: float
    end: float

    @property
    def angle(self) -> float:
        """Of its middle."""
        return (self.start + self.end) / 2

    @property
    def orders(self) -> range:
        """Those that are solved one by one."""
        return range(LAST_PLAIN + 1)

    def at(self, theta: FloatArray) -> FloatArray:
        return 1.0 * ((theta - self.start) % (2 * math.pi) <= self.end - self.start)

    def coefficient(self, n: int) -> complex:
        """Of exp(inθ)."""
        if not n:
            return (self.end - self.start) / (2 * math.pi)
        half = n * (self.end - self.start) / 2
        return complex(2 * round(math.sin(half), 12) / (n * math.pi) * np.exp(-1j * n * self.angle))

    def waves(self, theta: FloatArray, *, rough: bool = False) -> ComplexArray:
        """Those of the stand-ins: (..., STAND_INS)."""
        return _beyond_step(theta - self.start, rough) - _beyond_step(theta - self.end, rough)


def _beyond_step(theta: FloatArray, rough: bool) -> ComplexArray:
    table, (index, share) = _table(rough), np.divmod(theta * (STEPS / (2 * math.pi)), 1.0)
    index, share = index.astype(int), share[..., None]
    return table[index % STEPS] * (1 - share) + table[(index + 1) % STEPS] * share


@cache
def _table(rough: bool) -> ComplexArray:
    """Σ share·exp(inθ)/iπn: the stand-ins' parts of the harmonics of a unit step at θ = 0. It is (STEPS, STAND_INS)."""
    n, coefficients = np.arange(LAST_PLAIN + 1, STEPS), np.zeros((STEPS, len(STAND_INS)), dtype=complex)
    orders, stencil = (STAND_INS[:ROUGH_COUNT], ROUGH_STENCIL) if rough else (STAND_INS, STENCIL)
    coefficients[n, : len(orders)] = shares(n, np.array(orders), stencil) / (1j * math.pi * n[:, None])
    return np.fft.ifft(coefficients, axis=0, norm="forward")


def shares(n: FloatArray, orders: FloatArray, stencil: int) -> FloatArray:
    """(n, orders): Lagrange's interpolation of n times the answer, which stays level beyond the last order."""
    x, nodes, found = np.log(np.minimum(n, orders[-1])), np.log(orders), np.zeros((len(n), len(orders)))
    first = np.clip(np.searchsorted(nodes, x) - stencil // 2, 0, len(orders) - stencil)
    for own in range(stencil):
        others = nodes[first[:, None] + np.delete(np.arange(stencil), own)]
        found[np.arange(len(n)), first + own] = np.prod((x[:, None] - others) / (nodes[first + own, None] - others), 1)
    return found * orders / n[:, None]
