"""Theory `exact`: the first-order thin-shell equations of Sanders (1959) and Koiter (1960), on a cylinder.

The strains (S1), curvatures (S3) and Hooke's law (S4, S5) are those of every shell, in `mechanics`. Equations are
numbered as in docs/shell-equations.md.
"""

from typing import Any

import numpy as np

from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.kinds.barrel.theories.term import CYLINDER, Loads, SeriesTerm, bent_state, displacements_under
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.sanders import curvatures, strains
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.roots import quartic_roots


def forces(term: SeriesTerm, r: Any, u: Any, v: Any, w: Any) -> tuple[Resultants, Resultants]:
    """The forces N and the moments M that go with a displacement: (S1) to (S5)."""
    displacement, material = term.displacement(r, u, v, w), term.material
    N = material.forces(strains(displacement, CYLINDER), term.thickness)
    M = material.moments(curvatures(displacement, CYLINDER), term.thickness)
    return N, M


def equilibrium(term: SeriesTerm, r: Any, N: Resultants, M: Resultants) -> Loads:
    """(B1): the area loads that these forces hold."""
    lam = term.lam
    return Loads(
        spanwise=-lam * N.x - r * (N.xs + M.xs / 2),
        along=lam * (N.xs - 1.5 * M.xs) - r * (N.s - M.s),
        outward=N.s - lam**2 * M.x - 2 * lam * r * M.xs + r**2 * M.s,
    )


def edge_forces(term: SeriesTerm, r: Any, N: Resultants, M: Resultants) -> tuple[Any, Any, Any, Any]:
    """(B2): Fu, Fv, Fw and Fψ. An edge takes its twisting moment as Kirchhoff's equivalent forces."""
    return N.xs + M.xs / 2, N.s, 2 * term.lam * M.xs - r * M.s, M.s


def state(term: SeriesTerm, r: Any, u: Any, v: Any, w: Any) -> ShellState:
    N, M = forces(term, r, u, v, w)
    return bent_state(term, r, (u, v, w), N, M, on_edge=edge_forces(term, r, N, M), Tv=N.xs + M.xs / 2)


def under_load(term: SeriesTerm, r: ComplexArray, along: Any, outward: Any) -> ShellState:
    def loads_for(u: Any, v: Any, w: Any) -> Loads:
        return equilibrium(term, r, *forces(term, r, u, v, w))

    return state(term, r, *displacements_under(loads_for, along, outward))


def modes(term: SeriesTerm) -> tuple[ComplexArray, ShellState]:
    """The unloaded shell: (B1) = 0 has a solution where its determinant in u, v and w vanishes."""
    d = quartic_roots(quartic(term))
    r = np.sqrt(d + term.lam**2)
    return r, state(term, r, *mode_shape(term, r, d))


def quartic(term: SeriesTerm) -> FloatArray:
    """(B3): that determinant as a polynomial in d = r² − λ², from d⁴ down: (terms, 5).

    L is λ². It is written out, and in d, to keep its digits where the exponents crowd around λ, as in high terms.
    """
    h, nu, L = term.thickness**2 / 12, term.nu, term.lam**2
    p, q = h**2 * (1 - nu**2), 1 + 3 * nu**2
    return np.hstack(
        [
            np.full_like(L, 1 + h / 4),
            h * L + 2 + h / 2,
            (3 * h + p / 4) * L**2 + (1.5 * h - 2) * L + 1 + h / 4,
            p / 2 * L**3 + (1.5 * h * (1 + nu**2) - 4) * L**2 + (h / 2 - 2) * L,
            (p / 4 * L**2 + h * q / 2 * L + h / 4 - 0.75 * q + (1 - nu**2) / h) * L**2,
        ]
    )


def mode_shape(term: SeriesTerm, r: ComplexArray, d: ComplexArray) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    """u, v and w that meet the first two of (B1) with no load: the cofactors of its third row, likewise in d."""
    h, nu, L = term.thickness**2 / 12, term.nu, term.lam**2
    g, f = -2 * h / (1 - nu), h**2 / 4
    u = (
        (g - f) * d**2
        + (1 + g * (5 * nu + 3) / 8 + (g - f * (3 * nu + 2)) * L) * d
        + (1 + nu + g * (9 * nu**2 - 4 * nu + 3) / 8 - f * (3 * nu + 1) * L) * L
    )
    v = (
        (f + h) * d**2
        + (-1 - h / 4 + (g + f * (2 - nu)) * L) * d
        + (1 + nu + h * (3 * nu - 1) / 4 + f * (1 - nu) * L) * L
    )
    w = (1 + 1.25 * h + f) * d**2 + (2 * f + g * (nu**2 + 3) / 4) * L * d + (f + g * (1 + nu) ** 2 / 4) * L**2
    size = np.abs(d) ** 2 + L  # any would do; this keeps them near 1
    return term.lam * u / size, r * v / size, w / size
