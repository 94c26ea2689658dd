"""A net with its names, load cases and probes: all that a kind hands over to have it solved, printed or exported."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.mechanics.net import statics
from shellcli.mechanics.net.model import BEAM, Net, NetState
from shellcli.numerics.arrays import FloatArray

PLACE, DISPLACEMENTS, REACTIONS = ("x", "y", "z"), ("ux", "uy", "uz"), ("Rx", "Ry", "Rz")
MOMENTS = ("T", "Mv_start", "Mv_end", "Mh_start", "Mh_end")


class Reading(NamedTuple):
    """`scale` times the mean of a quantity over some nodes or segments.

    Of nodes: x y z ux uy uz Rx Ry Rz. Of segments: N, length, unstressed_length, the names in MOMENTS, and Nx and Ny,
    which are N times the size of the segment's direction cosine with x or y.
    """

    quantity: str
    places: Sequence[int]
    scale: float = 1.0


Probe = Mapping[str, Reading]


class Actions(NamedTuple):
    """What acts during prestressing, or what a case adds to that."""

    loads: FloatArray  # (n, 3)
    strain: FloatArray | float = 0.0  # (m,): alpha·ΔT


@dataclass(frozen=True, kw_only=True)
class Analysis:
    net: Net
    nodes: Sequence[str]  # the name of each node
    members: Sequence[str]  # the name of each segment's member
    numbers: Sequence[int]  # each segment's number in its member, from 1
    cases: Mapping[str, Actions]
    probes: Mapping[str, Probe]
    initial: Actions | None = None
    optional: Collection[str] = ()  # the cases that need have no answer by themselves

    def prestress(self) -> NetState:
        return statics.prestress(self.net, *(self.initial or ()))

    def solve(self) -> tuple[NetState, dict[str, NetState], list[str]]:
        """The prestressed state, that of each case, and a warning for each optional case that has none."""
        prestressed = self.prestress()
        return prestressed, *solve_each(self.cases, partial(self.load, prestressed), optional=self.optional)

    def load(self, prestressed: NetState, name: str) -> NetState:
        """The state of a case. NoSolution names it."""
        try:
            return statics.load(prestressed, *self.cases[name])
        except NoSolution as error:
            raise type(error)(f"case {name}: {error}") from None

    def read(self, state: NetState) -> dict[str, dict[str, float]]:
        """The results of every probe."""
        if not self.probes:
            return {}
        ends, positions = self.net.segments.ends, state.positions
        chords = positions[ends[:, 1]] - positions[ends[:, 0]]
        components = np.abs(chords[:, :2].T) * state.N / np.where(state.length > 0, state.length, 1.0)
        names = (*PLACE, *DISPLACEMENTS, *REACTIONS, *MOMENTS, "Nx", "Ny", "N", "length", "unstressed_length")
        columns = (*positions.T, *state.displacements.T, *state.reactions.T[:3], *state.moments.T, *components)
        values = dict(zip(names, (*columns, state.N, state.length, state.unstressed), strict=True))
        return {
            name: {
                key: scale * float(values[what][list(places)].mean()) for key, (what, places, scale) in probe.items()
            }
            for name, probe in self.probes.items()
        }


def node_probe(node: int, *, reactions: bool = False) -> dict[str, Reading]:
    return {name: Reading(name, [node]) for name in PLACE + DISPLACEMENTS + REACTIONS * reactions}


def segment_probe(net: Net, segment: int) -> dict[str, Reading]:
    names = MOMENTS if net.segments.sort[segment] == BEAM else ("length", "unstressed_length")
    return {name: Reading(name, [segment]) for name in ("N", *names)}
