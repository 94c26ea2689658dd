"""Each of the hypar's tricks for speed against its plain form, at a degree low enough for dense matrices."""

from functools import cache

import numpy as np
import pytest
from scipy.linalg import eigh, null_space

from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.kinds.hypar.model.from_deck import roof_of
from shellcli.kinds.hypar.solver import matrices
from shellcli.kinds.hypar.solver.basis import derivatives
from shellcli.kinds.hypar.solver.ritz import Ritz
from shellcli.kinds.hypar.solver.symmetry import symmetry_of
from shellcli.kinds.hypar.theories import marguerre
from tests.kinds.hypar_decks import TIED, plate, random_roof, roof

DOME = {"plan": [8, 6], "thickness": 0.08, "rise": {"x": 0.2, "y": 0.1}}
ROOFS = {
    "no symmetry": (random_roof(0), 1),
    "half turn": (roof(**TIED), 2),
    "two mirrors": (roof(shell=DOME), 4),
    "no beams": (plate(), 4),
}
BLOCKS = (*matrices.IN_PLANE_BLOCKS, *matrices.SAG_BLOCKS)
every_roof = pytest.mark.parametrize("name", ROOFS)


@cache
def ritz_of(name):
    """The degrees give an odd number of grid lines along x on the domed roof, and an even number on the others."""
    values, sectors = ROOFS[name]
    model = roof_of(dispatch.load(Source.of(values))[0])
    ritz = Ritz(model, (6, 5) if name == "two mirrors" else (7, 6), symmetry_of(model, []))
    assert len(ritz.sectors) == sectors
    return ritz


def deflection(ritz):
    """An allowed state that is far enough from 0 for the nonlinear terms to count, and still stable."""
    forces = np.random.default_rng(0).normal(size=ritz.size)
    state = ritz.factorise(np.zeros(ritz.size))(ritz.allowed(forces))
    return state * 0.02 * ritz.roof.thickness / ritz.sag_size(state)


def on_grid(ritz, coefficients):
    return derivatives(coefficients, ritz.modes.x.legendre, ritz.modes.y.legendre)


def plain_stiffness(ritz, state):
    """The elastic and the geometric stiffness on the amplitudes, mode by mode from the theory's own formulas."""
    energy, d = ritz.energy, on_grid(ritz, ritz.coefficients(state))
    modes = [on_grid(ritz, ritz.modes.coefficients(unit)) for unit in np.eye(ritz.size)]
    slopes = marguerre.deflected_slopes(d, energy.slopes)
    B = np.array([marguerre.strains(ritz.roof, mode, slopes, nonlinear=False) for mode in modes])
    elastic = np.tensordot(B, np.einsum("mnxy,jnxy->jmxy", energy.section, B), ((1, 2, 3), (1, 2, 3)))
    strains = marguerre.strains(ritz.roof, d, energy.slopes, nonlinear=True)
    Nx, Ny, Nxy, *_ = np.einsum("mnxy,nxy->mxy", energy.section, strains).reshape(8, -1)
    wx, wy = np.array([mode.w_x.ravel() for mode in modes]), np.array([mode.w_y.ravel() for mode in modes])
    return elastic, wx * Nx @ wx.T + wy * Ny @ wy.T + wx * Nxy @ wy.T + wy * Nxy @ wx.T


def plain_tangent(ritz, state):
    """On a state: the tangent stiffness with the tie, its geometric part, and a basis of what the corners allow."""
    elastic, geometric = (np.outer(ritz.scale, ritz.scale) * K for K in plain_stiffness(ritz, state))
    tie, held = ritz.restrict(ritz.corners.spread), [ritz.restrict(row) for row in ritz.corners.held.values()]
    free = null_space(held) if held else np.eye(ritz.size)
    return elastic + geometric + ritz.roof.tie_stiffness * np.outer(tie, tie), geometric, free


def assert_close(found, plain, tolerance=1e-10):
    assert np.abs(found - plain).max() <= tolerance * np.abs(plain).max()


@every_roof
def test_sums_in_turn_on_half_the_grid_give_the_sectors_of_the_plain_matrix(name):
    """The sectors are set into a matrix of zeros, so this also shows that nothing couples them."""
    ritz = ritz_of(name)
    plain, _ = plain_stiffness(ritz, np.zeros(ritz.size))
    stiffness = ritz.energy.elastic_stiffness(ritz.energy.slopes, BLOCKS)
    sums, found = matrices.summed_over_y(stiffness, BLOCKS, ritz.modes, ritz.symmetry), np.zeros_like(plain)
    for sector in ritz.sectors:
        lower = np.tril(matrices.summed_over_x(sums, sector.groups))
        found[np.ix_(sector.entries, sector.entries)] = lower + np.tril(lower, -1).T
    scale = np.outer(ritz.scale, ritz.scale)
    assert_close(scale * found, scale * plain)
    assert_close(matrices.diagonal(stiffness, ritz.modes), np.diag(plain))


@every_roof
def test_the_factorised_tangent_is_the_plain_one(name):
    ritz = ritz_of(name)
    state, forces = deflection(ritz), ritz.allowed(np.random.default_rng(1).normal(size=ritz.size))
    K, _, free = plain_tangent(ritz, state)
    assert_close(ritz.factorise(state)(forces), free @ np.linalg.solve(free.T @ K @ free, forces @ free), 1e-8)


@every_roof
def test_nearness_from_the_condensed_sectors_is_that_of_the_plain_matrices(name):
    """Movements that the corners forbid take part with unit stiffness, so it errs a little, on the safe side."""
    ritz = ritz_of(name)
    state = deflection(ritz)
    K, geometric, free = plain_tangent(ritz, state)
    P, found = free @ free.T, ritz.factorise(state).nearness()
    softening = -eigh(geometric, P @ K @ P + np.eye(ritz.size) - P, eigvals_only=True)[0]
    assert found == pytest.approx(softening / (1 + softening), rel=1e-6)
    exact = -eigh(free.T @ geometric @ free, free.T @ (K - geometric) @ free, eigvals_only=True)[0]
    assert 0.999999 * exact <= found <= 1.1 * exact


@every_roof
def test_virtual_work_is_the_slope_of_the_energy(name):
    ritz = ritz_of(name)
    coefficients = ritz.coefficients(50 * deflection(ritz))
    change = np.random.default_rng(2).normal(size=coefficients.shape)

    def energy(at):
        strains = marguerre.strains(ritz.roof, on_grid(ritz, at), ritz.energy.slopes, nonlinear=True)
        return np.einsum("mxy,mnxy,nxy", strains, ritz.energy.section, strains) / 2

    work = ritz.energy.virtual_work(ritz.energy.forces(coefficients, nonlinear=True))
    # A complex step gives the slope with no loss of digits.
    assert np.vdot(work, change) == pytest.approx(energy(coefficients + 1e-20j * change).imag / 1e-20, rel=1e-10)


@pytest.fixture
def K():
    root = np.random.default_rng(3).normal(size=(7, 7))
    return root @ root.T + np.eye(7)


def lower_of(matrix):
    """As `summed_over_x` gives it, but with NaN above the diagonal, where nothing may look."""
    return np.asfortranarray(np.where(np.tri(len(matrix)), matrix, np.nan))


def test_with_spring(K):
    row = np.arange(7.0)
    assert_close(np.tril(matrices.with_spring(lower_of(K), row)), np.tril(K + np.outer(row, row)))


def test_with_constraints(K):
    rng = np.random.default_rng(4)
    F, scale = np.linalg.qr(rng.normal(size=(7, 2)))[0], rng.uniform(0.5, 2, 7)
    P, scales = np.eye(7) - F @ F.T, np.outer(scale, scale)
    found = matrices.with_constraints(lower_of(K), F, scale)
    assert_close(np.tril(scales * found), np.tril(P @ (scales * K) @ P + np.eye(7) - P))


def test_cholesky_and_solved(K):
    forces = np.arange(7.0)
    assert_close(matrices.solved(matrices.cholesky(lower_of(K)), forces), np.linalg.solve(K, forces))
    assert matrices.cholesky(lower_of(K - 1.01 * np.linalg.eigvalsh(K)[0] * np.eye(7))) is None


def test_condensed(K):
    factor = np.tril(matrices.condensed(matrices.cholesky(lower_of(K)), 3))
    assert_close(factor @ factor.T, K[4:, 4:] - K[4:, :4] @ np.linalg.solve(K[:4, :4], K[:4, 4:]))


def test_least_eigenvalue(K):
    A = np.cos(np.outer(range(7), range(7)))
    found = matrices.least_eigenvalue(lower_of(A), matrices.cholesky(lower_of(K)))
    assert found == pytest.approx(eigh(A, K, eigvals_only=True)[0], rel=1e-10)
