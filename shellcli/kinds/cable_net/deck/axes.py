"""What may be amiss with the axes of a deck's beams. It needs NumPy, which the rest of a deck's checks do without."""

from collections.abc import Sequence

import numpy as np

from shellcli.mechanics.net.bending import UP, beam_axes, rolls, runs_along

Vector = tuple[float, float, float]


def segments_along(places: Sequence[Vector], up: Vector) -> list[int]:
    """The numbers, from 1, of a chain's segments that lie too near to `up` for it to fix their axes."""
    return [int(index) + 1 for index in np.flatnonzero(runs_along(np.diff(places, axis=0), up))]


def turns(places: Sequence[Vector], up: Vector | None) -> list[float]:
    """The degrees by which the section turns about its beam, at each inner node of a chain."""
    return [float(turn) for turn in np.degrees(rolls(beam_axes(np.diff(places, axis=0), up or UP)))]
