"""Least energy over polynomials of high degree on a graded mesh, for one harmonic.

An element's unknowns are those of its first node, those of its second, and then its own, in order of degree. So the
same matrices give the answer of a lower degree too, and the difference between the two is the error estimate.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from shellcli.errors import NoSolution
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.mesh import gauss_rule, locate, quadrature
from shellcli.kinds.tube.model.wall import Harmonic, Wall
from shellcli.numerics.arrays import ComplexArray, FloatArray

DEGREE = 12
LOWER = 10
POINTS = 18  # Gauss points in an element
CORRECTIONS = 4
CORRECTED, LOST = 1e-8, 1e-5  # the last correction over the solution: enough, and too much to trust

Jets = list[list[FloatArray]]
"""For each unknown function, its value and derivatives under each of an element's unknowns: (..., unknowns)."""


class Energy(NamedTuple):
    """A theory, as `minimise` needs it."""

    orders: Sequence[int]  # of each unknown function's highest derivative in the energy: 1 or 2
    displacements: Callable[[FloatArray, Jets], Sequence[FloatArray]]  # (r, jets) -> u, v, w
    strains: Callable[[FloatArray, Jets], Sequence[FloatArray]]  # (r, jets) -> the generalised strains
    stiffness: Callable[[FloatArray], FloatArray]  # t -> (..., strains, strains)
    freedoms: Sequence[FloatArray]  # for each end, the motions allowed to its node, as columns
    fields: Callable[[FloatArray, ComplexArray, ComplexArray, Callable[[Any], Any]], Sequence[Any]]
    """(s, displacements, stiffness·strains, d/ds) -> all FIELDS."""
    floating: bool  # `freedoms` pins a rigid motion, whose mean is then taken out


def minimise(wall: Wall, loading: Loading, n: int, nodes: FloatArray, energy: Energy) -> Harmonic:
    s, weights = quadrature(nodes, POINTS)
    half = np.diff(nodes)[:, None] / 2
    r = wall.r(s)[..., None]
    jets = _jets(energy.orders, gauss_rule(POINTS)[0], half)
    shapes = np.stack(energy.displacements(r, jets))  # (3, elements, points, unknowns)
    B = np.stack(energy.strains(r, jets), axis=2)  # (elements, points, strains, unknowns)
    DB = energy.stiffness(wall.t(s)) @ B
    rows = (len(s), -1, B.shape[-1])
    work = (B * (weights[..., None] * r)[..., None]).reshape(rows).transpose(0, 2, 1)
    forces = _load_vectors(wall, loading, n, nodes, energy)
    to_legendre, derivative = _interpolation()

    def coefficients(count: int) -> ComplexArray:
        """Legendre coefficients of the fields, (FIELDS, elements, POINTS), from the first `count` unknowns."""
        stress = DB.reshape(rows)[..., :count]
        solve = _condensed(work[:, :count] @ stress, energy.freedoms)
        q = solve(forces[:, :count])
        for _ in range(CORRECTIONS):  # a residual taken through the strains keeps the soft modes of a long thin wall
            step = solve(forces[:, :count] - work[:, :count] @ (stress @ q))
            q += step
            if np.abs(step).max() <= CORRECTED * np.abs(q).max():
                break
        if not np.abs(step).max() <= LOST * np.abs(q).max():
            raise NoSolution(
                f"harmonic {n} is lost in rounding: the wall bends too easily beside its stiffness in stretching; "
                "check its thickness and length, or hold an end"
            )
        moved = _complex(shapes[..., :count] @ q)
        if energy.floating:
            moved -= np.tensordot(wall.mean_motion(n, s, weights, moved), wall.loose_shapes(n, s), 1)
        resultants = np.moveaxis(_complex(stress @ q).reshape(*s.shape, -1), -1, 0)
        return np.array(energy.fields(s, moved, resultants, lambda f: f @ derivative / half)) @ to_legendre

    fine = coefficients(B.shape[-1])
    change = fine - coefficients(B.shape[-1] - len(energy.orders) * (DEGREE - LOWER))
    return Harmonic(n, lambda at: _evaluate(nodes, fine, at), lambda at: np.abs(_evaluate(nodes, change, at)))


def _complex(parts: FloatArray) -> ComplexArray:
    return parts[..., 0] + 1j * parts[..., 1]


def _evaluate(nodes: FloatArray, coefficients: ComplexArray, s: FloatArray) -> ComplexArray:
    index, xi = locate(nodes, s)
    return np.einsum("fsk,sk->fs", coefficients[:, index], legendre.legvander(xi, POINTS - 1))


@cache
def _interpolation() -> tuple[np.ndarray, np.ndarray]:
    """Matrices that multiply from the right, and turn values at the Gauss points into coefficients and into slopes."""
    values = legendre.legvander(gauss_rule(POINTS)[0], POINTS - 1).T
    inverse = np.linalg.inv(values)
    return inverse, inverse @ legendre.legder(np.eye(POINTS)).T @ values[:-1]


@cache
def _basis(order: int) -> list[np.ndarray]:
    """Legendre coefficients, in columns, of the shape functions and of each of their derivatives up to `order`.

    First come the end functions (linear, or Hermite's cubics), then repeated integrals of Legendre polynomials.
    """
    unit = np.eye(2 * order)
    at_ends = [legendre.legval(end, legendre.legder(unit, k)) for end in (-1, 1) for k in range(order)]
    functions = np.zeros((DEGREE + 1, DEGREE + 1))
    functions[: 2 * order, : 2 * order] = np.linalg.inv(at_ends)
    functions[:, 2 * order :] = legendre.legint(np.eye(DEGREE + 1 - order)[:, order:], order, lbnd=-1)
    return [legendre.legder(functions, k) for k in range(order + 1)]


@cache
def _layout(orders: tuple[int, ...]) -> list[list[int]]:
    """For each unknown function, the places of its shape functions among the element's unknowns."""
    nodal = [(f, end * order + k) for end in (0, 1) for f, order in enumerate(orders) for k in range(order)]
    inner = [(f, degree) for degree in range(DEGREE + 1) for f, order in enumerate(orders) if degree >= 2 * order]
    return [[(nodal + inner).index((f, k)) for k in range(DEGREE + 1)] for f in range(len(orders))]


def _jets(orders: Sequence[int], xi: FloatArray, half: FloatArray) -> Jets:
    """At local places `xi` in elements of half-length `half`, (elements, 1). A node's slope is per unit of s."""
    legendres = legendre.legvander(xi, DEGREE)
    jets: Jets = []
    for order, places in zip(orders, _layout(tuple(orders)), strict=True):
        is_slope = np.isin(np.arange(DEGREE + 1), (1, 3)) & (order == 2)
        jets.append([])
        for k, functions in enumerate(_basis(order)):
            values = legendres[..., : len(functions)] @ functions * half[..., None] ** (is_slope - float(k))
            jets[-1].append(np.zeros((*values.shape[:-1], len(orders) * (DEGREE + 1))))
            jets[-1][-1][..., places] = values
    return jets


def _load_vectors(wall: Wall, loading: Loading, n: int, nodes: FloatArray, energy: Energy) -> FloatArray:
    """(elements, unknowns, real and imaginary part), integrated piece by piece between nodes and kinks."""
    pieces = np.union1d(nodes, loading.kinks)
    s, weights = quadrature(pieces, POINTS)
    element = locate(nodes, pieces[:-1])[0]
    half, r = np.diff(nodes)[element, None] / 2, wall.r(s)
    jets = _jets(energy.orders, (s - nodes[element, None]) / half - 1, half)
    shapes = np.stack(energy.displacements(r[..., None], jets))
    parts = np.einsum("cep,cepk->ek", loading.at(n, s) * weights * r, shapes)
    forces = np.add.reduceat(parts, np.searchsorted(pieces, nodes[:-1]))
    return np.stack([forces.real, forces.imag], axis=-1)


def _inverse(matrix: FloatArray) -> FloatArray:
    """Of stiffness matrices, scaled first so that the deck's units do not steer the pivoting."""
    scale = 1 / np.sqrt(np.abs(np.diagonal(matrix, axis1=-2, axis2=-1)))
    both = scale[..., :, None] * scale[..., None, :]
    return np.linalg.inv(matrix * both) * both


def _condensed(K: FloatArray, freedoms: Sequence[FloatArray]) -> Callable[[FloatArray], FloatArray]:
    """A solver from element loads to element unknowns. Each element's own unknowns are eliminated first."""
    k, count = len(freedoms[0]), len(K)
    inner = _inverse(K[:, 2 * k :, 2 * k :])
    follow = inner @ K[:, 2 * k :, : 2 * k]
    places = k * np.arange(count)[:, None] + np.arange(2 * k)
    nodal = np.zeros((k * (count + 1),) * 2)
    np.add.at(nodal, (places[:, :, None], places[:, None, :]), K[:, : 2 * k, : 2 * k] - K[:, : 2 * k, 2 * k :] @ follow)
    unit = np.eye(len(nodal))
    allowed = np.hstack([unit[:, :k] @ freedoms[0], unit[:, k:-k], unit[:, -k:] @ freedoms[1]])
    flexibility = allowed @ _inverse(allowed.T @ nodal @ allowed) @ allowed.T

    def solve(forces: FloatArray) -> FloatArray:
        load = np.zeros((len(nodal), forces.shape[-1]))
        np.add.at(load, places, forces[:, : 2 * k] - follow.transpose(0, 2, 1) @ forces[:, 2 * k :])
        outer = (flexibility @ load)[places]
        return np.concatenate([outer, inner @ forces[:, 2 * k :] - follow @ outer], axis=1)

    return solve
