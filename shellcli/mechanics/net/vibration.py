"""Small vibrations of masses at a net's nodes about an equilibrium. The members have no mass."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from shellcli.errors import NoSolution
from shellcli.mechanics.net.model import NetState
from shellcli.mechanics.net.stability import tangent_stiffness
from shellcli.mechanics.net.statics import cut_system
from shellcli.mechanics.net.system import System
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.eigenvalues import NotDefinite, Pencil, lowest
from shellcli.numerics.inertia import factor_size

MOST_FACTORS = 2e8  # numbers, at eight bytes each
FAINT = 1e-11  # of its members' EA/L0: the springs that keep a loose node without mass in its place


class Mode(NamedTuple):
    value: float  # ω²
    moved: FloatArray  # (n, 3)
    twin: bool


def modes_of(state: NetState, masses: FloatArray, count: int) -> list[Mode]:
    """For `masses` (n,). There are no more modes than directions in which a mass can move."""
    system = cut_system(state.net, state.loads, state.unstressed, state.natural)
    tangent, _ = tangent_stiffness(system, system.state(state.movement), state.N, 0.0)
    at_nodes = np.bincount(state.net.segments.ends.ravel(), np.repeat(system.stiffness, 2), len(masses))
    mass, faint = _on_unknowns(system, masses), _on_unknowns(system, FAINT * at_nodes * state.loose)
    if (mass * faint).any():
        raise _mechanism(system, mass * faint)

    K = sparse.csr_array(tangent) + sparse.diags_array(faint)
    order = reverse_cuthill_mckee(K, symmetric_mode=True)  # keeps coupled unknowns close together
    if factor_size(K := K[order][:, order]) > MOST_FACTORS:
        raise NoSolution("the net is too large, or too closely knit, for its frequencies to be found; use fewer nodes")
    try:
        pairs = lowest([Pencil(K, sparse.diags_array(mass[order]))], min(count, int((mass > 0).sum())))
    except NotDefinite:
        raise NoSolution("the net is too near to a loss of stability for its frequencies to be found") from None
    modes = []
    for pair in pairs:
        vector = pair.vector[np.argsort(order)]
        if faint @ vector**2 > 1e-3 * pair.value * (mass @ vector**2):  # the faint springs hold a mass
            raise _mechanism(system, vector * (mass > 0))
        modes.append(Mode(pair.value, system.potential.spread(vector)[: len(masses)], pair.twin))
    return modes


def _on_unknowns(system: System, at_nodes: FloatArray) -> FloatArray:
    """A diagonal that is the same in a node's three translations, and 0 in its rotations."""
    return system.potential.gather(system.state(np.outer(at_nodes, [1.0, 1, 1, 0, 0, 0])))


def _mechanism(system: System, motion: FloatArray) -> NoSolution:
    return NoSolution(
        f"mechanism: in vibration, nothing holds the mass at {system.place(system.potential.spread(motion))}, "
        "since its members carry no force; prestress them, or give a vibration.state that loads them"
    )
