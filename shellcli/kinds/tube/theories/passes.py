"""One pass of Zveryaev's simple iteration (2023, eqs 14-18): forces, then displacements, then moments."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.tube.model.mesh import graded, quadrature
from shellcli.kinds.tube.model.wall import FIXED, Wall
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.power_series import PowerSeries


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

    def __init__(self, wall: Wall, n: int, nodes: FloatArray) -> None:
        self.wall, self.n = wall, n
        s = PowerSeries.place(nodes)
        self.r, self.t = wall.r(s), wall.t(s)
        self.zero = 0 * s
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
        misfit = self._misfit(*self._integrate(load, moments, np.zeros(self._constants)), moments)
        constants, amounts = np.split(-self._inverse @ misfit, [self._constants])
        flexure = self._blend(amounts, self._flexures)
        if self._flexures:
            moments = Moments(*add(moments, self.moments(flexure)))
        forces, displacements = self._integrate(load, moments, constants)
        if self._loose and not self._flexures:
            displacements = add(displacements, self._blend(-self._drift(displacements), self._loose))
        return Pass(forces, displacements, flexure)

    def moments(self, displacements: Vector) -> Moments:
        (u, v, w), t, C = displacements, self.t, self.wall.C
        dw = w.slope()
        kx, ks, twist = self.wall.curvatures(self.n, self.r, u, v, v.slope(), w, dw, dw.slope())
        D = t * t * t / -12
        Mx, Ms, Mxs = D * (C[0, 0] * kx + C[0, 1] * ks), D * (C[1, 0] * kx + C[1, 1] * ks), D * (C[2, 2] * twist)
        return Moments(Mx, Ms, Mxs, *self.wall.shears(self.n, self.r, Mx, Ms, Mxs, PowerSeries.slope))

    def _integrate(self, load: Vector, M: Moments, constants: Any) -> tuple[Forces, Vector]:
        """The constants are rNx, u, r²Nxs and v/r at the first end; n = 0 has only the first two."""
        wall, n, r, t = self.wall, self.n, self.r, self.t
        a, c, (pu, pv, pw) = wall.a, wall.c, load
        Ns = (r * pw - (r * M.Qx).slope() - n * M.Qs) / c
        Nxs = v = self.zero
        if n:
            drive = n * Ns - r * pv + c * (M.Qs + M.Mxs.slope() / 2 - a / 2 * M.Mxs / r)
            Nxs = (r * drive).integral(constants[2]) / r / r
        Nx = (a * Ns - n * Nxs - r * pu - c * n / 2 * M.Mxs / r).integral(constants[0]) / r
        u = ((Nx - wall.nu * Ns) / wall.Ex / t).integral(constants[1])
        if n:
            v = r * ((Nxs / wall.G / t + n * u / r) / r).integral(constants[3])
        hoop = (Ns / wall.Es - wall.nu / wall.Ex * Nx) / t
        return Forces(Nx, Ns, Nxs), (u, v, (r * hoop - n * v - a * u) / c)

    def _misfit(self, N: Forces, displacements: Vector, M: Moments) -> ComplexArray:
        """What is left over in each end condition.

        A rigid motion that the ends allow is pinned, in place of a force condition that the load's balance makes
        redundant. Flexure is pinned as well as the force conditions, since its amounts are further unknowns.
        """
        n, a, c = self.n, self.wall.a, self.wall.c
        rows = []
        for end, (support, r) in enumerate(zip(self.wall.ends, self.wall.radii, strict=True)):
            u, v, Nx, Nxs, Mx, Mxs, Qx = (f.at_end(end) for f in (*displacements[:2], N.Nx, N.Nxs, M.Mx, M.Mxs, M.Qx))
            rV = r * Qx + n * Mxs
            axial = r * Nx - (n**2 * Mx - a * rV) / c
            shear = r * Nxs - 1.5 * c * Mxs - n * (a * Mx - rV) / c
            rows.append(u if support in FIXED or (n == 0 and end == 0 and self._loose) else axial)
            if n and (support != "free" or self._loose):
                rows.append(v)
            if n and support == "free" and (self._flexures or not self._loose):
                rows.append(shear)
        return np.array(rows)

    def _drift(self, displacements: Vector) -> ComplexArray:
        ends = np.array([0, self.wall.L])
        s, weights = quadrature(np.union1d(graded(ends, self.wall.reach(ends)), self.r.nodes), 16)
        return self.wall.mean_motion(self.n, s.ravel(), weights.ravel(), [f(s.ravel()) for f in displacements])

    def _blend(self, amounts: ComplexArray, shapes: Sequence[Vector]) -> Vector:
        total = self.rest
        for amount, shape in zip(amounts, shapes, strict=True):
            total = add(total, [amount * part for part in shape])
        return total


def add(first: Sequence[PowerSeries], second: Sequence[PowerSeries]) -> list[PowerSeries]:
    return [one + other for one, other in zip(first, second, strict=True)]
