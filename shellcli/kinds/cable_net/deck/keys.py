"""The parts of a `cable-net` deck: supports, members, loads and probes."""

import math
from typing import Annotated, Literal, TypeVar

from pydantic import Field, Tag

from shellcli import units
from shellcli.deck.fields import (
    LIST,
    SCALAR,
    ByShape,
    Count,
    Distinct,
    Force,
    LineForce,
    Measure,
    Name,
    Number,
    PositiveForce,
    Size,
)
from shellcli.deck.keywords import CLAMPED, Keyword, Words
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.kinds._net.deck import BeamSection

MOST_NODES = 100_000
MOST_SEGMENTS = 250_000
MOST_BEAM_SEGMENTS = 10_000
USUAL = Usual(0.1, 1000, "nets")
PRESTRESS = ("force", "length", "force_density")
T = TypeVar("T")
EachSegment = Annotated[Annotated[T, Tag(SCALAR)] | Annotated[list[T], Tag(LIST)], ByShape]
Direction = Annotated[Literal["ux", "uy", "uz", "rx", "ry", "rz"], Keyword]
SupportWord = Words(fixed=("clamped", *CLAMPED), pinned=("hinged",))
Support = Annotated[
    Annotated[Literal["pinned", "fixed", "ux", "uy", "uz", "rx", "ry", "rz"], SupportWord, Tag(SCALAR)]
    | Annotated[Distinct[Direction], Field(min_length=1), Tag(LIST)],
    ByShape,
]
Expansion = Annotated[float, Measure(units.EXPANSION, ge=-1e-3, le=1e-3)]


class Member(Model):
    nodes: list[Name] = Field(min_length=2, description="A chain of nodes; each link is a segment.")
    alpha: Expansion = Field(1.2e-5, description="Thermal expansion, per °C unless it says `/°F`.")


class Bar(Member):
    """At most one of `force`, `length` and `force_density`; with none, it is stress-free as drawn."""

    EA: PositiveForce = Field(description="Axial stiffness.")
    force: EachSegment[Force] | None = Field(None, description="The force at the drawn length; one, or one a segment.")
    length: EachSegment[Size] | None = Field(None, description="The unstressed length; one, or one a segment.")
    force_density: EachSegment[LineForce] | None = Field(
        None, description="Force per length in the prestressed state, for form finding; one, or one a segment."
    )

    def each(self, key: str) -> list[float]:
        """The value of a prestress key in every segment; NaN if the key is not used."""
        value = getattr(self, key)
        return value if isinstance(value, list) else [math.nan if value is None else value] * (len(self.nodes) - 1)


class Beam(BeamSection, Member):
    """Rigidly joined to other beams, and stress-free as drawn."""

    up: tuple[Number, Number, Number] | None = Field(
        None, description="Axis 3 is as near to this direction as can be. If left out: +z, or +x within 5° of vertical."
    )


class Point(Model):
    """Either `value` or `force`."""

    type: Literal["point"]
    nodes: Distinct[Name] = Field(min_length=1, description="Each of these nodes takes the whole load.")
    value: Force | None = Field(None, description="A vertical force, positive downward.")
    force: tuple[Force, Force, Force] | None = Field(None, description="A force by its components along x, y and z.")


class Temperature(Model):
    type: Literal["temperature"]
    value: Annotated[float, Measure(units.TEMPERATURE)] = Field(description="The change, positive for warming.")
    members: Annotated[Distinct[Name], Field(min_length=1)] | None = Field(
        None, description="The members that it acts on; all if left out."
    )


class Probe(Model):
    """Either `node` or `member`."""

    node: Name | None = Field(None, description="The node to report.")
    member: Name | None = Field(None, description="The cable, bar or beam to report.")
    segment: Count | None = Field(None, description="Which of the member's segments; the first if left out.")
