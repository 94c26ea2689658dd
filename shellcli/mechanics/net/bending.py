"""Bending and torsion of corotational Euler-Bernoulli elements, after Battini and Pacoste (2002).

An element's frame follows its chord and the mean twist of its ends; in that frame it is linear. Its axial force is a
term of its own, `axial.Springs`. A node's rotation is one total rotation vector, so that states add like displacements.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.energy import EPSILON, Response
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

VERTICAL = math.radians(5)  # a beam that leans by less counts as vertical
UP = (0.0, 0.0, 1.0)
_PROBE = 1e-30  # the imaginary step that differentiates the forces without rounding error


def beam_axes(chords: FloatArray, up: ArrayLike = UP) -> FloatArray:
    """(m, 3, 3): the rows are axis 1 along the chord, 2 = 3 × 1, and 3 as near to `up` as can be (+x if along it)."""
    one = chords / norms(chords)[:, None]
    two = np.cross(np.where(runs_along(chords, up)[:, None], [1.0, 0.0, 0.0], up), one)
    two /= norms(two)[:, None]
    return np.stack([one, two, np.cross(one, two)], axis=1)


def runs_along(chords: FloatArray, up: ArrayLike) -> BoolArray:
    """(m,): whether each chord lies so near the line of `up` that this cannot fix its axes."""
    return norms(np.cross(chords, np.asarray(up))) < math.sin(VERTICAL) * norms(chords) * np.linalg.norm(up, axis=-1)


def rolls(axes: FloatArray) -> FloatArray:
    """(m − 1,): at each inner node of a chain, the angle by which the section turns about the beam's own axis.

    The axes before the node are first swung, the shortest way, onto the segment after it.
    """
    (one, _, three), (next_one, _, next_three) = axes[:-1].swapaxes(0, 1), axes[1:].swapaxes(0, 1)
    swung = three - (one + next_one) * _dot(three, next_one) / np.maximum(1 + _dot(one, next_one), EPSILON)
    return np.arccos(np.clip(_dot(swung, next_three)[:, 0], -1, 1))


@dataclass(frozen=True)
class Bending:
    """Elements that are stress-free where u = 0."""

    points: IntArray  # (m, 4): the two nodes' displacements, then their rotations
    chords: FloatArray  # (m, 3)
    rigidity: FloatArray  # (m, 3): GJ, E·Iv, E·Ih
    up: ArrayLike = UP  # or (m, 3)

    @cached_property
    def _drawn_axes(self) -> FloatArray:
        return beam_axes(self.chords, self.up)

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        own = u[self.points]
        energy, forces, _, _ = self._work(own)

        def tangent() -> FloatArray:
            nudged = own + 1j * _PROBE * np.eye(12)[3:].reshape(9, 1, 4, 3)
            rows = np.moveaxis(self._work(nudged)[1].imag.reshape(9, -1, 12) / _PROBE, 0, 1)
            return np.concatenate([-rows[:, :3], rows], axis=1)  # only the difference of the displacements counts

        length = norms(self.chords)
        moment = 6 * EPSILON * self.rigidity.max(axis=1) / length * (1 + norms(own[:, 0]) / length)
        rounding = np.column_stack([2 * moment / length] * 2 + [moment] * 2)[..., None]
        return Response(float(energy.sum()), forces, tangent, rounding)

    def moments(self, u: FloatArray) -> FloatArray:
        """(m, 5): T, Mv at the start and the end, Mh at the start and the end."""
        start, end = np.moveaxis(self._work(u[self.points])[2], 1, 0)
        return np.column_stack([end[:, 0], start[:, 1], -end[:, 1], start[:, 2], -end[:, 2]])

    def couples(self, u: FloatArray) -> FloatArray:
        """(m, 2, 3): the moments that the nodes put on the elements, about the global axes."""
        return self._work(u[self.points])[3]

    def _work(self, own: Any) -> tuple[Any, Any, Any, Any]:
        """Energy, its gradient, local end moments and global end couples. `own` (..., m, 4, 3) may be complex."""
        rotation = own[..., 2:, :]
        squared = _dot(rotation, rotation)
        a, b, c = _rodrigues(squared)
        drawn = self._drawn_axes[:, None]
        turn = rotation[..., None, :]
        swung = _cross(turn, drawn)
        triads = drawn + a[..., None] * swung + b[..., None] * _cross(turn, swung)  # (..., m, end, axis, 3)

        chord = self.chords + own[..., 1, :] - own[..., 0, :]
        length = np.sqrt(_dot(chord, chord))
        r1 = chord / length
        q = (triads[..., 0, 1, :] + triads[..., 1, 1, :]) / 2
        normal = _cross(r1, q)
        q1, q2 = _dot(q, r1), np.sqrt(_dot(normal, normal))
        r3 = normal / q2
        r2 = _cross(r3, r1)
        frame = np.stack([r1, r2, r3], axis=-2)

        # Each end's rotation from the element's frame, as a vector in that frame.
        R = frame[..., None, :, :] @ np.swapaxes(triads, -1, -2)
        sine = (R[..., [2, 0, 1], [1, 2, 0]] - R[..., [1, 2, 0], [2, 0, 1]]) / 2
        theta = sine * _angle_over_sine(_dot(sine, sine), (np.trace(R, axis1=-2, axis2=-1)[..., None] - 1) / 2)
        k = (self.rigidity / norms(self.chords)[:, None])[:, None]
        M = k * ([1, 4, 4] * theta + [-1, 2, 2] * theta[..., ::-1, :])

        # The same moments as they work on small rotations about fixed axes, and what the frame's own turn takes back.
        _, b_local, c_local = _rodrigues(local := _dot(theta, theta))
        across = _cross(theta, M)
        spin = M + across / 2 + _inverse_coefficient(local, b_local, c_local) * _cross(theta, across)
        m1, m2, m3 = (spin[..., 0, i : i + 1] + spin[..., 1, i : i + 1] for i in range(3))
        shear = ((m2 + m1 * q1 / q2) * r3 - m3 * r2) / length
        couples = spin @ frame - (m1 / (2 * q2))[..., None, :] * _cross(triads[..., 1, :], r3[..., None, :])
        across = _cross(rotation, couples)
        on_rotations = couples - b * across + c * _cross(rotation, across)
        forces = np.concatenate([-shear[..., None, :], shear[..., None, :], on_rotations], axis=-2)
        return (M * theta).sum(axis=(-2, -1)) / 2, forces, M, couples


def _dot(a: Any, b: Any) -> Any:
    return (a * b).sum(axis=-1, keepdims=True)


def _cross(a: Any, b: Any) -> Any:
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def _rodrigues(z: Any) -> tuple[Any, Any, Any]:
    """sin θ/θ, (1 − cos θ)/θ² and (θ − sin θ)/θ³, of z = θ²."""
    small = z.real < 1e-2
    angle = np.sqrt(np.where(small, 1.0, z))
    b = np.where(small, (1 - z / 12 * (1 - z / 30 * (1 - z / 56 * (1 - z / 90)))) / 2, (1 - np.cos(angle)) / angle**2)
    c = (1 - z / 20 * (1 - z / 42 * (1 - z / 72 * (1 - z / 110)))) / 6
    c = np.where(small, c, (angle - np.sin(angle)) / angle**3)
    return 1 - z * c, b, c


def _inverse_coefficient(z: Any, b: Any, c: Any) -> Any:
    """(1 − (θ/2) cot(θ/2))/θ², of z = θ²."""
    small = z.real < 1e-3
    return np.where(small, 1 / 12 + z / 720 + z * z / 30240, (1 - (1 - z * c) / (2 * b)) / np.where(small, 1.0, z))


def _angle_over_sine(z: Any, cosine: Any) -> Any:
    """θ/sin θ, of z = sin²θ and cos θ."""
    small = (z.real < 1e-4) & (cosine.real > 0)
    sine = np.sqrt(np.where(small, 1.0, z + 1e-30))
    return np.where(
        small, 1 + z / 6 + 3 * z**2 / 40 + 5 * z**3 / 112, 2 * np.arctan(sine / (1 + cosine + 1e-16)) / sine
    )
