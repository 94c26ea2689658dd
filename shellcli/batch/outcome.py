"""What becomes of one deck or one point of a sweep, wherever it is solved."""

import os
from collections.abc import Callable
from typing import Any, NamedTuple

from shellcli.errors import DeckError, NoSolution

OK, DIFFERENT, WRONG, NO_ANSWER = range(4)  # the exit statuses


class Outcome(NamedTuple):
    status: int = OK
    value: Any = None
    warnings: tuple[str, ...] = ()
    error: str = ""
    traceback: str = ""  # of a failure of shellcli itself
    main: str = ""  # the deck's main values, for a folder's closing table


Task = Callable[[Any], Outcome]


def attempt(task: Task, item: Any) -> Outcome:
    """The task's outcome, whatever goes wrong in it."""
    try:
        return task(item)
    except Exception as error:
        return failure(error)


def attempt_each(task: Task, items: list[Any]) -> list[Outcome]:
    return [attempt(task, item) for item in items]


def failure(error: Exception) -> Outcome:
    if isinstance(error, DeckError):
        return Outcome(WRONG, error=str(error))
    if isinstance(error, NoSolution):
        return Outcome(NO_ANSWER, error=f"no answer: {error}")
    from traceback import format_exception

    message = f"shellcli itself failed ({error!r}); SHELLCLI_DEBUG=1 shows where"
    return Outcome(NO_ANSWER, error=message, traceback="".join(format_exception(error)))


def debugging() -> bool:
    return bool(os.environ.get("SHELLCLI_DEBUG"))
