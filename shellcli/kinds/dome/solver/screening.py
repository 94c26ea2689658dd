"""How near the membrane forces come to the classical buckling loads, and how far the shape is from linear theory."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics import buckling_rules
from shellcli.mechanics.revolution.joints import TURN, UZ
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.structure import Structure
from shellcli.mechanics.stresses import principal
from shellcli.modal.buckling import LOW_ESTIMATE
from shellcli.numerics.arrays import FloatArray

LOW_IN_SPHERE = 10  # twice that of other shells, since none is more sensitive to imperfections
AT_FREE_EDGE = 0.4  # that on a sphere's critical force
STIFF_RING = 10  # a ring's EIh over D·L, from which it holds the end of a wall
CORNER = math.radians(10)  # a sharper turn at a joint stiffens the shell as a diaphragm would
STEEP = 0.5  # the least c of a wall that is part of a column
STRETCHING = 3.7  # κ of (R13), for a cap with a hinged edge


class Estimate(NamedTuple):
    share: float  # of the critical load
    segment: int | None  # None for the whole, as a column
    least: float = LOW_ESTIMATE  # the factor below which it is worth a warning

    @property
    def concern(self) -> float:
        return self.share * self.least


class Sag(NamedTuple):
    change: float  # of the stiffness, relative
    deflection: float
    segment: int


def nearest_to_buckling(deck: Deck, state: DomeState) -> Estimate:
    structure, at = state.structure, state.structure.meridian.at(state.stations)
    angles = [0.0] if state.axisymmetric else state.round_the_ring().places
    forces, estimates = state.fields(("Nx", "Ns", "Nxs"), state.sampled, angles).mT, []
    spheres = deck.of_type("sphere")
    for run in _runs(structure):
        for segment in run:
            mine = (at.segment == segment) & (at.r > 1e-9 * structure.size)
            share = _of_segment(deck, structure, run, at.some(mine), forces[..., mine])
            estimates.append(Estimate(share, segment, LOW_IN_SPHERE if segment in spheres else LOW_ESTIMATE))
    return max([*estimates, Estimate(_as_column(deck, state, at), None)], key=lambda estimate: estimate.concern)


def _of_segment(deck: Deck, structure: Structure, run: list[int], at: Place, forces: FloatArray) -> float:
    """`forces` are Nx, Ns and Nxs: (3, angles, places)."""
    keys, E, thrust = deck.segments[at.segment[0]], deck.material.E, -principal(*forces)[1]
    D, length = structure.material.xx * at.t**3 / 12, np.ptp(structure.meridian.ends.s[run])
    if keys.type == "plate":
        return float((thrust / buckling_rules.in_round_plate(D=D, radius=at.r.max(), bed=keys.bed or 0.0)).max())
    stiffening = {joint: ring.rigidities[2] / (D.mean() * length) for joint, ring in structure.rings.items()}
    edges = {0, len(deck.segments)} - {*structure.supports, *np.flatnonzero(structure.meridian.poles).tolist()}
    free = [joint for joint in (run[0], run[-1] + 1) if joint in edges and stiffening.get(joint, 0.0) < STIFF_RING]
    if keys.type == "sphere":
        critical = buckling_rules.in_sphere(E=E, nu=deck.material.nu, t=at.t, R=1 / abs(at.k))
        return float((thrust / critical).max()) / (AT_FREE_EDGE if free else 1.0)
    L, c = _effective_length(structure, run, stiffening), (1.0, buckling_rules.FACING_FREE, 0.0)[len(free)]
    return buckling_rules.share_of_critical(forces, at.s, E=E, t=at.t, R=at.r / abs(at.c), L=L, c=c)


def _effective_length(structure: Structure, run: list[int], stiffening: dict[int, float]) -> float:
    """A wall buckles between its rings, or else with them. The critical hoop force goes as (hoop stiffness)^¾/L."""
    joints, inner = structure.meridian.joints, [joint for joint in run[1:] if joint in stiffening]
    bays = np.diff(joints[[run[0], *inner, run[-1] + 1]])
    return float(max(bays.max(), bays.sum() / (1 + sum(stiffening[joint] for joint in inner)) ** 0.75))


def _as_column(deck: Deck, state: DomeState, at: Place) -> float:
    """What stands above the last support sways: 1/factor = ∫ P·[(8/π²)·(height above)/EI + 1/K] ds.

    The first term gives Euler's load of a uniform cantilever, and the second that of a rigid one on the rocking
    stiffness K. They add by Dunkerley's rule.
    """
    above = (at.segment >= max(state.structure.supports, default=0)) & (at.c > STEEP) & (at.r > 0)
    Nx, own = state.field("Nx", state.sampled * (state.orders == 0), [0.0])[above, 0], at.some(above)
    P, EI = 2 * math.pi * own.r * own.c * np.maximum(-Nx, 0), math.pi * deck.material.E * (own.r * own.c) ** 3 * own.t
    shares = np.zeros(len(above))
    shares[above] = P * (8 / math.pi**2 * (at.z.max() - own.z) / EI + 1 / _rocking_stiffness(state.structure, at))
    return float(np.trapezoid(shares, at.s))


def _rocking_stiffness(structure: Structure, at: Place) -> float:
    """Of the vertical springs and the beds, under a rigid body. It is infinite if anything else is to stop a tilt."""
    if any(support.held[UZ] or support.held[TURN] for support in structure.supports.values()):
        return math.inf
    of_springs = structure.springs[:, UZ] @ structure.support_points[0] ** 2 + structure.springs[:, TURN].sum()
    of_beds = np.trapezoid(structure.bedding(at.segment)[2] * at.a**2 * at.r**3, at.s)
    return math.pi * float(of_springs + of_beds) or math.inf


def softest_cap(state: DomeState) -> Sag:
    """(R13): how much the deflection changes the stiffness of a plate or a shallow cap that no bed carries."""
    structure, at, sags = state.structure, state.structure.meridian.at(state.stations), [Sag(0.0, 0.0, 0)]
    uz = state.field("uz", state.sampled * (state.orders != 1), state.round_the_ring().places)
    for run in _runs(structure):
        if (mine := np.isin(at.segment, run) & (structure.bedding(at.segment)[2] == 0)).any():
            sag, rise, t = float(np.ptp(uz[mine], axis=0).max()), np.ptp(at.z[mine]), at.t[mine].mean()
            change = STRETCHING * sag * (3 * rise + sag) / 2 / (t**2 + STRETCHING * rise**2)
            sags.append(Sag(change, sag, int(at.segment[mine][0])))
    return max(sags)


def _runs(structure: Structure) -> Iterator[list[int]]:
    """The segments in runs that have no support or corner between them."""
    directions = structure.meridian.ends.c + 1j * structure.meridian.ends.a
    breaks = np.r_[False, np.abs(np.angle(directions[1:, 0] / directions[:-1, 1])) > CORNER]
    breaks[[joint for joint in structure.supports if joint < len(breaks)]] = True
    return (list(run) for _, run in groupby(range(len(breaks)), np.cumsum(breaks).__getitem__))
