"""Straight segments that carry a force along their own direction."""

from dataclasses import dataclass

import numpy as np

from shellcli.mechanics.net.energy import EPSILON, Response
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

LEAST_STIFFNESS = 1e-13  # of a segment's own; it steers steps through slack states, and is in no force
_BOTH_ENDS = np.array([np.kron([[1, -1], [-1, 1]], unit.reshape(3, 3)).ravel() for unit in np.eye(9)])


@dataclass(frozen=True)
class Springs:
    """Elastic segments, with N = stiffness · (L − natural). One that is `tension_only` carries max(N, 0)."""

    points: IntArray  # (m, 2): the two nodes
    chords: FloatArray  # (m, 3): from the first node to the second, where u = 0
    stiffness: FloatArray  # (m,): EA/L0
    natural: FloatArray  # (m,): the length at which N = 0
    tension_only: BoolArray | bool = True

    def lengths(self, u: FloatArray) -> FloatArray:
        return norms(self.chords + differences(u, self.points))

    def forces(self, u: FloatArray) -> FloatArray:
        """N of each segment, exactly 0 where it is slack."""
        elastic = self.stiffness * self._geometry(u)[2]
        return np.where(self.tension_only, np.maximum(elastic, 0.0), elastic)

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        """With `smoothing` φ, a cable obeys N · (N/stiffness − stretch) = φ · natural, so that it is never slack.

        That is the logarithmic barrier of the cone L ≤ natural + N/stiffness (Kanno, Ohsaki and Ito, 2002).
        """
        chords, length, stretch, reach = self._geometry(u)
        k = self.stiffness
        taut = (stretch > 0) | ~np.asarray(self.tension_only)
        N = np.where(taut, k * stretch, 0.0)
        energy, slope = N * stretch / 2, np.where(taut, k, 0.0)
        if smoothing:
            # The barrier's mirror image, at the length −L, keeps the energy smooth where a segment has no length.
            near, far = (barrier(k, s, smoothing * self.natural) for s in (stretch, -length - self.natural))
            energy = np.where(self.tension_only, near[0] + far[0], energy)
            N = np.where(self.tension_only, near[1] - far[1], N)
            slope = np.where(self.tension_only, near[2] + far[2], slope)
        short = length < 1e-7 * self.natural
        density = np.where(short & self.tension_only, slope, N / np.maximum(length, EPSILON * self.natural))

        def tangent() -> FloatArray:
            return matrices(chords, slope, density, LEAST_STIFFNESS * k)

        pull = density[:, None] * chords
        rounding = EPSILON * k * reach * (stretch > -4 * EPSILON * reach if np.all(self.tension_only) else 1.0)
        return Response(float(energy.sum()), np.stack([-pull, pull], axis=1), tangent, rounding[:, None, None])

    def _geometry(self, u: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
        """Chord, length, stretch, and the size of the numbers that the stretch is the difference of."""
        change, start = differences(u, self.points), norms(self.chords)
        chords = self.chords + change
        length = norms(chords)
        # L − L_start from the displacements alone keeps its digits when they are small.
        grown = np.einsum("mi,mi->m", self.chords + chords, change) / np.maximum(length + start, EPSILON * self.natural)
        moved = norms(u)
        reach = moved[self.points[:, 0]] + moved[self.points[:, 1]] + np.abs(start - self.natural)
        return chords, length, grown + (start - self.natural), reach


@dataclass(frozen=True)
class Densities:
    """Segments with N = density · L whatever their length (Schek, 1974)."""

    points: IntArray  # (m, 2)
    chords: FloatArray  # (m, 3), where u = 0
    density: FloatArray  # (m,)

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        chords = self.chords + differences(u, self.points)
        pull = self.density[:, None] * chords
        reach = norms(self.chords) + norms(u)[self.points].sum(axis=1)
        return Response(
            float(np.vdot(pull, chords)) / 2,
            np.stack([-pull, pull], axis=1),
            lambda: both_ends(self.density[:, None, None] * np.eye(3)),
            (EPSILON * np.abs(self.density) * reach)[:, None, None],
        )


def differences(u: FloatArray, ends: IntArray) -> FloatArray:
    """(m, 3): the second end's row of `u` less the first end's."""
    return u.take(ends[:, 1], axis=0) - u.take(ends[:, 0], axis=0)


def norms(vectors: FloatArray) -> FloatArray:
    return np.sqrt(np.einsum("mi,mi->m", vectors, vectors))


def matrices(chords: FloatArray, slope: FloatArray, density: FloatArray, extra: FloatArray) -> FloatArray:
    """(m, 6, 6): the stiffness `slope` = dN/dL along each chord, `density` = N/L across it, and `extra` all round."""
    e = chords / np.maximum(norms(chords), 1e-150)[:, None]
    block = np.einsum("mi,mj->mij", (slope - density)[:, None] * e, e)
    block.reshape(-1, 9)[:, ::4] += (density + extra)[:, None]
    return both_ends(block)


def both_ends(block: FloatArray) -> FloatArray:
    """(m, 6, 6): the matrix on two nodes, from the one (m, 3, 3) on the chord between them."""
    return (block.reshape(-1, 9) @ _BOTH_ENDS).reshape(-1, 6, 6)


def barrier(k: FloatArray, stretch: FloatArray, mu: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Energy, N and dN/dL under the law N · (N/k − stretch) = mu."""
    larger = (np.abs(k * stretch) + np.sqrt((k * stretch) ** 2 + 4 * mu * k)) / 2
    N = np.where(stretch > 0, larger, mu * k / larger)
    return N * N / (2 * k) + mu * np.log(N / k), N, k * N * N / (N * N + mu * k)
