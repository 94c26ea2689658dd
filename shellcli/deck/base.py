"""The keys that all kinds share, and the rules that tie one key to another."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, ClassVar, Generic, Literal, TypeVar, get_args

import yaml
from pydantic import BeforeValidator, Field, ValidationInfo

from shellcli import units
from shellcli.deck.fields import Count, Measure, Modulus, Name, Number, Poisson, Text, UnitWeight
from shellcli.deck.keywords import Words
from shellcli.deck.model import Model
from shellcli.errors import Key, Problem, choices, listed, shown
from shellcli.spelling import as_typed, kind_name
from shellcli.units import Units, symbols

Load = TypeVar("Load")
Problems = Iterator[Problem]
MAX_CASES = 1000
WHOLE_LOADS = ("self_weight", "prestress")  # each stands for all that there is of it


def _scalar(value: object) -> object:
    if not isinstance(value, str | int | float):
        raise ValueError(f"got {shown(value)}; a number or a word is needed")
    return value


def _folded(line: str, width: int = 110) -> str:
    """A long line of YAML, broken after the commas of a list or mapping in brackets."""
    if len(line) <= width or not line.endswith(("]\n", "}\n")) or "'" in line or '"' in line:
        return line
    start = re.match(r"[ -]*(?:\w+: )?[\[{]", line)
    if start is None:
        return line
    lines, indent = [""], " " * start.end()
    for item in re.split("(?<=, )", line):
        if lines[-1] and len(lines[-1]) + len(item) > width:
            lines[-1:] = [lines[-1].rstrip(), indent]
        lines[-1] += item
    return "\n".join(lines)


class _UnitNames(Words):
    """A unit under any of its names."""

    def __init__(self, units: Iterable[str]) -> None:
        super().__init__(**{unit: symbols.spellings(unit) for unit in units})

    def read(self, value: object, info: ValidationInfo) -> object:
        customary = symbols.is_customary((info.data or {}).get("length", ""))
        try:
            return symbols.symbol(as_typed(value), customary=customary) if isinstance(value, str) else value
        except symbols.Unknown:
            return value


class UnitKeys(Model):
    length: Annotated[Literal["m", "cm", "mm", "ft", "in", "dm"], _UnitNames(symbols.METRES)] = Field(
        "m", description="Unit of length."
    )
    force: Annotated[Literal["N", "kN", "MN", "kgf", "tf", "lbf", "kip", "daN"], _UnitNames(symbols.NEWTONS)] = Field(
        "kN", description="Unit of force."
    )


class Expectation(Model):
    at: Text = Field(description="A dotted path into the result.")
    value: Annotated[Any, BeforeValidator(_scalar)] = Field(description="The known answer.")
    rtol: Annotated[float, Measure(units.NUMBER, ge=0)] = Field(0.0, description="Relative tolerance.")
    atol: Annotated[Any, BeforeValidator(_scalar)] = Field(0.0, description="Absolute tolerance, in the result's unit.")
    source: Text = Field("", description="Where the known answer comes from.")


class Material(Model):
    """An isotropic, linear elastic material."""

    E: Modulus = Field(description="Young's modulus.")
    nu: Poisson = Field(description="Poisson's ratio.")
    unit_weight: UnitWeight | None = Field(None, description="Needed by a `self_weight` load.")


class BaseDeck(Model):
    """What every deck may hold.

    Every method named `check_*` is a rule: it yields a Problem for each fault that it finds. Rules run even when
    other keys were refused, so that all of a deck's faults come at once; a rule that touches a refused value just ends.
    Every method named `caution*` yields warnings that need no solving, such as a shell too thick for its theory.
    """

    THEORY_KEYS: ClassVar[Mapping[str, tuple[str, ...]]] = {}  # settings of a method: the theories that take each
    FILE_KEYS: ClassVar[tuple[str, ...]] = ()  # top-level keys that may name a file beside the deck

    format: Count = Field(1, description="The version of the deck format.")
    kind: Annotated[str, BeforeValidator(kind_name)] = Field(description="Picks the solver.")
    title: Text = Field("", description="Printed above the results.")
    units: UnitKeys = Field(default_factory=UnitKeys, description="Units of bare numbers, and of all results.")
    expect: list[Expectation] = Field([], description="Known answers, which `shellcli verify` checks.")

    @property
    def system(self) -> Units:
        return Units(self.units.length, self.units.force)

    @classmethod
    def theories(cls) -> tuple[str, ...]:
        """The kind's theories, the default first; none if it has only one."""
        if "theory" not in cls.model_fields:
            return ()
        field = cls.model_fields["theory"]
        return tuple(sorted(get_args(field.annotation), key=lambda theory: theory != field.default))

    def understood(self) -> str:
        """The deck as it was read, with defaults filled in and every number's unit: itself a valid deck."""
        idle = {key for key, theories in self.THEORY_KEYS.items() if getattr(self, "theory", None) not in theories}
        values = self.model_dump(
            context=self.system, exclude={"expect", *idle, *self.idle_keys()}, exclude_none=True, warnings=False
        )
        last = ("loads", "combinations", "probes")

        def rank(item: tuple[str, Any]) -> tuple[bool, int]:  # long lists last, since a printout cuts them short
            key, value = item
            return isinstance(value, list | dict) and len(value) > 30, last.index(key) if key in last else -1

        ordered = sorted(values.items(), key=rank)
        dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
        kept = {key: value for key, value in ordered if value not in ("", [], {})}
        text = yaml.dump(kept, Dumper=dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=10**6)
        return "".join(map(_folded, text.splitlines(keepends=True)))

    def idle_keys(self) -> set[str]:
        """Keys whose defaults mean nothing in this deck, and which `understood` therefore leaves out."""
        return set()

    def check_theory_keys(self) -> Problems:
        theory = getattr(self, "theory", None)
        for key, theories in self.THEORY_KEYS.items():
            if self.given(key) and theory not in theories:
                yield Problem((key,), f"theory {theory} cannot honour this key; it goes with {' or '.join(theories)}")

    def check_tolerances(self) -> Problems:
        for index, line in enumerate(self.expect):
            try:
                if not 0 <= units.split_number(str(line.atol))[0] <= units.LARGEST:
                    raise ValueError(f"got {shown(line.atol)}; it must be finite and at least 0")
            except ValueError as error:
                yield Problem(("expect", index, "atol"), str(error))


class LoadedDeck(BaseDeck, Generic[Load]):
    """A deck with load cases and combinations."""

    loads: dict[Name, list[Load]] = Field(
        min_length=1, max_length=MAX_CASES, description="Load cases by name, each a list of loads."
    )
    combinations: dict[Name, dict[Name, Number]] = Field(
        {}, max_length=MAX_CASES, description="Combinations by name, each giving a factor for some of the cases."
    )

    def each_load(self) -> Iterator[tuple[Key, Load]]:
        """Every load, with its key for a Problem."""
        for case, loads in self.loads.items():
            for index, load in enumerate(loads):
                yield ("loads", case, index), load

    def factors(self) -> dict[str, dict[str, float]]:
        """Every case to report, load cases first, as the factors that it puts on the load cases."""
        return {case: {case: 1.0} for case in self.loads} | self.combinations

    def factored_loads(self, name: str) -> list[tuple[float, Load]]:
        """The loads of a case or combination, each with its factor."""
        factors = self.combinations.get(name, {name: 1.0})
        return [(factor, load) for case, factor in factors.items() for load in self.loads[case]]

    def combined_cases(self) -> set[str]:
        """The load cases that serve in a combination, and so need be no state of the structure by themselves."""
        return {case for factors in self.combinations.values() for case, factor in factors.items() if factor}

    def check_combinations(self) -> Problems:
        for name, factors in self.combinations.items():
            if name in self.loads:
                yield Problem(("combinations", name), "a load case already has this name")
            if not factors:
                yield Problem(("combinations", name), f"names no case; give factors for any of {', '.join(self.loads)}")
            for case in factors:
                if case not in self.loads:
                    yield Problem(
                        ("combinations", name, case), f"no load case has this name; {choices(case, self.loads)}"
                    )

    def acting_together(self) -> dict[str, dict[str, float]]:
        """Each set of load cases that act at once, by the words for it, with their factors."""
        return {f"combination {name}": factors for name, factors in self.combinations.items()}

    def caution_counted_twice(self) -> Iterator[str]:
        for sort in WHOLE_LOADS:
            counts = Counter(str(key[1]) for key, load in self.each_load() if getattr(load, "type", "") == sort)
            for case, count in counts.items():
                if count > 1:
                    yield f"case {case} lists {sort} {count} times, so it is counted more than once; list it once"
            for whole, factors in self.acting_together().items():
                cases = [case for case, factor in factors.items() if counts[case] and factor > 0]
                total = sum(factor * counts[case] for case, factor in factors.items())
                if len(cases) > 1 and total > 1 + 1e-9:
                    yield (
                        f"{whole} counts {sort} more than once, with a factor of {total:g} in all, since each of the "
                        f"cases {listed(cases)} holds it; keep it in one of them"
                    )


def outside(key: Key, value: float | tuple[float, ...] | None, low: float, high: float, what: str) -> Problems:
    """A Problem if a coordinate, or a pair of limits, leaves `what`, which runs from `low` to `high`.

    A millionth of the range is let pass, for rounding and unit conversion; clip the value before using it.
    """
    slack = 1e-6 * (high - low)
    for number in () if value is None else value if isinstance(value, tuple) else (value,):
        if not low - slack <= number <= high + slack:
            yield Problem(key, f"got {number:g}, which is outside {what}; allowed: {low:.7g} to {high:.7g}")


def too_thin(name: str, size: float, thickness: float, *, most: float = 1e4) -> Iterator[str]:
    """A warning for a slenderness that no shell has, as when a thickness in metres stands in a deck in millimetres."""
    if size / thickness > most * (1 + 1e-9):
        yield f"{name}/thickness is {size / thickness:.0f}, and implausible above {most:.0f}; check the units of both"
