"""The keys of a roof's material, spans, beams and columns."""

from typing import Annotated, Literal, TypeVar

from pydantic import BeforeValidator, Field, Tag

from shellcli import units
from shellcli.deck.base import Material
from shellcli.deck.concrete.grades import Graded
from shellcli.deck.fields import (
    LIST,
    SCALAR,
    ByShape,
    Count,
    Distinct,
    Expansion,
    Length,
    Measure,
    SecondMoment,
    SectionSize,
    Span,
    Strength,
    whole,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.errors import shown
from shellcli.spelling import folded

T = TypeVar("T")
MAX_BAYS, MAX_SPANS, MAX_COLUMNS = 200, 20, 200

BySpan = Annotated[
    Annotated[T, Tag(SCALAR)] | Annotated[list[T], Field(min_length=1, max_length=MAX_SPANS), Tag(LIST)], ByShape
]
"""One value, or a list of them."""
Spans = Annotated[BySpan[Span], Field(description="Between the diaphragms. A list gives continuous spans, from x = 0.")]
Holds = Distinct[Annotated[Literal["vertical", "horizontal", "rotation", "axial"], Keyword]]


def each_of(value: T | list[T], count: int) -> list[T]:
    """Of a value that is `BySpan`."""
    return value if isinstance(value, list) else [value] * count


class Concrete(Material, Graded):
    tensile_strength: Strength | None = Field(None, description="Asks for the check that the roof stays uncracked.")
    alpha: Expansion | None = Field(None, description="Thermal expansion per degree. Needed by a `temperature` load.")


class Offset(Model):
    horizontal: Length | None = Field(None, description="Outward. Half the width if left out.")
    vertical: Length | None = Field(None, description="Downward. Half the depth if left out.")


class Beam(Model):
    width: SectionSize = Field(description="Of the rectangle.")
    depth: SectionSize = Field(description="Of the rectangle.")
    offset: Offset | None = Field(None, description="From the shell's edge to the beam's centroid.")
    J: SecondMoment | None = Field(None, description="Torsion constant. Saint-Venant's for the rectangle if left out.")
    ignore: Distinct[Annotated[Literal["torsion", "lateral_bending", "vertical_bending", "axial"], Keyword]] = Field(
        [], description="Stiffnesses that are set to zero."
    )
    support: Distinct[Annotated[Literal["vertical", "horizontal", "rotation"], Keyword]] = Field(
        [], description="Movements of the centroid that are held along the whole span."
    )

    def offsets(self, *, inside: bool = False) -> tuple[float, float]:
        """A beam `inside` a bay lies under its line, unless it says otherwise."""
        given = self.offset or Offset.model_construct()
        return (
            self.width / 2 * (not inside) if given.horizontal is None else given.horizontal,
            self.depth / 2 if given.vertical is None else given.vertical,
        )


class Column(Model):
    """It holds the height of a beam's centroid at one point."""

    beam: Count = Field(description="The beam line that stands on it.")
    x: Length = Field(description="Along the roof.")
    stiffness: Annotated[float, Measure(units.LINE_FORCE, gt=0)] | None = Field(
        None, description="Force per length of shortening; rigid if left out."
    )


def _bays(value: object) -> int | str:
    if folded(value) == "inner":
        return "inner"
    try:
        if 1 <= (count := whole(value)) <= MAX_BAYS:
            return count
    except ValueError:
        pass
    raise ValueError(f"got {shown(value)}; allowed: a whole number from 1 to {MAX_BAYS}, or inner")


Bays = Annotated[
    Annotated[int, Field(ge=1, le=MAX_BAYS)] | Literal["inner"],
    BeforeValidator(_bays),
    Field(description="A count, or `inner` for one bay of an endless, equally loaded row."),
]
EdgeBeam = Annotated[Beam | None, Field(description="The two outer beam lines; the edges are bare if left out.")]
ValleyBeam = Annotated[Beam | None, Field(description="The lines between bays; edges meet rigidly if left out.")]
EdgeSupport = Annotated[Holds, Field(description="Movements of bare outer edges that are held along the whole span.")]
Columns = Annotated[list[T], Field(max_length=MAX_COLUMNS, description="Under beams, between the diaphragms.")]
