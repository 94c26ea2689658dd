"""Warnings about a solved pavilion."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from shellcli.errors import listed
from shellcli.kinds._net.output.warnings import LARGE_MOVE, LARGE_STRAIN, hollows
from shellcli.kinds.tent.deck import MAX_DIVISIONS
from shellcli.kinds.tent.model import FabricPanel, Pavilion
from shellcli.kinds.tent.solver.mesh_error import LIMIT, MeshError, second_mesh
from shellcli.kinds.tent.solver.statics import LoadPath, PanelState
from shellcli.kinds.tent.theories.fabric import steepness
from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.model import chain
from shellcli.numerics.arrays import BoolArray, first_peak

FABRIC_STRAIN = 0.2  # coated fabrics tear at about this
DIFFERENT = 1e-3  # of the largest tension
LEVEL = 1e-6  # of a cell: a smaller rise holds no water


def of_cases(
    pavilion: Pavilion,
    prestressed: PanelState,
    paths: Mapping[str, LoadPath],
    rivals: Callable[[PanelState], Iterable[PanelState]],
) -> Iterator[str]:
    """Of the prestressed state and each loaded case. `rivals` seeks other equilibria under a state's load."""
    loaded = {f"case {name}": path for name, path in paths.items() if path[1] is not prestressed}
    for label, path in {"prestressed state": {1.0: prestressed}, **loaded}.items():
        state = path[1]
        for text in (*of_state(pavilion, state), *of_rivals(pavilion, state, rivals(state)), *of_stages(path)):
            yield f"{label}: {text}"


def of_state(pavilion: Pavilion, state: PanelState) -> Iterator[str]:
    panel = pavilion.panel
    for name in _slack_cables(state):
        yield f"the {name} cables are slack, and carry nothing"
    if (slack := state.T == 0).any():
        yield (
            f"{4 * slack.sum()} of {4 * len(slack)} thread segments are slack and carry nothing, so the fabric "
            f"wrinkles there. In each panel: {_segments(panel, slack)}"
        )
    loose = ~panel.at_nodes(state.T).any(axis=1) & ~state.loads.any(axis=1) & ~panel.fixed
    if loose.any():
        yield (
            f"only slack threads hold {_nodes(panel, loose)}: the place given is one of many that are in equilibrium, "
            "and displacements count from it"
        )
    if state.bunched.any():
        yield f"the fabric bunches up on its cable: {_nodes(panel, state.bunched)} have slid against a neighbour"
    if (pockets := _pockets(panel, state)).any():
        yield (
            f"the fabric has a hollow at {_nodes(panel, pockets)}, from which water cannot drain to a low support; "
            "the load of a pond is not included"
        )
    yield from _out_of_range(pavilion, state)


def of_stages(path: LoadPath) -> Iterator[str]:
    """Cables that are slack on the way, and taut again under the full load."""
    for name in ("carrying", "stabilising"):
        factors = [f"{factor:.4g}" for factor, state in path.items() if name in _slack_cables(state)]
        if factors and name not in _slack_cables(path[1]):
            yield f"the {name} cables are slack at load factor {listed(factors)}, and then tighten again"


def of_rivals(pavilion: Pavilion, state: PanelState, rivals: Iterable[PanelState]) -> Iterator[str]:
    """Whether other states, found from other moduli, fit the same load."""
    gap = max((np.abs(rival.T - state.T).max() for rival in rivals), default=0.0)
    if gap > DIFFERENT * state.T.max() > 0:
        row = first_peak(steepness(pavilion.moduli)) + 1
        yield (
            f"this is one of several equilibria: in another, a tension differs by {100 * gap / state.T.max():.2g} % of "
            f"the largest. fabric.moduli change too steeply, most between rows {row} and {row + 1}"
        )


def of_mesh(divisions: int, errors: Mapping[str, MeshError | None]) -> Iterator[str]:
    if unknown := [name for name, error in errors.items() if error is None]:
        yield (
            f"the error of the mesh is unknown in case {listed(unknown)}, since {second_mesh(divisions)} divisions "
            "gave no answer; try other `divisions`"
        )
    if coarse := {name: error for name, error in errors.items() if error and error.share > LIMIT}:
        name = max(coarse, key=coarse.__getitem__)
        share, result = coarse[name]
        enough = math.ceil(1.2 * divisions * share / LIMIT)
        yield (
            f"the mesh is too coarse in case {listed(list(coarse))}: mesh_error is above {LIMIT:g}. With {divisions} "
            f"divisions, {result} in case {name} may be out by {100 * share:.0f} %; "
            f"try `divisions: {min(enough, MAX_DIVISIONS)}`"
        )


def _slack_cables(state: PanelState) -> list[str]:
    return [name for name, N in (("carrying", state.carrying.min()), ("stabilising", state.stabilising)) if N == 0]


def _out_of_range(pavilion: Pavilion, state: PanelState) -> Iterator[str]:
    panel, strain = pavilion.panel, state.T / state.E
    if strain.max() > FABRIC_STRAIN:
        yield (
            f"{panel.segment_name(first_peak(strain))} is strained by {100 * strain.max():.3g} %, which few fabrics "
            "bear; check the moduli, the compensation, the loads and their units"
        )
    for name, share in (
        ("carrying", state.carrying.max() / pavilion.carrying.EA),
        ("stabilising", state.stabilising / pavilion.stabilising.EA),
    ):
        if share > LARGE_STRAIN:
            yield (
                f"the {name} cables are strained by {100 * share:.3g} %, which few ropes bear elastically; check EA, "
                "the prestress, the loads and their units"
            )
    moved = norms(state.displacements)
    if moved.max() > LARGE_MOVE * panel.span:
        yield (
            f"node {panel.node_name(first_peak(moved))} moves by {moved.max():.3g}, over a quarter of the span; check "
            "that a vertical load of fixed size still applies"
        )


def _pockets(panel: FabricPanel, state: PanelState) -> BoolArray:
    """The nodes that lie lower than every node beside them, unless the load is an uplift."""
    if state.loads[:, 2].sum() > 0:
        return np.zeros_like(panel.fixed)
    pairs = np.vstack([panel.ends, *map(chain, (*panel.ridges, *panel.valley))])
    return hollows(state.positions[:, 2], pairs, level=LEVEL * panel.cell) & ~panel.fixed


def _nodes(panel: FabricPanel, chosen: BoolArray) -> str:
    names = [panel.node_name(index) for index in np.flatnonzero(chosen).tolist()]
    return f"node{'s' * (len(names) > 1)} {listed(names)}"


def _segments(panel: FabricPanel, chosen: BoolArray) -> str:
    """The chosen segments by family, as in `warp (3, -2), (3, 2); weft (1, -1), (1, 0)`."""
    families = {"warp": chosen & panel.is_warp, "weft": chosen & ~panel.is_warp}
    return "; ".join(
        f"{family} {listed([panel.node_name(index) for index in panel.ends[own, 0].tolist()])}"
        for family, own in families.items()
        if own.any()
    )
