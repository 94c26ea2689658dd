"""How near the membrane forces come to the classical buckling loads, and how far the shape is from linear theory."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics import buckling_rules
from shellcli.mechanics.stresses import principal

FACING_FREE = 0.6  # the factor on a wall's critical hoop force, where one of its ends is free
CORNER = math.radians(10)  # a sharper turn at a joint stiffens the shell as a ring would
STRETCHING = 3.7  # κ of (R13), for a cap with a hinged edge


class Estimate(NamedTuple):
    share: float  # of the critical load
    segment: int


class Sag(NamedTuple):
    change: float  # of the stiffness, relative
    deflection: float
    segment: int


def nearest_to_buckling(deck: Deck, state: DomeState) -> Estimate:
    meridian, material = state.structure.meridian, state.structure.material
    at, angles = meridian.at(state.stations), [0.0] if state.axisymmetric else state.round_the_ring().places
    forces, estimates = state.fields(("Nx", "Ns", "Nxs"), state.sampled, angles).mT, []
    for run in _runs(deck, state):
        for segment in run:
            mine = (at.segment == segment) & (at.r > 1e-9 * meridian.length)
            keys, own, thrust = deck.segments[segment], at.some(mine), -principal(*forces[..., mine])[1]
            if keys.type == "sphere":
                share = (
                    thrust / buckling_rules.in_sphere(E=deck.material.E, nu=deck.material.nu, t=own.t, R=1 / abs(own.k))
                ).max()
            elif keys.type == "plate":
                D = material.xx * own.t**3 / 12
                share = (thrust / buckling_rules.in_round_plate(D=D, radius=own.r.max(), bed=keys.bed or 0.0)).max()
            else:
                length, c = meridian.joints[run[-1] + 1] - meridian.joints[run[0]], _held_share(state, run)
                sizes = {"E": deck.material.E, "t": own.t, "R": own.r / abs(own.c), "L": length, "c": c}
                share = buckling_rules.share_of_critical(forces[..., mine], state.stations[mine], **sizes)
            estimates.append(Estimate(float(share), segment))
    return max(estimates)


def softest_cap(deck: Deck, state: DomeState) -> Sag:
    """(R13): how much the deflection changes the stiffness of a plate or a shallow cap. Linear theory omits that."""
    at, sags = state.structure.meridian.at(state.stations), []
    uz = state.field("uz", state.sampled * (state.orders != 1), state.round_the_ring().places)
    for run in _runs(deck, state):
        mine = np.isin(at.segment, run)
        sag, rise, t = float(np.ptp(uz[mine], axis=0).max()), np.ptp(at.z[mine]), at.t[mine].mean()
        sags.append(Sag(STRETCHING * sag * (3 * rise + sag) / 2 / (t**2 + STRETCHING * rise**2), sag, run[0]))
    return max(sags)


def _runs(deck: Deck, state: DomeState) -> Iterator[list[int]]:
    """The segments in runs that have no ring, support or corner between them."""
    structure, ends = state.structure, state.structure.meridian.ends
    directions = ends.c + 1j * ends.a
    breaks = np.r_[False, np.abs(np.angle(directions[1:, 0] / directions[:-1, 1])) > CORNER]
    breaks[[joint for joint in (*structure.rings, *structure.supports) if joint < len(deck.segments)]] = True
    return (list(run) for _, run in groupby(range(len(breaks)), np.cumsum(breaks).__getitem__))


def _held_share(state: DomeState, run: list[int]) -> float:
    structure = state.structure
    chain_ends = {0, len(structure.meridian.segments)} - {*structure.rings, *structure.supports}
    return (1.0, FACING_FREE, 0.0)[len({run[0], run[-1] + 1} & chain_ends)]
