"""Warnings that come from a solved case."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.kinds.tube.model.wall import FIELDS, Wall
from shellcli.kinds.tube.output.tables import QUANTITIES
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.solver.peaks import WallPeak, round_the_ring
from shellcli.kinds.tube.theories.iteration import contraction, settled
from shellcli.numerics.arrays import first_peak
from shellcli.result import COMMON
from shellcli.units import DISPLACEMENT, Units
from shellcli.units.display import stated

MISLEADING = 0.1  # a difference from `exact` that is worth a warning
LARGE = 0.02  # a displacement over the tube's size
TURN = 0.1  # the turn of the wall, over the sine of its slope to the plane of its rings
COMPARED = ("w", "Ns", "Nx", "Nxs", "Mx", "Ms")


def of_accuracy(state: WallState, summary: Mapping[str, float]) -> Iterator[str]:
    for harmonic in state.harmonics:
        if harmonic.iterates and not settled(harmonic.iterates):
            ratio = contraction(harmonic.iterates) or 0.0
            trend = f"; it is diverging (ρ = {ratio:.4g}), so do not design with these results" * (ratio > 1)
            yield f"harmonic {harmonic.n} was stopped at pass {len(harmonic.iterates)}, before it had converged{trend}"
    meanings = {
        "equilibrium_error": "the reactions do not balance the load",
        "convergence_error": "the results may be out by that share of their peaks",
    }
    for key, meaning in meanings.items():
        limit = COMMON[key].limit or 0.0
        if summary[key] > limit:
            yield f"{key} is {summary[key]:.2g}, above {limit:g}: {meaning}"


def of_size(state: WallState, units: Units) -> Iterator[str]:
    """Linear theory fails once the ring's shape changes by more than the thickness, or the wall moves or turns far."""
    wall = state.wall
    ovalling = np.abs(state.field("w", state.sampled * (state.orders >= 2), round_the_ring(state).places)).max(axis=1)
    worst = int(np.argmax(ovalling / wall.t(state.stations)))
    moved = np.abs(state.sampled[:3]).sum(axis=2).max()
    swelling = np.abs(state.sampled[FIELDS.index("w")][:, state.orders == 0]).max(initial=0.0)
    if ovalling[worst] > (t := wall.t(state.stations[worst])):
        yield (
            f"the ring goes out of round by {stated(units, ovalling[worst], DISPLACEMENT, 3)}, "
            f"{ovalling[worst] / t:.3g} times the thickness; linear theory omits the effect of that on the forces, "
            "and on the buckling load"
        )
    elif moved > LARGE * max(wall.L, *wall.radii) or swelling > LARGE * max(wall.radii):
        distance = stated(units, moved, DISPLACEMENT, 3)
        yield f"the wall moves by {distance}, too far for linear theory; check the deck's loads and units"
    elif (turn := _largest_turn(state)) > TURN * wall.c:
        yield (
            f"the wall turns by up to {math.degrees(turn):.2g}°, {100 * turn / math.asin(wall.c):.0f} % of its own "
            "slope to the plane of its rings. That changes the shape that carries the load, which linear theory omits: "
            "it overrates the deflection where the wall is stretched, and misses a snap where it is compressed"
        )


def _largest_turn(state: WallState) -> float:
    """Of the generator, ∂w/∂s, between neighbouring stations."""
    steps, w = np.diff(state.stations), state.field("w", state.sampled, round_the_ring(state).places)
    return float((np.abs(np.diff(w, axis=0)).max(axis=1)[steps > 0] / steps[steps > 0]).max())


def of_theory(
    wall: Wall, theory: str, peaks: Mapping[str, WallPeak], exact: Mapping[str, WallPeak], units: Units
) -> Iterator[str]:
    """Name the peaks that an approximate theory has wrong, unless they stress the wall little."""

    def stress(name: str, value: float, s: float) -> float:
        t = wall.t(s)
        return abs(value) * (6 / t**2 if name.startswith("M") else 1 / t)

    def miss(key: str) -> float:
        ours, true = peaks[key].value, exact[key].value
        return abs(abs(ours) - abs(true) if key.endswith("_peak") else ours - true)

    keys = {name: [key for key in exact if key.startswith(f"{name}_")] for name in COMPARED}
    governing = max(stress(name, *exact[key][:2]) for name in COMPARED[1:] for key in keys[name])
    faults = []
    for name in COMPARED:
        worst = keys[name][first_peak([miss(key) for key in keys[name]])]
        largest = max(abs(exact[key].value) for key in keys[name])
        if name == "w":
            matters = largest > 1e-6 * governing / wall.Es * min(wall.radii)
        else:
            matters = max(stress(name, *found[worst][:2]) for found in (peaks, exact)) > MISLEADING * governing
        if matters and miss(worst) > MISLEADING * largest:
            ours, true = (found[worst].value * (abs(found[worst].value) > 1e-9 * largest) for found in (peaks, exact))
            dim = QUANTITIES[name].dim
            faults.append(f"{worst} {stated(units, ours, dim)} against {stated(units, true, dim)}")
    if faults:
        yield f"theory {theory} differs from exact by more than {MISLEADING:.0%} of the peak: {', '.join(faults)}"
