"""A dome's stresses and masses, for its buckling and its vibration."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from shellcli.kinds._revolution import solver
from shellcli.kinds._revolution.deck import FOLLOWING, HELD_IN_BUCKLING
from shellcli.kinds._revolution.solver import Stressed, WallModes
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.deck.loads import Liquid
from shellcli.kinds.dome.model.load_types import Factored, level_of, loading_of
from shellcli.kinds.dome.model.loading import Cosines, Loading
from shellcli.kinds.dome.solver.cases import Cases
from shellcli.kinds.dome.solver.state import DomeState, added
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.shell import Mass, Membrane, Variation
from shellcli.mechanics.revolution.joints import UR, UZ, Ring
from shellcli.mechanics.revolution.modes import Revolved
from shellcli.mechanics.revolution.ring_modes import JointMasses, JointStresses, LineMass, RingStress
from shellcli.mechanics.revolution.rings import RING_FIELDS, levers
from shellcli.mechanics.revolution.sectors import Sector
from shellcli.mechanics.revolution.series import summed
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray

OF_SECTOR = 256  # the harmonics of a sector that couple the terms of a mode
WEIGHTS = ("self_weight", "surface", "plan", "ring_line")


def buckling(deck: Deck, cases: Cases, name: str, count: int) -> WallModes:
    loads = deck.factored_loads(name)
    scaled = [one for one in loads if one[1].type not in HELD_IN_BUCKLING]
    loading, tendons = loading_of(deck, scaled), loading_of(deck, [one for one in loads if one[1].type == "prestress"])
    state, held = cases.part(name, held=False) or added([(0.0, cases.state(name))]), cases.part(name, held=True)
    stressed = Stressed(state, partial(_following, deck, scaled), partial(_at_joints, state, loading, False))
    prestressed = Stressed(held, partial(_bands, tendons), partial(_at_joints, held, tendons, True)) if held else None
    variation = _variation(loading)._replace(kinks=np.union1d(loading.kinks, tendons.kinks).tolist())
    return solver.buckling(name, stressed, prestressed, variation, count)


def _orders(around: Cosines | Sector) -> range:
    return range(OF_SECTOR) if isinstance(around, Sector) else around.orders


def _variation(loading: Loading) -> Variation:
    patterns = [one.around for one in loading.areas]
    harmonics = {0, *(n for one in patterns for n in _orders(one) if one.coefficient(n))}
    mirror = solver.first_mirror((one.angle for one in patterns), loading.mirrors_about)
    return Variation(loading.kinks.tolist(), harmonics=sorted(harmonics), mirror=mirror)


def _on_surface(loading: Loading, s: FloatArray, theta: FloatArray) -> FloatArray:
    """The load along u, v and w, from its harmonics: (3, s, angles)."""
    at, total = loading.meridian.at(s), np.zeros((3, len(s), len(theta)))
    for load in loading.areas:
        around = sum(load.around.coefficient(n) * np.exp(1j * n * theta) for n in _orders(load.around))
        total += load.on(at)[..., None] * np.real(around)
    return total


def _following(deck: Deck, loads: Factored, s: FloatArray, theta: FloatArray) -> Membrane:
    """The pressures, which stay normal to the wall, and the liquids, which keep their level."""
    at, wet = deck.meridian.at(s[:, None]), np.zeros((len(s), 1))
    for factor, load in loads:
        if isinstance(load, Liquid):
            wet += factor * load.unit_weight * (at.z < level_of(deck, load)) * np.isin(at.segment, deck.loaded(load))
    pressure = _on_surface(loading_of(deck, [one for one in loads if one[1].type in FOLLOWING]), s, theta)[2]
    return Membrane(0.0, 0.0, 0.0, pressure, (wet * at.c, 0 * wet, -wet * at.a))


def _bands(tendons: Loading, s: FloatArray, theta: FloatArray) -> Membrane:
    """Tendons move with the wall, so their own pull counts beside its hoop force."""
    at, (pu, _, pw) = tendons.meridian.at(s[:, None]), _on_surface(tendons, s, theta)
    return Membrane(0.0, -at.r * (at.a * pu + at.c * pw), 0.0)


def _at_joints(state: DomeState, loading: Loading, are_tendons: bool, theta: FloatArray) -> JointStresses:
    """Tendons move with their ring, and count in its forces. Other line loads keep their direction."""
    structure, waves, stresses = state.structure, state.waves(np.degrees(theta)), []
    of_shell_and_supports = levers(structure, state.joints)
    for joint in {*structure.rings, *structure.supports, *(line.joint for line in loading.lines)}:
        ring, amplitudes = structure.rings.get(joint, Ring()), state.rings[:, joint]
        N, M, Mh, T, Vv, Vh = (summed(name, amplitudes[:, RING_FIELDS.index(name)], waves) for name in RING_FIELDS[4:])
        arms = np.array([summed(name, of_shell_and_supports[:, joint, row].T, waves) for row, name in enumerate("HSV")])
        polar = N * ring.gyration
        for line in (line for line in loading.lines if line.joint == joint):
            arm = np.subtract(line.offset, ring.offset)
            if are_tendons:
                pull, below = -line.forces[UR], -arm[1]
                N, M, polar = N + pull, M + pull * below, polar + pull * below**2
            else:
                arms += np.outer(line.forces[:3], arm)[..., None]
        stresses.append(RingStress(joint, N, M, Mh, T, Vh, -Vv, polar, arms))
    return JointStresses(structure, stresses)


class Weights(NamedTuple):
    """The downward loads, which are the mass."""

    structure: Structure
    loading: Loading

    @classmethod
    def of(cls, deck: Deck, structure: Structure, loads: Factored) -> "Weights":
        return cls(structure, loading_of(deck, [one for one in loads if one[1].type in WEIGHTS]))

    def per_area(self, s: FloatArray, theta: FloatArray) -> FloatArray:
        at, (pu, _, pw) = self.structure.meridian.at(s[:, None]), _on_surface(self.loading, s, theta)
        return at.a * pw - at.c * pu

    def on_lines(self, gravity: float) -> Iterator[LineMass]:
        for joint, offset, forces, gyration in self.loading.lines:
            yield LineMass(joint, offset, -forces[UZ] / gravity, gyration)

    def shares(self) -> FloatArray:
        """Those of small pieces of the surface between the borders of sectors, and of each line; their sum is all."""
        s, weights = self.structure.quadrature(0, self.loading.kinks)
        at = self.structure.meridian.at(s)
        sectors = [one.around for one in self.loading.areas if isinstance(one.around, Sector)]
        borders = np.unique([0.0, 2 * math.pi, *np.ravel(sectors) % (2 * math.pi)])
        middles, pieces = (borders[1:] + borders[:-1]) / 2, np.zeros((len(s), len(borders) - 1))
        for load in self.loading.areas:
            pu, _, pw = load.on(at)
            pieces += np.outer((at.a * pw - at.c * pu) * at.r * weights, load.around.at(middles) * np.diff(borders))
        lines: dict[object, float] = {}
        for line in self.on_lines(1.0):
            lines[line[:2]] = lines.get(line[:2], 0.0) + 2 * math.pi * line.mass
        return np.r_[pieces.ravel(), list(lines.values())]


def vibration(weights: Weights, gravity: float, count: int) -> WallModes:
    variation, on_lines = _variation(weights.loading), JointMasses(weights.structure, list(weights.on_lines(gravity)))
    origin = variation.mirror or 0.0
    mass = Mass(variation, lambda s, places: weights.per_area(s, places + origin) / gravity, lambda *_: on_lines)
    return WallModes(problems.vibration(Revolved(weights.structure), mass, count=count), variation.uniform, origin)
