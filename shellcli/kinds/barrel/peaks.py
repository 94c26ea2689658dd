"""The greatest of values on a grid, and the place between grid points where the true peak should lie."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.arrays import FloatArray, first_peak


class Found(NamedTuple):
    cell: tuple[int, ...]  # on the grid: (bay or line, then one for each axis)
    place: tuple[float, ...]  # on each axis
    moved: bool  # whether the place lies off the grid


def signed(values: FloatArray, ending: str) -> FloatArray:
    """Values whose greatest is the `min`, `max` or `peak` of those given."""
    return -values if ending == "min" else np.abs(values) if ending == "peak" else values


def find(values: FloatArray, scale: float, axes: Sequence[tuple[list[float], Container[float]]]) -> Found:
    """`values` has −inf where it is left out. Each axis has its places, and those at which the values have a kink."""
    index = [int(i) for i in np.unravel_index(first_peak(np.maximum(values, -2 * scale), scale=scale), values.shape)]
    place, moved = [], False
    for axis, (places, kinks) in enumerate(axes, 1):
        at = index[axis]
        place.append(places[at])
        if 0 < at < len(places) - 1 and places[at] not in kinks:
            before, middle, after = (values.item(*index[:axis], i, *index[axis + 1 :]) for i in range(at - 1, at + 2))
            if 1e-6 * scale < 2 * middle - before - after < np.inf:
                back, on = places[at] - places[at - 1], places[at + 1] - places[at]
                rise, fall = (middle - before) / back, (middle - after) / on
                shift = (rise * on - fall * back) / (2 * (rise + fall))  # to the top of the parabola
                if 1e-6 * on < abs(shift) < max(back, on):
                    place[-1], moved = places[at] + shift, True
    return Found(tuple(index), tuple(place), moved)
