"""The strain energy of skin and beams, summed on a grid: its first variation is work, and its second is stiffness.

The grid of Gauss points has the four edges as extra lines, on which the beams' stiffness stands for the skin's.
"""

from collections import defaultdict
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.surface import Slopes
from shellcli.kinds.hypar.model.roof import Roof
from shellcli.kinds.hypar.solver.basis import ORDERS, Derivative, PlanModes, derivatives, work_on_coefficients
from shellcli.kinds.hypar.theories import marguerre
from shellcli.kinds.hypar.theories.marguerre import Components, Derivatives, RoofStrains, times
from shellcli.numerics.arrays import FloatArray

GridStiffness = dict[tuple[Derivative, Derivative], Any]
"""What couples each pair of derivatives, at each point of the grid and times its weight."""
Block = tuple[int, int]  # couples two of U, V and W
ROW = Derivatives(*range(len(ORDERS)))  # where each derivative stands in a stack of them


class GridForces(NamedTuple):
    forces: FloatArray  # that which does work on each of the RoofStrains, times each point's weight: (8, x, y)
    slopes: Slopes  # of the surface on which they act

    @property
    def membrane(self) -> Components:
        """Nx, Ny and Nxy; on the edges, the beams' N."""
        on = RoofStrains(*self.forces)
        return Components(on.ex, on.ey, on.gamma)


class StrainEnergy(NamedTuple):
    roof: Roof
    modes: PlanModes
    slopes: Slopes  # of the unloaded surface
    section: FloatArray  # from the RoofStrains to their forces, times each point's weight: (8, 8, x, y)
    coupled: list[list[int]]  # the pairs of strains for which that is not 0

    @classmethod
    def of(cls, roof: Roof, modes: PlanModes) -> "StrainEnergy":
        x, y = modes.x, modes.y
        parts, weights = [marguerre.skin_stiffness(roof)], [np.outer(x.weights, y.weights)]
        if roof.beam:
            parts += [marguerre.beam_stiffness(roof.beam, axis) for axis in (0, 1)]
            weights += [np.outer(x.weights, y.ends), np.outer(x.ends, y.weights)]
        slopes = roof.surface.slopes(x.places[:, None], y.places)
        return cls(roof, modes, slopes, np.tensordot(parts, weights, (0, 0)), np.argwhere(np.any(parts, 0)).tolist())

    def forces(self, coefficients: FloatArray, *, nonlinear: bool) -> GridForces:
        d = derivatives(coefficients, self.modes.x.legendre, self.modes.y.legendre)
        strains = np.array(marguerre.strains(self.roof, d, self.slopes, nonlinear=nonlinear))
        forces = np.einsum("mnxy,nxy->mxy", self.section, strains)
        return GridForces(forces, marguerre.deflected_slopes(d, self.slopes) if nonlinear else self.slopes)

    def virtual_work(self, grid: GridForces) -> FloatArray:
        """Bᵀσ: the work that the forces do on each Legendre coefficient. The slopes' share of B is taken apart."""
        on_derivatives = times(_level_multipliers(self.roof).T, grid.forces)
        on_wx, on_wy = marguerre.vertical_forces(grid.membrane, grid.slopes)
        on_derivatives[ROW.w_x] += on_wx
        on_derivatives[ROW.w_y] += on_wy
        return work_on_coefficients(on_derivatives, self.modes.x.legendre, self.modes.y.legendre)

    def elastic_stiffness(self, slopes: Slopes, blocks: tuple[Block, ...]) -> GridStiffness:
        """BᵀSB on a surface with these slopes, in these blocks."""
        B = strain_multipliers(self.roof, slopes)
        stiffness: GridStiffness = defaultdict(float)
        for m, n in self.coupled:
            S = self.section[m, n]
            for (first, left), (second, right) in product(B[m].items(), B[n].items()):
                if (first.field, second.field) in blocks:
                    stiffness[first, second] += left * right * S
        return stiffness


def geometric_stiffness(N: Components) -> GridStiffness:
    """The second variation of the membrane forces' work on the terms in braces in (H1) of docs/hypar.md."""
    wx, wy = ORDERS.w_x, ORDERS.w_y
    return {(wx, wx): N.x, (wy, wy): N.y, (wx, wy): N.xy, (wy, wx): N.xy}


def strain_multipliers(roof: Roof, slopes: Slopes) -> list[dict[Derivative, Any]]:
    """B: for each of the linear RoofStrains, the multiplier of each derivative in it, where that is not 0.

    For speed, only those of w,x and w,y in the first three, the `stretching`, are found anew: no other has a slope.
    """
    level = _level_multipliers(roof)
    B: list[dict[Derivative, Any]] = [{} for _ in level]
    for strain, derivative in np.argwhere(level).tolist():
        B[strain][ORDERS[derivative]] = level[strain, derivative]
    for key in (ORDERS.w_x, ORDERS.w_y):
        unit = Derivatives(*[float(other == key) for other in ORDERS])
        for row, multiplier in zip(B, marguerre.stretching(unit, slopes, nonlinear=False), strict=False):
            if multiplier.any():
                row[key] = multiplier
    return B


@lru_cache(maxsize=4)
def _level_multipliers(roof: Roof) -> FloatArray:
    """B where the surface is level, (8, 16): the strains that a unit value of each derivative gives."""
    return np.array(marguerre.strains(roof, marguerre.UNIT_DERIVATIVES, Slopes(0.0, 0.0), nonlinear=False))
