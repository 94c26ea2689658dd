"""How near a wall's membrane forces come to the classical buckling loads."""

import numpy as np

from shellcli.kinds.tube.model.wall import FIELDS, FIXED
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.solver.peaks import round_the_ring
from shellcli.mechanics import buckling_rules

FACING_FREE = 0.6  # c, where a free end faces a fixed one
FORCES = slice(FIELDS.index("Nx"), FIELDS.index("Nxs") + 1)


def share_of_critical(state: WallState) -> float:
    wall, s = state.wall, state.stations
    if state.axisymmetric:
        forces = state.sampled[FORCES].real.mT
    else:
        angles = round_the_ring(state).places
        forces = np.array([state.field(name, state.sampled, angles).T for name in FIELDS[FORCES]])
    c = 1.0 if "free" not in wall.ends else FACING_FREE * any(end in FIXED for end in wall.ends)
    sizes = {"E": min(wall.Ex, wall.Es), "t": wall.t(s), "R": wall.r(s) / wall.c, "L": wall.L}
    return buckling_rules.share_of_critical(forces, s, c=c, **sizes) if state.harmonics else 0.0
