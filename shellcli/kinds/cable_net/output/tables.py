"""The summaries of a cable net. Its tables are those of every net."""

from typing import Any

import numpy as np

from shellcli.kinds._net.model import Analysis
from shellcli.kinds._net.output import tables
from shellcli.mechanics.net.model import BAR, BEAM, CABLE, NetState
from shellcli.numerics.arrays import first_peak
from shellcli.result import Case, Quantity
from shellcli.units import DISPLACEMENT, FORCE, MOMENT

QUANTITIES = {
    **tables.QUANTITIES,
    "cable_force": Quantity(FORCE, "force in a cable"),
    "bar_force": Quantity(FORCE, "force in a bar"),
    "beam_force": Quantity(FORCE, "axial force in a beam"),
    "beam_moment": Quantity(MOMENT, "√(Mv² + Mh²) in a beam"),
    "u": Quantity(DISPLACEMENT, "displacement in any direction"),
}
MAIN = ("u_max", "cable_force_max", "cable_force_min", "bar_force_max", "bar_force_min", "beam_moment_max")


def extreme_forces(analysis: Analysis, state: NetState) -> dict[str, Any]:
    """Of each sort of member that the net has, with their places."""
    summary: dict[str, Any] = {}
    for word, sort in (("cable", CABLE), ("bar", BAR), ("beam", BEAM)):
        if len(among := np.flatnonzero(analysis.net.segments.sort == sort)):
            summary |= tables.member_peak(analysis, f"{word}_force_max", state.N, among)
            summary |= tables.member_peak(analysis, f"{word}_force_min", state.N, among)
            if sort == BEAM:
                summary |= tables.member_peak(analysis, "beam_moment_max", state.bending.max(axis=1), among)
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
        **extreme_forces(analysis, state),
        "slack_segments": int(state.slack.sum()),
        "equilibrium_error": state.equilibrium_error,
    }
    return Case(summary, analysis.read(state), tables.case_tables(analysis, state))
