"""One pass of Zveryaev's simple iteration (2023, eqs 8-13): forces, then displacements, then moments.

The twist, and the terms in Mxs, are Sanders's and not the paper's, so that the passes tend to theory `exact`.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.tube.model.wall import FIXED, Wall
from shellcli.mechanics import sanders
from shellcli.mechanics.revolution import harmonic
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.mesh import graded
from shellcli.numerics.power_series import PowerSeries
from shellcli.numerics.quadrature import gauss_between


class Forces(NamedTuple):
    Nx: PowerSeries
    Ns: PowerSeries
    Nxs: PowerSeries


class Moments(NamedTuple):
    Mx: PowerSeries
    Ms: PowerSeries
    Mxs: PowerSeries
    Qx: PowerSeries
    Qs: PowerSeries


Vector = Sequence[PowerSeries]  # along u, v and w


class Pass(NamedTuple):
    forces: Forces
    displacements: Vector  # from the strains of these forces
    flexure: Vector  # the inextensional displacement whose moments the forces needed in order to meet the ends


class Steps:
    """The integrations of a pass for harmonic n, and the end conditions that fix their constants."""

    def __init__(self, wall: Wall, n: int, nodes: FloatArray, *, axial: float = 0.0) -> None:
        """`axial` is the load on the second end."""
        self.wall, self.n, self.axial = wall, n, axial
        s = PowerSeries.place(nodes)
        self.r, self.t = wall.r(s), wall.t(s)
        self.geometry, self.zero = sanders.Geometry(ks=wall.c / self.r, spread=wall.a / self.r), 0 * s
        self.rest: Vector = [self.zero] * 3
        self.no_moments = Moments(*[self.zero] * 5)
        self._loose = wall.loose_shapes(n, s)
        self._flexures = self._loose if n >= 2 else []
        self._constants = 4 if n else 2
        # The end conditions are linear in the constants and in the amounts of flexure, and the same in every pass.
        trials = [(self.no_moments, unit) for unit in np.eye(self._constants)]
        trials += [(self.moments(shape), np.zeros(self._constants)) for shape in self._flexures]
        matrix = np.array([self._misfit(*self._integrate(self.rest, M, unit), M) for M, unit in trials]).T
        self._inverse = np.linalg.inv(matrix)

    def advance(self, load: Vector, moments: Moments) -> Pass:
        """A pass, given the previous one's moments."""
        misfit = self._misfit(*self._integrate(load, moments, np.zeros(self._constants)), moments, self.axial)
        constants, amounts = np.split(-self._inverse @ misfit, [self._constants])
        flexure = self._blend(amounts, self._flexures)
        if self._flexures:
            moments = Moments(*add(moments, self.moments(flexure)))
        forces, displacements = self._integrate(load, moments, constants)
        if self._loose and not self._flexures:
            displacements = add(displacements, self._blend(-self._drift(displacements), self._loose))
        return Pass(forces, displacements, flexure)

    def forces(self, load: Vector, M: Moments, *, first_rNx: complex, first_r2Nxs: complex) -> Forces:
        """Eq. 8: the three equations of equilibrium, with the last pass's moments as further loads."""
        n, r, a, c, (pu, pv, pw) = self.n, self.r, self.wall.a, self.wall.c, load
        Ns = (r * pw - (r * M.Qx).slope() - n * M.Qs) / c
        Nxs = self.zero
        if n:
            drive = n * Ns - r * pv + c * (M.Qs + M.Mxs.slope() / 2 - a / 2 * M.Mxs / r)
            Nxs = (r * drive).integral(first_r2Nxs) / r / r
        Nx = (a * Ns - n * Nxs - r * pu - c * n / 2 * M.Mxs / r).integral(first_rNx) / r
        return Forces(Nx, Ns, Nxs)

    def displacements(self, N: Forces, *, first_u: complex, first_v_by_r: complex) -> Vector:
        """Eqs 9 and 10: Hooke's law gives the strains, and (S1) of docs/shell-equations.md is solved for u, v and w."""
        wall, n, r, t = self.wall, self.n, self.r, self.t
        along = (N.Nx - wall.nu * N.Ns) / wall.Ex / t
        hoop = (N.Ns / wall.Es - wall.nu / wall.Ex * N.Nx) / t
        u = along.integral(first_u)
        v = r * ((N.Nxs / wall.G / t + n * u / r) / r).integral(first_v_by_r) if n else self.zero
        return u, v, (r * hoop - n * v - wall.a * u) / wall.c

    def moments(self, displacements: Vector) -> Moments:
        """Eqs 11-13: the changes of curvature (S3), their moments (S5), and the shears that balance these."""
        u, v, w = displacements
        d = harmonic.displacement(self.n / self.r, [(u, u.slope()), (v, v.slope()), (w, dw := w.slope(), dw.slope())])
        M = self.wall.material.moments(sanders.curvatures(d, self.geometry), self.t)
        return Moments(*M, *harmonic.shears(self.n, self.r, self.wall.a, M, PowerSeries.slope))

    def _integrate(self, load: Vector, M: Moments, constants: Any) -> tuple[Forces, Vector]:
        """The constants are rNx, u, r²Nxs and v/r at the first end; n = 0 has only the first two."""
        rNx, u, r2Nxs, v_by_r = constants if self.n else (*constants, 0.0, 0.0)
        forces = self.forces(load, M, first_rNx=rNx, first_r2Nxs=r2Nxs)
        return forces, self.displacements(forces, first_u=u, first_v_by_r=v_by_r)

    def _misfit(self, N: Forces, displacements: Vector, M: Moments, load: float = 0.0) -> ComplexArray:
        """What is left over in each end condition, with this axial `load` on the second end.

        A rigid motion that the ends allow is pinned, in place of a force condition that the load's balance makes
        redundant. Flexure is pinned as well as the force conditions, since its amounts are further unknowns.
        """
        n, a, c = self.n, self.wall.a, self.wall.c
        rows = []
        for end, (support, r) in enumerate(zip(self.wall.ends, self.wall.radii, strict=True)):
            u, v, Nx, Nxs, Mx, Mxs, Qx = (f.at_end(end) for f in (*displacements[:2], N.Nx, N.Nxs, M.Mx, M.Mxs, M.Qx))
            rV = r * Qx + n * Mxs
            axial = r * Nx - (n**2 * Mx - a * rV - end * r * load) / c
            shear = r * Nxs - 1.5 * c * Mxs - n * (a * Mx - rV) / c
            rows.append(u if support in FIXED or (n == 0 and end == 0 and self._loose) else axial)
            if n and (support != "free" or self._loose):
                rows.append(v)
            if n and support == "free" and (self._flexures or not self._loose):
                rows.append(shear)
        return np.array(rows)

    def _drift(self, displacements: Vector) -> ComplexArray:
        ends = np.array([0, self.wall.L])
        s, weights = gauss_between(np.union1d(graded(ends, self.wall.reach(ends)), self.r.nodes), 16)
        return self.wall.mean_motion(self.n, s.ravel(), weights.ravel(), [f(s.ravel()) for f in displacements])

    def _blend(self, amounts: ComplexArray, shapes: Sequence[Vector]) -> Vector:
        total = self.rest
        for amount, shape in zip(amounts, shapes, strict=True):
            total = add(total, [amount * part for part in shape])
        return total


def add(first: Sequence[PowerSeries], second: Sequence[PowerSeries]) -> list[PowerSeries]:
    return [one + other for one, other in zip(first, second, strict=True)]
