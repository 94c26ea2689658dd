"""From a `saddle-roof` deck to its Result."""

from shellcli.kinds.saddle_roof import discrete, series
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    return discrete.solve(deck) if deck.theory == "discrete" else series.solve(deck)
