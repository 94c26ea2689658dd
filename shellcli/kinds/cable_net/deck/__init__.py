"""The keys of a `cable-net` deck, and their rules."""

from shellcli.kinds.cable_net.deck.rules import Deck

__all__ = ["Deck"]
