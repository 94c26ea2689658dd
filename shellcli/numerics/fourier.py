"""Sine series."""

import numpy as np

from shellcli.numerics.arrays import FloatArray


def strip_sines(m: FloatArray, *, centre: FloatArray | float, width: FloatArray | float) -> FloatArray:
    """The coefficients of sin mπx, on 0..1, of a unit load over a strip. The three broadcast together."""
    k = np.pi * m
    return 4 / k * np.sin(k * centre) * np.sin(k * width / 2)
