"""Marguerre's (1938) strains of a shallow shell and of its edge beams, and the results that follow from them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shellcli.kinds.hypar.model.roof import Roof
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre

Derivative = tuple[int, int, int]  # of u, v or w; how often by x; how often by y
U, UX, UY, UYY = (0, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 2)
V, VX, VY, VXX = (1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 2, 0)
W, WX, WY, WXX, WYY, WXY = (2, 0, 0), (2, 1, 0), (2, 0, 1), (2, 2, 0), (2, 0, 2), (2, 1, 1)
WXXY, WXYY = (2, 2, 1), (2, 1, 2)
DERIVATIVES = (U, V, W, WX, WY, UX, UY, UYY, VX, VY, VXX, WXX, WYY, WXY, WXXY, WXYY)
SLOPES = slice(3, 5)  # where w,x and w,y stand in that list
_FIELD, _DX, _DY = np.array(DERIVATIVES).T
Terms = dict[Derivative, Any]  # a sum of derivatives, each with its multiplier


def strain_terms(roof: Roof, sx: Any, sy: Any) -> list[Terms]:
    """εx, εy, γ; w,xx, w,yy, 2w,xy; and the curvatures in plan of beams along x and along y.

    With the surface's slopes as sx and sy these are the linear strains. Adding half of w,x and w,y to the slopes gives
    the nonlinear strains, and adding the whole of them gives the strains' variations.
    """
    zxx, zyy = roof.surface.curvatures
    e = roof.beam.offset if roof.beam else 0.0
    return [
        {UX: 1, WX: sx},
        {VY: 1, WY: sy},
        {UY: 1, VX: 1, WY: sx, WX: sy},
        {WXX: 1},
        {WYY: 1},
        {WXY: 2},
        {VXX: 1, WY: zxx, WXXY: e},
        {UYY: 1, WX: zyy, WXYY: e},
    ]


def derivatives(coefficients: FloatArray, along_x: FloatArray, along_y: FloatArray) -> FloatArray:
    """The DERIVATIVES on a grid, (16, x, y), from the polynomials' values as `legendre` gives them."""
    return (along_x @ coefficients[:, None])[_FIELD, _DX] @ along_y[_DY].swapaxes(1, 2)


def strains(roof: Roof, slopes: tuple[Any, Any], d: FloatArray, *, nonlinear: bool) -> FloatArray:
    """The eight strains on a grid, from its `derivatives`."""
    wx, wy = d[SLOPES]
    sx, sy = (slopes[0] + wx / 2, slopes[1] + wy / 2) if nonlinear else slopes
    strain = mixed(_level_terms(roof), d)
    strain[0] += sx * wx
    strain[1] += sy * wy
    strain[2] += sx * wy + sy * wx
    return strain


def virtual_work(
    roof: Roof, slopes: tuple[Any, Any], forces: FloatArray, along_x: FloatArray, along_y: FloatArray
) -> FloatArray:
    """The work that the eight forces on a grid do on each coefficient: `strains` and `derivatives`, transposed."""
    (sx, sy), (Nx, Ny, Nxy) = slopes, forces[:3]
    conjugate = mixed(_level_terms(roof).T, forces)
    conjugate[SLOPES] += sx * Nx + sy * Nxy, sy * Ny + sx * Nxy
    return mixed(np.eye(3)[:, _FIELD], along_x[_DX].swapaxes(1, 2) @ conjugate @ along_y[_DY])


def mixed(matrix: FloatArray, fields: FloatArray) -> FloatArray:
    """A matrix times a stack of fields on a grid."""
    return (matrix @ fields.reshape(len(fields), -1)).reshape(-1, *fields.shape[1:])


@lru_cache(maxsize=4)
def _level_terms(roof: Roof) -> FloatArray:
    """`strain_terms` without the slopes, as a matrix on the DERIVATIVES."""
    return np.array([[terms.get(key, 0.0) for key in DERIVATIVES] for terms in strain_terms(roof, 0.0, 0.0)])


class Sample(NamedTuple):
    """A deflected roof on a grid."""

    roof: Roof
    d: FloatArray  # the DERIVATIVES
    strain: FloatArray

    def shell(self) -> dict[str, FloatArray]:
        """The shell's results, each (x, y)."""
        t, Q = self.roof.thickness, self.roof.Q
        values = *self.d[:3], *mixed(t * Q, self.strain[:3]), *mixed(t**3 / 12 * Q, self.strain[3:6])
        return dict(zip(("ux", "uy", "uz", "Nx", "Ny", "Nxy", "Mx", "My", "Mxy"), values, strict=True))

    def beam(self, number: int) -> dict[str, FloatArray]:
        """A beam's results along its side of the grid, which must lie on that edge of the plan."""
        beam, axis, far = self.roof.beam, number % 2, number in (1, 2)
        assert beam is not None
        side = np.s_[:, -far] if axis else np.s_[:, :, -far]
        (u, v, w, wx, wy), strain = self.d[side][:5], self.strain[side]
        return {
            "ux": u + beam.offset * wx,
            "uy": v + beam.offset * wy,
            "uz": w,
            "N": beam.EA * (strain[axis] + beam.offset * strain[3 + axis]),
            "Mv": beam.EIv * strain[3 + axis],
            "Mh": beam.EIh * strain[6 + axis] * (-1 if far else 1),
            "T": beam.GJ * strain[5] / 2,
        }


@dataclass(frozen=True, eq=False)
class Shape:
    """A deflected roof: u, v and w as coefficients of products of Legendre polynomials, (3, p + 1, q + 1)."""

    roof: Roof
    coefficients: FloatArray
    nonlinear: bool

    @property
    def degrees(self) -> tuple[int, int]:
        return self.coefficients.shape[1] - 1, self.coefficients.shape[2] - 1

    def uz(self, x: ArrayLike, y: ArrayLike) -> FloatArray:
        along_x, along_y = self._polynomials(x, y)
        return along_x[0] @ self.coefficients[2] @ along_y[0].T

    def sample(self, x: ArrayLike, y: ArrayLike) -> Sample:
        d = derivatives(self.coefficients, *self._polynomials(x, y))
        slopes = self.roof.surface.slopes(np.ravel(x)[:, None], np.ravel(y))
        return Sample(self.roof, d, strains(self.roof, slopes, d, nonlinear=self.nonlinear))

    def beams(self, shares: FloatArray) -> list[dict[str, FloatArray]]:
        """The four beams' results at these shares of their length, counted along +x or +y."""
        a, b = self.roof.surface.a, self.roof.surface.b
        along = self.sample(a * shares, [0, b]), self.sample([0, a], b * shares)
        return [along[number % 2].beam(number) for number in range(4)]

    def _polynomials(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        (p, q), surface = self.degrees, self.roof.surface
        return legendre(p, surface.a, x), legendre(q, surface.b, y)
