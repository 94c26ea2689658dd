"""Marguerre's (1938) strains of a shallow shell and of its edge beams, and the results that follow from them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shellcli.kinds.hypar.roof import Roof
from shellcli.mechanics.arrays import FloatArray
from shellcli.mechanics.polynomials import legendre

Derivative = tuple[int, int, int]  # of u, v or w; how often by x; how often by y
U, UX, UY, UYY = (0, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 2)
V, VX, VY, VXX = (1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 2, 0)
W, WX, WY, WXX, WYY, WXY = (2, 0, 0), (2, 1, 0), (2, 0, 1), (2, 2, 0), (2, 0, 2), (2, 1, 1)
WXXY, WXYY = (2, 2, 1), (2, 1, 2)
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
    """Every derivative on a grid, (3, 3, 3, x, y), from the polynomials' values as `legendre` gives them."""
    nx, ny = along_x.shape[1], along_y.shape[1]
    values = along_x.reshape(3 * nx, -1) @ coefficients @ along_y.reshape(3 * ny, -1).T
    return values.reshape(3, 3, nx, 3, ny).swapaxes(2, 3)


def strains(roof: Roof, slopes: tuple[Any, Any], d: FloatArray, *, nonlinear: bool) -> FloatArray:
    """The eight strains on a grid, from its `derivatives`."""
    sx, sy = (slopes[0] + d[WX] / 2, slopes[1] + d[WY] / 2) if nonlinear else slopes
    return np.array([sum(factor * d[key] for key, factor in terms.items()) for terms in strain_terms(roof, sx, sy)])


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

    def shell(self, x: ArrayLike, y: ArrayLike) -> dict[str, FloatArray]:
        """The shell's results on a grid, each (x, y)."""
        d, strain = self._strains(x, y)
        t, Q = self.roof.thickness, self.roof.Q
        N, M = np.tensordot(t * Q, strain[:3], 1), np.tensordot(t**3 / 12 * Q, strain[3:6], 1)
        return dict(
            zip(("ux", "uy", "uz", "Nx", "Ny", "Nxy", "Mx", "My", "Mxy"), (d[U], d[V], d[W], *N, *M), strict=True)
        )

    def beam(self, number: int, along: ArrayLike) -> dict[str, FloatArray]:
        """A beam's results at these values of x (beams 0 and 2) or of y (beams 1 and 3)."""
        beam, axis = self.roof.beam, number % 2
        assert beam is not None
        across = self.roof.surface.corners[number, 1 - axis]
        d, strain = self._strains(across, along) if axis else self._strains(along, across)
        results = {
            "ux": d[U] + beam.offset * d[WX],
            "uy": d[V] + beam.offset * d[WY],
            "uz": d[W],
            "N": beam.EA * (strain[axis] + beam.offset * strain[3 + axis]),
            "Mv": beam.EIv * strain[3 + axis],
            "Mh": beam.EIh * strain[6 + axis] * (-1 if across else 1),
            "T": beam.GJ * d[WXY],
        }
        return {name: values.ravel() for name, values in results.items()}

    def _polynomials(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        (p, q), surface = self.degrees, self.roof.surface
        return legendre(p, surface.a, x), legendre(q, surface.b, y)

    def _strains(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        d = derivatives(self.coefficients, *self._polynomials(x, y))
        slopes = self.roof.surface.slopes(np.atleast_1d(x)[:, None], np.atleast_1d(y))
        return d, strains(self.roof, slopes, d, nonlinear=self.nonlinear)
