"""The small numerical tools, each against its plain form."""

import numpy as np
import pytest
from numpy.polynomial import Legendre

from shellcli.numerics.fourier import strip_sines
from shellcli.numerics.line_search import Tried, line_search
from shellcli.numerics.polynomials import legendre
from shellcli.numerics.quadrature import gauss_between
from shellcli.numerics.roots import quartic_roots
from shellcli.numerics.tridiagonal import BlockTridiagonal


def test_legendre_by_cosines_is_legendre():
    x = np.array([0.0, 0.4, 1.9, 2.5])
    plain = [np.sqrt(2 * n + 1) * Legendre.basis(n, domain=[0, 2.5]) for n in range(21)]
    for order, found in enumerate(legendre(20, 2.5, x)):
        assert found == pytest.approx(np.array([one.deriv(order)(x) for one in plain]).T, rel=1e-9, abs=1e-9)


def test_gauss_is_exact_to_its_degree_and_no_further():
    x, weights = gauss_between(np.array([1.0, 1.5, 4.0]), 3)
    assert (weights * x**5).sum() == pytest.approx((4**6 - 1) / 6, rel=1e-14)
    assert (weights * x**6).sum() != pytest.approx((4**7 - 1) / 7, rel=1e-6)


@pytest.mark.parametrize(
    ("roots", "count"), [([1 + 2j, 1 - 2j, -3e3 + 1j, -3e3 - 1j], 2), ([1 + 2j, 1 - 2j, 5, -0.25], 4)]
)
def test_quartic_gives_one_of_each_pair_unless_a_root_is_real(roots, count):
    found = quartic_roots(7 * np.poly(roots)[None].real)[0]
    every = np.append(found, found.conj()) if count == 2 else found
    assert len(found) == count and np.sort_complex(every) == pytest.approx(np.sort_complex(roots))


@pytest.mark.parametrize("blocks", [1, 2, 5])
def test_block_tridiagonal_solves_as_the_dense_matrix_does(blocks):
    rng = np.random.default_rng(blocks)
    upper, half, loads = (
        rng.uniform(-1, 1, (1, *shape)) for shape in ((blocks - 1, 3, 3), (blocks, 3, 3), (blocks, 3))
    )
    diagonal, dense = half + half.mT + 12 * np.eye(3), np.zeros((blocks, 3, blocks, 3))
    for i in range(blocks):
        dense[i, :, i] = diagonal[0, i]
        if i:
            dense[i - 1, :, i], dense[i, :, i - 1] = upper[0, i - 1], upper[0, i - 1].T
    plain = np.linalg.solve(dense.reshape(3 * blocks, -1), loads.ravel())
    assert BlockTridiagonal(diagonal, upper).solve(loads).ravel() == pytest.approx(plain)


def test_sines_of_a_strip_are_its_integrals():
    m, (x, weights) = np.arange(1, 8), gauss_between(np.array([0.15, 0.55]), 20)
    assert strip_sines(m, centre=0.35, width=0.4) == pytest.approx(2 * weights[0] @ np.sin(np.pi * np.outer(x, m)))


@pytest.mark.parametrize("energy_known", [True, False])
@pytest.mark.parametrize("step", [1.2, 40.0])
def test_line_search_keeps_a_good_step_and_shortens_a_wild_one(step, energy_known):
    """On the energy x⁴/4 − x, from x = 0."""

    def look(share):
        x = share * step
        return Tried(x, share, (x**3 - 1) * step, x**4 / 4 - x if energy_known else None)

    found = line_search(look, look(0.0), look(1.0))
    assert found.share == 1 if step < 2 else abs(found.state**3 - 1) <= 0.7
