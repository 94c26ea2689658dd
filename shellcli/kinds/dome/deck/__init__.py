"""A dome deck: the `segments` of its chain, its `members` and `loads`, all its `keys`, and their `rules`."""

from shellcli.kinds.dome.deck.rules import Deck

__all__ = ["Deck"]
