"""Stresses in a shell's faces, and at the corners of a beam, from the forces on them. Tension is positive."""

import numpy as np

from shellcli.numerics.arrays import FloatArray


def principal(xx: FloatArray, yy: FloatArray, xy: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The greater and the lesser principal value, by Mohr's circle."""
    mean, radius = (xx + yy) / 2, np.sqrt(((xx - yy) / 2) ** 2 + xy**2)
    return mean + radius, mean - radius


def face_stresses(N: FloatArray, M: FloatArray, thickness: FloatArray | float) -> tuple[FloatArray, FloatArray]:
    """The greatest and the least principal stress of N/t ± 6M/t², in either face. N and M are (xx, yy, xy)."""
    direct, bending = N / thickness, M * (6 / thickness**2)
    lower, upper = principal(*(direct + bending)), principal(*(direct - bending))
    return np.maximum(lower[0], upper[0]), np.minimum(lower[1], upper[1])


def corner_stresses(
    N: FloatArray, Mv: FloatArray, Mh: FloatArray | float, *, width: float, depth: float
) -> tuple[FloatArray, FloatArray]:
    """The least and the greatest stress in an upright rectangle, at opposite corners: N/A ∓ (|Mv|/Wv + |Mh|/Wh)."""
    area = width * depth
    bending = 6 * (np.abs(Mv) / depth + np.abs(Mh) / width) / area
    return N / area - bending, N / area + bending
