"""Solving a case of a deck, by the theory that it asks for."""

from functools import partial

from shellcli.errors import NoSolution
from shellcli.kinds._revolution.deck import HELD_IN_BUCKLING
from shellcli.kinds.tube.deck import MOST_PASSES, Deck
from shellcli.kinds.tube.model.from_deck import loading_of
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver.convergence import WallState, converge
from shellcli.kinds.tube.theories import exact, iteration, membrane, semi_membrane
from shellcli.mechanics.revolution.harmonic import Harmonic


def state_of(deck: Deck, wall: Wall, name: str) -> WallState:
    """A case or a combination, solved under its factored loads."""
    load = loading_of(deck, wall, deck.factored_loads(name))

    def iterate(wall: Wall, load: Loading, n: int, _: int) -> Harmonic:
        passes, insist = deck.iterations or MOST_PASSES, deck.iterations is None
        return iteration.solve(wall, load, n, bending=deck.start == "bending", passes=passes, insist=insist)

    try:
        if (deck.theory == "iteration" and load.cut) or (deck.theory == "membrane" and load.endless):
            raise NoSolution(
                f"theory {deck.theory} needs a smooth load, but the liquid's surface cuts the wall; use theory exact"
            )
        if deck.theory == "iteration":
            return converge(wall, load, iterate, meshed=False)
        if deck.theory == "semi-membrane":
            return converge(wall, load, partial(semi_membrane.solve, shallow=deck.ring == "shallow"), meshed=True)
        return converge(wall, load, exact.solve if deck.theory == "exact" else membrane.solve, meshed=True)
    except NoSolution as error:
        raise NoSolution(f"case {name}: {error}") from None


def without_strains(deck: Deck, name: str, state: WallState) -> WallState:
    """That of the case's loads which a buckling factor multiplies."""
    loads = deck.factored_loads(name)
    scaled = [one for one in loads if one[1].type not in HELD_IN_BUCKLING]
    return state if len(scaled) == len(loads) else exact_state(state.wall, loading_of(deck, state.wall, scaled))


def exact_state(wall: Wall, load: Loading) -> WallState:
    """To measure a shortcut against, or for a part of a case."""
    return converge(wall, load, exact.solve, meshed=True)
