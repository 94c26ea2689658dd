"""A net's frequencies, added to its Result."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.cases import require_answered
from shellcli.deck.base import LoadedDeck
from shellcli.deck.modes import LoadedVibration
from shellcli.errors import DeckError, Problem, listed
from shellcli.figure import Panel
from shellcli.kinds._net.model import DISPLACEMENTS, Analysis
from shellcli.kinds._net.output.figures import mode_shape
from shellcli.mechanics.net.model import NetState
from shellcli.mechanics.net.vibration import Mode, modes_of
from shellcli.modal import figures, frequencies
from shellcli.modal.found import Found, columns, crest
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Result
from shellcli.units.display import Display

MARKS_MEAN = "The node and direction are those of the largest movement."


def with_vibration(
    result: Result,
    deck: LoadedDeck[Any],
    keys: LoadedVibration,
    analysis: Analysis,
    prestressed: NetState,
    states: Mapping[str, NetState],
) -> Result:
    """The `analysis` gives the names of nodes and members, and the loads that may be mass."""
    masses = _weights(analysis, keys) / frequencies.gravity(deck.system)
    state, where = prestressed, "the prestressed state"
    if keys.state is not None:
        require_answered(keys.state, result.warnings)
        state, where = states[keys.state], f"the equilibrium of case {keys.state}"
    modes = modes_of(state, masses, keys.modes)
    marks = columns(("node", "direction"), [{} if mode.twin else _marks(analysis, mode) for mode in modes])
    found = Found([mode.value for mode in modes], marks, None)
    method = f"The stiffness is the tangent at {where}. The mass lies at the nodes, and members have none."
    result = frequencies.with_frequencies(result, found, mass=float(masses.sum()), marks_mean=MARKS_MEAN, method=method)
    result = replace(result, warnings=[*result.warnings, *_warnings(analysis, keys, state, where)])

    def draw(index: int, title: str, shown: Display) -> Panel:
        return mode_shape(title, state, modes[index].moved, shown)

    return figures.with_vibration(result, found, draw)


def _weights(analysis: Analysis, keys: LoadedVibration) -> FloatArray:
    """(n,): the downward loads that are mass."""
    parts = [(factor, analysis.cases[name]) for name, factor in (keys.mass or {}).items()]
    parts += [(1.0, analysis.initial)] if analysis.initial else []
    downward = np.array([-factor * actions.loads[:, 2] for factor, actions in parts])
    weights = downward.sum(axis=0)
    weights[np.abs(weights) <= 1e-12 * np.abs(downward).sum(axis=0)] = 0.0  # what loads that cancel leave
    lightest = analysis.nodes[int(weights.argmin())]
    frequencies.require_mass(least=weights.min(), most=weights.max(), where=f" at node {lightest}")
    if analysis.net.held[weights > 0, :3].all():
        raise DeckError([Problem(("vibration", "mass"), "all of the mass lies on supports, and none of it can move")])
    return np.maximum(weights, 0.0)


def _marks(analysis: Analysis, mode: Mode) -> dict[str, str]:
    node, axis = crest(mode.moved, 0.0) or (0, 0)
    return {"node": analysis.nodes[node], "direction": DISPLACEMENTS[axis]}


def _warnings(analysis: Analysis, keys: LoadedVibration, state: NetState, where: str) -> Iterator[str]:
    if keys.mass and keys.state is None:
        yield (
            "vibration.mass loads nothing, so the frequencies are those about the prestressed state; "
            "if the same loads also stretch the net, name their case in vibration.state"
        )
    if idle := list(dict.fromkeys(analysis.members[index] for index in np.flatnonzero(state.slack).tolist())):
        yield (
            f"at {where}, cables carry no force in {listed(idle)}, and the frequencies give them no stiffness; "
            "a vibration that tightens them is faster"
        )
