"""The types of a deck's values. Each reads what people write, and gives numbers in the deck's units."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, ValidationInfo, WithJsonSchema
from pydantic_core import core_schema

from shellcli import units
from shellcli.deck.keywords import OTHER_NAMES, with_plain_type
from shellcli.deck.reading import Reading, Typed, Usual
from shellcli.errors import shown
from shellcli.spelling import folded
from shellcli.units import Dim, Units

T = TypeVar("T")
SMALLEST = 1e-30
YES, NO = ("true", "yes", "on"), ("false", "no", "off")


@dataclass(frozen=True)
class Measure:
    """Marks a float as a quantity of a dimension, with the range allowed: `Annotated[float, Measure(LENGTH, gt=0)]`."""

    dim: Dim
    gt: float | None = None
    ge: float | None = None
    lt: float | None = None
    le: float | None = None
    usual: Usual | None = None  # a value outside it is solved with a warning

    def allowed(self) -> str:
        bounds = (("above", self.gt), ("at least", self.ge), ("below", self.lt), ("at most", self.le))
        return " and ".join(f"{words} {bound:g}" for words, bound in bounds if bound is not None)

    def read(self, value: object, info: ValidationInfo) -> float:
        reading: Reading = info.context  # type: ignore[assignment]
        number = reading.units.read(value, self.dim)
        if (
            (self.gt is not None and number <= self.gt)
            or (self.ge is not None and number < self.ge)
            or (self.lt is not None and number >= self.lt)
            or (self.le is not None and number > self.le)
        ):
            raise ValueError(f"got {shown(value)}; it must be {self.allowed()}{' (positive)' * (self.gt == 0)}")
        if 0 < abs(number) < SMALLEST and self.gt == 0:
            raise ValueError(f"got {shown(value)}; it must be at least {SMALLEST:g}")
        typed = Typed(info.field_name or "a value", value if isinstance(value, str) else number)
        reading.note_spelling(typed, self.dim)
        if self.usual:
            reading.note_size(typed, number, self.dim, self.usual)
        return number

    def write(self, value: float, info: Any) -> float | str:
        """With its unit, where `model_dump` is given a Display as its context."""
        number = float(f"{info.context.value(value, self.dim) if info.context else value:.12g}")
        unit = info.context.label(self.dim) if info.context else ""
        return f"{number:.12g} {unit}" if unit else number

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(self.write, info_arg=True)
        return core_schema.with_info_before_validator_function(
            self.read, core_schema.float_schema(), serialization=writer
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        bounds = {"exclusiveMinimum": self.gt, "minimum": self.ge, "exclusiveMaximum": self.lt, "maximum": self.le}
        return {
            "type": ["number", "string"],
            **{name: bound for name, bound in bounds.items() if bound is not None},
            "x-quantity": ", ".join(filter(None, (self.dim.name.replace("plain ", ""), self.allowed()))),
        }


class OrFile:
    """Tells the JSON Schema that a file's name may stand for the value."""

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [handler(schema), {"type": "string"}]}


def whole(value: object) -> int:
    try:
        number = Units().read(value, units.NUMBER)
    except ValueError as error:
        if any(cause in str(error) for cause in ("comma", "arithmetic", "raised")):
            raise
        number = 0.5
    if not number.is_integer():
        raise ValueError(f"got {shown(value)}; a whole number is needed")
    return int(number)


def _text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"got {shown(value)}; text is needed")
    return str(value)


def _name(value: object) -> str:
    name = _text(value)
    if not name.strip() or len(name) > 200:
        raise ValueError(f"got {shown(value)}; a name has from 1 to 200 characters")
    return name


def _flag(value: object) -> bool:
    if (word := folded(str(value))) not in (*YES, *NO):
        raise ValueError(f"got {shown(value)}; allowed: true, false")
    return word in YES


def _ascending(pair: tuple[float, float]) -> tuple[float, float]:
    if not pair[0] < pair[1]:
        raise ValueError(f"got [{pair[0]:g}, {pair[1]:g}]; the first limit must be below the second")
    return pair


def _distinct(items: list[Any]) -> list[Any]:
    seen = set()
    for item in items:
        if item in seen:
            raise ValueError(f"{shown(item)} is listed twice")
        seen.add(item)
    return items


def pair(value: float | tuple[float, float]) -> tuple[float, float]:
    """Of a value that may be `Varying`."""
    return value if isinstance(value, tuple) else (value, value)


SCALAR, LIST, MAPPING = "<a single value>", "<a list>", "<a mapping>"


def _shape(value: object) -> str:
    if isinstance(value, list | tuple):
        return LIST
    return MAPPING if isinstance(value, Mapping) or hasattr(value, "model_dump") else SCALAR


ByShape = Discriminator(_shape)
"""`Annotated[Annotated[A, Tag(SCALAR)] | Annotated[B, Tag(LIST)], ByShape]` picks by what the deck wrote."""
ByType = Annotated[T, Field(discriminator="type"), BeforeValidator(with_plain_type)]
"""`ByType[A | B]` picks a load by its key `type`."""
Limits = Annotated[tuple[T, T], AfterValidator(_ascending)]
Varying = Annotated[Annotated[T, Tag(SCALAR)] | Annotated[tuple[T, T], Tag(LIST)], ByShape]
"""One value, or the values at the two ends."""
Distinct = Annotated[list[T], AfterValidator(_distinct)]

Count = Annotated[int, Field(ge=1), BeforeValidator(whole)]
Numbers = Annotated[Distinct[Count], Field(min_length=1)]
Flag = Annotated[bool, BeforeValidator(_flag), WithJsonSchema({"type": "boolean", OTHER_NAMES: [*YES, *NO]})]
Text = Annotated[str, BeforeValidator(_text, json_schema_input_type=str | float)]
Name = Annotated[str, BeforeValidator(_name, json_schema_input_type=str | float)]
Number = Annotated[float, Measure(units.NUMBER)]
Share = Annotated[float, Measure(units.NUMBER, ge=0, le=1)]
Angle = Annotated[float, Measure(units.ANGLE)]
Length = Annotated[float, Measure(units.LENGTH)]
Size = Annotated[float, Measure(units.LENGTH, gt=0)]
Span = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(0.1, 400, "roofs"))]
Thickness = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(1e-4, 3, "shells and plates"))]
SectionSize = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(2e-3, 8, "beams"))]
Area = Annotated[float, Measure(units.AREA, gt=0)]
SteelArea = Annotated[float, Measure(units.STEEL_AREA, gt=0)]
SecondMoment = Annotated[float, Measure(units.SECOND_MOMENT, gt=0)]
Force = Annotated[float, Measure(units.FORCE)]
PositiveForce = Annotated[float, Measure(units.FORCE, gt=0)]
LineForce = Annotated[float, Measure(units.LINE_FORCE)]
Pressure = Annotated[float, Measure(units.PRESSURE)]
Strength = Annotated[float, Measure(units.STRESS, gt=0, usual=Usual(2e5, 3e9))]
Modulus = Annotated[float, Measure(units.MODULUS, gt=0, usual=Usual(2.5e8, 1.2e12))]
SoftModulus = Annotated[float, Measure(units.MODULUS, gt=0, usual=Usual(5e6, 1.2e12))]  # in shear or across the grain
UnitWeight = Annotated[float, Measure(units.UNIT_WEIGHT, gt=0, usual=Usual(3e3, 1.2e5))]
Degrees = Annotated[float, Measure(units.TEMPERATURE, ge=-1000, le=1000)]
Expansion = Annotated[float, Measure(units.EXPANSION, ge=0, le=1e-3, usual=Usual(1e-6, 1e-4, "materials"))]
FreeStrain = Annotated[float, Measure(units.NUMBER, ge=-0.01, le=0.01)]
Poisson = Annotated[float, Measure(units.NUMBER, ge=0, lt=0.5)]
