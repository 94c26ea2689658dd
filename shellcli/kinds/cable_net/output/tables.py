"""The summaries of a cable net. Its tables are those of every net."""

from typing import Any

import numpy as np

from shellcli.kinds._net.model import Analysis
from shellcli.kinds._net.output import tables
from shellcli.mechanics.net.model import BAR, BEAM, CABLE, NetState
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.result import Case, Quantity
from shellcli.units import DISPLACEMENT, FORCE, MOMENT

QUANTITIES = {
    **tables.QUANTITIES,
    "cable_force": Quantity(FORCE, "force in a cable"),
    "bar_force": Quantity(FORCE, "force in a bar"),
    "beam_force_max": Quantity(FORCE, "axial force in a beam, greatest"),
    "beam_force_min": Quantity(FORCE, "axial force in a beam, least"),
    "beam_moment_max": Quantity(MOMENT, "√(Mv² + Mh²) in a beam, greatest"),
    "u": Quantity(DISPLACEMENT, "displacement in any direction"),
}


def member_peaks(analysis: Analysis, state: NetState) -> dict[str, Any]:
    """The extreme forces of each sort of member that the net has, with their places."""
    summary: dict[str, Any] = {}

    def peak(key: str, sort: int, values: FloatArray, sign: int) -> None:
        chosen = np.flatnonzero(analysis.net.segments.sort == sort)
        if len(chosen):
            index = chosen[first_peak(sign * values[chosen])]
            extreme = sign * float((sign * values[chosen]).max()) + 0.0
            summary.update(
                {key: extreme, f"member_{key}": analysis.members[index], f"segment_{key}": analysis.numbers[index]}
            )

    for word, sort in (("cable", CABLE), ("bar", BAR), ("beam", BEAM)):
        peak(f"{word}_force_max", sort, state.N, 1)
        peak(f"{word}_force_min", sort, state.N, -1)
    peak("beam_moment_max", BEAM, np.hypot(state.moments[:, 1:3], state.moments[:, 3:]).max(axis=1), 1)
    return summary


def case(analysis: Analysis, state: NetState) -> Case:
    uz, moved = state.displacements[:, 2] + 0.0, np.linalg.norm(state.displacements, axis=1)
    summary = {
        "uz_min": float(uz.min()),
        "node_uz_min": analysis.nodes[first_peak(-uz)],
        "uz_max": float(uz.max()),
        "node_uz_max": analysis.nodes[first_peak(uz)],
        "u_max": float(moved.max()),
        "node_u_max": analysis.nodes[first_peak(moved)],
        **member_peaks(analysis, state),
        "slack_segments": int(state.slack.sum()),
        "equilibrium_error": state.equilibrium_error,
    }
    return Case(summary, analysis.read(state), tables.case_tables(analysis, state))
