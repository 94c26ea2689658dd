"""The keys of a `barrel` deck, and their rules."""

from shellcli.kinds.barrel.deck.rules import Deck

__all__ = ["Deck"]
