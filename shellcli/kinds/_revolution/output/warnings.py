"""Warnings that come from a solved case."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.kinds._revolution.output.tables import QUANTITIES
from shellcli.mechanics.revolution.harmonic import FIELDS
from shellcli.mechanics.revolution.peaks import WallPeak
from shellcli.mechanics.revolution.series import State
from shellcli.numerics.arrays import first_peak
from shellcli.result import COMMON, Quantity
from shellcli.units import DISPLACEMENT, Units
from shellcli.units.display import stated

MISLEADING = 0.1  # a difference from `exact` that is worth a warning
FREE_OF_STRESS = 1e-6  # of the force that would stretch the wall by as much as it moves
LARGE = 0.02  # a displacement over the structure's size
COMPARED = ("w", "Ns", "Nx", "Nxs", "Mx", "Ms")


def of_accuracy(summary: Mapping[str, float], quantities: Mapping[str, Quantity] = COMMON) -> Iterator[str]:
    meanings = {
        "equilibrium_error": "the reactions do not balance the load",
        "convergence_error": "the results may be out by that share of their peaks",
        "local_convergence_error": "the shears on a sector's border may be out by that share of their peak",
    }
    for key, meaning in meanings.items():
        if key in summary and summary[key] > (limit := quantities[key].limit or 0.0):
            yield f"{key} is {summary[key]:.2g}, above {limit:g}: {meaning}"


def of_size(state: State, units: Units) -> list[str]:
    """Linear theory fails once the ring's shape changes by more than the thickness, or the wall moves far."""
    structure, at = state.structure, state.structure.meridian.at(state.stations)
    ovalling = np.abs(state.field("w", state.sampled * (state.orders >= 2), state.round_the_ring().places)).max(axis=1)
    worst = int(np.argmax(ovalling / at.t))
    moved = np.abs(state.sampled[:3, :, [not term.sector for term in state.terms]]).sum(axis=2).max()
    swelling = np.abs(state.sampled[FIELDS.index("w")][:, state.orders == 0]).max(initial=0.0)
    if ovalling[worst] > at.t[worst]:
        return [
            f"the ring goes out of round by {stated(units, ovalling[worst], DISPLACEMENT, 3)}, "
            f"{ovalling[worst] / at.t[worst]:.3g} times the thickness; linear theory omits the effect of that on the "
            "forces, and on the buckling load"
        ]
    if moved > LARGE * structure.size or swelling > LARGE * at.r.max():
        distance = stated(units, moved, DISPLACEMENT, 3)
        return [f"the wall moves by {distance}, too far for linear theory; check the deck's loads and units"]
    return []


def missed_peaks(state: State, peaks: Mapping[str, WallPeak], exact: Mapping[str, WallPeak], units: Units) -> list[str]:
    """The peaks that an approximate theory has wrong, unless they stress the wall little."""
    structure = state.structure

    def stress(name: str, value: float, s: float) -> float:
        t = structure.meridian.at(np.array([s])).t.item()
        return abs(value) * (6 / t**2 if name.startswith("M") else 1 / t)

    def miss(key: str) -> float:
        ours, true = peaks[key].value, exact[key].value
        return abs(abs(ours) - abs(true) if key.endswith("_peak") else ours - true)

    keys = {name: [key for key in exact if key.startswith(f"{name}_")] for name in COMPARED}
    governing = max(stress(name, *exact[key][:2]) for name in COMPARED[1:] for key in keys[name])
    governing = max(governing, FREE_OF_STRESS * state.strained / structure.meridian.ends.t.min())
    faults = []
    for name in COMPARED:
        worst = keys[name][first_peak([miss(key) for key in keys[name]])]
        largest = max(abs(exact[key].value) for key in keys[name])
        if name == "w":
            matters = largest > 1e-6 * governing / structure.material.hoop_modulus * structure.meridian.ends.r.max()
        else:
            matters = max(stress(name, *found[worst][:2]) for found in (peaks, exact)) > MISLEADING * governing
        if matters and miss(worst) > MISLEADING * largest:
            ours, true = (found[worst].value * (abs(found[worst].value) > 1e-9 * largest) for found in (peaks, exact))
            dim = QUANTITIES[name].dim
            faults.append(f"{worst} {stated(units, ours, dim)} against {stated(units, true, dim)}")
    return faults


def differing(theory: str, missed: list[str]) -> str:
    return f"theory {theory} differs from exact by more than {MISLEADING:.0%} of the peak: {', '.join(missed)}"
