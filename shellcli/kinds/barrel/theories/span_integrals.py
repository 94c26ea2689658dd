"""What the membrane and beam theories share: their answers are polynomials along the span, so need no series.

A load on part of the span has the shape I₀(x/R). With −I₂″ = I₀ and −I₄″ = I₂, both zero at the diaphragms, and with
I₁ = I₂′ and I₃ = I₄′, a Field's terms are three for each shape: I₀, I₂, I₄ in place of sines, and I₁, I₃, 0 of cosines.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from shellcli.kinds.barrel.model.roof import Roof
from shellcli.numerics.arrays import FloatArray

TERMS = 3  # for each extent of load along the span
# Each integral as a factor that picks its term, on an axis before the last: (TERMS, 1).
I0, I2, I4 = np.eye(TERMS)[:, :, None]
I1, I3 = I0, I2


def integrated_twice(values: FloatArray) -> FloatArray:
    """From I₀ and I₂ to I₂ and I₄, in values (extents, TERMS, ...)."""
    return np.roll(values, 1, axis=1)


def as_terms(values: FloatArray) -> FloatArray:
    """From (extents, TERMS, ...) to a Field's (terms, ...)."""
    return values.reshape(-1, *values.shape[2:])


def along(roof: Roof, extents: Sequence[tuple[float, float]]) -> Callable[[FloatArray], FloatArray]:
    """A Field's functions along the span, for loads between the given places."""
    length = roof.span / roof.radius
    start, end = np.array(extents).T / roof.radius

    def ramp(at: FloatArray, power: int) -> FloatArray:
        return (np.maximum(at - start, 0) ** power - np.maximum(at - end, 0) ** power) / math.factorial(power)

    shear = ramp(np.array(length), 2) / length
    slope = shear * length**2 / 6 - ramp(np.array(length), 4) / length

    def functions(x: FloatArray) -> FloatArray:
        at = x[:, None] / roof.radius
        i0 = (start <= at) & ((at < end) | (end == length))
        i1, i2 = shear - ramp(at, 1), shear * at - ramp(at, 2)
        i3, i4 = slope - shear * at**2 / 2 + ramp(at, 3), slope * at - shear * at**3 / 6 + ramp(at, 4)
        both = np.array([np.stack([i0, i2, i4], axis=2), np.stack([i1, i3, 0 * i1], axis=2)])
        return np.repeat(both.reshape(2, 1, len(x), TERMS * len(extents)), 2, axis=1)

    return functions
