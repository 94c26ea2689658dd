"""Gauss's quadrature."""

from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from shellcli.numerics.arrays import FloatArray


def gauss(count: int, start: FloatArray | float, end: FloatArray | float) -> tuple[FloatArray, FloatArray]:
    """Places and weights that integrate polynomials of degree 2·count − 1 exactly."""
    places, weights = _rule(count)
    middle, half = (start + end) / 2, (end - start) / 2
    return middle + half * places, half * weights


def gauss_between(nodes: FloatArray, count: int) -> tuple[FloatArray, FloatArray]:
    """The same in each interval between the rising `nodes`: both are (intervals, count)."""
    return gauss(count, nodes[:-1, np.newaxis], nodes[1:, np.newaxis])


@lru_cache(maxsize=256)
def _rule(count: int) -> tuple[FloatArray, FloatArray]:
    return leggauss(count)
