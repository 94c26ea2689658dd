"""The barrel's written-out formulas, against the equations that they come from."""

import numpy as np
import pytest

from shellcli.kinds.barrel.solver.strip import Strip
from shellcli.kinds.barrel.theories import donnell, membrane, sanders, schorer, vlasov
from shellcli.kinds.barrel.theories.term import SeriesTerm

SHELLS = [(0.05, 0.0), (0.01, 0.2), (0.001, 0.45)]  # t/R and ν
LAMBDAS = np.array([[0.2], [1.2], [7.0], [60.0]])
shells = pytest.mark.parametrize("term", [SeriesTerm(LAMBDAS, *shell) for shell in SHELLS])


def matrix(theory, term, r):
    """The loads that hold unit u, v and w: (terms, waves, 3, 3)."""
    loads = theory.equilibrium(term, r, *theory.forces(term, r, *np.eye(3)[:, :, None, None]))
    return np.array(loads).transpose(2, 3, 0, 1)


@pytest.mark.parametrize("term", [SeriesTerm(LAMBDAS[:3], *shell) for shell in [*SHELLS, (0.9, 0.3)]])
def test_quartic_is_the_determinant_of_the_equilibrium_equations(term):
    """Coefficient by coefficient. Only in the absurdly thick shell do the terms in t⁴ stand clear of rounding."""
    written = sanders.quartic(term)
    radius = np.abs(written[:, 4:] / written[:, :1]) ** 0.25  # of a circle of five values of d, as large as the roots
    d = radius * np.exp(2j * np.pi * np.arange(5) / 5)
    determinants = np.linalg.det((1 - term.nu**2) * matrix(sanders, term, np.sqrt(d + term.lam**2)))
    found = np.fft.fft(determinants / ((1 - term.nu) / 2 * term.thickness**2 / 12)) / 5
    expected = written[:, ::-1] * radius ** np.arange(5)
    assert found / expected[:, :1] == pytest.approx(expected / expected[:, :1], abs=1e-9)


@shells
@pytest.mark.parametrize("theory", [sanders, donnell])
def test_modes_need_no_load(theory, term):
    r, state = theory.modes(term)
    A, shape = matrix(theory, term, r), np.moveaxis(state.stack(("u", "v", "w")), 0, -1)[..., None]
    assert (r.real > 0).all() and (np.abs(A @ shape) <= 1e-11 * (np.abs(A) @ np.abs(shape))).all()


@shells
@pytest.mark.parametrize("theory", [sanders, donnell])
def test_state_under_a_load_holds_that_load(theory, term):
    r = np.array([[2j]])
    state = theory.under_load(term, r, 0.3j, -1.0)
    loads = theory.equilibrium(term, r, *theory.forces(term, r, state.u, state.v, state.w))
    assert pytest.approx(np.tile([0, 0.3j, -1], (len(LAMBDAS), 1)), abs=1e-9) == np.array(loads)[..., 0].T


@shells
def test_vlasov_s_and_the_membrane_states_balance_along_the_span(term):
    r, integrals = np.array([[2j]]), [term.lam**-n for n in range(5)]
    loaded = vlasov.under_load(term, r, 0.3j, -1.0), membrane.state(r, 0.3j, -1.0, nu=term.nu, integrals=integrals)
    for rate, state in (vlasov.modes(term), *((r, one) for one in loaded)):
        assert term.lam * state.Nx == pytest.approx(-rate * state.Nxs, rel=1e-8)


@shells
@pytest.mark.parametrize("theory", [sanders, donnell, vlasov])
def test_edge_forces_are_reciprocal_and_store_energy(theory, term):
    """Betti's theorem holds only if each edge force is the one that works on its movement."""
    stiffness = Strip(theory, term, 0.6).stiffness
    scale = np.sqrt(np.diagonal(stiffness, axis1=1, axis2=2))
    scaled = stiffness / scale[:, None] / scale[:, :, None]
    assert scaled == pytest.approx(scaled.mT, abs=1e-7)
    assert np.linalg.eigvalsh(scaled).min() > 0


@shells
def test_table_5_by_sumbak_s_formulas_is_the_stiffness_that_is_solved_with(term):
    his_signs = np.array([1, 1, 1, -1])
    solved_with = his_signs[:, None] * Strip(schorer, term, 0.6, edges_interact=False).half_stiffness[0] * his_signs
    assert schorer.edge_stiffness(term) == pytest.approx(solved_with, rel=1e-10, abs=0)
