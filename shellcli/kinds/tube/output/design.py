"""A tube's wall as a part to design."""

from collections.abc import Mapping

import numpy as np

from shellcli.design.region import Coordinate, Place, Region
from shellcli.design.results import with_design
from shellcli.design.shell import Shell, forces_of
from shellcli.design.verdict import Scope
from shellcli.kinds._revolution.output.design import MOMENTS_AND_SHEARS, angle_of, with_check
from shellcli.kinds.tube.deck import Deck
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.mechanics.revolution.series import along_meridian
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.result import Result

FORCES = forces_of("s")
LACKING = {"membrane": MOMENTS_AND_SHEARS, "semi-membrane": ("Mx", "Mxs", "Qx")}


def designed(result: Result, deck: Deck, wall: Wall, states: Mapping[str, WallState]) -> Result:
    """`states` are those of the ultimate combinations."""

    def on_grid(case: str, s: FloatArray, degrees: FloatArray) -> FloatArray:
        return states[case].on_grids(FORCES, s[None], degrees[None])

    def near(case: str, _: IntArray, s: FloatArray, degrees: FloatArray) -> FloatArray:
        return states[case].on_grids(FORCES, s, degrees)

    probes = {
        name: Place(0, (min(max(getattr(probe, deck.along) / wall.c, 0.0), wall.L), probe.angle % 360))
        for name, probe in deck.probes.items()
    }
    kinks = np.unique(np.concatenate([state.loading.kinks for state in states.values()]))
    jumps = [jump for state in states.values() for jump in state.loading.jumps]
    highest = max(int(state.orders.max(initial=0)) for state in states.values())
    along = Coordinate(deck.along, along_meridian(wall.structure, kinks, highest, jumps=jumps), scale=wall.c)
    region = Region([along, angle_of(deck, states.values())], [{}], on_grid, with_check(states, near), probes)
    scope = Scope(["the supports"], LACKING.get(deck.theory, ()))
    return with_design(
        result, deck, [Shell(deck, region, across="s", thickness=lambda points: wall.t(points.at[0]))], scope
    )
