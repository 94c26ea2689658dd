"""Sanders's (1959) equations on a cone, for one harmonic n. The formulas take arrays or power series alike.

u and w go round the ring as cos nθ, and v as sin nθ. Here, as in Nx and Ns, x runs along the generator and s round
the ring; elsewhere in the tube, a place along the generator is called s.
"""

from collections.abc import Callable
from typing import Any

from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.sanders import Geometry


def geometry(wall: Wall, r: Any) -> Geometry:
    """Where the radius is r."""
    return Geometry(kx=0.0, ks=wall.c / r, spread=wall.a / r)


def shears(wall: Wall, n: int, r: Any, M: Resultants, slope: Callable[[Any], Any]) -> tuple[Any, Any]:
    """Qx and Qs, from the balance of moments on an element. `slope` differentiates along the generator."""
    Qx = (slope(r * M.x) - wall.a * M.s + n * M.xs) / r
    Qs = (slope(r * M.xs) + wall.a * M.xs - n * M.s) / r
    return Qx, Qs
