"""The two ways in which a deck fails: it is wrong, or it has no answer."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Key = tuple[str | int, ...]
SHOWN_PROBLEMS = 100


class Problem(NamedTuple):
    """One fault in the input. `key` is its place in the deck; the reader fills in `line` and `file`."""

    key: Key
    message: str
    line: int | None = None
    file: str | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        key = ".".join(str(part)[:60] for part in self.key)
        return ": ".join(part for part in (place, key, self.message) if part)


class ShellcliError(Exception):
    """Any failure that shellcli explains in words."""


class DeckError(ShellcliError):
    """The deck is wrong. The message has a line for each fault."""

    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = [Problem((), problems)] if isinstance(problems, str) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:SHOWN_PROBLEMS]]
        if len(self.problems) > SHOWN_PROBLEMS:
            lines.append(f"and {len(self.problems) - SHOWN_PROBLEMS} more")
        return "\n".join(lines)


class NoSolution(ShellcliError):
    """The deck is valid but has no answer: a mechanism, a loss of stability, or no convergence."""


class LostStability(NoSolution):
    """The structure buckles or snaps below its load, as against a solver that fails."""


def shown(value: object) -> str:
    """A received value as a message quotes it, kept short."""
    if value is None:
        return "nothing"
    if isinstance(value, dict):
        return "a mapping"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(names: Sequence[str], *, most: int = 12) -> str:
    """Names as a message gives them, cut short if there are many."""
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more} more" if more > 0 else "")


def choices(received: object, allowed: Iterable[str], *, most: int = 24) -> str:
    """The end of a message about an unknown word: the one that was surely meant, if any, then those allowed."""
    from shellcli.spelling import hint

    names = list(allowed)
    meant = hint(str(received), names)
    some = ", ".join(name[:60] for name in names[:most]) + (", ..." if len(names) > most else "")
    return (f"{meant} Allowed" if meant else "allowed") + f": {some or 'none'}"


def missing_extra(need: str, package: str, extra: str) -> DeckError:
    """`need` begins the message, as in "pictures need matplotlib". The `package` is named as pip knows it."""
    return DeckError(
        f"{need}, which comes with the extra '{extra}' (shellcli[{extra}]): "
        f'run `pip install ".[{extra}]"` in the shellcli checkout, or `pip install {package}`'
    )
