"""What is tied to a joint: a ring and a support.

A joint moves by (ur, v, uz, β), where β turns its top outward. The forces that work on these are (H, S, V, M). Matrices
are (orders, 4, 4), for an array of harmonics n, and forces are per radian.
"""

from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray, IntArray

UR, V, UZ, TURN = range(4)
EVEN = np.zeros(1, dtype=int)  # the harmonics of what is the same all round
HELD = {
    "clamped": (True, True, True, True),
    "hinged": (True, True, True, False),
    "sliding": (False, True, True, False),
    "diaphragm": (True, True, False, False),
    "springs": (False, False, False, False),
}


class Offset(NamedTuple):
    """Of a point that is tied rigidly to a joint."""

    outward: float = 0.0
    upward: float = 0.0

    def carried(self, n: IntArray, r: float) -> FloatArray:
        """(R3): the point's movements from those of its joint, whose radius is r."""
        (e, f), matrix = self, np.tile(np.eye(4), (len(n), 1, 1))
        matrix[:, UR, TURN], matrix[:, UZ, TURN] = f, -e
        matrix[:, V, UR], matrix[:, V, V], matrix[:, V, UZ] = n * e / r, (r + e) / r, n * f / r
        return matrix

    def stretched(self) -> FloatArray:
        """What a unit free strain of the offset adds to them."""
        return np.array([self.outward, 0.0, self.upward, 0.0])


class Support(NamedTuple):
    held: tuple[bool, bool, bool, bool]
    springs: tuple[float, float, float, float] = (0.0, 0.0, 0.0, 0.0)  # per length of its own circle
    offset: Offset = Offset()

    @property
    def resists(self) -> FloatArray:
        return np.logical_or(self.held, self.springs)


class Ring(NamedTuple):
    """Thin, with a rigid section: Euler and Bernoulli's beam, with Saint-Venant's torsion."""

    rigidities: tuple[float, float, float, float] = (0.0, 0.0, 0.0, 0.0)  # EA, EI, EIh and GJ: for N, M, Mh and T
    offset: Offset = Offset()  # of its centroid
    gyration: float = 0.0  # its polar second moment over its area

    def strains(self, n: IntArray, r: float) -> FloatArray:
        """(R4): N/EA, M/EI, Mh/EIh and T/GJ from the joint's movements."""
        (U, along, W, beta), rho = self.offset.carried(n, r).swapaxes(0, 1), r + self.offset.outward
        n = n[:, None]
        rows = U + n * along, -(beta + n**2 * W / rho), -n * (along + n * U) / rho, -n * (beta + W / rho)
        return np.stack(rows, axis=1) / rho

    def stiffness(self, n: IntArray, r: float) -> FloatArray:
        """On the joint's movements, less those at which the ring is free of stress."""
        strains = self.strains(n, r)
        return (r + self.offset.outward) * strains.mT * self.rigidities @ strains
