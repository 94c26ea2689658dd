"""From a `saddle-roof` deck to its Result."""

from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    if deck.theory == "discrete":  # only this theory needs scipy, which is slow to import
        from shellcli.kinds.saddle_roof import discrete

        return discrete.solve(deck)
    from shellcli.kinds.saddle_roof import series

    return series.solve(deck)
