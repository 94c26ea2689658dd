"""One harmonic n of a shell of revolution: its load, its answer, and formulas that take arrays or power series alike.

A complex amplitude A stands for Re(A·exp(inθ)), or for Im(A·exp(inθ)) if the field is one of SINE_FIELDS. In the
names of forces, x runs along the meridian and s round the ring.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.sanders import Displacement
from shellcli.numerics.arrays import ComplexArray, FloatArray


class Fields(NamedTuple):
    u: Any
    v: Any
    w: Any
    Nx: Any
    Ns: Any
    Nxs: Any
    Mx: Any
    Ms: Any
    Mxs: Any
    Qx: Any
    Qs: Any


FIELDS = Fields._fields
ROWS = (*FIELDS, "ur", "uz", "rotation")  # of an answer; a theory whose kind reports no more gives only the FIELDS
SINE_FIELDS = ("v", "Nxs", "Mxs", "Qs", "S", "T", "Vv", "Vh")


class Load(NamedTuple):
    """Free strains are the same all round the ring, so only n = 0 has them."""

    n: int
    kinks: FloatArray  # s at which it is not smooth, the joints aside
    per_area: Callable[[Place], ComplexArray]  # along u, v and w
    on_joints: ComplexArray  # (joints, 4): per radian
    free_strain: Callable[[Place], FloatArray] | None = None  # the stretch, and the outer face's less the inner's
    ring_strains: FloatArray | None = None  # (joints,)


@dataclass(frozen=True)
class Harmonic:
    """A theory's answer. Both functions take places s."""

    n: int
    at: Callable[[FloatArray], ComplexArray]  # (ROWS, places)
    error: Callable[[FloatArray], FloatArray]  # (FIELDS, places)
    movements: ComplexArray | None = None  # of the joints: (joints, 4)
    nodes: FloatArray | None = None  # between which it is a polynomial, if it is


def displacement(k: Any, along_x: Sequence[Sequence[Any]]) -> Displacement:
    """k is n/r. From the amplitudes and their derivatives along the meridian: (u, u′), (v, v′) and (w, w′, w″)."""
    (u, du), (v, dv), (w, dw, ddw) = along_x
    return Displacement(
        u=u, u_x=du, u_s=-k * u,
        v=v, v_x=dv, v_s=k * v,
        w=w, w_x=dw, w_s=-k * w,
        w_xx=ddw, w_xs=-k * dw, w_ss=-k * k * w,
    )  # fmt: skip


def shears(n: int, r: Any, a: Any, M: Resultants, slope: Callable[[Any], Any]) -> tuple[Any, Any]:
    """(R1): Qx and Qs, from the balance of moments on an element. `slope` differentiates along the meridian."""
    Qx = (slope(r * M.x) - a * M.s + n * M.xs) / r
    Qs = (slope(r * M.xs) + a * M.xs - n * M.s) / r
    return Qx, Qs


def edge_forces(n: Any, at: Place, f: Fields) -> tuple[Any, Any, Any, Any]:
    """(R2): H, S, V and M per radian, on an edge that faces along +s. They hold Kirchhoff's shares of Mxs."""
    along_u = at.r * f.Nx
    along_v = at.r * f.Nxs - (3 * at.c - at.r * at.k) / 2 * f.Mxs
    along_w = -(at.r * f.Qx + n * f.Mxs)
    return at.a * along_u + at.c * along_w, along_v, at.c * along_u - at.a * along_w, at.r * f.Mx


def with_movements(f: Fields, at: Place, rotation: Any) -> list[Any]:
    """All the ROWS."""
    return [*f, at.a * f.u + at.c * f.w, at.c * f.u - at.a * f.w, rotation]
