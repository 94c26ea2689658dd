"""Warnings that come from a solved case."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.kinds.tube.iteration import contraction, settled
from shellcli.kinds.tube.state import State
from shellcli.kinds.tube.survey import Peak, angles_of
from shellcli.kinds.tube.wall import FIELDS, Wall
from shellcli.result import COMMON
from shellcli.units import DISPLACEMENT, LINE_FORCE, LINE_MOMENT, Units

MISLEADING = 0.1  # a difference from `exact` that is worth a warning
LARGE = 0.02  # a displacement over the tube's size
COMPARED = {"w": DISPLACEMENT, "Ns": LINE_FORCE, "Nx": LINE_FORCE, "Nxs": LINE_FORCE} | dict.fromkeys(
    ("Mx", "Ms"), LINE_MOMENT
)


def of_accuracy(state: State, summary: Mapping[str, float]) -> Iterator[str]:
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


def of_size(state: State, units: Units) -> Iterator[str]:
    """Linear theory fails once the ring's shape changes by more than the thickness, or the whole moves far."""
    wall, unit = state.wall, units.label(DISPLACEMENT)
    ovalling = np.abs(state.field("w", state.sampled * (state.orders >= 2), angles_of(state))).max(axis=1)
    worst = int(np.argmax(ovalling / wall.t(state.stations)))
    moved = np.abs(state.sampled[:3]).sum(axis=2).max()
    swelling = np.abs(state.sampled[FIELDS.index("w")][:, state.orders == 0]).max(initial=0.0)
    if ovalling[worst] > (t := wall.t(state.stations[worst])):
        yield (
            f"the ring goes out of round by {ovalling[worst]:.3g} {unit}, {ovalling[worst] / t:.3g} times the "
            "thickness; linear theory omits the effect of that on the forces, and does not check buckling"
        )
    elif moved > LARGE * max(wall.L, *wall.radii) or swelling > LARGE * max(wall.radii):
        yield f"the wall moves by {moved:.3g} {unit}, too far for linear theory; check the deck's loads and units"


def of_theory(
    wall: Wall, theory: str, peaks: Mapping[str, Peak], exact: Mapping[str, Peak], units: Units
) -> Iterator[str]:
    """Name the peaks that an approximate theory has wrong, unless they stress the wall little."""

    def largest(found: Mapping[str, Peak], name: str) -> Peak:
        return max((peak for key, peak in found.items() if key.startswith(f"{name}_")), key=lambda p: abs(p.value))

    def stress(name: str, peak: Peak) -> float:
        t = wall.t(peak.s)
        return abs(peak.value) * (6 / t**2 if COMPARED[name] == LINE_MOMENT else 1 / t)

    governing = max(stress(name, largest(exact, name)) for name in COMPARED if name != "w")
    faults = []
    for name, dim in COMPARED.items():
        ours, true = largest(peaks, name), largest(exact, name)
        if name == "w":
            matters = abs(true.value) > 1e-6 * governing / wall.Es * min(wall.radii)
        else:
            matters = max(stress(name, ours), stress(name, true)) > MISLEADING * governing
        if matters and abs(abs(ours.value) - abs(true.value)) > MISLEADING * abs(true.value):
            faults.append(f"|{name}| {abs(ours.value):.4g} against {abs(true.value):.4g} {units.label(dim)}")
    if faults:
        yield f"peaks by theory {theory} are more than {MISLEADING:.0%} from those of exact: {', '.join(faults)}"
