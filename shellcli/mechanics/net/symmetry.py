"""Fewer unknowns for a net of cables whose loads share its mirror planes."""

import numpy as np

from shellcli.mechanics.net.axial import Springs
from shellcli.mechanics.net.energy import Freedoms, Potential
from shellcli.mechanics.net.system import System


def folded(system: System) -> Potential | None:
    """The potential of symmetric motions alone, under those mirrors that suit the loads; None if none does."""
    loads, held, springs = system.loads, system.potential.index < 0, system.springs
    copies = np.ones(len(springs.points))  # how many segments each one stands for
    leader, weight = np.arange(len(loads)), np.ones(loads.shape)
    for axis, image in system.net.mirrors.items():
        flip = np.where(np.arange(3) == axis, -1.0, 1.0)
        if np.abs(loads[image] * flip - loads).max() <= 1e-12 * np.abs(loads).max():
            held = held | ((image == np.arange(len(image)))[:, None] & (flip < 0))
            follows = leader[image] < leader
            weight = np.where(follows[:, None], weight[image] * flip, weight)
            leader = np.minimum(leader, leader[image])
            side = np.sign(system.net.nodes[:, axis] - system.net.nodes[image, axis])
            copies *= 1 + np.sign(side[springs.points[:, 0]] + side[springs.points[:, 1]])
    leads = leader == np.arange(len(leader))
    if leads.all():
        return None
    index = Freedoms.of(held | ~leads[:, None]).index[leader]
    kept = copies > 0
    stiffness = (copies * springs.stiffness)[kept]
    part = Springs(springs.points[kept], springs.chords[kept], stiffness, springs.natural[kept])
    return Potential([part], loads, Freedoms(index, weight))
