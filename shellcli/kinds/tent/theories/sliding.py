"""Cables along which the fabric's nodes slide without friction, so that each has one force."""

from dataclasses import dataclass

import numpy as np

from shellcli.mechanics.net.axial import barrier
from shellcli.mechanics.net.energy import EPSILON, Response
from shellcli.numerics.arrays import FloatArray, IntArray

TOUCHING = 1e-6  # of a side's mean length: nodes that slide this close bear on each other, and do not pass


@dataclass(frozen=True)
class SlidingCables:
    """Polygons of length S with N = prestress + EA (S/S0 − 1), never below 0 (Oras, 1984, eq. 7).

    S0 is the length at u = 0. With EA = 0 the cable is still on its jack, and N = prestress whatever its length.
    """

    points: IntArray  # (m, k): the nodes in order
    sides: FloatArray  # (m, k − 1, 3): from each node to the next, where u = 0
    prestress: float
    EA: float
    typical: float  # roughly the force to expect; it scales the smoothing, and is in no answer

    def lengths(self, u: FloatArray) -> FloatArray:
        """(m, k − 1): of each side."""
        return np.linalg.norm(self.sides + np.diff(u[self.points], axis=1), axis=2)

    def touching(self, u: FloatArray) -> FloatArray:
        """(m, k − 1): the sides whose two nodes have slid together."""
        return self.lengths(u) <= TOUCHING * np.linalg.norm(self.sides, axis=2).mean()

    def forces(self, u: FloatArray) -> FloatArray:
        """N of each cable, exactly 0 if it is slack."""
        return self._state(u, 0.0)[1]

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        energy, N, slope, sides, length, apart, rounding = self._state(u, smoothing)
        e = sides / length[..., None]
        gradient = -np.diff(e, axis=1, prepend=0.0, append=0.0)  # of S

        def tangent() -> FloatArray:
            m, k = self.points.shape
            bend = np.eye(3) - np.einsum("msi,msj->msij", e * apart[..., None], e)
            bend *= (N[:, None] / length)[..., None, None]
            matrix = np.einsum("m,mpi,mqj->mpqij", slope, gradient, gradient)
            first, second = np.arange(k - 1), np.arange(1, k)
            matrix[:, first, first] += bend
            matrix[:, second, second] += bend
            matrix[:, first, second] -= bend
            matrix[:, second, first] -= bend
            return matrix.transpose(0, 1, 3, 2, 4).reshape(m, 3 * k, 3 * k)

        turning = EPSILON * N[:, None] * (np.abs(u).max() + np.abs(self.sides).max()) / length
        turning = np.pad(turning, ((0, 0), (1, 0))) + np.pad(turning, ((0, 0), (0, 1)))
        noise = turning[..., None] + rounding[:, None, None] * np.abs(gradient)
        return Response(float(energy.sum()), N[:, None, None] * gradient, tangent, noise)

    def _state(self, u: FloatArray, smoothing: float) -> tuple[FloatArray, ...]:
        change = np.diff(u[self.points], axis=1)
        sides = self.sides + change
        start = np.linalg.norm(self.sides, axis=2)
        S0, cell = start.sum(axis=1), start.mean()
        least = TOUCHING * cell
        rounded = cell * smoothing / self.typical
        length = np.sqrt(np.einsum("msi,msi->ms", sides, sides) + rounded**2)
        grown = (np.einsum("msi,msi->ms", self.sides + sides, change) + rounded**2) / np.maximum(length + start, least)
        grown += (np.maximum(least - length, 0) ** 2 - np.maximum(least - start, 0) ** 2) / (2 * least)
        grown = grown.sum(axis=1)
        k = self.EA / S0
        N = np.maximum(self.prestress + k * grown, 0.0)
        if not self.EA:
            energy, slope = N * grown, k
        elif smoothing:
            energy, N, slope = barrier(k, grown + self.prestress / k, smoothing * S0)
        else:
            energy, slope = N * N / (2 * k), k * (N > 0)
        rounding = EPSILON * slope * np.abs(u[self.points]).sum(axis=(1, 2))
        return energy, N, slope, sides, np.maximum(length, least), length > least, rounding
