"""The keys of a `folded-plate` deck, and their rules."""

from shellcli.kinds.folded_plate.deck.rules import Deck

__all__ = ["Deck"]
