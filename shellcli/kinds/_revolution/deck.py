"""The loads that a tube and a dome both take, and the rules of those."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from shellcli import units
from shellcli.deck import modes
from shellcli.deck.base import LoadedDeck, Problems
from shellcli.deck.concrete import design
from shellcli.deck.fields import Angle, Degrees, FreeStrain, Length, Limits, Measure, Number, Pressure, Varying
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Key, Problem

MOST_LOADS = 100
MOST_LEVELS = 10
THINNEST = 1e5  # radius/thickness
THIN = 20  # radius/thickness below which thin-shell theory is doubtful
HEAVY = 4e4  # N/m³: no liquid but a metal is heavier
HELD_IN_BUCKLING = ("prestress", "temperature", "shrinkage")  # the buckling factor does not multiply these
FOLLOWING = ("pressure", "wind", "liquid")  # these stay normal to the wall as it buckles
Level = Annotated[float, Measure(units.LENGTH, usual=Usual(0, 1000, "heads"))]


class SelfWeight(Model):
    type: Literal["self_weight"]


class Uniform(Model):
    type: Literal["pressure"]
    value: Varying[Pressure] = Field(description="Positive inward; a pair varies linearly over the loaded length.")
    z: Limits[Length] | None = Field(None, description="The loaded heights, as of backfill; all if left out.")


class Liquid(Model):
    type: Literal["liquid"]
    unit_weight: Annotated[float, Measure(units.UNIT_WEIGHT, gt=0, usual=Usual(3e3, 1.4e5, "liquids"))] = Field(
        description="Of the liquid inside."
    )
    level: Level | None = Field(None, description="z of its surface; the wall's highest point if left out.")


class Wind(Model):
    type: Literal["wind"]
    value: Varying[Pressure] = Field(description="Inward pressure is value·Σ cₙ cos n(θ − angle); may be a pair.")
    coefficients: list[Number] = Field(min_length=1, max_length=101, description="cₙ, from n = 0.")
    angle: Angle = Field(0.0, description="Of the windward meridian.")


class Temperature(Model):
    type: Literal["temperature"]
    value: Degrees | None = Field(None, description="The warming of the mid-surface.")
    gradient: Degrees | None = Field(None, description="The outer face less the inner. This or `value` is needed.")


class Shrinkage(Model):
    type: Literal["shrinkage"]
    value: FreeStrain = Field(description="A strain; positive shortens.")


class Provided(design.ProvidedOnArc):
    angle: Limits[Angle] | None = Field(None, description="The part of the ring, as [-30, 30]; all of it if left out.")


def load_problems(deck: LoadedDeck[Any], *, unit_weight: float | None, alpha: float | None) -> Problems:
    for key, load in deck.each_load():
        if isinstance(load, SelfWeight) and unit_weight is None:
            yield Problem(key, "self_weight needs material.unit_weight")
        if isinstance(load, Temperature) and alpha is None:
            yield Problem(key, "temperature needs material.alpha, the expansion per degree")
        if isinstance(load, Temperature) and load.value is None and load.gradient is None:
            yield Problem((*key, "value"), "missing; give value, gradient or both")


def count_problems(deck: LoadedDeck[Any]) -> Problems:
    for name, loads in deck.loads.items():
        if len(loads) > MOST_LOADS:
            yield Problem(("loads", name), f"got {len(loads)} loads; allowed: at most {MOST_LOADS}")
    levels = {name: {load.level for load in loads if isinstance(load, Liquid)} for name, loads in deck.loads.items()}
    for name, factors in deck.factors().items():
        count = len(set().union(*(levels.get(case, ()) for case in factors)))
        if count > MOST_LEVELS:
            key = ("loads" if name in deck.loads else "combinations", name)
            yield Problem(key, f"got {count} liquid levels at once; allowed: at most {MOST_LEVELS}")


def vibration_problems(deck: LoadedDeck[Any], vibration: modes.Vibration | None, unit_weight: float | None) -> Problems:
    yield from modes.vibration_problems(deck, vibration)
    yield from modes.weightless(vibration, unit_weight)
    contents = {"liquid": "a liquid, which sloshes", "stored_solid": "a stored solid, which moves only in part with it"}
    for name, share in ((vibration and vibration.mass) or {}).items():
        loads = deck.factored_loads(name) if name in deck.factors() else ()
        if held := [contents[load.type] for factor, load in loads if share * factor and load.type in contents]:
            fault = f"this holds {held[0]} and is no mass on the wall; a {deck.kind} vibrates dry"
            yield Problem(("vibration", "mass", name), fault)


def once_round(key: Key, limits: tuple[float, float] | None) -> Problems:
    if limits and limits[1] - limits[0] > 360:
        yield Problem(key, f"got [{limits[0]:g}, {limits[1]:g}], which is more than once round the ring")


def thick_wall(radius_by_thickness: float) -> Iterator[str]:
    if radius_by_thickness < THIN * (1 - 1e-9):
        yield (
            f"radius/thickness is {radius_by_thickness:.3g}, below {THIN}: the wall is thick for thin-shell theory, "
            f"whose error is of the order of thickness/radius, here {100 / radius_by_thickness:.0f} %"
        )


def specific_gravities(deck: LoadedDeck[Any]) -> Iterator[str]:
    for (_, case, _), load in deck.each_load():
        weight = getattr(load, "unit_weight", 0.0)
        if 0.5 <= weight <= 2 and weight * deck.system.size(units.UNIT_WEIGHT) > HEAVY:
            unit = deck.system.label(units.UNIT_WEIGHT)
            yield f"case {case}: unit_weight = {weight:g} {unit} is implausible, and may be a specific gravity"
