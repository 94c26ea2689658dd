"""One deck solved at many values of its parameters, and the value that gives a wanted result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, get_origin

from shellcli import dispatch
from shellcli.answers.governing import summary_keys
from shellcli.answers.lookup import Lookup
from shellcli.batch.find import Entry
from shellcli.batch.outcome import OK, WRONG, Outcome
from shellcli.deck.source import Source
from shellcli.digits import is_number
from shellcli.errors import DeckError, NoSolution, ShellcliError, choices
from shellcli.paths import look_up
from shellcli.units import NUMBER, Dim, Units, split_number
from shellcli.units.display import Display, stated

MAX_POINTS = 100_000


class Parameter(NamedTuple):
    path: str
    values: list[Any]  # numbers in `unit`, or words
    unit: str = ""  # as the command line gave it; otherwise the deck's

    def setting(self, value: Any) -> tuple[str, object]:
        return self.path, f"{value!r} {self.unit}" if self.unit else value


def parameter(path: str, text: str) -> Parameter:
    """From `A:B:N`, or a list `1,2,5` of numbers or words."""
    if ":" not in text:
        items = [item.strip() for item in text.split(",")]
        try:
            units = {split_number(item)[1] for item in items}
        except ValueError:
            return Parameter(path, list(items))
        return Parameter(path, list(items)) if len(units) > 1 and "" not in units else _numbers(path, items)
    *ends, count = (part.strip() for part in text.split(":"))
    if len(ends) != 2 or not count.isdecimal() or len(count) > 9 or not 2 <= int(count) <= MAX_POINTS:
        raise DeckError(f"--vary {path}={text}: write FIRST:LAST:COUNT, with a count from 2 to {MAX_POINTS}, or a list")
    span = _numbers(path, ends)
    (first, last), steps = span.values, int(count) - 1
    values = [float(f"{(first * (steps - step) + last * step) / steps:.12g}") for step in range(steps + 1)]
    return span._replace(values=[int(v) for v in values] if all(v.is_integer() for v in values) else values)


def points_of(varied: Sequence[Parameter]) -> list[tuple[Any, ...]]:
    """Every combination of their values."""
    if len({one.path.casefold() for one in varied}) < len(varied):
        raise DeckError("--vary names the same path twice")
    if (count := math.prod(len(one.values) for one in varied)) > MAX_POINTS:
        raise DeckError(f"--vary gives {count} points; the limit is {MAX_POINTS}")
    return list(product(*(one.values for one in varied)))


def interval(path: str, text: str) -> Parameter:
    """From `A:B`."""
    if text.count(":") != 1 or len(set((span := _numbers(path, text.split(":"))).values)) != 2:
        raise DeckError(f"--vary {path}={text}: write the two ends of the range, FIRST:LAST")
    return span


def _numbers(path: str, texts: Sequence[str]) -> Parameter:
    try:
        numbers, units = zip(*map(split_number, texts), strict=True)
    except ValueError as error:
        raise DeckError(f"--vary {path}: {error}") from None
    if len(set(units)) > 1 or not all(map(math.isfinite, numbers)):
        raise DeckError(f"--vary {path}: give finite numbers, all with the same unit or all without one")
    whole = all(number.is_integer() and abs(number) < 1e6 for number in numbers)
    return Parameter(path, [int(number) if whole else number for number in numbers], units[0])


def require_named(source: Source, path: str) -> None:
    """A slip in a name of the user's own, as of a combination, would add a new one and leave the results unchanged."""
    top, _, rest = path.casefold().partition(".")
    field, names = dispatch.deck_model(source).model_fields.get(top), source.top(top) or {}
    named = rest and field and get_origin(field.annotation) is dict and isinstance(names, Mapping)
    if named and not any(f"{rest}.".startswith(f"{str(name).casefold()}.") for name in names):
        name = path.split(".")[1]
        raise DeckError(f"--vary {path}: {top} has no '{name}'; {choices(name, map(str, names))}")


def deck_unit(source: Source, varied: Parameter) -> str:
    """The unit of a parameter's values."""
    if varied.unit or not is_number(varied.values[0]):
        return varied.unit
    for value in (varied.values[0], varied.values[-1]):
        try:
            deck, _ = dispatch.load(source.with_values([varied.setting(value)]))
            values = deck.model_dump(context=Display(deck.system, deck_units=True), warnings=False)
            return split_number(str(look_up(values, varied.path)))[1]
        except (ShellcliError, LookupError, ValueError):
            continue
    return ""


class Reported(NamedTuple):
    """One reported result, in the deck's units; `fault` says why there is none."""

    value: Any = None
    dim: Dim = NUMBER
    units: Units = Units()
    fault: str = ""
    caveat: str = ""

    def shown(self, *, deck_units: bool) -> tuple[Any, str]:
        """The value and its unit."""
        display = Display(self.units, deck_units)
        return display.value(self.value, self.dim), display.label(self.dim)


def read(lookup: Lookup, path: str) -> Reported:
    try:
        found = lookup(path)
    except LookupError as error:
        return Reported(fault=str(error))
    return Reported(found.value, found.dim, lookup.result.units, caveat=found.caveat)


@dataclass(frozen=True)
class SweepPoint:
    entry: Entry
    reports: Sequence[str]  # with none, the kind's main results

    def __call__(self, settings: Sequence[tuple[str, object]]) -> Outcome:
        result = dispatch.solve(self.entry.source().with_values(settings))
        lookup, present = Lookup(result), summary_keys(result)
        paths = self.reports or [key for key in result.main if key in present]
        return Outcome(OK, {path: read(lookup, path) for path in paths}, tuple(result.warnings))


def reported_paths(reports: Sequence[str], outcomes: Sequence[Outcome]) -> list[str]:
    """The results of a sweep. It is an error if every deck is wrong, or if none has a result that was asked for."""
    if all(outcome.status == WRONG for outcome in outcomes):
        raise DeckError(outcomes[0].error)
    solved = [outcome.value for outcome in outcomes if not outcome.error]
    for path in reports:
        if solved and all(values[path].fault for values in solved):
            raise DeckError(f"--report {path}: {solved[0][path].fault}")
    return list(reports or dict.fromkeys(path for values in solved for path in values)) or ["result"]


class Found(NamedTuple):
    value: float
    reading: Reported
    target: float
    warnings: list[str]


def seek(source: Source, varied: Parameter, path: str, target: str) -> Found:
    """The value in the range at which the result at `path` is `target`, by Brent's method.

    A result may stay at its target, as a slack cable's force stays 0. The answer is then where it first gets there.
    """
    from scipy.optimize import brentq

    tried: dict[float, Found] = {}

    def miss(value: float) -> float:
        if value not in tried:
            tried[value] = _try(source, varied, value, path, target)
        return tried[value].reading.value - tried[value].target

    low, high = sorted(map(float, varied.values))
    near, far = sorted((low, high), key=lambda end: abs(miss(end)))
    short = 1e-11 * miss(far)  # aiming this far short of the target puts all of such a stretch on one side
    if (miss(near) - short) * miss(far) >= 0:
        ends = " and ".join(f"{_state(tried[x])} at {varied.path} = {x:g} {varied.unit}".rstrip() for x in (low, high))
        wanted = stated(tried[low].reading.units, tried[low].target, tried[low].reading.dim, digits=6)
        raise NoSolution(f"the range does not bracket the target {wanted}: {path} is {ends}")
    settings = {"xtol": 1e-12 * (high - low), "rtol": 1e-10, "maxiter": 200, "full_output": True, "disp": False}
    value, report = brentq(lambda value: miss(value) - short, low, high, **settings)
    # A change of sign may be a jump. A step as small as the solvers' own error limit is not counted as one.
    size = max(abs(miss(near)), 1e-3 * abs(miss(far)), abs(tried[low].target))
    if abs(miss(value)) > 1e-3 * size or not report.converged:
        fault = f"{path} jumps past the target at {varied.path} = {value:.6g}"
        raise NoSolution(f"{fault}, where it is {_state(tried[value])}")
    if abs(miss(near)) <= abs(short) and abs(value - near) > 1e-6 * (high - low):
        tried[value].warnings.append(
            f"{path} is at the target at {near:g} too; the answer is where it first gets there"
        )
    return tried[value]


def _try(source: Source, varied: Parameter, value: float, path: str, target: str) -> Found:
    try:
        result = dispatch.solve(source.with_values([varied.setting(value)]))
    except NoSolution as error:
        raise NoSolution(f"at {varied.path} = {value:g}: {error}") from None
    reading = read(Lookup(result), path)
    if not is_number(reading.value):
        raise DeckError(f"--target {path}: {reading.fault or 'this result is not a number'}")
    try:
        return Found(value, reading, result.units.read(target, reading.dim), result.warnings)
    except ValueError as error:
        raise DeckError(f"--target {path}: {error}") from None


def _state(found: Found) -> str:
    return stated(found.reading.units, found.reading.value, found.reading.dim, digits=6)
