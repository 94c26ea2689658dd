"""From a `saddle-roof` deck to its Result."""

from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.output import continuum_result, discrete
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    return discrete.solve(deck) if deck.theory == "discrete" else continuum_result.solve(deck)
