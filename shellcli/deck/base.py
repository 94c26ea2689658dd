"""The keys that all kinds share, and the rules that tie one key to another."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar, Generic, Literal, TypeVar, get_args

from pydantic import BeforeValidator, Field, ValidationInfo

from shellcli import units
from shellcli.deck.combinations import circle, opened
from shellcli.deck.fields import Count, Measure, Modulus, Name, Number, Poisson, Text, UnitWeight
from shellcli.deck.keywords import Words
from shellcli.deck.model import Model
from shellcli.deck.understood import as_yaml
from shellcli.errors import Key, Problem, choices, listed, shown
from shellcli.spelling import as_typed, kind_name
from shellcli.units import Units, symbols
from shellcli.units.display import Display

Load = TypeVar("Load")
Problems = Iterator[Problem]
MAX_CASES = 1000
WHOLE_LOADS = ("self_weight", "prestress")  # each stands for all that there is of it


def _scalar(value: object) -> object:
    if not isinstance(value, str | int | float):
        raise ValueError(f"got {shown(value)}; a number or a word is needed")
    return value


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


Scalar = Annotated[Any, BeforeValidator(_scalar)]  # its dimension is known only from the result


class Expectation(Model):
    at: Text = Field(description="A dotted path into the result, or a name such as `uz_min` for its governing value.")
    value: Scalar = Field(None, description="The known answer.")
    min: Scalar = Field(None, description="In place of `value`: the least that the result may be.")
    max: Scalar = Field(None, description="In place of `value`: the most that the result may be.")
    rtol: Annotated[float, Measure(units.NUMBER, ge=0)] = Field(0.0, description="Relative tolerance.")
    atol: Scalar = Field(0.0, description="Absolute tolerance, in the result's unit.")
    source: Text = Field("", description="Where the known answer or the limit comes from.")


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
    title: Text = Field("", description="Printed above the results; the file's name if left out.")
    units: UnitKeys = Field(default_factory=UnitKeys, description="Units of bare numbers, and of JSON and CSV.")
    expect: list[Expectation] = Field([], description="Known answers and limits, which `shellcli verify` checks.")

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

    def understood(self, *, deck_units: bool = True, without: Iterable[str] = ()) -> str:
        """The deck as it was read, with defaults filled in and every number's unit: itself a valid deck."""
        idle = {key for key, theories in self.THEORY_KEYS.items() if getattr(self, "theory", None) not in theories}
        left_out, shown = {"expect", *without, *idle, *self.idle_keys()}, Display(self.system, deck_units)
        return as_yaml(
            self.model_dump(context=shown, exclude=left_out, exclude_none=True, by_alias=True, warnings=False)
        )

    def idle_keys(self) -> set[str]:
        """Keys whose defaults mean nothing in this deck, and which `understood` therefore leaves out."""
        return set()

    def uncombined_cases(self) -> list[str]:
        """Where there are combinations, the load cases that serve in none."""
        return []

    def check_theory_keys(self) -> Problems:
        theory = getattr(self, "theory", None)
        for key, theories in self.THEORY_KEYS.items():
            if self.given(key) and getattr(self, key) is not None and theory not in theories:
                yield Problem((key,), f"theory {theory} cannot honour this key; it goes with {' or '.join(theories)}")

    def check_expectations(self) -> Problems:
        for index, line in enumerate(self.expect):
            limits = [key for key in ("min", "max") if getattr(line, key) is not None]
            if line.value is None and not limits:
                yield Problem(("expect", index, "value"), "missing; give the known answer, or a limit as min or max")
            elif line.value is not None and limits:
                yield Problem(("expect", index, limits[0]), "cannot go with value; give a known answer or limits")
            for key in ("atol", *limits):
                try:
                    number = units.split_number(str(getattr(line, key)))[0]
                    if not (0 if key == "atol" else -units.LARGEST) <= number <= units.LARGEST:
                        wanted = "finite and at least 0" if key == "atol" else "finite"
                        raise ValueError(f"got {shown(getattr(line, key))}; it must be {wanted}")
                except ValueError as error:
                    yield Problem(("expect", index, key), str(error))


class LoadedDeck(BaseDeck, Generic[Load]):
    """A deck with load cases and combinations."""

    loads: dict[Name, list[Load]] = Field(
        min_length=1, max_length=MAX_CASES, description="Load cases by name, each a list of loads."
    )
    combinations: dict[Name, dict[Name, Number]] = Field(
        {}, max_length=MAX_CASES, description="Combinations by name, each with factors on cases or other combinations."
    )

    def each_load(self) -> Iterator[tuple[Key, Load]]:
        """Every load, with its key for a Problem."""
        for case, loads in self.loads.items():
            for index, load in enumerate(loads):
                yield ("loads", case, index), load

    @cached_property
    def combined(self) -> dict[str, dict[str, float]]:
        """Each combination, written or made, as factors on load cases alone."""
        return opened(self.combinations | self.made_combinations(), self.loads)

    def made_combinations(self) -> dict[str, dict[str, float]]:
        """Those that the deck asks for, and does not write out."""
        return {}

    def unknown_case(self, key: Key, name: str) -> Problems:
        if name not in self.loads and name not in self.combined:
            yield Problem(key, f"no load case or combination is called {shown(name)}; {choices(name, self.factors())}")

    def factors(self) -> dict[str, dict[str, float]]:
        """Every case to report, load cases first, as the factors that it puts on the load cases."""
        return {case: {case: 1.0} for case in self.loads} | self.combined

    def factored_loads(self, name: str) -> list[tuple[float, Load]]:
        """The loads of a case or combination, each with its factor."""
        factors = self.combined.get(name, {name: 1.0})
        return [(factor, load) for case, factor in factors.items() for load in self.loads[case]]

    def combined_cases(self) -> set[str]:
        """The load cases that serve in a combination, and so need be no state of the structure by themselves."""
        return {case for factors in self.combined.values() for case, factor in factors.items() if factor}

    def uncombined_cases(self) -> list[str]:
        serving = self.combined_cases()
        return [case for case in self.loads if case not in serving] if self.combined else []

    def check_combinations(self) -> Problems:
        for name, factors in self.combinations.items():
            if name in self.loads:
                yield Problem(("combinations", name), "a load case already has this name")
            if not factors:
                yield Problem(("combinations", name), f"names no case; give factors for any of {', '.join(self.loads)}")
            for part in factors:
                if part not in self.loads and part not in self.combined:
                    known = choices(part, [*self.loads, *(other for other in self.combined if other != name)])
                    yield Problem(("combinations", name, part), f"no load case or combination has this name; {known}")

    def check_nested_combinations(self) -> Problems:
        if names := circle(self.combinations, self.loads):
            way = " → ".join(names if len(names) <= 8 else [*names[:4], "...", *names[-2:]])
            yield Problem(("combinations", *names[:2]), f"a combination cannot name itself, as in the circle {way}")
        for name, factors in self.combined.items():
            if not all(abs(factor) <= units.LARGEST for factor in factors.values()):
                yield Problem(("combinations", name), f"its factors multiply to more than {units.LARGEST:g}")
                return

    def acting_together(self) -> dict[str, dict[str, float]]:
        """Each set of load cases that act at once, by the words for it, with their factors."""
        return {f"combination {name}": factors for name, factors in self.combined.items()}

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
