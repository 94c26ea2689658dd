"""The continuum with a given number of terms: Galerkin's equations, and the deflection and forces that solve them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shellcli.kinds.saddle_roof.model.smeared import CableFamily, SmearedNet
from shellcli.kinds.saddle_roof.solver.basis import chord_points, chords, on_powers, psi, sum_of_psi
from shellcli.kinds.saddle_roof.theories import continuum
from shellcli.numerics import newton
from shellcli.numerics.arrays import FloatArray


class UnstableContinuum(Exception):
    """The load could be raised only to `factor` times its value."""

    def __init__(self, factor: float, terms: int) -> None:
        super().__init__(
            f"with {terms} term{'s' * (terms > 1)} the continuum loses stability at load factor {factor:.3g}, "
            "because it compresses cables that would go slack"
        )


def solve(net: SmearedNet, terms: int) -> "DeflectedNet":
    """The deflection reached by raising the load through stable states. Raises UnstableContinuum."""
    unloaded = np.zeros(terms)
    if not net.q:
        return DeflectedNet(net, unloaded)
    try:
        path = newton.follow(GalerkinEquations(net, terms), unloaded, iterations=60)
    except newton.NotFound:
        raise UnstableContinuum(0.0, terms) from None
    if not path.complete:
        raise UnstableContinuum(path.end.factor, terms)
    return DeflectedNet(net, path.end.state)


@dataclass(frozen=True)
class GalerkinEquations:
    """Kulbach's (1965) eq. 18 weighted with each ψ as δw. A `newton.System`, whose state is the amplitudes of ψ."""

    net: SmearedNet
    terms: int

    def residual(self, state: FloatArray, factor: float) -> FloatArray:
        """The virtual work of the load less that of the cables, per unit of area."""
        means, linear = chords(self.terms), self.net.linear
        work = factor * self.net.q * means.psi
        for family in self.net.families:
            dH, wx_dwx = self._along_chords(family, state)
            work = work - continuum.virtual_work(family, dH[:, None], dw=means.psi, wx_dwx=wx_dwx, linear=linear)
        return means.weights @ work

    def tangent(self, state: FloatArray) -> newton.Solve | None:
        """The elastic stiffness k δεx δεx and the geometric stiffness H δw,x δw,x, of both families."""
        means, linear = chords(self.terms), self.net.linear
        K = np.zeros((self.terms, self.terms))
        for family in self.net.families:
            dH, wx_dwx = self._along_chords(family, state)
            stretch = continuum.strain_variation(family, dw=means.psi, wx_dwx=wx_dwx, linear=linear)
            H = continuum.string_force(family, dH, linear=linear)
            K += family.k * (stretch.T * means.weights) @ stretch
            K += np.tensordot(means.weights * H, means.slope_products, 1) / family.half_span**2
        try:
            np.linalg.cholesky(K)
        except np.linalg.LinAlgError:
            return None
        return lambda forces: np.linalg.solve(K, forces)

    def balanced(self, state: FloatArray, residual: FloatArray) -> bool:
        return bool(np.abs(residual).max() <= 1e-11 * abs(self.net.q))

    def _along_chords(self, family: CableFamily, state: FloatArray) -> tuple[FloatArray, FloatArray]:
        """ΔH (chords,), and the mean of w,x ψ,x (chords, terms)."""
        means = chords(self.terms)
        wx_dwx = means.slope_products @ state / family.half_span**2
        strain = continuum.mean_strain(family, w=means.psi @ state, wx_squared=wx_dwx @ state, linear=self.net.linear)
        return continuum.force_growth(family, strain), wx_dwx


class HorizontalForces(NamedTuple):
    """Per unit width: in the carrying cables at some values of Y, and in the stretching cables at the same X."""

    Hx: FloatArray
    Hy: FloatArray


class DeflectedNet(NamedTuple):
    net: SmearedNet
    amplitudes: FloatArray  # of each ψ

    @property
    def terms(self) -> int:
        return len(self.amplitudes)

    def coefficients(self) -> FloatArray:
        """w_j, of the powers of φ (Kulbach, 1965, eq. 21)."""
        return on_powers(self.terms) @ self.amplitudes

    def w(self, X: ArrayLike, Y: ArrayLike) -> FloatArray:
        """The deflection, positive downward; 0 on and outside the contour."""
        phi = np.maximum(1 - np.square(X) - np.square(Y), 0.0)
        return np.where(phi > 1e-12, sum_of_psi(self.amplitudes, phi, 0)[0], 0.0)

    def forces(self, across: ArrayLike) -> HorizontalForces:
        """H = H0 + ΔH."""
        growth = self._growth(np.atleast_1d(across))
        return HorizontalForces(self.net.carrying.H0 + growth.Hx, self.net.stretching.H0 + growth.Hy)

    def end_slopes(self, family: CableFamily, across: FloatArray) -> FloatArray:
        """z,x − w,x of a family's cables where they meet the contour: positive rising outward."""
        _, by_phi = sum_of_psi(self.amplitudes, 0.0, 1)
        return 2 * np.sqrt(1 - across**2) * (family.sag + by_phi) / family.half_span

    def imbalance(self) -> float:
        """Eq. 18 with the reported H and curvatures, weighted with each ψ: the worst, over the load."""
        net, means = self.net, chords(self.terms)
        points = chord_points(self.terms, means.across)
        _, by_phi, by_phi_twice = sum_of_psi(self.amplitudes, points.phi, 2)
        wXX = 4 * points.X**2 * by_phi_twice - 2 * by_phi
        carried = sum(
            continuum.load_carried(family, dH[:, None], wxx=wXX / family.half_span**2, linear=net.linear)
            for family, dH in zip(net.families, self._growth(means.across), strict=True)
        )
        (values,) = psi(self.terms, points.phi, 0)
        weighted = np.einsum("c,p,cp,cpj->j", means.weights, points.weights, carried - net.q, values)
        return float(np.abs(weighted).max() / abs(net.q)) if net.q else 0.0

    def _growth(self, across: FloatArray) -> HorizontalForces:
        """ΔHx and ΔHy: by quadrature, what Kulbach's (1965) eqs 31 and 32 give as sums."""
        points = chord_points(self.terms, across)
        w, by_phi = sum_of_psi(self.amplitudes, points.phi, 1)
        mean_w, mean_wX_squared = w @ points.weights, (2 * points.X * by_phi) ** 2 @ points.weights

        def growth(family: CableFamily) -> FloatArray:
            wx_squared = mean_wX_squared / family.half_span**2
            strain = continuum.mean_strain(family, w=mean_w, wx_squared=wx_squared, linear=self.net.linear)
            return continuum.force_growth(family, strain)

        return HorizontalForces(growth(self.net.carrying), growth(self.net.stretching))
