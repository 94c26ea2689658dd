"""Solving a deck's cases one by one, where some of them may have no answer."""

from collections.abc import Callable, Container, Iterable
from typing import TypeVar

from shellcli.errors import NoSolution

Answer = TypeVar("Answer")
UNANSWERED = "has no answer by itself"


def solve_each(
    names: Iterable[str], solve: Callable[[str], Answer], *, optional: Container[str]
) -> tuple[dict[str, Answer], list[str]]:
    """The answer to each case, and a warning for each `optional` one that has none. NoSolution must name its case.

    A case that only serves in combinations, such as wind without the roof's weight, need not be able to stand alone.
    """
    answers, warnings = {}, []
    for name in names:
        try:
            answers[name] = solve(name)
        except NoSolution as failure:
            if name not in optional:
                raise
            cause = str(failure).removeprefix(f"case {name}").lstrip(":, ")
            warnings.append(
                f"case {name} {UNANSWERED}, and is left out; the combinations that it serves in are solved whole. "
                f"Alone: {cause}"
            )
    return answers, warnings


def require_answered(name: str, warnings: Iterable[str]) -> None:
    """Raise NoSolution if a case that is asked for by name is one that `solve_each` has left out."""
    for warning in warnings:
        if warning.startswith(f"case {name} {UNANSWERED}"):
            raise NoSolution(warning)
