"""Functions that are a polynomial on each element of a line, held as their coefficients on Legendre's polynomials.

Derivatives and integrals of such functions are exact, and need no quadrature.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.polynomials import hierarchic, legendre
from shellcli.numerics.quadrature import gauss, gauss_between


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A function is (..., elements, degree + 1), unless another axis is named for its elements."""

    nodes: FloatArray
    degree: int

    @cached_property
    def lengths(self) -> FloatArray:
        """The integral of two functions over an element is this times the product of their coefficients."""
        return np.diff(self.nodes)

    def slope(self, function: FloatArray, axis: int = -2) -> FloatArray:
        """Its derivative. The elements are on the negative `axis`, and the coefficients on the next."""
        if axis == -2:
            return function @ _slope(self.degree).T / self.lengths[:, None]
        flat = function.reshape(*function.shape[: axis + 2], -1)
        return (_slope(self.degree) @ flat / self.lengths[:, None, None]).reshape(function.shape)

    def shapes(self, order: int) -> FloatArray:
        """The shape functions of `hierarchic`, as columns: (elements, coefficients, degree + 1).

        With `order` 1 they join with continuous values, and with 2 with continuous slopes too.
        """
        is_slope = np.isin(np.arange(self.degree + 1), (1, 3)) & (order == 2)
        return hierarchic(self.degree, order=order)[0] * (self.lengths[:, None, None] / 2) ** is_slope

    def numbers(self, order: int) -> IntArray:
        """The line's number for each of those, (elements, degree + 1). Node n's value is n·(degree + 1 − order)."""
        step = self.degree + 1 - order
        own = np.concatenate([np.arange(order), step + np.arange(order), np.arange(order, step)])
        return step * np.arange(len(self.lengths))[:, None] + own

    def element_at(self, places: FloatArray) -> IntArray:
        """At a node, the element before it."""
        return np.clip(np.searchsorted(self.nodes, places) - 1, 0, len(self.lengths) - 1)

    def polynomials(self, places: FloatArray, elements: IntArray) -> FloatArray:
        """Their values at places in these elements: (..., degree + 1)."""
        shares = (places - self.nodes[elements]) / self.lengths[elements]
        return legendre(self.degree, 1.0, shares, derivatives=0).reshape(*shares.shape, self.degree + 1)

    def at(self, function: FloatArray, places: FloatArray, elements: IntArray | None = None) -> FloatArray:
        """(..., places)."""
        elements = self.element_at(places) if elements is None else elements
        return np.moveaxis(self.at_first(np.moveaxis(function, (-2, -1), (0, 1)), places, elements), 0, -1)

    def at_first(self, function: FloatArray, places: FloatArray, elements: IntArray) -> FloatArray:
        """The same with the axes first: from (elements, coefficients, ...) to (places, ...)."""
        polynomials = self.polynomials(places, elements)
        values = np.empty((len(places), function[0, 0].size), dtype=function.dtype)
        for element in set(elements.tolist()):
            mine = elements == element
            values[mine] = polynomials[mine] @ function[element].reshape(self.degree + 1, -1)
        return values.reshape(len(places), *function.shape[2:])

    def integral(self, function: FloatArray, places: FloatArray) -> FloatArray:
        """From the line's start to each place: (..., places)."""
        elements, wholes = self.element_at(places), function[..., 0] * self.lengths
        points, weights = gauss(self.degree // 2 + 1, self.nodes[elements, None], places[:, None])
        in_last = np.einsum("pg,pgc->pc", weights, self.polynomials(points, elements[:, None]))
        return (wholes.cumsum(axis=-1) - wholes)[..., elements] + (function[..., elements, :] * in_last).sum(axis=-1)

    def moments(self, load: Callable[[FloatArray], FloatArray], kinks: Iterable[float] = ()) -> FloatArray:
        """∫ load·polynomial over each element, of a load that is smooth between the `kinks`. It gives (..., places)."""
        cuts = np.union1d(self.nodes, np.clip(list(kinks), self.nodes[0], self.nodes[-1]))
        elements, (places, weights) = self.element_at(cuts[1:]), gauss_between(cuts, self.degree + 2)
        values = load(places.ravel())
        weighted = values.reshape(*values.shape[:-1], len(places), 1, -1) * weights[:, None]
        of_intervals = (weighted @ self.polynomials(places, elements[:, None]))[..., 0, :]
        return np.add.reduceat(of_intervals, np.searchsorted(elements, np.arange(len(self.lengths))), axis=-2)

    def point_moments(self, place: float) -> FloatArray:
        """The same of a unit load at one place."""
        places, moments = np.array([place]), np.zeros((len(self.lengths), self.degree + 1))
        elements = self.element_at(places)
        moments[elements] = self.polynomials(places, elements)
        return moments


@cache
def _slope(degree: int) -> FloatArray:
    """On an element of unit length: P′ₙ is the sum of (2m + 1)·Pₘ over m = n − 1, n − 3, ..."""
    n = np.arange(degree + 1)
    norms, gaps = np.sqrt(2 * n + 1), n - n[:, None]
    return 2 * np.outer(norms, norms) * ((gaps > 0) & (gaps % 2 == 1))
