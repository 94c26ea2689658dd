"""Saying each thing once: a sentence of the notes, and a table that mirrors another."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from shellcli.render.blocks import Grid
from shellcli.result import largest_size

ALIKE = 1e-7  # of a column's largest value: a thousandth of the last digit that is printed unasked


class Notes:
    """Remembers the sentences that a document has said."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def unsaid(self, parts: Iterable[str]) -> str:
        new = [one for one in dict.fromkeys(parts) if one not in self._said]
        self._said.update(new)
        return " ".join(new)


def sentences(note: str) -> list[str]:
    return [one for one in re.split(r"(?<=\.) +", note.strip()) if one]


def repetition(grid: Grid, earlier: Iterable[Grid]) -> str:
    """How a table repeats an earlier one, if each column is the same or has only its signs changed; otherwise ""."""
    for other in earlier:
        if (other.header, other.units, len(other.rows)) != (grid.header, grid.units, len(grid.rows)):
            continue
        pairs = zip(zip(*grid.rows, strict=True), zip(*other.rows, strict=True), strict=True)
        signs = [_sign_between(ours, theirs) for ours, theirs in pairs]
        if all(signs) and grid.rows:
            turned = [name for name, sign in zip(grid.header, signs, strict=True) if sign < 0]
            return f'mirrors "{other.title}"' + (
                f", with {', '.join(turned)} reversed" if turned else ", signs and all"
            )
    return ""


def _sign_between(ours: Sequence[Any], theirs: Sequence[Any]) -> int:
    """1 for equal columns, −1 for opposite ones, and 0 for any others."""
    slack = ALIKE * largest_size(ours)

    def alike(one: Any, other: Any, sign: int) -> bool:
        return abs(one - sign * other) <= slack if isinstance(one, float) and isinstance(other, float) else one == other

    return next((sign for sign in (1, -1) if all(map(alike, ours, theirs, [sign] * len(ours)))), 0)
