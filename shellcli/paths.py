"""Dotted paths into a deck or a result: `shell.thickness`, `cases.dead.probes.crown.uz`, `tendons.0.force`."""

import copy
from collections.abc import Mapping, Sequence
from typing import Any

from shellcli.errors import DeckError, choices


def look_up(tree: Any, path: str) -> Any:
    """The value at `path`. LookupError says where the path leaves the tree, and what is there instead."""
    parts, done = path.split("."), 0
    while done < len(parts):
        key, used = _step(tree, parts[done:])
        if key is None:
            raise LookupError(_missing(tree, parts, done))
        tree, done = tree[key], done + used
    return tree


def with_value(tree: Any, path: str, value: object) -> Any:
    """A copy of a deck with one value set. Whatever else shared that value through a YAML anchor keeps the old one."""
    parts = path.split(".")

    def put(node: Any, done: int) -> Any:
        if done == len(parts):
            return value
        if node is None or (isinstance(node, str | bool) and str(node).lower() == "true"):  # a block's defaults
            node = {}
        key, used = _step(node, parts[done:], fold=True)
        if key is None and (not isinstance(node, Mapping) or not parts[done]):
            raise DeckError(f"cannot set {path}: {_missing(node, parts, done)}")
        child = put(None if key is None else node[key], done + used)
        node = copy.copy(node) if isinstance(node, dict | list) else (dict if isinstance(node, Mapping) else list)(node)
        node[parts[done] if key is None else key] = child
        return node

    return put(tree, 0)


def _step(node: Any, parts: Sequence[str], *, fold: bool = False) -> tuple[Any, int]:
    """The key of `node` that the first parts name, and how many they are: a name may itself hold dots."""
    if isinstance(node, list | tuple):
        valid = parts[0].isdecimal() and len(parts[0]) < 12 and int(parts[0]) < len(node)
        return (int(parts[0]) if valid else None), 1
    if isinstance(node, Mapping):
        for used in range(min(len(parts), 8), 0, -1):
            if (name := ".".join(parts[:used])) in node:
                return name, used
        if fold:
            return next((key for key in node if str(key).casefold() == parts[0].casefold()), None), 1
    return None, 1


def _missing(node: Any, parts: Sequence[str], done: int) -> str:
    here = ".".join(parts[:done]) or "the top level"
    if isinstance(node, Mapping):
        return f"{here} has no '{parts[done]}'; {choices(parts[done], map(str, node))}"
    if isinstance(node, list | tuple):
        return f"{here} is a list of {len(node)}, counted from 0, and has no '{parts[done]}'"
    return f"{here} is a single value, and has no '{parts[done]}'"
