"""Fewer unknowns for a net of cables whose loads share its mirror planes."""

from collections.abc import Mapping

import numpy as np

from shellcli.mechanics.arrays import IntArray
from shellcli.mechanics.net.energy import Freedoms, Potential


def folded(potential: Potential, mirrors: Mapping[int, IntArray]) -> Potential | None:
    """The potential of symmetric motions alone, under those `mirrors` that suit the loads; None if none does."""
    loads, held = potential.loads, potential.index < 0
    leader, weight = np.arange(len(loads)), np.ones(loads.shape)
    for axis, image in mirrors.items():
        flip = np.where(np.arange(3) == axis, -1.0, 1.0)
        if np.abs(loads[image] * flip - loads).max() <= 1e-12 * np.abs(loads).max():
            held = held | ((image == np.arange(len(image)))[:, None] & (flip < 0))
            follows = leader[image] < leader
            weight = np.where(follows[:, None], weight[image] * flip, weight)
            leader = np.minimum(leader, leader[image])
    leads = leader == np.arange(len(leader))
    if leads.all():
        return None
    index = Freedoms.of(held | ~leads[:, None]).index[leader]
    return Potential(potential.terms, loads, Freedoms(index, weight))
