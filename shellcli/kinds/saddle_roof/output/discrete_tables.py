"""The summaries and tables of the discrete net."""

from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.kinds._net.output import tables
from shellcli.kinds._net.output.tables import member_peak
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.model.roof import stations
from shellcli.kinds.saddle_roof.model.structure import Structure
from shellcli.kinds.saddle_roof.output.quantities import CABLE_NOTE
from shellcli.mechanics.net.model import NetState
from shellcli.numerics.arrays import FloatArray, IntArray, first_peak
from shellcli.result import Case, Table

CONTOUR_SIGNS = (
    " The contour runs anticlockwise from (a, 0): Mv is positive with its lower face in tension, Mh with its inner "
    "face in tension, and T right-handed about that direction."
)
CLOSE_POSTS = " Two posts that stand close together take a moment as opposite forces; add them for a single post."
DETAILS = ("shape", "cutting", "displacements", "forces")  # the tables by cable stand for these in a printout


def signs(built: Structure) -> str:
    return tables.SIGNS + CONTOUR_SIGNS * ("contour" in built.groups)


def summary(deck: Deck, built: Structure, prestressed: NetState) -> dict[str, Any]:
    roof, crossings = built.roof, built.layout.crossings
    values = {
        "nodes": crossings,
        "stretching_prestress": deck.stretching.prestress or deck.carrying.prestress * built.form.ratio,
        "sag": roof.fx - built.form.lift,
        "rise": roof.fy + built.form.lift,
        **({} if deck.xi is None else {"xi": deck.xi}),
        "plan_area": roof.area,
        "net_area": crossings * roof.dx * roof.dy,
    }
    if deck.beam:
        values["prestress_shift"] = float(np.linalg.norm(prestressed.movement[built.layout.contour, :3], axis=1).max())
        values["prestress_moment"] = float(prestressed.bending.max())
    return values


def top_tables(built: Structure, prestressed: NetState) -> dict[str, Table]:
    lengths = {
        **_cables(built),
        "N_max": by_cable(built, np.maximum, prestressed.N),
        "length": by_cable(built, np.add, prestressed.length),
        "unstressed_length": by_cable(built, np.add, prestressed.unstressed),
    }
    note = f"In the prestressed state, from contour to contour. {CABLE_NOTE}"
    own = {"cable-lengths": Table.of("Cables as prestressed", lengths, note=note)}
    return own | _quiet(tables.top_tables(built.analysis, prestressed))


def case(built: Structure, state: NetState, measured_K: float | None) -> Case:
    analysis, crossings = built.analysis, built.layout.crossings
    downward, uz = -state.loads[:, 2], state.displacements[:crossings, 2] + 0.0
    total = float(downward.sum()) if abs(downward.sum()) > 1e-12 * np.abs(downward).sum() else 0.0
    values: dict[str, Any] = {"total_load": total}
    for key, sign in (("uz_min", -1), ("uz_max", 1)):
        x, y, _ = built.layout.nodes[first_peak(sign * uz)].tolist()
        values |= {key: sign * float((sign * uz).max()) + 0.0, f"x_{key}": x, f"y_{key}": y}
    values |= _extreme_forces(built, state)
    if "tie" in built.groups:
        tie = float(state.N[built.groups["tie"][0]])
        values |= {"tie_force": tie, "K": tie / total + 0.0 if total else None}
        if measured_K:
            values |= {
                "K_measured": measured_K,
                "K_difference": 100 * (tie / total / measured_K - 1) if total else None,
            }
    slack = by_cable(built, np.add, state.slack.astype(int))
    values |= {"slack_segments": int(slack.sum()), "equilibrium_error": state.equilibrium_error}
    forces = {
        **_cables(built),
        "N_min": by_cable(built, np.minimum, state.N),
        "N_max": by_cable(built, np.maximum, state.N),
        "slack_segments": slack,
    }
    own = {"cable-forces": Table.of("Forces by cable", forces, note=f"Totals. {CABLE_NOTE}")}
    shared = _quiet(tables.case_tables(analysis, state))
    if len(built.posts) > len(built.layout.high) + len(built.layout.midpoints):
        shared["reactions"] = replace(shared["reactions"], note=shared["reactions"].note + CLOSE_POSTS)
    return Case(values, analysis.read(state), own | shared)


def _extreme_forces(built: Structure, state: NetState) -> dict[str, Any]:
    analysis, peaks = built.analysis, dict[str, Any]()
    for group in ("carrying", "stretching", "brace", "batten", "contour"):
        for ending in ("max", "min") if group in built.groups else ():
            peaks |= member_peak(analysis, f"{group}_force_{ending}", state.N, built.groups[group])
    if "contour" in built.groups:
        contour = built.groups["contour"]
        moments, nodes = state.bending[contour], analysis.net.segments.ends[contour]
        x, y, _ = built.layout.nodes[nodes.flat[first_peak(moments)]].tolist()
        peaks |= {"contour_moment_max": float(moments.max()), "x_contour_moment_max": x, "y_contour_moment_max": y}
        peaks |= member_peak(analysis, "contour_torque_max", np.abs(state.moments[:, 0]), contour)
    return peaks


def _starts(built: Structure) -> IntArray:
    """The first segment of each carrying and stretching cable, and the one after their last."""
    lines = np.r_[built.layout.carrying.line, built.roof.carrying + built.layout.stretching.line]
    return np.searchsorted(lines, np.arange(lines[-1] + 2))


def _cables(built: Structure) -> dict[str, Any]:
    return {"member": [built.analysis.members[first] for first in _starts(built)[:-1]], "offset": offsets(built)}


def offsets(built: Structure) -> FloatArray:
    """The y of each carrying cable, and then the x of each stretching one."""
    roof = built.roof
    return np.r_[roof.b * stations(roof.carrying), roof.a * stations(roof.stretching)]


def by_cable(built: Structure, combine: np.ufunc, values: Any) -> Any:
    """The segments' `values` combined over each carrying cable, and then over each stretching one."""
    starts = _starts(built)
    return combine.reduceat(values[: starts[-1]], starts[:-1])


def _quiet(found: dict[str, Table]) -> dict[str, Table]:
    return {key: replace(table, on_request=key in DETAILS) for key, table in found.items()}
