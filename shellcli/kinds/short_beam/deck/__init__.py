"""The keys of a `short-beam` deck, and their rules."""

from shellcli.kinds.short_beam.deck.rules import Deck

__all__ = ["Deck"]
