"""A tube's wall as a part to design."""

from collections.abc import Mapping

import numpy as np

from shellcli.design.region import Coordinate, Place, Region
from shellcli.design.results import with_design
from shellcli.design.shell import Shell, forces_of
from shellcli.design.verdict import Scope
from shellcli.kinds.tube.deck import Deck
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver.convergence import WallState, generator_of
from shellcli.kinds.tube.solver.peaks import round_the_ring
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.result import Result

FORCES = forces_of("s")
LACKING = {"membrane": ("Mx", "Ms", "Mxs", "Qx", "Qs"), "semi-membrane": ("Mx", "Mxs", "Qx")}


def designed(result: Result, deck: Deck, wall: Wall, states: Mapping[str, WallState]) -> Result:
    """`states` are those of the ultimate combinations."""

    def on_grid(case: str, s: FloatArray, degrees: FloatArray) -> FloatArray:
        return states[case].on_grids(FORCES, s[None], degrees[None])

    def near(case: str, _: IntArray, s: FloatArray, degrees: FloatArray) -> FloatArray:
        """The check is the answer, moved by the solver's estimate of its error."""
        forces = states[case].on_grids(FORCES, s, degrees)
        return np.array([forces, forces * (1 + states[case].error)])

    probes = {
        name: Place(0, (min(max(getattr(probe, deck.along) / wall.c, 0.0), wall.L), probe.angle % 360))
        for name, probe in deck.probes.items()
    }
    region = Region(_coordinates(deck, wall, list(states.values())), [{}], on_grid, near, probes)
    scope = Scope(["the supports"], LACKING.get(deck.theory, ()))
    return with_design(
        result, deck, [Shell(deck, region, across="s", thickness=lambda points: wall.t(points.at[0]))], scope
    )


def _coordinates(deck: Deck, wall: Wall, states: list[WallState]) -> list[Coordinate]:
    """They serve every state: the one with the most harmonics sets the steps."""
    finest = max(states, key=lambda state: state.orders.max(initial=0))
    kinks = np.unique(np.concatenate([state.loading.kinks for state in states]))
    uneven = any("angle" in entry.limits() for _, entry in deck.each_provided())
    ring = round_the_ring(finest, whole=uneven or not all(state.loading.symmetric for state in states))
    return [
        Coordinate(deck.along, generator_of(wall, kinks, int(finest.orders.max(initial=0))), scale=wall.c),
        Coordinate("angle", ring, mirrored=ring.places[-1] < 360, period=360.0),
    ]
