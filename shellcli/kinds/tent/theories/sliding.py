"""Cables along which the fabric's nodes slide without friction, so that each has one force."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.net.axial import barrier
from shellcli.mechanics.net.energy import EPSILON, Response
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

TOUCHING = 1e-6  # of a side's mean length: nodes that slide this close bear on each other, and do not pass


class Polygons(NamedTuple):
    """The shape of m cables of k nodes each."""

    directions: FloatArray  # (m, k − 1, 3): along each side
    lengths: FloatArray  # (m, k − 1): of each side, but no less than that at which its nodes touch
    apart: BoolArray  # (m, k − 1): the sides whose nodes do not touch
    S0: FloatArray  # (m,)
    elongation: FloatArray  # (m,): S − S0


class CableForce(NamedTuple):
    """Of each cable."""

    energy: FloatArray
    N: FloatArray
    slope: FloatArray  # dN/dS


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
        return self.law(self.polygons(u, 0.0), 0.0).N

    def polygons(self, u: FloatArray, smoothing: float) -> Polygons:
        """The shape at `u`. With `smoothing`, a side's length has no kink where its two nodes meet."""
        change = np.diff(u[self.points], axis=1)
        sides, start = self.sides + change, np.linalg.norm(self.sides, axis=2)
        cell = start.mean()
        least, rounded = TOUCHING * cell, cell * smoothing / self.typical
        length = np.sqrt(np.einsum("msi,msi->ms", sides, sides) + rounded**2)
        # length − start, as (length² − start²)/(length + start), keeps its digits when the nodes move little.
        grown = (np.einsum("msi,msi->ms", self.sides + sides, change) + rounded**2) / np.maximum(length + start, least)
        grown += _bearing(length, least) - _bearing(start, least)
        kept = np.maximum(length, least)
        return Polygons(sides / kept[..., None], kept, length > least, start.sum(axis=1), grown.sum(axis=1))

    def law(self, shape: Polygons, smoothing: float) -> CableForce:
        """Eq. 7: N = prestress + (EA/S0)(S − S0), never below 0. With `smoothing`, a cable is never quite slack."""
        k = self.EA / shape.S0
        N = np.maximum(self.prestress + k * shape.elongation, 0.0)
        if not self.EA:
            return CableForce(energy=N * shape.elongation, N=N, slope=k)
        if smoothing:
            return CableForce(*barrier(k, shape.elongation + self.prestress / k, smoothing * shape.S0))
        return CableForce(energy=N * N / (2 * k), N=N, slope=k * (N > 0))

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        """The force on a node is N ∂S/∂u: the same N along the two sides that meet there."""
        shape = self.polygons(u, smoothing)
        force = self.law(shape, smoothing)
        gradient = -np.diff(shape.directions, axis=1, prepend=0.0, append=0.0)  # ∂S/∂u
        return Response(
            energy=float(force.energy.sum()),
            forces=force.N[:, None, None] * gradient,
            tangent=lambda: _tangent(shape, force, gradient),
            rounding=self._rounding(u, shape, force, gradient),
        )

    def _rounding(self, u: FloatArray, shape: Polygons, force: CableForce, gradient: FloatArray) -> FloatArray:
        """(m, k, 3): the error in the forces on the nodes, from that of the sides' directions and that of N."""
        of_sides = EPSILON * force.N[:, None] * (np.abs(u).max() + np.abs(self.sides).max()) / shape.lengths
        at_nodes = np.pad(of_sides, ((0, 0), (1, 0))) + np.pad(of_sides, ((0, 0), (0, 1)))
        of_N = EPSILON * force.slope * np.abs(u[self.points]).sum(axis=(1, 2))
        return at_nodes[..., None] + of_N[:, None, None] * np.abs(gradient)


def _bearing(length: FloatArray, least: float) -> FloatArray:
    """What a side shorter than `least` counts for beyond its length, so that its pull fades as its nodes meet."""
    return np.maximum(least - length, 0) ** 2 / (2 * least)


def _tangent(shape: Polygons, force: CableForce, gradient: FloatArray) -> FloatArray:
    """(m, 3k, 3k): dN/dS (∂S/∂u)(∂S/∂u)ᵀ for the whole cable, and N/length across each side."""
    (m, k, _), e = gradient.shape, shape.directions
    matrix = np.einsum("m,mpi,mqj->mpqij", force.slope, gradient, gradient)
    across = np.eye(3) - np.einsum("msi,msj->msij", e * shape.apart[..., None], e)
    across *= (force.N[:, None] / shape.lengths)[..., None, None]
    first, second = np.arange(k - 1), np.arange(1, k)
    matrix[:, first, first] += across
    matrix[:, second, second] += across
    matrix[:, first, second] -= across
    matrix[:, second, first] -= across
    return matrix.transpose(0, 1, 3, 2, 4).reshape(m, 3 * k, 3 * k)
