"""The count by inertia, and the search that must find all that it counts, against LAPACK on the full matrices."""

import numpy as np
import pytest
from scipy import linalg, sparse

from shellcli.numerics import eigenvalues
from shellcli.numerics.eigenvalues import NotDefinite, Pencil, Rigid, lowest
from shellcli.numerics.inertia import Factors

SIZE = eigenvalues.SMALL + 60


def banded(rng, size=SIZE, width=9):
    lower = np.tril(np.triu(rng.standard_normal((size, size)), -width))
    return lower + lower.T


def definite(rng, size=SIZE):
    root = np.tril(banded(rng, size))
    return root @ root.T + np.eye(size)


def values(A, B, count, **options):
    return [pair.value for pair in lowest([Pencil(sparse.csr_array(A), sparse.csr_array(B))], count, **options)]


def plain(A, B):
    inverses = linalg.eigvalsh(B, A)
    return np.sort(1 / inverses[inverses > 1e-10 * inverses.max()])


@pytest.mark.parametrize("seed", range(4))
def test_the_factors_count_the_negative_eigenvalues_and_solve(seed):
    rng = np.random.default_rng(seed)
    matrix, loads = banded(rng) + 3 * seed * np.eye(SIZE), rng.standard_normal((SIZE, 2))
    factors = Factors(sparse.csr_array(matrix))
    assert factors.negatives == (np.linalg.eigvalsh(matrix) < 0).sum()
    assert matrix @ factors.solve(loads) == pytest.approx(loads, abs=1e-7)


@pytest.mark.parametrize("seed", range(4))
def test_the_least_positive_values_of_an_indefinite_pencil(seed):
    rng = np.random.default_rng(seed)
    A, B = definite(rng), banded(rng) - 2 * seed * np.eye(SIZE)
    assert values(A, B, 5) == pytest.approx(plain(A, B)[:5], rel=1e-7)


def test_equal_values_are_all_found_and_marked():
    rng = np.random.default_rng(0)
    A, B = (sparse.block_diag([one] * 4, format="csr") for one in (definite(rng, 70), banded(rng, 70)))
    pairs = lowest([Pencil(A, B)], 7)
    assert [pair.value for pair in pairs] == pytest.approx(plain(A.toarray(), B.toarray())[:7], rel=1e-7)
    assert all(pair.twin for pair in pairs[:4])
    assert np.linalg.matrix_rank([pair.vector for pair in pairs], tol=1e-6) == 7


def assert_survives(spoil, monkeypatch):
    """The values are right though the eigensolver's first answer is spoilt. Returns how many each run was asked for."""
    rng, true, calls = np.random.default_rng(1), eigenvalues.eigsh, []
    A, B = definite(rng), banded(rng)

    def unreliable(*arguments, **options):
        found, vectors = true(*arguments, **options)
        calls.append(len(found))
        return spoil(found, vectors, found == found.min()) if len(calls) == 1 else (found, vectors)

    monkeypatch.setattr(eigenvalues, "eigsh", unreliable)
    assert values(A, B, 3) == pytest.approx(plain(A, B)[:3], rel=1e-7)
    return calls


def test_a_value_that_the_eigensolver_overlooks_is_sought_again(monkeypatch):
    calls = assert_survives(lambda found, vectors, least: (found[~least], vectors[:, ~least]), monkeypatch)
    assert calls[1] == 1


def test_a_false_pair_does_not_stand_for_one_that_was_counted(monkeypatch):
    assert_survives(lambda found, vectors, least: (found * (1 + 0.01 * least), vectors), monkeypatch)


def test_a_singular_mass_has_only_as_many_values_as_its_rank():
    A, B = definite(np.random.default_rng(2)), np.diag(np.isin(np.arange(SIZE), [3, 90, 200]) * 1.0)
    assert values(A, B, 6) == pytest.approx(plain(A, B), rel=1e-7)
    assert len(values(A, B, 6, below=1.0001 * plain(A, B)[1])) == 2
    assert values(A, -B, 6, below=1e9) == []


@pytest.mark.parametrize("size", [40, SIZE])
def test_a_free_chain_has_no_rigid_mode(size):
    """Masses on springs: ω = 2·sin(jπ/2n)."""
    stretch = sparse.eye_array(size - 1, size) - sparse.eye_array(size - 1, size, k=1)
    slide = np.ones((size, 1))
    pairs = lowest([Pencil(stretch.T @ stretch, sparse.eye_array(size), Rigid(slide, slide))], 3)
    assert [pair.value for pair in pairs] == pytest.approx(4 * np.sin(np.arange(1, 4) * np.pi / 2 / size) ** 2)


@pytest.mark.parametrize("size", [40, SIZE])
def test_a_stiffness_that_is_not_definite_is_refused(size):
    with pytest.raises(NotDefinite):
        values(banded(np.random.default_rng(3), size), np.eye(size), 1)


@pytest.mark.parametrize("seed", range(4))
def test_a_free_chain_with_only_a_few_masses(seed):
    """Lanczos's method soon runs out of directions, and goes on from rounding errors, which hold the rigid motion."""
    rng = np.random.default_rng(seed)
    places, masses = np.sort(rng.choice(SIZE, 4, replace=False)), rng.uniform(1, 3, 4)
    stretch = sparse.eye_array(SIZE - 1, SIZE) - sparse.eye_array(SIZE - 1, SIZE, k=1)
    M, slide = sparse.diags_array(np.bincount(places, masses, SIZE)), np.ones((SIZE, 1))
    pairs = lowest([Pencil(stretch.T @ stretch, M, Rigid(slide, M @ slide))], 6)
    between = np.diff(np.eye(4)) / np.sqrt(np.diff(places))
    assert [pair.value for pair in pairs] == pytest.approx(linalg.eigvalsh(between @ between.T, np.diag(masses))[1:])
