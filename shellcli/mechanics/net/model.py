"""A structure of straight cables, bars and beams between nodes, and a state of it. Nodes and segments count from 0."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shellcli.mechanics.net.axial import differences, norms
from shellcli.mechanics.net.bending import UP
from shellcli.mechanics.sections import Section
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

CABLE, BAR, BEAM = 0, 1, 2
DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz")


class Segments(NamedTuple):
    """m segments, as `cables`, `bars` and `beams` make them. NaN marks a way of prestressing that is not used."""

    ends: IntArray  # (m, 2)
    sort: IntArray  # CABLE, BAR or BEAM
    EA: FloatArray
    force: FloatArray  # N at the drawn length
    length: FloatArray  # unstressed
    density: FloatArray  # N/L in the prestressed state
    fitted: BoolArray  # absent while the rest is prestressed, and then put in stress-free
    rigidity: FloatArray  # (m, 3): GJ, E·Iv, E·Ih
    up: FloatArray  # (m, 3): a beam's axis 3 is as near to this as can be

    @classmethod
    def joined(cls, groups: Sequence["Segments"]) -> "Segments":
        """The groups, one after another."""
        return cls(*(np.concatenate(parts) for parts in zip(*groups, strict=True)))


def cables(
    ends: ArrayLike,
    *,
    EA: ArrayLike,
    force: ArrayLike = np.nan,
    length: ArrayLike = np.nan,
    density: ArrayLike = np.nan,
    fitted: bool = False,
) -> Segments:
    """Tension-only segments, stress-free as drawn unless one of the last four is given, once or for each segment."""
    pairs = np.asarray(ends, dtype=np.intp).reshape(-1, 2)
    m = len(pairs)
    stiffness, tension, cut, q = (np.full(m, value, dtype=float) for value in (EA, force, length, density))
    rigidity, up = np.zeros((2, m, 3))
    return Segments(pairs, np.full(m, CABLE), stiffness, tension, cut, q, np.full(m, fitted), rigidity, up)


def bars(ends: ArrayLike, **keys: Any) -> Segments:
    """Pin-ended segments that also take compression. They have the keys of `cables`."""
    like = cables(ends, **keys)
    return like._replace(sort=np.full_like(like.sort, BAR))


def beams(ends: ArrayLike, *, E: float, G: float, section: Section, up: ArrayLike = UP) -> Segments:
    """Rigidly joined elements, stress-free as drawn."""
    like = cables(ends, EA=E * section.A)
    rigidity = like.rigidity + np.array([G * section.J, E * section.Iv, E * section.Ih])
    return like._replace(sort=np.full_like(like.sort, BEAM), rigidity=rigidity, up=like.up + up)


def chain(nodes: ArrayLike) -> IntArray:
    """The `ends` of the segments that join these nodes in turn."""
    path = np.asarray(nodes, dtype=np.intp)
    return np.column_stack([path[:-1], path[1:]])


@dataclass(frozen=True)
class Net:
    nodes: FloatArray  # (n, 3), as drawn
    held: BoolArray  # (n, 6), in the order of DIRECTIONS; a node that no beam touches has no rotations to hold
    segments: Segments
    name: Callable[[int], str] = str  # a node's name in a message, after the word "node"
    # For speed alone: by axis, the mirror image of each node in a plane square to it about which the net is symmetric.
    mirrors: Mapping[int, IntArray] = field(default_factory=dict)

    def chords(self) -> FloatArray:
        """(m, 3): from each segment's first node to its second, as drawn."""
        return differences(self.nodes, self.segments.ends)

    def unstressed(self) -> FloatArray:
        """(m,): L0 as given. It is the drawn length where prestressing has yet to find it."""
        segments = self.segments
        length = np.where(np.isnan(segments.length), norms(self.chords()), segments.length)
        return length / (1 + np.nan_to_num(segments.force) / segments.EA)


class Jump(NamedTuple):
    """A sudden small movement on the way to a state, after which cables that had slackened hold the structure."""

    factor: float  # on the load
    turns: FloatArray  # (m,): of each bar and beam, in radians


@dataclass(frozen=True, kw_only=True)
class NetState:
    """A checked, stable equilibrium. Forces and reactions are totals."""

    net: Net
    movement: FloatArray  # (n, 6): translation and rotation vector, from the drawing
    displacements: FloatArray  # (n, 3), from the prestressed state
    loads: FloatArray  # (n, 3): all that act, the initial ones included
    N: FloatArray  # (m,), positive in tension, and exactly 0 in a slack cable
    length: FloatArray  # (m,)
    unstressed: FloatArray  # (m,): L0
    natural: FloatArray  # (m,): the length at which N = 0, which is L0 with the free strain
    moments: FloatArray  # (m, 5): T, Mv_start, Mv_end, Mh_start, Mh_end; 0 in cables and bars
    reactions: FloatArray  # (n, 6): forces and moments on the structure; 0 where it is not held
    loose: BoolArray  # (n,): held by members without force alone, so that equilibrium does not fix the node's place
    equilibrium_error: float  # the worse of one node's and the whole's imbalance, over the largest force
    jumps: Sequence[Jump] = ()

    @property
    def positions(self) -> FloatArray:
        """(n, 3): where the nodes now are."""
        return self.net.nodes + self.movement[:, :3]

    @property
    def bending(self) -> FloatArray:
        """(m, 2): √(Mv² + Mh²) at the start and at the end of each segment."""
        return np.hypot(self.moments[:, 1:3], self.moments[:, 3:])

    @property
    def slack(self) -> BoolArray:
        """(m,): the cable segments that carry nothing."""
        return (self.net.segments.sort == CABLE) & (self.N == 0)

    @property
    def gone_slack(self) -> BoolArray:
        """(m,): the same, less the fitted segments of the prestressed state, which are meant to start without force."""
        return self.slack & ~(self.net.segments.fitted & ~self.displacements.any())
