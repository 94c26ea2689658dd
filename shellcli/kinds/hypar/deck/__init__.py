"""The keys of a `hypar` deck, and their rules."""

from shellcli.kinds.hypar.deck.rules import Deck

__all__ = ["Deck"]
