"""Theory `shallow`: Donnell's (1933) equations, in which the shell stretches as Sanders's does and bends as a plate.

Equations are numbered as in docs/shell-equations.md.
"""

from typing import Any

import numpy as np

from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.kinds.barrel.theories.term import CYLINDER, Loads, SeriesTerm, bent_state, displacements_under
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.sanders import Displacement, Strains, strains
from shellcli.numerics.arrays import ComplexArray


def curvatures(d: Displacement) -> Strains:
    """(D1): from w alone."""
    return Strains(x=-d.w_xx, s=-d.w_ss, xs=-2 * d.w_xs)


def forces(term: SeriesTerm, r: Any, u: Any, v: Any, w: Any) -> tuple[Resultants, Resultants]:
    """The forces N and the moments M that go with a displacement: (S1), (D1), (S4) and (S5)."""
    displacement, material = term.displacement(r, u, v, w), term.material
    N = material.forces(strains(displacement, CYLINDER), term.thickness)
    M = material.moments(curvatures(displacement), term.thickness)
    return N, M


def equilibrium(term: SeriesTerm, r: Any, N: Resultants, M: Resultants) -> Loads:
    """(D2): the area loads that these forces hold. The moments have no part in the first two."""
    lam = term.lam
    return Loads(
        spanwise=-lam * N.x - r * N.xs,
        along=lam * N.xs - r * N.s,
        outward=N.s - lam**2 * M.x - 2 * lam * r * M.xs + r**2 * M.s,
    )


def edge_forces(term: SeriesTerm, r: Any, N: Resultants, M: Resultants) -> tuple[Any, Any, Any, Any]:
    """(D3): Fu, Fv, Fw and Fψ. Ms works on ∂w/∂s = ψ + v/R, and so has a part in Fv."""
    return N.xs, N.s + M.s, 2 * term.lam * M.xs - r * M.s, M.s


def state(term: SeriesTerm, r: Any, u: Any, v: Any, w: Any) -> ShellState:
    N, M = forces(term, r, u, v, w)
    return bent_state(term, r, (u, v, w), N, M, on_edge=edge_forces(term, r, N, M), Tv=N.xs + 2 * M.xs)


def under_load(term: SeriesTerm, r: ComplexArray, along: Any, outward: Any) -> ShellState:
    def loads_for(u: Any, v: Any, w: Any) -> Loads:
        return equilibrium(term, r, *forces(term, r, u, v, w))

    return state(term, r, *displacements_under(loads_for, along, outward))


def modes(term: SeriesTerm) -> tuple[ComplexArray, ShellState]:
    """(D4): the unloaded shell has d⁴ = −λ⁴·EtR²/D, where d = r² − λ²."""
    lam = term.lam
    d = lam / term.bending**0.25 * np.exp([0.25j * np.pi, 0.75j * np.pi])
    r, poisson = np.sqrt(d + lam**2), (1 + term.nu) * lam**2
    return r, state(term, r, u=lam * (poisson + d) / d**2, v=r * (poisson - d) / d**2, w=1.0)
