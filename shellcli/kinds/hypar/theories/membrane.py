"""Theory `membrane`: a hyperbolic paraboloid in pure shear, by the hand formulas."""

import math
from collections.abc import Iterator

from shellcli.kinds.hypar.deck.keys import HOLDS_IN_PLAN
from shellcli.kinds.hypar.model.roof import Load, Probes, Roof
from shellcli.result import Case


def case(roof: Roof, load: Load, probes: Probes) -> Case:
    surface = roof.surface
    q = Load(load.patches).total(surface) / (surface.a * surface.b)
    shear, along_beams = q / (2 * surface.twist) + 0.0, q / (2 * abs(surface.twist))

    def probe(beam: int | None, x: float, y: float) -> dict[str, float]:
        if beam is None:
            return {"Nx": 0.0, "Ny": 0.0, "Nxy": shear}
        high = (beam + 1) % 4 if beam in surface.low else beam
        return {"N": 0.0 - along_beams * math.dist((x, y), surface.corners[high, :2])}

    summary = {"Nxy_peak": shear}
    if roof.beam:
        at_low_corners = 0.0 - along_beams * max(surface.a, surface.b)
        summary |= {"N_min": min(at_low_corners, 0.0), "N_max": max(at_low_corners, 0.0)}
        outward = along_beams * math.hypot(surface.a, surface.b)
        if roof.supports[surface.low[0]] in HOLDS_IN_PLAN:
            summary["thrust"] = abs(outward)
        elif roof.tie_EA:
            summary["tie_force"] = outward
    return Case(summary, {name: probe(*place) for name, place in probes.items()})


def cautions(roof: Roof) -> Iterator[str]:
    low = roof.supports[roof.surface.low[0]] if roof.beam else "buttress"
    if low not in HOLDS_IN_PLAN and not roof.tie_EA:
        yield (
            "theory membrane needs a tie or buttresses at the low corners to take the beams' thrust, and this roof has "
            "neither: its real forces are quite different. Use theory nonlinear"
        )
    elif low == "free" and roof.on_corners:
        yield "theory membrane takes the load down to the low corners, which are free here. Use theory nonlinear"
