"""Theories `galerkin` and `linear`: Kulbach's (1965) shallow membrane without shear, in a rigid contour.

Each formula is written for the carrying cables, which run along x. It holds for the stretching cables with y for x,
b for a and −f_y for f_x. z is upward, but w and q are positive downward, as in Kulbach's eqs 10 and 11; his eq. 18
takes w upward, so its signs are changed here. `linear` drops the terms in braces. See docs/saddle-roof.md.
"""

from typing import Any

from shellcli.kinds.saddle_roof.model.smeared import CableFamily


def curvature(family: CableFamily) -> float:
    """z,xx of the paraboloid z = f_x (x/a)² − f_y (y/b)² (Kulbach, 1965, eq. 19)."""
    return 2 * family.sag / family.half_span**2


def mean_strain(family: CableFamily, *, w: Any, wx_squared: Any, linear: bool) -> Any:
    """εx = u,x + z,xx w + {w,x²/2} (Kulbach, 1965, eq. 10), averaged along a cable, from the means of w and w,x².

    The mean of u,x is 0, since the contour holds both ends (eq. 16).
    """
    return curvature(family) * w + (0.0 if linear else wx_squared / 2)


def strain_variation(family: CableFamily, *, dw: Any, wx_dwx: Any, linear: bool) -> Any:
    """δεx = z,xx δw + {w,x δw,x}: the change of `mean_strain`, from the means of δw and w,x δw,x."""
    return curvature(family) * dw + (0.0 if linear else wx_dwx)


def force_growth(family: CableFamily, strain: Any) -> Any:
    """ΔHx = k εx (Kulbach, 1965, eq. 12). It is constant along a cable, since the load is vertical (eq. 7)."""
    return family.k * strain


def string_force(family: CableFamily, dH: Any, *, linear: bool) -> Any:
    """Hx0 + {ΔHx}: the force with which a cable resists a change of its curvature (Kulbach, 1965, eq. 9)."""
    return family.H0 + (0.0 if linear else 1.0) * dH


def load_carried(family: CableFamily, dH: Any, *, wxx: Any, linear: bool) -> Any:
    """ΔHx z,xx − (Hx0 + {ΔHx}) w,xx. Those of the two families add up to q (Kulbach, 1965, eq. 18)."""
    return dH * curvature(family) - string_force(family, dH, linear=linear) * wxx


def virtual_work(family: CableFamily, dH: Any, *, dw: Any, wx_dwx: Any, linear: bool) -> Any:
    """ΔHx δεx + Hx0 w,x δw,x: the mean of `load_carried` times δw along a cable, integrated by parts."""
    return dH * strain_variation(family, dw=dw, wx_dwx=wx_dwx, linear=linear) + family.H0 * wx_dwx
