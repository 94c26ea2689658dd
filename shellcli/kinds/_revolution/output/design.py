"""A shell of revolution as a region to design."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.design.region import Coordinate
from shellcli.mechanics.revolution.series import State, round_the_ring
from shellcli.numerics.arrays import FloatArray

MOMENTS_AND_SHEARS = ("Mx", "Ms", "Mxs", "Qx", "Qs")


def angle_of(deck: ConcreteDeck[Any], states: Collection[State]) -> Coordinate:
    """It serves every state: the one with the most harmonics sets the steps."""
    uneven = any("angle" in entry.limits() for _, entry in deck.each_provided())
    whole = uneven or not all(state.symmetric for state in states)
    ring = round_the_ring([term for state in states for term in state.terms], 360.0 if whole else 180.0)
    return Coordinate("angle", ring, mirrored=not whole, period=360.0)


def with_check(states: Mapping[str, State], forces: Callable[..., FloatArray]) -> Callable[..., FloatArray]:
    """A region's `near`. The check is the answer, moved by the solver's estimate of its error."""

    def near(case: str, *where: Any) -> FloatArray:
        found = forces(case, *where)
        return np.array([found, found * (1 + states[case].error)])

    return near
