"""The buckling of a shell of revolution from its states."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.refinement import Modes
from shellcli.mechanics.modes.shell import Members, Membrane, Stress, Variation
from shellcli.mechanics.revolution.modes import Revolved
from shellcli.mechanics.revolution.series import State
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.eigenvalues import NotDefinite


class WallModes(NamedTuple):
    modes: Modes
    axisymmetric: bool = True  # the load or the mass is, so that a mode has one n and may face any way
    origin: float = 0.0  # the angle, in radians, from which the shapes count theirs


class Stressed(NamedTuple):
    """A state before buckling. The functions take places s and angles θ."""

    state: State
    besides: Callable[[FloatArray, FloatArray], Membrane] = lambda *_: Membrane(0.0, 0.0, 0.0)  # what the loads add
    members: Callable[[FloatArray], Members] | None = None  # at the angles

    def stress(self, variation: Variation) -> Stress:
        origin, members = variation.mirror or 0.0, self.members

        def membrane(s: FloatArray, places: FloatArray) -> Membrane:
            more = self.besides(s, places + origin)
            forces = self.state.fields(("Nx", "Ns", "Nxs"), self.state.amplitudes(s), np.degrees(places + origin))
            return more._replace(Nx=forces[0], Ns=forces[1] + more.Ns, Nxs=forces[2])

        return Stress(variation, membrane, members and (lambda _, places: members(places + origin)))


def buckling(case: str, loads: Stressed, held: Stressed | None, variation: Variation, count: int) -> WallModes:
    """The factor multiplies the `loads`, and not what is `held`."""
    try:
        stresses = loads.stress(variation), held.stress(variation) if held else None
        modes = problems.buckling(Revolved(loads.state.structure), *stresses, count=count)
    except NotDefinite:
        if not held:
            raise
        raise NoSolution(f"case {case}: its prestress, temperature or shrinkage alone buckles the shell") from None
    return WallModes(modes, variation.uniform, variation.mirror or 0.0)


def first_mirror(angles: Iterable[float], mirrors_about: Callable[[float], bool]) -> float | None:
    """The angle of a plane of symmetry, in radians: 0 if it will do, or else one of these."""
    return next(filter(mirrors_about, (0.0, *angles)), None)
