"""How near a wall's membrane forces come to the classical buckling loads."""

from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.mechanics import buckling_rules

FORCES = ("Nx", "Ns", "Nxs")


def share_of_critical(state: WallState) -> float:
    wall, s = state.wall, state.stations
    forces = state.fields(FORCES, state.sampled, [0.0] if state.axisymmetric else state.round_the_ring().places).mT
    is_fixed = any(end in ("clamped", "hinged") for end in wall.ends)
    c = buckling_rules.FACING_FREE * is_fixed if "free" in wall.ends else 1.0
    sizes = {"E": min(wall.Ex, wall.Es), "t": wall.t(s), "R": wall.r(s) / wall.c, "L": wall.L}
    return buckling_rules.share_of_critical(forces, s, c=c, **sizes) if state.harmonics else 0.0
