"""The shell theories' equations for one series term, as functions of the exponent r in exp(r·φ).

Along the span u, Nxs and Mxs go as cos(kx) and the rest as sin(kx); λ = kR. Everything is scaled to a length, as
Sumbak (1959) scales it: forces per length by R/Et, moments per length by 1/Et, area loads by R²/Et, the rotation by R.
v runs along the arc toward +y and w outward. A state has the rows below, and the shape (rows, terms, waves).
"""

from typing import Any, Protocol

import numpy as np

from shellcli.numerics.arrays import ComplexArray, FloatArray

# The edge's movements, the forces that work on them, the other forces, and the shear on a cross-section.
U, V, W, PSI, FU, FV, FW, FPSI, NX, NS, NXS, MX, MS, MXS, QS, TV, TW = range(17)
PARITY = np.array([1, -1, 1, -1, -1, 1, -1, 1, 1, 1, -1, 1, 1, -1, -1, -1, 1.0])  # under a reflection in the crown


class Equations(Protocol):
    lam: FloatArray  # (terms, 1)

    def modes(self) -> tuple[ComplexArray, ComplexArray]:
        """The exponents with a positive real part, and their states.

        Two exponents stand for two conjugate pairs; four are given only where some are real.
        """

    def particular(self, r: ComplexArray, along: Any, outward: Any) -> ComplexArray:
        """The state under the area load (along, outward)·exp(r·φ)."""


def _stacked(*rows: Any) -> ComplexArray:
    state = np.empty((len(rows), *np.broadcast(*rows).shape), dtype=complex)
    for index, row in enumerate(rows):
        state[index] = row
    return state


class Sanders:
    """First-order thin-shell theory (Sanders, 1959; Koiter, 1960), which is free of strain in rigid movements."""

    curved = 1.0  # the share of u and v in the changes of curvature

    def __init__(self, lam: FloatArray, *, slenderness: float, nu: float) -> None:
        self.lam, self.kappa, self.nu = lam[:, None], 1 / (12 * slenderness**2), nu

    def state(self, r: Any, u: Any, v: Any, w: Any) -> ComplexArray:
        lam, nu, s = self.lam, self.nu, self.curved
        stretch, shear = 1 / (1 - nu**2), 0.5 / (1 + nu)
        ru, rw, lam_v = r * u, r * w, lam * v
        ex, es = -lam * u, r * v + w
        kx, ks = -(lam**2) * w, r * (rw - s * v)
        nx, ns, nxs = stretch * (ex + nu * es), stretch * (es + nu * ex), shear * (lam_v + ru)
        mx, ms = self.kappa * stretch * (kx + nu * ks), self.kappa * stretch * (ks + nu * kx)
        mxs = self.kappa * shear * (2 * lam * rw - s / 2 * (3 * lam_v - ru))
        qs = r * ms - lam * mxs
        edge = nxs + s / 2 * mxs, ns + (1 - s) * ms, lam * mxs - qs, ms
        return _stacked(u, v, w, rw - v, *edge, nx, ns, nxs, mx, ms, mxs, qs, nxs + (2 - 1.5 * s) * mxs, -lam * mx)

    def particular(self, r: ComplexArray, along: Any, outward: Any) -> ComplexArray:
        lam, s = self.lam, self.curved
        unit = self.state(r, *np.eye(3)[:, :, None, None])  # (rows, 3 unit movements, terms, waves)
        # The loads that hold each unit movement. The first, along the span, must come to nothing.
        a = -lam * unit[NX] - r * unit[FU]
        b = lam * (unit[NXS] - 1.5 * s * unit[MXS]) - r * (unit[NS] - s * unit[MS])
        c = unit[NS] + lam * unit[TW] + r * (unit[QS] - lam * unit[MXS])
        u_by = -a[1:] / a[0]
        (bv, bw), (cv, cw) = b[1:] + b[0] * u_by, c[1:] + c[0] * u_by
        determinant = bv * cw - bw * cv
        v, w = (along * cw - outward * bw) / determinant, (outward * bv - along * cv) / determinant
        return unit[:, 0] * (u_by[0] * v + u_by[1] * w) + unit[:, 1] * v + unit[:, 2] * w

    def modes(self) -> tuple[ComplexArray, ComplexArray]:
        """Roots and cofactors of the equilibrium equations' determinant, as polynomials in d = r² − λ².

        In d they keep their digits where the four exponents crowd around λ, as they do in high terms.
        """
        k, n, L = self.kappa, self.nu, self.lam**2
        plate = k**2 * (1 - n**2)
        quartic = [
            L * k + k / 2 + 2,
            (L * (plate / 4 + 3 * k) + 1.5 * k - 2) * L + k / 4 + 1,
            ((L * plate / 2 + 1.5 * k * (n**2 + 1) - 4) * L + k / 2 - 2) * L,
            ((L * plate / 4 + k * (3 * n**2 + 1) / 2) * L + k / 4 - 0.75 * (3 * n**2 + 1) + (1 - n**2) / k) * L**2,
        ]
        d = _quartic_roots(np.hstack(quartic) / (k / 4 + 1))
        r, h, q = np.sqrt(d + L), 2 * k / (n - 1), k**2 / 4
        u = ((h - q) * d + L * (h - q * (3 * n + 2)) + h * (5 * n + 3) / 8 + 1) * d
        u += L * (h * (9 * n**2 - 4 * n + 3) / 8 + n + 1 - L * q * (3 * n + 1))
        v = ((q + k) * d + L * (h - q * (n - 2)) - k / 4 - 1) * d + L * (k * (3 * n - 1) / 4 + n + 1 - L * q * (n - 1))
        w = ((q + 1.25 * k + 1) * d + L * (2 * q + h * (n**2 + 3) / 4)) * d + L**2 * (q + h * (n + 1) ** 2 / 4)
        size = np.abs(d) ** 2 + L
        return r, self.state(r, self.lam * u / size, r * v / size, w / size)


class Donnell(Sanders):
    """Shallow-shell theory (Donnell, 1933): the changes of curvature come from w alone."""

    curved = 0.0

    def modes(self) -> tuple[ComplexArray, ComplexArray]:
        L = self.lam**2
        d = self.lam * ((1 - self.nu**2) / self.kappa) ** 0.25 * np.exp([0.25j * np.pi, 0.75j * np.pi])
        r, poisson = np.sqrt(d + L), L * (1 + self.nu)
        return r, self.state(r, self.lam * (poisson + d) / d**2, r * (poisson - d) / d**2, 1.0)


class SemiMembrane:
    """Vlasov's (1949) theory: no hoop or shear strain, and energy in Nx and Ms alone. Mx is reported as ν·Ms."""

    def __init__(self, lam: FloatArray, *, slenderness: float, nu: float) -> None:
        self.lam, self.bending, self.nu = lam[:, None], 1 / (12 * slenderness**2 * (1 - nu**2)), nu

    def state(self, r: Any, u: Any, along: Any = 0.0, outward: Any = 0.0) -> ComplexArray:
        v = -r * u / self.lam
        psi = -(r**2 + 1) * v
        ms = self.bending * r * psi
        ns = outward - r**2 * ms
        nxs = (along + r * (ns - ms)) / self.lam
        return _stacked(
            u, v, -r * v, psi, nxs, ns, -r * ms, ms, -self.lam * u, ns, nxs, self.nu * ms, ms, 0, r * ms, nxs, 0
        )

    def modes(self) -> tuple[ComplexArray, ComplexArray]:
        product = 1j * self.lam**2 / np.sqrt(self.bending)  # r⁴ + r²
        large = -0.5 - np.sqrt(0.25 + product)
        r = np.sqrt(np.hstack([-product / large, large]))
        return r, self.state(r, self.lam / r**2)

    def particular(self, r: ComplexArray, along: Any, outward: Any) -> ComplexArray:
        u = self.lam * r * (along + r * outward) / (self.lam**4 + self.bending * (r**4 + r**2) ** 2)
        return self.state(r, u, along, outward)


class Schorer(SemiMembrane):
    """Sumbak's (1959) form of Novozhilov's theory: the membrane state, and Schorer's (1936) edge effect."""

    def modes(self) -> tuple[ComplexArray, ComplexArray]:
        lam = self.lam
        r = (lam**4 / self.bending) ** 0.125 * np.exp([-0.125j * np.pi, -0.375j * np.pi])
        nxs, ns = (lam / r) ** 3, (lam / r) ** 4
        ms, qs = -ns / r**2, -ns / r
        forces = -((lam / r) ** 2), ns, nxs, self.nu * ms, ms, 0, qs
        return r, _stacked(lam / r**2, -1 / r, 1, r, nxs, ns, -qs, ms, *forces, nxs, 0)

    def particular(self, r: ComplexArray, along: Any, outward: Any) -> ComplexArray:
        return membrane_state(r, along, outward, nu=self.nu, integrals=[self.lam**-n for n in range(5)])


def membrane_state(r: Any, along: Any, outward: Any, *, nu: float, integrals: Any) -> ComplexArray:
    """The state with no bending. `integrals[n]` is the load's nth integral along x/R: 1/λⁿ for a series term."""
    i0, i1, i2, i3, i4 = integrals
    flow = along + r * outward
    ns, nxs, nx = outward * i0, flow * i1, -r * flow * i2
    u = r * flow * i3 + nu * outward * i1
    v = (2 * (1 + nu) * flow - nu * r * outward) * i2 - r**2 * flow * i4
    w = ns - nu * nx - r * v
    return _stacked(u, v, w, r * w - v, nxs, ns, 0, 0, nx, ns, nxs, 0, 0, 0, 0, nxs, 0)


def _quartic_roots(coefficients: FloatArray) -> ComplexArray:
    """Of d⁴ + c₀d³ + c₁d² + c₂d + c₃, for each row: one of each conjugate pair, or all four if any root is real."""
    size = np.abs(coefficients[:, 3:]) ** 0.25
    companion = np.zeros((len(coefficients), 4, 4))
    companion[:, 0] = -coefficients / size ** np.arange(1, 5)
    companion[:, [1, 2, 3], [0, 1, 2]] = 1.0
    roots = np.linalg.eigvals(companion).astype(complex) * size
    return roots[:, ::2] if roots.imag.all() else roots
