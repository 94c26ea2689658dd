"""A tube as a meridian of one segment, for its buckling and its vibration."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.deck.modes import self_weight_factors
from shellcli.kinds._revolution import solver
from shellcli.kinds._revolution.deck import FOLLOWING, HELD_IN_BUCKLING, Liquid, Wind
from shellcli.kinds._revolution.solver import Stressed, WallModes
from shellcli.kinds.tube.deck import Axial, Deck, Load
from shellcli.kinds.tube.model.from_deck import loading_of
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver.cases import exact_state
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.solver.screening import FORCES
from shellcli.mechanics.buckling_rules import von_mises
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.shell import Mass, Membrane, Variation
from shellcli.mechanics.revolution.joints import Offset
from shellcli.mechanics.revolution.modes import Revolved
from shellcli.mechanics.revolution.ring_modes import JointMasses, LineMass
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.peaks import Sought, seek


class Weights(NamedTuple):
    """Those that are mass."""

    per_volume: float  # of the wall
    on_top: float  # per length of the second end

    def of_wall(self, wall: Wall) -> float:
        """By Simpson's rule, which is exact."""
        s = np.linspace(0, wall.L, 3)
        return float(self.per_volume * 2 * math.pi * wall.L * (wall.r(s) * wall.t(s)) @ [1, 4, 1] / 6)

    def of_top(self, wall: Wall) -> float:
        return self.on_top * 2 * math.pi * wall.radii[1]


def buckling(deck: Deck, name: str, state: WallState, count: int) -> WallModes:
    """`state` is that of the loads that the factor multiplies."""
    wall, loads = state.wall, deck.factored_loads(name)
    following = loading_of(deck, wall, [one for one in loads if one[1].type in FOLLOWING])
    angles = (math.radians(load.angle % 360) for _, load in loads if isinstance(load, Wind))
    mirror = solver.first_mirror(angles, lambda one: state.loading.mirrors_about(one) and following.mirrors_about(one))
    harmonics = sorted({0, *state.orders.tolist(), *filter(following.holds, range(following.highest + 1))})

    def pressures(s: FloatArray, theta: FloatArray) -> Membrane:
        pressure = np.transpose([following.at(n, s)[2] for n in harmonics]) @ np.exp(1j * np.outer(harmonics, theta))
        return Membrane(0.0, 0.0, 0.0, pressure.real, _liquid(wall, loads, s[:, None], theta))

    strains = [one for one in loads if one[1].type in HELD_IN_BUCKLING]
    held = Stressed(exact_state(wall, loading_of(deck, wall, strains))) if strains else None
    variation = Variation(state.loading.kinks.tolist(), harmonics=harmonics, mirror=mirror)
    return solver.buckling(name, Stressed(state, pressures), held, variation, count)


def _liquid(
    wall: Wall, loads: Sequence[tuple[float, Load]], s: FloatArray, theta: FloatArray
) -> tuple[FloatArray, ...]:
    """The unit weight of what wets the wall, times the upward unit vector along u, v and w."""
    z = wall.r(s) * np.cos(theta) if wall.horizontal else wall.c * s
    wet = np.zeros(z.shape)
    for factor, load in loads:
        if isinstance(load, Liquid):
            wet += factor * load.unit_weight * (z < (math.inf if load.level is None else load.level))
    upward = (
        (wall.a * np.cos(theta), -np.sin(theta), wall.c * np.cos(theta)) if wall.horizontal else (wall.c, 0, -wall.a)
    )
    return tuple(wet * part for part in upward)


def greatest_stress(state: WallState) -> float:
    """Von Mises's, of the membrane forces."""

    def stresses(forces: FloatArray, s: FloatArray) -> FloatArray:
        return von_mises(*forces) / state.wall.t(s)[..., None]

    def closer(_: IntArray, s: FloatArray, degrees: FloatArray) -> FloatArray:
        return stresses(state.on_grids(FORCES, s, degrees), s)[None]

    ring = state.round_the_ring()
    grid = stresses(state.fields(FORCES, state.sampled, ring.places), state.stations)
    return seek({"most": Sought(0, "max", grid.max())}, [state.along, ring], grid[None, None], closer)["most"].value


def weights_of(deck: Deck, wall: Wall, loads: Sequence[tuple[float, Load]]) -> Weights:
    own = sum(self_weight_factors(loads)) * (deck.material.unit_weight or 0.0)
    axial = sum(factor * load.value for factor, load in loads if isinstance(load, Axial))
    return Weights(own, 0.0 if wall.horizontal else axial)


def vibration(wall: Wall, weights: Weights, gravity: float, count: int) -> WallModes:
    on_top = JointMasses(wall.structure, [LineMass(1, Offset(), weights.on_top / gravity * wall.radii[1])])
    mass = Mass(
        Variation(harmonics=[0]), lambda s, _: weights.per_volume / gravity * wall.t(s)[:, None], lambda *_: on_top
    )
    return WallModes(problems.vibration(Revolved(wall.structure), mass, count=count))
