"""A calculator for thin shell and cable roofs. The names in `__all__` are the whole public interface."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from shellcli.errors import DeckError, NoSolution, ShellcliError

if TYPE_CHECKING:
    from shellcli.result import Result

__all__ = ["DeckError", "NoSolution", "Result", "ShellcliError", "__version__", "solve"]
__version__ = "0.1.0"


def solve(deck: str | os.PathLike[str] | Mapping[str, Any]) -> "Result":
    """Solve a deck, given as the path of a YAML file or as a mapping with the same keys.

    Raises DeckError if the deck is wrong, and NoSolution if it is valid but has no answer.
    """
    from shellcli import dispatch
    from shellcli.deck.source import Source

    return dispatch.solve(Source.of(deck))


def __getattr__(name: str) -> Any:
    if name == "Result":  # loaded on first use, so that `shellcli --help` starts at once
        from shellcli.result import Result

        return Result
    raise AttributeError(f"module 'shellcli' has no attribute {name!r}")
