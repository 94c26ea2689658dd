"""Warnings that come from a solved case."""

import math
from collections.abc import Iterator

import numpy as np

from shellcli.kinds._revolution.output import warnings
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.theories.iteration import contraction, iterates_of, settled
from shellcli.units import Units

TURN = 0.1  # the turn of the wall, over the sine of its slope to the plane of its rings


def of_passes(state: WallState) -> Iterator[str]:
    for harmonic in state.harmonics:
        if (iterates := iterates_of(harmonic)) and not settled(iterates):
            ratio = contraction(iterates) or 0.0
            trend = f"; it is diverging (ρ = {ratio:.4g}), so do not design with these results" * (ratio > 1)
            yield f"harmonic {harmonic.n} was stopped at pass {len(iterates)}, before it had converged{trend}"


def of_size(state: WallState, units: Units) -> Iterator[str]:
    """Linear theory also fails once the wall turns far."""
    if found := warnings.of_size(state, units):
        yield from found
    elif (turn := _largest_turn(state)) > TURN * (c := state.wall.c):
        yield (
            f"the wall turns by up to {math.degrees(turn):.2g}°, {100 * turn / math.asin(c):.0f} % of its own "
            "slope to the plane of its rings. That changes the shape that carries the load, which linear theory omits: "
            "it overrates the deflection where the wall is stretched, and misses a snap where it is compressed"
        )


def _largest_turn(state: WallState) -> float:
    """Of the generator, ∂w/∂s, between neighbouring stations of one piece."""
    w, within = state.field("w", state.sampled, state.round_the_ring().places), np.diff(state.along.first) == 0
    return float((np.abs(np.diff(w, axis=0)).max(axis=1)[within] / np.diff(state.stations)[within]).max())
