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
    """The unloaded shell: (B1) = 0 has a solution where det A vanishes, A being its matrix on u, v and w."""
    d = quartic_roots(quartic(term))
    r = np.sqrt(d + term.lam**2)
    return r, state(term, r, *mode_shape(term, r, d))


def quartic(term: SeriesTerm) -> FloatArray:
    """(B3): det A/μh as a polynomial in d = r² − λ², from d⁴ down: (terms, 5).

    It is written out, and in d, to keep its digits where the exponents crowd around λ, as in high terms.
    """
    h, nu, lam2 = term.thickness**2 / 12, term.nu, term.lam**2
    p, q = h**2 * (1 - nu**2), 1 + 3 * nu**2
    return np.hstack(
        [
            np.full_like(lam2, 1 + h / 4),
            h * lam2 + 2 + h / 2,
            (3 * h + p / 4) * lam2**2 + (1.5 * h - 2) * lam2 + 1 + h / 4,
            p / 2 * lam2**3 + (1.5 * h * (1 + nu**2) - 4) * lam2**2 + (h / 2 - 2) * lam2,
            (p / 4 * lam2**2 + h * q / 2 * lam2 + h / 4 - 0.75 * q + (1 - nu**2) / h) * lam2**2,
        ]
    )


def mode_shape(term: SeriesTerm, r: ComplexArray, d: ComplexArray) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    """u, v and w that meet the first two of (B1) with no load: the cofactors of A's third row, over μ, and in d."""
    h, nu, lam2 = term.thickness**2 / 12, term.nu, term.lam**2
    c1, c2 = -2 * h / (1 - nu), h**2 / 4
    u = (
        (c1 - c2) * d**2
        + (1 + c1 * (5 * nu + 3) / 8 + (c1 - c2 * (3 * nu + 2)) * lam2) * d
        + (1 + nu + c1 * (9 * nu**2 - 4 * nu + 3) / 8 - c2 * (3 * nu + 1) * lam2) * lam2
    )
    v = (
        (c2 + h) * d**2
        + (-1 - h / 4 + (c1 + c2 * (2 - nu)) * lam2) * d
        + (1 + nu + h * (3 * nu - 1) / 4 + c2 * (1 - nu) * lam2) * lam2
    )
    w = (
        (1 + 1.25 * h + c2) * d**2
        + (2 * c2 + c1 * (nu**2 + 3) / 4) * lam2 * d
        + (c2 + c1 * (1 + nu) ** 2 / 4) * lam2**2
    )
    size = np.abs(d) ** 2 + lam2  # any would do; this keeps them near 1
    return term.lam * u / size, r * v / size, w / size
