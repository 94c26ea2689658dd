"""The scale drawing of a deck, its roof in space, and its diagrams."""

from collections.abc import Mapping
from typing import NamedTuple


class Words(NamedTuple):
    """What a kind's pictures call its roof."""

    name: str  # for a deck with no title
    built: str  # what it is, for the picture in space
    sizes: Mapping[str, float]  # its chief lengths besides the spans, likewise
    section: str  # the note on the drawing of its section
