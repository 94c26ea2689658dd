"""Sanders's (1959) equations on a cone, for one harmonic n. The formulas take arrays or power series alike.

u and w go round the ring as cos nθ, and v as sin nθ. Here, as in Nx and Ns, x runs along the generator and s round
the ring; elsewhere in the tube, a place along the generator is called s.
"""

from collections.abc import Callable, Sequence
from typing import Any

from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.sanders import Displacement, Geometry


def geometry(wall: Wall, r: Any) -> Geometry:
    """Where the radius is r."""
    return Geometry(kx=0.0, ks=wall.c / r, spread=wall.a / r)


def displacement(n: int, r: Any, along_x: Sequence[Sequence[Any]]) -> Displacement:
    """From the amplitudes and their derivatives along the generator: (u, u′), (v, v′) and (w, w′, w″)."""
    (u, du), (v, dv), (w, dw, ddw) = along_x
    k = n / r
    return Displacement(
        u=u, u_x=du, u_s=-k * u,
        v=v, v_x=dv, v_s=k * v,
        w=w, w_x=dw, w_s=-k * w,
        w_xx=ddw, w_xs=-k * dw, w_ss=-k * k * w,
    )  # fmt: skip


def shears(wall: Wall, n: int, r: Any, M: Resultants, slope: Callable[[Any], Any]) -> tuple[Any, Any]:
    """Qx and Qs, from the balance of moments on an element. `slope` differentiates along the generator."""
    Qx = (slope(r * M.x) - wall.a * M.s + n * M.xs) / r
    Qs = (slope(r * M.xs) + wall.a * M.xs - n * M.s) / r
    return Qx, Qs
