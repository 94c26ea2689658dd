"""What the supports exert on the wall, in the tube's own axes and signs."""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.mechanics.revolution import balance
from shellcli.mechanics.revolution.peaks import reaction_ranges
from shellcli.numerics.arrays import FloatArray

COMPONENTS = ("axial", "radial", "tangential", "Mx")


class Reactions(NamedTuple):
    """By the ends that are held."""

    resultants: dict[int, FloatArray]  # the force, and the moment about the end's centre, in global axes
    ranges: dict[int, FloatArray]  # the least and the greatest per length: (2, COMPONENTS)
    equilibrium_error: float


def reactions_of(state: WallState) -> Reactions:
    loads = [state.loading.harmonic(harmonic.n) for harmonic in state.harmonics]
    per_length = balance.at_joints(state, loads, state.harmonics).reactions
    whole, ends = balance.checked(state, loads, per_length), state.structure.supports
    resultants = whole.of_supports
    if state.wall.horizontal:  # x and z change places, which is a reflection
        resultants = resultants[:, [2, 1, 0, 5, 4, 3]] * [1, 1, 1, -1, -1, -1] + 0.0
    ranges = {end: reaction_ranges(state, per_length[:, end] * [1, 1, 1, 2 * end - 1]) for end in ends}
    return Reactions(
        {end: resultants[end] for end in ends},
        {end: np.take(ranges[end], [2, 0, 1, 3], axis=1) for end in ends},
        whole.balance.error,
    )
