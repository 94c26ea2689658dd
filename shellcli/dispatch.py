"""From a deck's `kind` to its package, which is imported only when a deck asks for it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

from shellcli.errors import DeckError, NoSolution, Problem, choices, shown
from shellcli.spelling import kind_name

if TYPE_CHECKING:  # `shellcli --help` reads KINDS, and should load nothing for it
    from shellcli.deck.base import BaseDeck
    from shellcli.deck.source import Source
    from shellcli.figure import Figure
    from shellcli.result import Draw, Result
    from shellcli.units.display import Display

KINDS = {
    "barrel": "barrel",
    "folded-plate": "folded_plate",
    "cable-net": "cable_net",
    "saddle-roof": "saddle_roof",
    "tent": "tent",
    "hypar": "hypar",
    "plate-strip": "plate_strip",
    "tube": "tube",
    "dome": "dome",
    "short-beam": "short_beam",
}


def module(kind: str, name: str) -> ModuleType:
    return import_module(f"shellcli.kinds.{KINDS[kind]}.{name}")


def has_module(kind: str, name: str) -> bool:
    return find_spec(f"shellcli.kinds.{KINDS[kind]}.{name}") is not None


def deck_model(source: "Source") -> type["BaseDeck"]:
    """The class that declares the keys of this deck's kind."""
    source.require_known_format()
    kind = source.top("kind")
    if (name := kind_name(kind)) not in KINDS:
        fault = "missing" if kind is None else f"unknown kind {shown(kind)}"
        raise source.error([*source.faults, Problem(("kind",), f"{fault}; {choices(kind or '', KINDS)}")])
    return module(name, "deck").Deck


def load(source: "Source") -> tuple["BaseDeck", list[str]]:
    """The checked deck, and the warnings that need no solving."""
    from shellcli.deck.validate import validate

    return validate(deck_model(source), source)


def solve(source: "Source") -> "Result":
    return solve_deck(source, *load(source))


def solve_deck(source: "Source", deck: "BaseDeck", warnings: list[str]) -> "Result":
    from shellcli.answers.expected import sizes_for_limits
    from shellcli.answers.governing import pictured_case
    from shellcli.result import Expected

    try:
        result = _run(deck)
    except DeckError as error:
        raise source.error(error.problems) from None
    result = replace(
        result,
        kind=deck.kind,
        title=deck.title,
        file=source.file_name,
        theory=getattr(deck, "theory", None),
        units=deck.system,
        combinations=list(getattr(deck, "combined", ())),
        uncombined=deck.uncombined_cases(),
        expect=[Expected(**dict(line)) for line in deck.expect],
        warnings=[*_not_taken_up(warnings, result.warnings), *result.warnings],
        understood=deck.understood,
        draw=_Draw(deck, result.draw),
    )
    _require_finite(result)
    return replace(result, pictured_case=pictured_case(result), warnings=[*result.warnings, *sizes_for_limits(result)])


def _not_taken_up(cautions: list[str], warnings: list[str]) -> list[str]:
    """A solver may go on from one of the deck's cautions, to say what it costs."""
    return [caution for caution in cautions if not any(warning.startswith(caution) for warning in warnings)]


def _run(deck: "BaseDeck") -> "Result":
    import numpy as np

    try:
        with np.errstate(all="ignore"):  # what matters of an overflow is caught later, in the results
            return module(deck.kind, "run").solve(deck)
    except (np.linalg.LinAlgError, ArithmeticError) as error:
        raise NoSolution(f"the equations cannot be solved ({error}); check the deck's sizes and units") from error
    except MemoryError:
        raise NoSolution("this machine has too little memory for the deck") from None


@dataclass
class _Draw:
    """Pictures are drawn from the solver's own state, which cannot be pickled: a copy solves anew for them."""

    deck: "BaseDeck"
    draw: "Draw | None" = None

    def __call__(self, shown: "Display", case: str) -> Sequence["Figure"]:
        return (self.draw or _run(self.deck).draw)(shown, case)

    def __reduce__(self) -> tuple[type, tuple["BaseDeck"]]:
        return _Draw, (self.deck,)


def _require_finite(result: "Result") -> None:
    for case, part in result.all_parts():
        groups = [part.summary.values(), *(probe.values() for probe in part.probes.values())]
        unchecked = [table for table in part.tables.values() if not table.finite]
        for values in (*groups, *(cells for table in unchecked for cells in zip(*table.rows, strict=True))):
            try:
                total = sum(values)
            except TypeError:
                total = sum(value for value in values if isinstance(value, float))
            if not math.isfinite(total):
                where = f"case {case}" if case else "the solution"
                raise NoSolution(f"{where} has results that are not finite; check the deck's sizes and units")
