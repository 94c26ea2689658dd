"""Points across the span that miss nothing of a shape: for its peaks, its integrals and its diagrams."""

import math
from collections.abc import Callable

import numpy as np

from shellcli.kinds.plate_strip.strip import Load
from shellcli.mechanics.arrays import FloatArray, first_peak

Field = Callable[[FloatArray], FloatArray]
PARTS = 32
LAYER = np.array([0.5, 1, 2, 3, 4.5, 6, 8, 11, 14, 18, 24, 32])  # in lengths c = √(D/H)
GAUSS = np.polynomial.legendre.leggauss(4)


def stations(load: Load, h: float, parts: int = PARTS) -> FloatArray:
    """Even steps, and finer ones beside each hinge and each step of the load, where a taut plate does its bending."""
    points = [np.linspace(0, 1, parts + 1), load.edges, load.centres]
    if h > (PARTS / 4) ** 2:
        reach = LAYER / math.sqrt(h)
        inside = reach < np.diff(load.edges)[:, None] / 2
        points += [(load.edges[:-1, None] + reach)[inside], (load.edges[1:, None] - reach)[inside]]
    return np.unique(np.concatenate(points))


def quadrature(load: Load, h: float) -> tuple[FloatArray, FloatArray]:
    """Gauss points and weights between the stations."""
    x = stations(load, h)
    half = np.diff(x)[:, None] / 2
    return (x[:-1, None] + half * (1 + GAUSS[0])).ravel(), (half * GAUSS[1]).ravel()


def peak(field: Field, derivative: Field, x: FloatArray) -> tuple[float, float]:
    """The place and value of the extreme that is largest in size, the first of equals; the field is 0 at both ends."""
    signs = np.sign(derivative(x))
    x, signs = x[signs != 0], signs[signs != 0]  # on a foil's plateau the derivative underflows
    turns = np.flatnonzero(signs[:-1] != signs[1:])
    if not len(turns):
        return 0.0, 0.0
    low, high = x[turns], x[turns + 1]
    for _ in range(30):
        middle = (low + high) / 2
        side = np.sign(derivative(middle)) * signs[turns]
        low, high = np.where(side >= 0, middle, low), np.where(side <= 0, middle, high)
    places = (low + high) / 2
    values = field(places)
    best = first_peak(np.abs(values))
    return round(float(places[best]), 9), float(values[best])
