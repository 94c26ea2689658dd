"""How far a net of threads lies from the fabric that it stands for, estimated from a second mesh."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.model import pavilion_of
from shellcli.kinds.tent.solver import statics
from shellcli.kinds.tent.solver.statics import LoadPath, PanelState

LIMIT = 0.05
DOUBLED_UP_TO = 12  # divisions; half of more is a fair guide, and far cheaper
SLACK = 0.1  # of the larger cable force: a smaller one is judged against this


class MeshError(NamedTuple):
    share: float
    of: str  # the result that is furthest out


def second_mesh(divisions: int) -> int:
    return 2 * divisions if divisions <= DOUBLED_UP_TO else divisions // 2


def of_cases(deck: Deck, loads: Mapping[str, float], paths: Mapping[str, LoadPath]) -> dict[str, MeshError | None]:
    """Each case is solved again under its full load. One that the second mesh cannot solve has None."""
    second, errors = pavilion_of(deck, second_mesh(deck.divisions)), dict.fromkeys(paths)
    with suppress(NoSolution):
        prestressed = statics.prestress(second)
        for name, path in paths.items():
            with suppress(NoSolution):
                other = statics.load(second, prestressed, second.panel.loads(loads[name]))
                errors[name] = estimate(path[1], other, deck.divisions)
    return errors


def estimate(own: PanelState, second: PanelState, divisions: int) -> MeshError:
    """Richardson's rule for an error that falls as 1/divisions, which is how the cable forces and the sag settle."""
    ours, theirs = _results(own), _results(second)
    least_force = SLACK * max(ours["carrying_force"], ours["stabilising_force"])
    errors = []
    for name, value in ours.items():
        size = max(value, theirs[name], least_force * name.endswith("force"))
        change = abs(value - theirs[name]) / size if size else 0.0
        errors.append(MeshError(change / abs(1 - divisions / second_mesh(divisions)), name))
    return max(errors)


def _results(state: PanelState) -> dict[str, float]:
    return {
        "carrying_force": float(state.carrying[0]),
        "stabilising_force": state.stabilising,
        "the largest uz": float(np.abs(state.displacements[:, 2]).max()),
    }
