"""Nested dissection against a plain solve, and piecewise polynomials against known functions."""

import numpy as np
import pytest

from shellcli.numerics.line_elements.mesh import geometric
from shellcli.numerics.line_elements.piecewise import Piecewise
from shellcli.numerics.substructures import Substructures


def grid(rows, columns, *, closed):
    """Each cell has two unknowns at each corner, and one of its own."""
    nodes = np.arange((rows + 1) * (columns + 1 - closed)).reshape(rows + 1, -1)
    nodes = np.hstack([nodes, nodes[:, :1]]) if closed else nodes
    corners = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=2)
    own = 2 * nodes.max() + 2 + np.arange(rows * columns).reshape(rows, columns, 1)
    return np.concatenate([2 * corners, 2 * corners + 1, own], axis=2)


@pytest.mark.parametrize(("rows", "columns", "closed"), [(1, 1, False), (3, 8, False), (7, 2, True), (6, 6, True)])
def test_it_solves_as_the_whole_matrix_does(rows, columns, closed):
    draw, unknowns = np.random.default_rng(rows), grid(rows, columns, closed=closed)
    roots, sorts, size = draw.normal(size=(2, 9, 12)), draw.integers(2, size=(rows, columns)), unknowns.max() + 1
    held, loads, whole = draw.random(size) < 0.2, draw.normal(size=size), np.zeros((size, size))
    for own, sort in zip(unknowns.reshape(-1, 9), sorts.ravel(), strict=True):
        whole[np.ix_(own, own)] += roots[sort] @ roots[sort].T
    found = Substructures(unknowns, sorts, lambda sort: roots[sort] @ roots[sort].T, held).solve(loads)
    assert found[~held] == pytest.approx(np.linalg.solve(whole[~held][:, ~held], loads[~held]))
    assert not found[held].any()


def test_like_cells_share_their_factors_and_a_mechanism_is_refused():
    def factors(columns, matrix):
        unknowns = grid(2, columns, closed=False)
        held = np.zeros(unknowns.max() + 1, dtype=bool)
        return Substructures(unknowns, np.zeros((2, columns), dtype=int), lambda _: matrix, held), held

    assert factors(64, np.eye(9))[0].size < 3 * factors(8, np.eye(9))[0].size
    singular, held = factors(3, np.zeros((9, 9)))
    with pytest.raises(np.linalg.LinAlgError):
        singular.solve(np.ones(len(held)))


def test_a_polynomial_keeps_its_values_slopes_and_integrals():
    line, x = Piecewise(np.array([0, 0.3, 1.0, 3.0]), 5), np.array([0, 0.2, 1.0, 2.5, 3.0])
    function = line.moments(lambda x: x**4 - x, [0.7]) / line.lengths[:, None]
    assert line.at(function, x) == pytest.approx(x**4 - x)
    assert line.at(line.slope(function), x) == pytest.approx(4 * x**3 - 1)
    assert line.integral(function, x) == pytest.approx(x**5 / 5 - x**2 / 2)


def test_a_geometric_mesh_grows_from_its_foci_and_is_symmetric():
    nodes = geometric(np.array([0.0, 20, 40]), np.array([1, 0.1, 1]), ratio=4, longest=6)
    assert nodes == pytest.approx(40 - nodes[::-1])
    assert {1, 4, 19.9, 19.6, 18.4} <= set(nodes.round(9)) and np.diff(nodes).max() <= 1.25 * 6
