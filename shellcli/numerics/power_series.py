"""Power series in pieces along a line s, which can be multiplied, differentiated and integrated exactly."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.mesh import locate
from shellcli.numerics.quadrature import gauss, gauss_between

TERMS = 240
TAIL = 24  # the last terms, by which the loss from cutting a series short is judged


class PowerSeries:
    """One series for each interval between `nodes`, in a variable that runs from −1 to 1 across it."""

    __array_ufunc__ = None  # so that a numpy scalar on the left defers to these operators

    def __init__(self, nodes: FloatArray, terms: Any) -> None:
        self.nodes = nodes
        self.terms = terms[:, :TERMS]  # (intervals, powers)

    @classmethod
    def place(cls, nodes: FloatArray) -> "PowerSeries":
        """s itself."""
        return cls(nodes, np.column_stack([nodes[1:] + nodes[:-1], np.diff(nodes)]) / 2)

    @classmethod
    def through(cls, nodes: FloatArray, function: Callable[[FloatArray], Any], degree: int) -> list["PowerSeries"]:
        """Interpolate each component of a function."""
        xi, values = gauss(degree + 1, -1.0, 1.0)[0], function(gauss_between(nodes, degree + 1)[0])
        return [cls(nodes, np.linalg.solve(polynomial.polyvander(xi, degree), part.T).T) for part in values]

    def __call__(self, s: FloatArray) -> ComplexArray:
        index, xi = locate(self.nodes, s)
        powers = np.vander(xi, self.terms.shape[1], increasing=True)
        return powers @ self.terms[0] if len(self.terms) == 1 else (powers * self.terms[index]).sum(axis=1)

    def __add__(self, other: "PowerSeries | complex") -> "PowerSeries":
        theirs = other.terms if isinstance(other, PowerSeries) else np.array([[other]])
        short, long = sorted((self.terms, theirs), key=lambda terms: (terms.shape[1], len(terms)))
        total = long.astype(np.result_type(short, long))
        total[:, : short.shape[1]] += short
        return PowerSeries(self.nodes, total)

    def __mul__(self, other: "PowerSeries | complex") -> "PowerSeries":
        if not isinstance(other, PowerSeries):
            return PowerSeries(self.nodes, self.terms * other if other else np.zeros((len(self.terms), 1)))
        return PowerSeries(self.nodes, np.array(list(map(np.convolve, self.terms, other.terms))))

    def __truediv__(self, other: "PowerSeries | float") -> "PowerSeries":
        """By a number, or by a series that is linear."""
        if not isinstance(other, PowerSeries):
            return self * (1 / other)
        middle = other.terms[:, :1]
        if other.terms.shape[1] == 1:
            return PowerSeries(self.nodes, self.terms / middle)
        return self * PowerSeries(self.nodes, (-other.terms[:, 1:] / middle) ** np.arange(TERMS) / middle)

    def __rtruediv__(self, number: float) -> "PowerSeries":
        return PowerSeries(self.nodes, np.full((len(self.terms), 1), number)) / self if number else 0 * self

    def __neg__(self) -> "PowerSeries":
        return PowerSeries(self.nodes, -self.terms)

    def __sub__(self, other: "PowerSeries | complex") -> "PowerSeries":
        return self + -other

    __radd__ = __add__
    __rmul__ = __mul__

    def slope(self) -> "PowerSeries":
        if self.terms.shape[1] == 1:
            return 0 * self
        return PowerSeries(self.nodes, self.terms[:, 1:] * np.arange(1, self.terms.shape[1]) / self._half())

    def integral(self, first: complex) -> "PowerSeries":
        """The integral along s that has the value `first` at the first end."""
        powers = np.arange(1, min(self.terms.shape[1] + 1, TERMS))
        raised = self.terms[:, : len(powers)] / powers * self._half()
        left, right = raised @ (-1.0) ** powers, raised.sum(axis=1)
        starts = first + np.cumsum(right - left) - (right - left)
        return PowerSeries(self.nodes, np.column_stack([starts - left, raised]))

    def at_end(self, end: int) -> complex:
        """At the first end (0) or the second (1)."""
        return self.terms[-1].sum() if end else self.terms[0, ::2].sum() - self.terms[0, 1::2].sum()

    def tail(self) -> float:
        """The size of the last terms that are carried: a measure of those that are not."""
        return float(np.abs(self.terms[:, TERMS - TAIL :]).sum(axis=1).max())

    def _half(self) -> FloatArray:
        return np.diff(self.nodes)[:, None] / 2
