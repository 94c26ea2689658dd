"""The summaries and tables of the continuum."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from shellcli.kinds.saddle_roof.deck import Deck, Probe
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.kinds.saddle_roof.output.quantities import CABLE_NOTE
from shellcli.kinds.saddle_roof.solver.convergence import ContinuumCase, SampledNet
from shellcli.kinds.saddle_roof.solver.galerkin import DeflectedNet
from shellcli.kinds.saddle_roof.solver.peaks import DEFLECTION_PEAKS, FORCE_PEAKS, CableForces, cable_forces, peaks_of
from shellcli.numerics.arrays import first_peak
from shellcli.result import Case, Table

CANCELLING = 1e6  # the sum of the coefficients' sizes over the deflection


def summary(deck: Deck, roof: Roof) -> dict[str, Any]:
    return {
        "stretching_prestress": deck.carrying.prestress * roof.balance,
        "sag": roof.fx,
        "rise": roof.fy,
        "plan_area": roof.area,
    }


def case(roof: Roof, solved: ContinuumCase, probes: Mapping[str, Probe]) -> Case:
    deflected = solved.solution.deflected
    peaks, cables = peaks_of(deflected), cable_forces(roof, deflected)
    values: dict[str, Any] = {"total_load": deflected.net.q * roof.area}
    for key in DEFLECTION_PEAKS:
        values |= {key: peaks[key].value, f"x_{key}": roof.a * peaks[key].place[0], f"y_{key}": 0.0}
    values |= _extreme_cables(cables)
    values |= {key: peaks[key].value for key in FORCE_PEAKS}
    values |= {
        "deflection_ratio": abs(float(deflected.w(0.0, 0.0))) / min(roof.fx, roof.fy),
        "terms": deflected.terms,
        "equilibrium_error": deflected.imbalance(),
        "convergence_error": solved.error,
    }
    tables = {"coefficients": _coefficients(solved.solution), "cable-forces": _cable_forces(cables)}
    return Case(values, {name: _probe(roof, deflected, probe) for name, probe in probes.items()}, tables)


def _extreme_cables(cables: Mapping[str, CableForces]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for group, forces in cables.items():
        for ending, sign, N in (("max", 1, forces.N_max), ("min", -1, forces.N_min)):
            key, cable = f"{group}_force_{ending}", first_peak(sign * N)
            values |= {key: float(N[cable]), f"member_{key}": f"{group}{cable + 1}"}
    return values


def _probe(roof: Roof, deflected: DeflectedNet, probe: Probe) -> dict[str, float]:
    assert probe.x is not None and probe.y is not None
    X, Y = probe.x / roof.a, probe.y / roof.b
    return {
        "uz": 0.0 - float(deflected.w(X, Y)),
        "Hx": deflected.forces(Y).Hx.item(),
        "Hy": deflected.forces(X).Hy.item(),
    }


def _coefficients(solution: SampledNet) -> Table:
    w_j = solution.deflected.coefficients()
    note = "w = Σ w_j φ^j is positive downward, with φ = 1 − (x/a)² − (y/b)²."
    if np.abs(w_j).sum() > CANCELLING * np.abs(solution.w).max():
        note += " These coefficients nearly cancel, so their sum loses digits; the results are not computed from them."
    return Table.of("The series", {"j": list(range(1, len(w_j) + 1)), "w_j": w_j + 0.0}, note=note)


def _cable_forces(cables: Mapping[str, CableForces]) -> Table:
    members = [f"{group}{k + 1}" for group, forces in cables.items() for k in range(len(forces.offset))]
    both = CableForces(*np.hstack(list(cables.values())))
    note = f"Totals, at midspan and at the ends. {CABLE_NOTE}"
    return Table.of("Forces by cable", {"member": members, **both._asdict()}, note=note)
