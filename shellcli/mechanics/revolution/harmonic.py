"""One harmonic n of a shell of revolution. The formulas take arrays or power series alike.

u and w go round the ring as cos nθ, and v as sin nθ. x runs along the meridian, and s round the ring.
"""

from collections.abc import Sequence
from typing import Any

from shellcli.mechanics.sanders import Displacement


def displacement(k: Any, along_x: Sequence[Sequence[Any]]) -> Displacement:
    """k is n/r. From the amplitudes and their derivatives along the meridian: (u, u′), (v, v′) and (w, w′, w″)."""
    (u, du), (v, dv), (w, dw, ddw) = along_x
    return Displacement(
        u=u, u_x=du, u_s=-k * u,
        v=v, v_x=dv, v_s=k * v,
        w=w, w_x=dw, w_s=-k * w,
        w_xx=ddw, w_xs=-k * dw, w_ss=-k * k * w,
    )  # fmt: skip
