"""Linear buckling and free vibration, as eigenvalue problems on a shell's strips."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.modes import forms, waves
from shellcli.mechanics.modes.refinement import FIRST_DEGREE, Modes, converge, strips_fit
from shellcli.mechanics.modes.shell import Mass, Members, Membrane, Shell, Stress, Variation
from shellcli.mechanics.modes.strips import Grid, Level, Strips, Unknowns
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.eigenvalues import Pencil, require_definite
from shellcli.numerics.line_elements.series import Part

LARGEST_STRAIN = 0.1  # no factor is sought at which the membrane would be strained more
LARGEST_FACTOR = 1e12
BATCH = 600  # terms times elements whose strips are formed at once, where no terms are coupled


class Method(NamedTuple):
    """How the unknowns vary across the line."""

    unknowns: Callable[[Grid, Variation], Iterator[Unknowns]]  # in sets that are coupled to no others
    fits: Callable[[Shell, Variation, Level], bool]  # whether a level can be solved


def _strips(grid: Grid, variation: Variation) -> Iterator[Strips]:
    step = max(1, BATCH // len(grid.level.nodes))
    for terms, coupled in grid.shell.families(variation, grid.level.highest):
        if coupled is None:
            yield from (
                Strips(grid, terms.some(slice(at, at + step)), None) for at in range(0, len(terms.orders), step)
            )
        else:
            yield Strips(grid, terms, coupled)


BY_TERMS = Method(_strips, strips_fit)


def buckling(shell: Shell, loads: Stress, prestress: Stress | None, *, count: int, method: Method = BY_TERMS) -> Modes:
    """The least positive λ that make K + G(prestress) + λ·G(loads) singular. The loads' `variation` serves both.

    Raises NotDefinite if the prestress alone buckles the shell.
    """
    nodes, highest = shell.first_mesh()
    first = Level(nodes, FIRST_DEGREE, highest, condensed=not shell.ribbed)
    problem, fits = partial(_Buckling, shell, method, loads, prestress), partial(method.fits, shell, loads.variation)
    return converge(loads.variation, first, problem, fits, count)


def vibration(shell: Shell, mass: Mass, *, count: int, method: Method = BY_TERMS) -> Modes:
    """The least ω² that make K − ω²·M singular."""
    nodes, highest = shell.first_mesh()
    problem, fits = partial(_Vibration, shell, method, mass), partial(method.fits, shell, mass.variation)
    return converge(mass.variation, Level(nodes, FIRST_DEGREE, highest), problem, fits, count)


class _Sampled:
    """A stress on a grid."""

    def __init__(self, stress: Stress, grid: Grid) -> None:
        where = grid.points.s.ravel(), grid.places
        *forces, liquid = stress.membrane(*where)
        self.forces, self._liquid = np.array(list(map(grid.shaped, forces))), np.array(list(map(grid.shaped, liquid)))
        self.members = stress.members(*where) if stress.members else None

    def geometric_stiffness(self, strips: Unknowns) -> list[Part]:
        areas, axis = strips.grid.areas, strips.grid.shell.series_axis
        forces = Membrane(*self.forces * areas)._replace(liquid=tuple(self._liquid * areas))
        products = forms.geometric_stiffness(strips.displacement, strips.geometry, axis, forces)
        return [strips.over_shell(products), *(self.members.parts(strips) if self.members else ())]


class _Buckling:
    def __init__(self, shell: Shell, method: Method, loads: Stress, prestress: Stress | None, level: Level) -> None:
        self.grid, self.variation, self.method = Grid(shell, level, loads.variation), loads.variation, method
        self.loads, self.prestress = _Sampled(loads, self.grid), prestress and _Sampled(prestress, self.grid)
        stresses = np.moveaxis(self.loads.forces[:3], 0, -1) / self.grid.skin.thickness[..., None, None]
        self._unit_strain = float(np.abs(stresses @ np.linalg.inv(shell.material.matrix) * [1, 1, 0.5]).max())
        self.ceiling = LARGEST_STRAIN / max(self._unit_strain, LARGEST_STRAIN / LARGEST_FACTOR)

    def strain(self, value: float) -> float:
        return value * self._unit_strain

    def pencils(self) -> Iterator[Pencil]:
        for strips in self.method.unknowns(self.grid, self.variation):
            K = [*strips.stiffness, *(self.prestress.geometric_stiffness(strips) if self.prestress else ())]
            for pencil in strips.pencils(K, self.loads.geometric_stiffness(strips), B_is_mass=False):
                if self.prestress:
                    require_definite(pencil)
                yield pencil._replace(B=-pencil.B)

    def shortest(self, value: float) -> waves.Waves:
        """The prestress counts only where it adds to the compression."""
        material, thickness = self.grid.shell.material, self.grid.skin.thickness
        states = [value * self.loads.forces]
        if self.prestress:
            states = [states[0] + self.prestress.forces, self.prestress.forces]
        k = np.max([waves.buckling(material, thickness, Membrane(*forces)) for forces in states], axis=0)
        return _shortest(self.grid, k, self.loads.members, value)


class _Vibration:
    ceiling = math.inf

    def __init__(self, shell: Shell, method: Method, mass: Mass, level: Level) -> None:
        self.grid, self.variation, self.method = Grid(shell, level, mass.variation), mass.variation, method
        where = self.grid.points.s.ravel(), self.grid.places
        self.per_area = self.grid.shaped(mass.per_area(*where))
        self.members = mass.members(*where) if mass.members else None

    def strain(self, value: float) -> float:
        return 0.0

    def pencils(self) -> Iterator[Pencil]:
        for strips in self.method.unknowns(self.grid, self.variation):
            products = forms.mass(strips.displacement, strips.grid.shell.series_axis, self.per_area * self.grid.areas)
            M = [strips.over_shell(products), *(self.members.parts(strips) if self.members else ())]
            yield from strips.pencils(strips.stiffness, M, B_is_mass=True)

    def shortest(self, value: float) -> waves.Waves:
        k = waves.vibration(self.grid.shell.material, self.grid.skin.thickness, value * self.per_area)
        return _shortest(self.grid, k, self.members, value)


def _shortest(grid: Grid, k: FloatArray, members: Members | None, value: float) -> waves.Waves:
    """From the shell's wave numbers along x and along s."""
    axis = grid.shell.series_axis
    highest = max(
        grid.shell.order_of(float((k[axis] * grid.skin.width).max())), members.highest(value) if members else 0
    )
    return waves.Waves(grid.points.s.ravel(), k[1 - axis].ravel(), highest)
