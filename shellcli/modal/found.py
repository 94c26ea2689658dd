"""Modes as a kind hands them over."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from shellcli.numerics.arrays import FloatArray

ERROR_LIMIT = 5e-3
SAME_SIZE = 1e-3  # relative: of crests as near as this, the first is named
LEVEL = 1e-6  # relative: a neighbour that is no higher than this does not count as higher
NO_MOVEMENT = 1e-5  # of the largest


class Found(NamedTuple):
    values: Sequence[float]  # the factors, or ω², rising
    marks: Mapping[str, Sequence[Any]]  # columns that tell the shapes apart; blank where a shape is not fixed
    error: float | None  # of the values, relative; None if nothing is approximated
    sure_to: float = math.inf  # a mode above this value may be missing

    @property
    def doubt(self) -> float:
        """The error, or else how much lower than the last value a missing one may lie."""
        missing = 1 - self.sure_to / self.values[-1] if self.values else float(self.sure_to < math.inf)
        return max(self.error or 0.0, missing)


def crest(w: FloatArray, largest: float) -> tuple[int, ...] | None:
    """The index of the largest w in size. None if it is nothing beside the `largest` movement."""
    size = np.abs(w)
    if (most := size.max()) <= NO_MOVEMENT * largest:
        return None
    around = sliding_window_view(np.pad(size, 1), w.shape).max(axis=tuple(range(w.ndim)))
    crests = (size >= (1 - SAME_SIZE) * most) & (size >= (1 - LEVEL) * around)
    return tuple(map(int, np.unravel_index(np.argmax(crests), w.shape)))


def columns(names: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    return {name: [row.get(name) for row in rows] for name in names}
