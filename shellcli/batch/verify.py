"""A deck's `expect` lines beside the computed values."""

from typing import Any, NamedTuple

from shellcli.deck.base import BaseDeck, Expectation
from shellcli.errors import DeckError, Problem
from shellcli.paths import look_up
from shellcli.render.blocks import is_number
from shellcli.result import Result
from shellcli.units import NUMBER, Dim


class Check(NamedTuple):
    at: str
    expected: Any
    computed: Any
    unit: str
    percent: float | None
    holds: bool
    source: str


def verify(deck: BaseDeck, result: Result) -> list[Check]:
    tree = result.to_dict()
    checks = []
    for index, line in enumerate(deck.expect):
        try:
            checks.append(_check(line, result, tree))
        except ValueError as error:
            raise DeckError([Problem(("expect", index), str(error))]) from None
    return checks


def dimension(result: Result, path: str) -> Dim:
    """The dimension of the single value at a path that exists."""
    parts = path.split(".")
    if len(parts) >= 5 and parts[-3] == "rows" and parts[-5] == "tables":
        part = result if len(parts) == 5 else result.cases[".".join(parts[1:-5])]
        return result.columns(part.tables[parts[-4]])[int(parts[-1])].dim
    return result.quantity(parts[-1]).dim if "summary" in parts or "probes" in parts else NUMBER


def _check(line: Expectation, result: Result, tree: dict[str, Any]) -> Check:
    try:
        computed = look_up(tree, line.at)
        if isinstance(computed, dict | list):
            raise LookupError("the path ends at a group of results, not at one value")
    except LookupError as error:
        return Check(line.at, line.value, None, "", None, False, str(error))
    if not is_number(computed):
        expected = str(line.value)
        if isinstance(computed, bool):
            holds = expected.lower() in (("true", "yes") if computed else ("false", "no"))
        else:
            holds = expected == computed
        return Check(line.at, line.value, computed, "", None, holds, line.source)
    dim = dimension(result, line.at)
    value, atol = result.units.read(line.value, dim), result.units.read(line.atol, dim)
    percent = 100 * (computed - value) / abs(value) if value else None
    holds = abs(computed - value) <= atol + line.rtol * abs(value)
    return Check(line.at, value, computed, result.units.label(dim), percent, holds, line.source)
