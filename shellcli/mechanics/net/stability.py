"""Whether a net is held at all, and whether an equilibrium of it is stable."""

from typing import Any

import numpy as np

from shellcli.errors import NoSolution
from shellcli.mechanics.net.axial import differences, matrices, norms
from shellcli.mechanics.net.energy import Trial
from shellcli.mechanics.net.minimise import TOLERANCE
from shellcli.mechanics.net.model import BEAM, CABLE, DIRECTIONS
from shellcli.mechanics.net.system import System
from shellcli.numerics import factors
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

MARGIN = 3e-15  # of a stiffness's diagonal: less than this is rounding error, and holds nothing


class Unstable(Exception):
    """The structure has no stiffness, or less than none, against the motion `mode` (points, 3)."""

    def __init__(self, system: System, matrix: Any) -> None:
        self.system, self.matrix = system, matrix

    @property
    def mode(self) -> FloatArray:
        return self.system.potential.spread(factors.softest_mode(self.matrix))


def parts(ends: IntArray, nodes: int) -> tuple[int, IntArray]:
    """How many separate parts the segments `ends` join the nodes into, and the part of each node."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(nodes, nodes)), directed=False)


def unheld(ends: IntArray, held: BoolArray) -> BoolArray:
    """(n, 3): the directions in which no path along the segments `ends` leads from a node to one that is `held`."""
    count, part = parts(ends, len(held))
    return np.column_stack([np.bincount(part, held[:, axis], count)[part] == 0 for axis in range(3)])


def require_held(system: System) -> None:
    """Refuse a structure that could move without straining a member, even if all its cables and bars were taut."""
    net = system.net
    free = unheld(net.segments.ends, net.held)
    if free.any():
        node, axis = np.argwhere(free)[0]
        raise NoSolution(
            f"mechanism: nothing holds node {net.name(int(node))} along {'xyz'[axis]} ({DIRECTIONS[axis]}); "
            "support it, or a node that is joined to it, in that direction"
        )
    beam = net.segments.sort == BEAM
    potential = system.potential_of(system.ties(1.0 * (system.present & ~beam)), system.bending)
    if not beam.any() or not potential.size:
        return
    # Links of unit stiffness stand for the beams, so that neither sections nor short segments blur the answer.
    chords, size = system.bending.chords, np.ptp(net.nodes[system.turning], axis=0).max()
    arm, unit = np.cross(chords[:, None], np.eye(3)).swapaxes(1, 2) / 2, np.tile(np.eye(3), (len(chords), 1, 1))
    strains = np.block([[-unit, unit, arm, arm], [0 * unit, 0 * unit, -size * unit, size * unit]])
    ties = [response.tangent() for response in potential.at(np.zeros_like(potential.loads)).responses[:-1]]
    matrix = potential.matrix([*ties, strains.swapaxes(1, 2) @ strains])
    if factors.definite(matrix, -1e-13 * matrix.diagonal()) is None:
        raise NoSolution(
            f"mechanism: nothing holds {system.place(Unstable(system, matrix).mode)}, so a beam can turn freely; "
            "hold one of its nodes against that turn, or add a support"
        )


def least_force(trial: Trial) -> float:
    """The force that cannot be told from none."""
    loads = np.abs(trial.potential.gather(trial.potential.loads))
    lightest = float(loads[loads > 0].min(initial=np.inf))
    return max(min(TOLERANCE * trial.force, 1e-3 * lightest), 3 * trial.imbalance)


def loose_nodes(
    system: System, u: FloatArray, *, least: float, doubt: float, without: BoolArray | bool = False
) -> BoolArray:
    """(n,): the nodes that only members without force hold in place. Raises Unstable if the state is not stable.

    A force up to `least` counts as none, as does that of any cable that it is asked to stand `without`. `doubt` is
    the imbalance that the state was left with.
    """
    system = system.cut(u)
    net, potential = system.net, system.potential
    n, ends = len(net.nodes), net.segments.ends
    N = system.forces(u)
    idle = system.present & ((np.abs(N) <= least) | without)
    if not system.stiff.any():  # a taut cable resists every motion of one end against the other
        return unheld(ends[system.present & ~idle], potential.index[:n] < 0).sum(axis=1) > 0
    if not potential.size:
        return np.zeros(n, dtype=bool)

    # A cable without force might tighten, and so might any bar until the structure is loaded.
    idle &= net.segments.sort == CABLE if system.loads.any() else net.segments.sort != BEAM
    matrix, margin = tangent_stiffness(system, u, np.where(idle, 0.0, N), doubt)
    if factors.definite(matrix, -margin):
        return np.zeros(n, dtype=bool)
    weakest = 1e3 * np.abs(potential.spread(margin)[:n]).max(axis=1)[ends].max(axis=1)
    if not idle.any():
        raise Unstable(system, matrix)
    ties = system.potential_of(system.ties(np.where(idle, weakest, 0.0))).at(u).tangent()
    if (solve := factors.definite(matrix + ties, -margin)) is None:
        raise Unstable(system, matrix + ties)
    # The faint ties alone resist a loose node, so it follows them fully; any other hardly notices.
    follows = potential.spread(solve(ties @ solve(ties @ factors.irregular(potential.size))))
    return np.abs(follows[:n]).max(axis=1) > 0.02


def require_no_snap(
    system: System, start: FloatArray, end: FloatArray, *, known: FloatArray | None, doubt: float
) -> None:
    """Raise Unstable if the way between two stable states leads over a ridge of the energy.

    In a snap-through, some bar or beam is shortest part of the way along; the tangent is tested at such places. But a
    straight way also shortens a member that merely turns. Where the step is short, so that the forces `known` at its
    start are a guide to those on the way, a member's force is therefore kept near to what it is at the two ends.
    """
    system = system.cut(end)
    before, change = system.chords(start), differences(end - start, system.net.segments.ends)
    squared = np.maximum(norms(change) ** 2, 1e-30 * system.length**2)
    shortest = np.clip(-np.einsum("mi,mi->m", before, change) / squared, 0, 1)
    dip = np.where(system.stiff, squared * np.minimum(shortest, 1 - shortest) ** 2 / system.natural**2, 0.0)
    if dip.max() < 1e-12:
        return
    floor = np.minimum(known, system.forces(end)) if known is not None else np.full_like(dip, -np.inf)
    floor = np.where(floor < 0, 3 * floor, floor)
    deepest = np.argsort(-dip)[: min(50, int((dip > 1e-2 * dip.max()).sum()))]
    _, first = np.unique(np.round(8 * shortest[deepest]), return_index=True)
    for share in shortest[deepest[np.sort(first)[:3]]]:
        u = start + share * (end - start)
        matrix, margin = tangent_stiffness(system, u, np.maximum(system.forces(u), floor), doubt)
        if factors.definite(matrix, 1e3 * margin) is None:
            raise Unstable(system, matrix)


def tangent_stiffness(system: System, u: FloatArray, N: FloatArray, doubt: float) -> tuple[Any, FloatArray]:
    """The tangent stiffness with the axial forces N, and how much of its diagonal is within the errors."""
    potential, springs = system.potential, system.springs
    chords, N = system.chords(u)[system.elastic], N[system.elastic]
    slope = np.where(springs.tension_only & (N <= 0), 0.0, springs.stiffness)
    blocks = [matrices(chords, slope, N / np.maximum(norms(chords), 1e-12 * system.length), 0 * slope)]
    if len(system.turning):
        blocks.append(system.bending.respond(u, 0.0).tangent())
    matrix = potential.matrix(blocks)
    at_nodes = np.bincount(springs.points.ravel(), np.repeat(springs.stiffness, 2), len(u))
    axial = potential.gather(np.repeat(at_nodes[:, None], 3, axis=1))
    return matrix, MARGIN * (np.abs(matrix.diagonal()) + axial) + 10 * doubt / system.length
