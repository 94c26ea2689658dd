"""A pavilion's states as summaries, probes and tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from shellcli.kinds._net.model import DISPLACEMENTS, PLACE
from shellcli.kinds._net.output.tables import QUANTITIES as NET_QUANTITIES
from shellcli.kinds.tent.model import FabricPanel, Pavilion
from shellcli.kinds.tent.solver.mesh_error import LIMIT, MeshError
from shellcli.kinds.tent.solver.statics import LoadPath, PanelState
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.result import Case, Quantity, Table
from shellcli.units import FORCE, LENGTH, LINE_FORCE, NUMBER, Dim

FABRIC_MODULUS = Dim("fabric modulus", force=1, length=-1)  # far above the tensions, so on a scale of its own
QUANTITIES = {
    **{name: NET_QUANTITIES[name] for name in PLACE + DISPLACEMENTS},
    "cell_warp": Quantity(LENGTH, "unstressed cell, along the warp"),
    "cell_weft": Quantity(LENGTH, "unstressed cell, along the weft"),
    "carrying_length": Quantity(LENGTH, "a ridge cable at its prestress"),
    "stabilising_length": Quantity(LENGTH, "a valley cable at its prestress"),
    "valley_rise": Quantity(LENGTH, "middle of a valley, prestressed"),
    "carrying_force": Quantity(FORCE, "in each ridge cable", governs="max"),
    "stabilising_force": Quantity(FORCE, "in each whole valley cable", governs="max"),
    "mast_force": Quantity(FORCE, "in the mast; negative is compression", governs="either"),
    "corner_force": Quantity(
        FORCE,
        "in a post under a low support, from four pavilions",
        governs="either",
        short="in a post, from four pavilions",
    ),
    "total_load": Quantity(FORCE, "on one pavilion, downward"),
    "T_warp": Quantity(LINE_FORCE, "warp tension"),
    "T_weft": Quantity(LINE_FORCE, "weft tension"),
    "T": Quantity(LINE_FORCE, "tension per unstressed width"),
    "E": Quantity(FABRIC_MODULUS, "secant modulus"),
    "family": Quantity(NUMBER),
    "load_factor": Quantity(NUMBER),
    "slack_segments": Quantity(NUMBER, "thread segments without tension, in four panels", governs="max"),
    "equilibrium_error": Quantity(NUMBER, "imbalance of a node or of the whole, relative", 1e-3),
    "convergence_error": Quantity(NUMBER, "misfit of the moduli; not the error of the mesh", 1e-3),
    "mesh_error": Quantity(NUMBER, "of the cable forces and the sag, from a second mesh, relative", LIMIT),
}
SIGNS = (
    "z is up, so a sag is a negative uz. Displacements count from the prestressed state; forces are totals, positive "
    "in tension. Node (i, j) is in row i from the mast, j cells from the middle of the +x panel."
)


def summary(pavilion: Pavilion, prestressed: PanelState) -> dict[str, Any]:
    panel, positions = pavilion.panel, prestressed.positions
    ridge, valley = (positions[nodes[0]] for nodes in (panel.ridges, panel.valley))
    return {
        "carrying_length": float(np.linalg.norm(np.diff(ridge, axis=0), axis=1).sum()),
        "stabilising_length": float(np.linalg.norm(np.diff(valley, axis=0), axis=1).sum()),
        "valley_rise": float(valley[panel.n, 2]),
        "cell_warp": panel.l_warp,
        "cell_weft": panel.l_weft,
    }


def shape(panel: FabricPanel, prestressed: PanelState) -> Table:
    return Table.of(
        "Prestressed shape of the +x panel",
        {"i": panel.i, "j": panel.j, **dict(zip(PLACE, prestressed.positions.T + 0.0, strict=True))},
        note="z is up from the low supports. Nodes with |j| = i are on a ridge, and the last row is on the valley.",
        grouped=True,
    )


def case(
    panel: FabricPanel,
    path: LoadPath,
    probes: Mapping[str, tuple[int, FloatArray]],
    error: MeshError | None,
) -> Case:
    state = path[1]
    first = panel.ends[:, 0]
    moved = dict(zip(DISPLACEMENTS, state.displacements.T + 0.0, strict=True))
    threads = {"family": np.where(panel.is_warp, "warp", "weft"), "i": panel.i[first], "j": panel.j[first]}
    tables = {
        "displacements": Table.of(
            "Displacements of the +x panel",
            {"i": panel.i, "j": panel.j, **moved},
            note="From the prestressed state; a sag is a negative uz.",
            grouped=True,
            on_request=True,
        ),
        "threads": Table.of(
            "Threads of the +x panel",
            {**threads, "T": state.T, "E": state.E},
            note="Warp (i, j) runs to node (i + 1, j), and weft (i, j) to node (i, j + 1). T is the total tension per "
            "unstressed width, and 0 in a slack segment.",
            grouped=True,
            on_request=True,
        ),
        "stages": _stages(path),
    }
    return Case(
        _summary(panel, state) | ({"mesh_error": error.share} if error else {}), _probes(panel, state, probes), tables
    )


def _summary(panel: FabricPanel, state: PanelState) -> dict[str, Any]:
    found: dict[str, Any] = {
        "carrying_force": float(state.carrying[0]),
        "stabilising_force": state.stabilising,
        "mast_force": state.mast + 0.0,
        "corner_force": state.corner + 0.0,
        "total_load": -4 * float(state.loads[:, 2].sum()) + 0.0,
    }
    for name, values, nodes in (
        ("uz", state.displacements[:, 2], np.arange(len(panel.i))),
        ("T_warp", state.T[panel.is_warp], panel.ends[panel.is_warp, 0]),
        ("T_weft", state.T[~panel.is_warp], panel.ends[~panel.is_warp, 0]),
    ):
        for key, sign in ((f"{name}_max", 1), (f"{name}_min", -1)):
            node = nodes[first_peak(sign * values)]
            found[key] = sign * float((sign * values).max()) + 0.0
            found |= {f"i_{key}": int(panel.i[node]), f"j_{key}": int(panel.j[node])}
    return found | {
        "slack_segments": 4 * int((state.T == 0).sum()),
        "equilibrium_error": state.equilibrium_error,
        "convergence_error": state.convergence_error,
    }


def _probes(
    panel: FabricPanel, state: PanelState, probes: Mapping[str, tuple[int, FloatArray]]
) -> dict[str, dict[str, Any]]:
    total, count = panel.at_nodes(state.T), panel.at_nodes(np.ones_like(state.T))
    found = {}
    for name, (node, turn) in probes.items():
        place = np.r_[turn @ state.positions[node], turn @ state.displacements[node]] + 0.0
        found[name] = dict(zip(PLACE + DISPLACEMENTS, place.tolist(), strict=True))
        for family, key in enumerate(("T_warp", "T_weft")):
            if count[node, family]:
                found[name][key] = float(total[node, family] / count[node, family])
    return found


def _stages(path: LoadPath) -> Table:
    states = path.values()
    columns = {
        "load_factor": list(path),
        "uz_min": [float(state.displacements[:, 2].min()) + 0.0 for state in states],
        "uz_max": [float(state.displacements[:, 2].max()) + 0.0 for state in states],
        "carrying_force": [float(state.carrying[0]) for state in states],
        "stabilising_force": [state.stabilising for state in states],
    }
    note = "uz is upward, from the prestressed state; cable forces are total tensions."
    idle = len(path) == 1 or not path[1].loads.any()
    return Table.of("Load stages", columns, note=note, on_request=idle, redundant=idle)
