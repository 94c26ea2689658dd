"""A calculator for thin shell and cable roofs. The names in `__all__` are the whole public interface."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from shellcli.errors import DeckError, NoSolution, ShellcliError

if TYPE_CHECKING:
    from pathlib import Path

    from shellcli.api import Result

__all__ = ["DeckError", "NoSolution", "Result", "ShellcliError", "__version__", "example", "solve"]
__version__ = "0.1.0"


def solve(deck: str | os.PathLike[str] | Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> "Result":
    """Solve a deck, given as the path of a YAML file or as a mapping with the same keys.

    `overrides` changes its values as `--set` does: `{"shell.thickness": "90 mm"}`.
    Raises DeckError if the deck is wrong, and NoSolution if it is valid but has no answer.
    """
    from shellcli import api, dispatch
    from shellcli.deck.source import Source

    overrides = {} if overrides is None else overrides
    if not isinstance(overrides, Mapping) or not all(isinstance(path, str) for path in overrides):
        raise DeckError('overrides is a mapping from dotted paths to values, such as {"shell.thickness": 0.09}')
    return api.Result._of(dispatch.solve(Source.of(deck).with_values(overrides.items())))


def example(name: str) -> "Path":
    """The path of a shipped deck, for `solve`. A DeckError lists the names that there are."""
    from shellcli import examples

    return examples.example(name)


def __getattr__(name: str) -> Any:
    if name == "Result":  # loaded on first use, so that `shellcli --help` starts at once
        from shellcli.api import Result

        return Result
    raise AttributeError(f"module 'shellcli' has no attribute {name!r}")
