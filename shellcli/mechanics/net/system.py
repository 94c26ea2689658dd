"""A net's members as terms of an energy."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shellcli.mechanics.net.axial import Densities, Springs, differences, norms
from shellcli.mechanics.net.bending import Bending
from shellcli.mechanics.net.energy import Freedoms, Potential, Term
from shellcli.mechanics.net.model import BEAM, CABLE, DIRECTIONS, Net
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray


@dataclass(frozen=True)
class System:
    """A net under given actions. The first n points of a state `u` are displacements; beams' rotations follow."""

    net: Net
    loads: FloatArray  # (n, 3)
    stiffness: FloatArray  # (m,): EA/L0
    natural: FloatArray  # (m,): the length at which N = 0
    density: FloatArray  # (m,): N/L where that is prescribed, and NaN in elastic segments
    present: BoolArray  # (m,)
    length: float  # of a typical segment

    @cached_property
    def turning(self) -> IntArray:
        """The nodes that have rotations."""
        segments = self.net.segments
        return np.unique(segments.ends[segments.sort == BEAM])

    @cached_property
    def found(self) -> BoolArray:
        """The segments whose length is found from a force density."""
        return ~np.isnan(self.density) & self.present

    @cached_property
    def elastic(self) -> BoolArray:
        return np.isnan(self.density) & self.present

    @cached_property
    def stiff(self) -> BoolArray:
        """The bars and beams, which alone can lose stability."""
        return (self.net.segments.sort != CABLE) & self.present

    @cached_property
    def springs(self) -> Springs:
        segments, chosen = self.net.segments, self.elastic
        tension_only = segments.sort[chosen] == CABLE
        return Springs(
            segments.ends[chosen], self.net.chords()[chosen], self.stiffness[chosen], self.natural[chosen], tension_only
        )

    @cached_property
    def bending(self) -> Bending:
        segments = self.net.segments
        chosen = segments.sort == BEAM
        ends = segments.ends[chosen]
        points = np.hstack([ends, len(self.net.nodes) + np.searchsorted(self.turning, ends)])
        return Bending(points, self.net.chords()[chosen], segments.rigidity[chosen], segments.up[chosen])

    @cached_property
    def potential(self) -> Potential:
        return self.potential_of(self.springs, self.ties(np.where(self.found, self.density, 0.0)), self.bending)

    def potential_of(self, *terms: Term) -> Potential:
        net = self.net
        joined = np.bincount(net.segments.ends[self.present].ravel(), minlength=len(net.nodes)) > 0
        held = np.vstack([net.held[:, :3] | ~joined[:, None], net.held[self.turning, 3:]])
        weight = np.ones(held.shape)
        weight[len(net.nodes) :] = 1 / self.length
        loads = np.vstack([self.loads, np.zeros((len(self.turning), 3))])
        return Potential(terms, loads, Freedoms.of(held, weight))

    def ties(self, density: FloatArray) -> Densities:
        """The segments whose `density` (m,) is not 0, with that force density."""
        chosen = density != 0
        return Densities(self.net.segments.ends[chosen], self.net.chords()[chosen], density[chosen])

    def state(self, movement: FloatArray) -> FloatArray:
        """The state `u` of a movement (n, 6)."""
        return np.vstack([movement[:, :3], movement[self.turning, 3:]])

    def movement(self, u: FloatArray) -> FloatArray:
        n = len(self.net.nodes)
        movement = np.zeros((n, 6))
        movement[:, :3], movement[self.turning, 3:] = u[:n], u[n:]
        return movement

    def chords(self, u: FloatArray) -> FloatArray:
        return self.net.chords() + differences(u, self.net.segments.ends)

    def turns(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """(m,): the radians by which each elastic bar or beam turns between two states; 0 for the other segments."""
        before, after = self.chords(start), self.chords(end)
        turn = np.arctan2(norms(np.cross(before, after)), np.einsum("mi,mi->m", before, after))
        return np.where(self.stiff & self.elastic, turn, 0.0)

    def forces(self, u: FloatArray) -> FloatArray:
        N = np.where(self.found, self.density * norms(self.chords(u)), 0.0)
        N[self.elastic] = self.springs.forces(u)
        return N

    def cut(self, u: FloatArray) -> "System":
        """The same equilibrium, with each force density replaced by the unstressed length that gives its force."""
        if not self.found.any():
            return self
        EA, length = self.net.segments.EA, np.maximum(norms(self.chords(u)), 1e-12 * self.length)
        natural = np.where(self.found, length / np.maximum(1 + self.density * length / EA, 1e-6), self.natural)
        stiffness = np.where(self.found, EA / natural, self.stiffness)
        return replace(self, stiffness=stiffness, natural=natural, density=np.full_like(natural, np.nan))

    def toward(self, other: "System", share: float) -> "System":
        """This system with `share` of the change to the `other`'s actions."""
        if share == 1:
            return other
        between = {
            name: getattr(self, name) + share * (getattr(other, name) - getattr(self, name))
            for name in ("loads", "natural", "density")
        }
        return replace(other, **between)

    def place(self, mode: FloatArray) -> str:
        """The node and direction in which a motion (points, 3) is largest, in words; a translation if there is one."""
        size = np.abs(self.movement(mode))
        size[:, 3:] *= 1e-3 * self.length
        node, direction = np.unravel_index(np.argmax(size >= 0.999 * size.max()), size.shape)
        key = DIRECTIONS[direction]
        return f"node {self.net.name(int(node))} {'along' if direction < 3 else 'about'} {key[1]} ({key})"
