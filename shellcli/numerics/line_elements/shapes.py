"""The shape functions of line elements, and functions that are known at their Gauss points.

An element's unknowns are those of its first node, those of its second, and then its own, in order of degree. So the
first rows and columns of a matrix are those of a lower degree, and the difference of two answers estimates the error.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.line_elements.mesh import locate
from shellcli.numerics.line_elements.piecewise import Piecewise
from shellcli.numerics.polynomials import hierarchic, legendre
from shellcli.numerics.quadrature import gauss, gauss_between

Shapes = list[list[FloatArray]]
"""For each function sought, its value and derivatives under each of an element's unknowns: (..., points, unknowns)."""


class GaussPoints(NamedTuple):
    """Those of some intervals, each of which lies in one element."""

    s: FloatArray  # (intervals, points)
    weights: FloatArray
    shapes: Shapes
    element: IntArray  # (intervals,)


@dataclass(frozen=True, eq=False)
class LineElements:
    """`orders` has the highest derivative of each function in the energy: 1, or 2 if its slope must be continuous."""

    nodes: FloatArray
    orders: tuple[int, ...]
    degree: int = 12
    count: int = 18  # of Gauss points in an element

    @property
    def at_node(self) -> int:
        """How many unknowns a node has: each function's value, followed by its slope along s if its order is 2."""
        return sum(self.orders)

    def unknowns(self, degree: int) -> int:
        """How many of an element's unknowns make up the polynomials of this degree."""
        return len(self.orders) * (degree + 1)

    @cached_property
    def functions(self) -> IntArray:
        """Which function each of an element's unknowns belongs to."""
        functions = np.empty(self.unknowns(self.degree), dtype=int)
        for function, places in enumerate(_places(self.orders, self.degree)):
            functions[places] = function
        return functions

    @cached_property
    def gauss_places(self) -> FloatArray:
        return gauss_between(self.nodes, self.count)[0]

    @cached_property
    def points(self) -> GaussPoints:
        every = np.arange(len(self.nodes) - 1)
        shapes = self._shapes(gauss(self.count, -1.0, 1.0)[0], self._halves)
        return GaussPoints(*gauss_between(self.nodes, self.count), shapes, every)

    def points_between(self, kinks: FloatArray) -> GaussPoints:
        """For a load that is smooth only between the `kinks`, which need not be nodes."""
        if len(cuts := np.union1d(self.nodes, kinks)) == len(self.nodes):
            return self.points
        s, weights = gauss_between(cuts, self.count)
        element = locate(self.nodes, cuts[:-1])[0]
        half = self._halves[element]
        return GaussPoints(s, weights, self._shapes((s - self.nodes[element, None]) / half - 1, half), element)

    def slope(self, values: FloatArray) -> FloatArray:
        """d/ds of a function that is known at the Gauss points, (..., elements, points)."""
        return values @ _interpolation(self.count).to_slopes / self._halves

    @property
    def integrals(self) -> FloatArray:
        """From such values to their ∫ ds, from each element's start to its Gauss points: (elements, points, points)."""
        return _interpolation(self.count).to_integrals.T * self._halves[..., None]

    def integral(self, values: FloatArray) -> FloatArray:
        """∫ ds of one such function, from the line's start."""
        to_nodes = np.cumsum(np.r_[0.0, (values * self.points.weights).sum(axis=-1)])
        return to_nodes[:-1, None] + (self.integrals @ values[..., None])[..., 0]

    def interpolate_many(self, values: FloatArray) -> Callable[[FloatArray], FloatArray]:
        """For speed, with hundreds of functions: from (elements, points, functions) to s → (places, functions)."""
        line, coefficients = (
            Piecewise(self.nodes, self.count - 1),
            _interpolation(self.count).to_coefficients.T @ values,
        )
        return lambda s: line.at_first(coefficients, s, locate(self.nodes, s)[0])

    def interpolate(self, values: FloatArray) -> Callable[[FloatArray], FloatArray]:
        """From functions at the Gauss points, (functions, elements, points), to s → (functions, places)."""
        nodes, degree, coefficients = self.nodes, self.count - 1, values @ _interpolation(self.count).to_coefficients

        def at(s: FloatArray) -> FloatArray:
            element, xi = locate(nodes, s)
            return np.einsum("fsk,sk->fs", coefficients[:, element], _polynomials(degree, xi))

        return at

    @cached_property
    def _halves(self) -> FloatArray:
        return np.diff(self.nodes)[:, None] / 2

    def _shapes(self, xi: FloatArray, half: FloatArray) -> Shapes:
        """At places `xi`, from −1 to 1, in elements of half-length `half`, (intervals, 1)."""
        polynomials = _polynomials(self.degree, xi)
        shapes: Shapes = []
        for order, places in zip(self.orders, _places(self.orders, self.degree), strict=True):
            is_slope = np.isin(np.arange(self.degree + 1), (1, 3)) & (order == 2)  # per unit of s, not of xi
            shapes.append([])
            for derivative, functions in enumerate(hierarchic(self.degree, order=order)):
                values = np.zeros((len(half), self.count, self.unknowns(self.degree)))
                values[..., places] = polynomials @ functions * half[..., None] ** (is_slope - float(derivative))
                shapes[-1].append(values)
        return shapes


def _polynomials(degree: int, xi: FloatArray) -> FloatArray:
    return legendre(degree, 2.0, xi + 1, derivatives=0).reshape(*xi.shape, degree + 1)


@cache
def _places(orders: tuple[int, ...], degree: int) -> list[list[int]]:
    """For each function, the places of its shape functions among the element's unknowns."""
    nodal = [(f, end * order + k) for end in (0, 1) for f, order in enumerate(orders) for k in range(order)]
    own = [(f, k) for k in range(degree + 1) for f, order in enumerate(orders) if k >= 2 * order]
    return [[(nodal + own).index((f, k)) for k in range(degree + 1)] for f in range(len(orders))]


class _Interpolation(NamedTuple):
    """Matrices that multiply values at the Gauss points from the right."""

    to_coefficients: FloatArray
    to_slopes: FloatArray
    to_integrals: FloatArray


@cache
def _interpolation(count: int) -> _Interpolation:
    values, slopes = legendre(count - 1, 2.0, gauss(count, 0.0, 2.0)[0], derivatives=1)
    inverse = np.linalg.inv(values.T)
    places, weights = gauss(count, 0.0, gauss(count, 0.0, 2.0)[0][:, None])
    integrals = np.einsum("pg,pgc->cp", weights, _polynomials(count - 1, places - 1))
    return _Interpolation(inverse, inverse @ slopes.T, inverse @ integrals)
