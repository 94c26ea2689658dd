"""The prestressed state, each case's load stages, and any other equilibria under the same load."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.model import Pavilion
from shellcli.kinds.tent.solver import statics
from shellcli.kinds.tent.solver.statics import LoadPath, PanelState
from shellcli.kinds.tent.theories.fabric import steepness


def prestressed_state(pavilion: Pavilion) -> PanelState:
    return _labelled("prestressed state", partial(statics.prestress, pavilion))


def load_paths(
    deck: Deck, pavilion: Pavilion, prestressed: PanelState, loads: Mapping[str, float]
) -> tuple[dict[str, LoadPath], list[str]]:
    """The stages of each case under its load per area of plan, and warnings of the cases left out.

    Every stage starts from the prestressed state, so that no answer can depend on the number of stages.
    """
    factors = [stage / deck.stages for stage in range(1, deck.stages + 1)]

    def stage(name: str, factor: float) -> PanelState:
        label = f"case {name}" + (f", at load factor {factor:.4g}" if factor < 1 else "")
        return _labelled(
            label, partial(statics.load, pavilion, prestressed, pavilion.panel.loads(factor * loads[name]))
        )

    def path(name: str) -> LoadPath:
        return {factor: stage(name, factor) for factor in factors}

    return solve_each(loads, path, optional=deck.combined_cases())


def rivals(pavilion: Pavilion, prestressed: PanelState, state: PanelState) -> list[PanelState]:
    """`state` sought again from the first and last rows' moduli, if the table is steep enough to allow several."""
    found = []
    if (steepness(pavilion.moduli) > 1).any():
        for ratio in (0.0, np.inf):
            with suppress(NoSolution):
                if state is prestressed:
                    found.append(statics.prestress(pavilion, ratio))
                else:
                    found.append(statics.load(pavilion, prestressed, state.loads, ratio))
    return found


def _labelled(label: str, search: Callable[[], PanelState]) -> PanelState:
    try:
        return search()
    except NoSolution as failure:
        raise NoSolution(f"{label}: {failure}") from None
