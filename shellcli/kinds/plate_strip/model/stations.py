"""Points across the span that miss nothing of a shape: for its peaks, its integrals and its diagrams."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.model.load import SteppedLoad
from shellcli.numerics import peaks
from shellcli.numerics.arrays import TIE, FloatArray
from shellcli.numerics.quadrature import gauss_between

Field = Callable[[FloatArray], FloatArray]
PARTS = 32
LAYER = np.array([0.5, 1, 2, 3, 4.5, 6, 8, 11, 14, 18, 24, 32])  # in lengths c = √(D/H)


class Extreme(NamedTuple):
    x: float
    value: float


def stations(load: SteppedLoad, h: float, parts: int = PARTS) -> FloatArray:
    """Even steps, and finer ones beside each hinge and each step of the load, where a taut plate does its bending."""
    points = [np.linspace(0, 1, parts + 1), load.edges, load.centres]
    if h > (PARTS / 4) ** 2:
        reach = LAYER / math.sqrt(h)
        inside = reach < np.diff(load.edges)[:, None] / 2
        points += [(load.edges[:-1, None] + reach)[inside], (load.edges[1:, None] - reach)[inside]]
    return np.unique(np.concatenate(points))


def quadrature(load: SteppedLoad, h: float) -> tuple[FloatArray, FloatArray]:
    """Gauss points and weights between the stations."""
    x, weights = gauss_between(stations(load, h), 4)
    return x.ravel(), weights.ravel()


def peak(field: Field, derivative: Field, load: SteppedLoad, h: float) -> Extreme:
    """The extreme that is largest in size, the first of equals."""
    axis = peaks.sampled(load.edges, bending_length=1 / math.sqrt(h) if h > 0 else math.inf, longest=1 / PARTS)
    (found,) = peaks.seek_along(axis, field, ["peak"])
    place = _turning_point(derivative, axis.places, found.place[0])
    value = field(np.array([place])).item()
    if abs(value) >= abs(found.value) * (1 - TIE):
        return Extreme(round(place, 9), value)
    return Extreme(found.place[0], found.value)


def _turning_point(derivative: Field, x: FloatArray, start: float) -> float:
    """Where the derivative next changes sign. A foil's moment is level to the last digit; this tells its top."""
    signs = np.sign(derivative(x))
    x, signs = x[signs != 0], signs[signs != 0]  # on that plateau the derivative underflows
    turns = np.flatnonzero((signs[:-1] != signs[1:]) & (x[1:] >= start))
    if not len(turns):
        return start
    low, high = x[turns[0] : turns[0] + 2].tolist()
    for _ in range(30):
        middle = (low + high) / 2
        side = np.sign(derivative(np.array([middle]))).item() * signs[turns[0]]
        low, high = middle if side >= 0 else low, middle if side <= 0 else high
    return (low + high) / 2
