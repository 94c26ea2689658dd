"""The cases of a deck. Each load case is solved once, and a combination is the sum of its parts."""

from shellcli.errors import NoSolution
from shellcli.kinds._revolution.deck import HELD_IN_BUCKLING
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.model.load_types import loading_of
from shellcli.kinds.dome.solver.state import DomeState, Theory, added, solved
from shellcli.kinds.dome.theories import geckeler, membrane
from shellcli.mechanics.revolution import statics
from shellcli.mechanics.revolution.structure import Structure

THEORIES: dict[str, Theory] = {"exact": statics.solve, "membrane": membrane.solve, "geckeler": geckeler.solve}


class Cases:
    """The loads that a buckling factor multiplies are kept apart from those that are `held`."""

    def __init__(self, deck: Deck, structure: Structure, theory: str) -> None:
        self.deck, self._parts = deck, dict[tuple[str, bool], DomeState]()
        for case, loads in deck.loads.items():
            for held in dict.fromkeys([load.type in HELD_IN_BUCKLING for load in loads] or [False]):
                loading = loading_of(deck, [(1.0, load) for load in loads if (load.type in HELD_IN_BUCKLING) == held])
                try:
                    self._parts[case, held] = solved(structure, loading, THEORIES[theory], exact=theory == "exact")
                except NoSolution as error:
                    raise NoSolution(f"case {case}: {error}") from None

    def state(self, name: str) -> DomeState:
        return added([*self._factored(name, held=False), *self._factored(name, held=True)])

    def part(self, name: str, *, held: bool) -> DomeState | None:
        return added(parts) if (parts := self._factored(name, held=held)) else None

    def _factored(self, name: str, *, held: bool) -> list[tuple[float, DomeState]]:
        factors = self.deck.combined.get(name, {name: 1.0})
        return [(factor, self._parts[case, held]) for case, factor in factors.items() if (case, held) in self._parts]
