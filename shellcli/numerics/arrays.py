"""Array types and helpers, and the one rule by which every kind picks the place of a peak."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# These two say what an array holds; numpy's stubs lose track of it too often for a checker to hold us to it.
FloatArray = NDArray[Any]
ComplexArray = NDArray[Any]
IntArray = NDArray[np.intp]
BoolArray = NDArray[np.bool_]
TIE = 1e-7


def stacked(rows: Sequence[Any], dtype: type = float) -> FloatArray:
    """Arrays and numbers that broadcast together, on a new first axis."""
    whole: FloatArray = np.empty((len(rows), *np.broadcast(*rows).shape), dtype=dtype)
    for index, row in enumerate(rows):
        whole[index] = row
    return whole


def times_complex(matrices: FloatArray, columns: ComplexArray) -> ComplexArray:
    """For speed: real matrices times complex columns, which numpy would do by making the matrices complex."""
    return (matrices @ np.ascontiguousarray(columns, dtype=complex).view(float)).view(complex)


def unresisted(resistances: FloatArray) -> FloatArray:
    """The mixtures of some motions that meet no resistance, as rows. Each row given is one motion's, of size 1 or 0."""
    mixtures, sizes, _ = np.linalg.svd(np.pad(resistances, [(0, 0), (0, len(resistances))]), full_matrices=False)
    return mixtures.T[sizes < 1e-9]


def first_peak(values: ArrayLike, *, scale: float = 0.0) -> int:
    """The flat index of the greatest value; of peaks that are equal but for rounding, the first.

    So the place of a peak in a symmetric structure is the same on every machine. Pass `-values` for the least
    and `abs(values)` for the largest in size. Where all values may be noise, `scale` is the size of real ones.
    """
    flat = np.asarray(values).ravel()
    greatest, least = flat.item(flat.argmax()), flat.item(flat.argmin())
    return int((flat >= greatest - TIE * max(scale, greatest, -least)).argmax())
