"""The polynomials of which a roof's movements are made. Each is a function of x times a function of y.

A movement is held in two ways: as `coefficients` on products of Legendre polynomials, (3, p + 1, q + 1) for u, v and w;
and as a flat array of the `amplitudes` of products of modes, which are polynomials that meet the edge conditions.
"""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.model.roof import Roof
from shellcli.kinds.hypar.theories.marguerre import Derivatives, times
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.polynomials import legendre, modes
from shellcli.numerics.quadrature import gauss

U, V, W = FIELDS = range(3)


class Derivative(NamedTuple):
    field: int  # U, V or W
    dx: int  # how often it is differentiated by x
    dy: int


# Read from the names: w_xxy is w differentiated twice by x and once by y.
ORDERS = Derivatives(
    *(Derivative("uvw".index(name[0]), name.count("x"), name.count("y")) for name in Derivatives._fields)
)
_FIELD, _DX, _DY = np.array(ORDERS).T
_OF_FIELD = np.eye(3)[:, _FIELD]  # 1 where a derivative is one of u, of v, or of w


def derivatives(coefficients: FloatArray, along_x: FloatArray, along_y: FloatArray) -> Derivatives:
    """On a grid, each (x, y), from the polynomials' values as `legendre` gives them."""
    return Derivatives(*(along_x @ coefficients[:, None])[_FIELD, _DX] @ along_y[_DY].swapaxes(1, 2))


def work_on_coefficients(forces: FloatArray, along_x: FloatArray, along_y: FloatArray) -> FloatArray:
    """`derivatives` transposed: the work on each coefficient of `forces` (16, x, y) that act on the Derivatives."""
    return times(_OF_FIELD, along_x[_DX].swapaxes(1, 2) @ forces @ along_y[_DY])


def rows_at_points(multipliers: FloatArray, along_x: FloatArray, along_y: FloatArray) -> FloatArray:
    """Sums of the Derivatives at single points, (..., points, 16), as rows on the coefficients there."""
    by_field = multipliers[..., None, None, :] * _OF_FIELD[:, None]
    return by_field * along_x[_DX].transpose(1, 2, 0)[:, None] @ along_y[_DY].swapaxes(0, 1)[:, None]


def held_at_edges(roof: Roof) -> tuple[int, int, int]:
    """For u, v and w: 0 if it is free along the edges, 1 if it is held, and 2 if its slope is held too."""
    return {"clamped": (1, 1, 2), "hinged": (1, 1, 1), "beam": (0, 0, 0 if roof.on_corners else 1)}[roof.edges]


class SideModes:
    """The modes of u, v and w along x or y, the even ones first, at the Gauss points and at both ends."""

    def __init__(self, degree: int, length: float, held: tuple[int, int, int], points: int = 0) -> None:
        places, weights = gauss(points or 3 * degree // 2 + 2, 0, length)
        self.places, self.weights = np.r_[0, places, length], np.r_[0, weights, 0]
        self.ends = (self.weights == 0).astype(float)
        self.legendre = legendre(degree, length, self.places)
        rising = [modes(degree, order=2 if field == W else 1, held=held[field]) for field in FIELDS]
        self.ranks = [np.r_[0 : field.shape[1] : 2, 1 : field.shape[1] : 2] for field in rising]  # in frequency
        self.modes = [field[:, ranks] for field, ranks in zip(rising, self.ranks, strict=True)]  # as coefficients
        self.values = [self.legendre @ field for field in self.modes]  # each (derivative, places, modes)
        self._products: dict[tuple[int, ...], FloatArray] = {}

    def products(self, fields: tuple[int, int], orders: tuple[int, int]) -> FloatArray:
        """A derivative of each mode of one field times one of each mode of another, (modes, places, modes).

        For speed they are kept, and u and v, which have the same modes, share them.
        """
        key = (fields[0] == W, fields[1] == W, *orders)
        if key not in self._products:
            left, right = self.values[fields[0]][orders[0]], self.values[fields[1]][orders[1]]
            self._products[key] = np.multiply(left.T[:, :, None], right, order="C")
        return self._products[key]

    def count(self, field: int) -> int:
        return len(self.ranks[field])

    def of_parity(self, field: int, odd: int) -> slice:
        even = (self.count(field) + 1) // 2
        return slice(even, self.count(field)) if odd else slice(0, even)


class PlanModes(NamedTuple):
    """The products of the modes along x and along y."""

    x: SideModes
    y: SideModes
    parts: list[slice]  # where those of u, v and w stand among the amplitudes

    @classmethod
    def of(cls, roof: Roof, degrees: tuple[int, int], points: tuple[int, int] = (0, 0)) -> "PlanModes":
        """`points` are the numbers of Gauss points, if they are to be others than the strain energy needs."""
        sides = roof.surface.a, roof.surface.b
        x, y = (SideModes(degrees[axis], sides[axis], held_at_edges(roof), points[axis]) for axis in (0, 1))
        return cls(x, y, end_to_end([x.count(field) * y.count(field) for field in FIELDS]))

    @property
    def size(self) -> int:
        return self.parts[W].stop

    def table(self, amplitudes: FloatArray | IntArray, field: int) -> FloatArray:
        """A view of one field's amplitudes, (modes along x, modes along y)."""
        return amplitudes[self.parts[field]].reshape(self.x.count(field), -1)

    def coefficients(self, amplitudes: FloatArray) -> FloatArray:
        return np.array([self.x.modes[f] @ self.table(amplitudes, f) @ self.y.modes[f].T for f in FIELDS])

    def work_on_amplitudes(self, work: FloatArray) -> FloatArray:
        """`coefficients` transposed: from the work done on each coefficient to that done on each amplitude."""
        return np.concatenate([(self.x.modes[f].T @ work[f] @ self.y.modes[f]).ravel() for f in FIELDS])


def end_to_end(sizes: list[int]) -> list[slice]:
    ends = np.cumsum([0, *sizes]).tolist()
    return list(map(slice, ends, ends[1:]))
