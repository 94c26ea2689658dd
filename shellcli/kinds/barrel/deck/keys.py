"""The parts of a barrel deck: shell, beams, ribs, tendons, loads and probes."""

import math
from typing import Annotated, Literal

from pydantic import Field, Tag

from shellcli import units
from shellcli.deck.base import Material
from shellcli.deck.fields import (
    MAPPING,
    SCALAR,
    Angle,
    ByShape,
    Count,
    Distinct,
    Flag,
    Force,
    Length,
    Limits,
    LineForce,
    Measure,
    PositiveForce,
    Pressure,
    SecondMoment,
    SectionSize,
    Size,
    Span,
    Strength,
    Thickness,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model

MAX_RIBS = 100
REACHES = 0.995  # of the half angle: a load that comes so near reaches the edge, whose angle a deck may have rounded
Numbers = Annotated[Distinct[Count], Field(min_length=1)]


class Concrete(Material):
    tensile_strength: Strength | None = Field(None, description="Asks for the check that the roof stays uncracked.")


class Shell(Model):
    span: Span = Field(description="Between the end diaphragms.")
    radius: Size | None = Field(None, description="Of the mid-surface. Goes with `half_angle`.")
    half_angle: Annotated[float, Measure(units.ANGLE, gt=0, le=90)] | None = Field(
        None, description="From the crown to an edge."
    )
    chord: Span | None = Field(None, description="Width of a bay's shell. With `rise`, in place of the two above.")
    rise: Size | None = Field(None, description="Height of the crown above the edges.")
    thickness: Thickness = Field(description="Of the plate.")

    def arc(self) -> tuple[float, float] | None:
        """The radius, and the half angle in degrees; None if the keys do not fix them."""
        if self.radius and self.half_angle and not (self.chord or self.rise):
            return self.radius, self.half_angle
        if self.chord and self.rise and not (self.radius or self.half_angle):
            radius = self.chord**2 / (8 * self.rise) + self.rise / 2
            return radius, math.degrees(2 * math.atan(2 * self.rise / self.chord))
        return None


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

    def offsets(self) -> tuple[float, float]:
        given = self.offset or Offset.model_construct()
        return (
            self.width / 2 if given.horizontal is None else given.horizontal,
            self.depth / 2 if given.vertical is None else given.vertical,
        )


class Ribs(Model):
    count: Count = Field(le=MAX_RIBS, description="They stand span/(count + 1) apart.")
    width: SectionSize = Field(description="Along the span.")
    depth: SectionSize = Field(description="Clear of the plate.")
    side: Annotated[Literal["inside", "outside"], Keyword] = Field("inside", description="Under or over the plate.")


class Parabola(Model):
    end: Length = Field(description="At both anchors.")
    mid: Length = Field(description="At mid-span.")


class Tendon(Model):
    force: PositiveForce = Field(description="Its horizontal component; under `novozhilov`, the force along it.")
    eccentricity: Annotated[Annotated[Length, Tag(SCALAR)] | Annotated[Parabola, Tag(MAPPING)], ByShape] = Field(
        description="Down from the beam's centroid: one value if straight, `end` and `mid` for a parabola."
    )
    beams: Numbers | None = Field(None, description="The beam lines that hold it; all beams if left out.")

    def profile(self) -> tuple[float, float]:
        """The eccentricities at the ends and at mid-span."""
        e = self.eccentricity
        return (e.end, e.mid) if isinstance(e, Parabola) else (e, e)


class SelfWeight(Model):
    """The weight of the shell, beams and ribs."""

    type: Literal["self_weight"]


class AreaLoad(Model):
    type: Literal["surface", "plan", "pressure"]
    value: Pressure = Field(
        description="Downward per area of shell (`surface`) or of plan (`plan`), or inward and normal (`pressure`)."
    )
    angle: Limits[Angle] | None = Field(None, description="The loaded part of the arc; all of it if left out.")
    x: Limits[Length] | None = Field(None, description="The loaded part of the span; all of it if left out.")
    bays: Numbers | None = Field(None, description="The loaded bays; all if left out.")
    over_beams: Flag | None = Field(
        None,
        description="`plan` only. Where the load reaches an edge, it covers the top of an outer beam, or that bay's "
        "half of a valley beam. If left out it does not, with a warning where that matters.",
    )


class BeamLine(Model):
    type: Literal["beam_line"]
    value: LineForce = Field(description="Downward, at the beam's centroid.")
    beams: Numbers | None = Field(None, description="The loaded beam lines; all beams if left out.")


class Point(Model):
    type: Literal["point"]
    value: Force = Field(description="Downward, at the beam's centroid.")
    beam: Count = Field(description="The loaded beam line.")
    x: Length = Field(description="Along the span.")


class Prestress(Model):
    """All the tendons."""

    type: Literal["prestress"]


Load = SelfWeight | AreaLoad | BeamLine | Point | Prestress


class Probe(Model):
    """On the shell (`x`, `angle`), a beam (`x`, `beam`) or a rib (`rib`, `angle`)."""

    x: Length | None = Field(None, description="Along the span.")
    angle: Angle | None = Field(None, description="From the bay's crown, positive toward +y.")
    bay: Count | None = Field(None, description="Counted from the −y side; 1 if left out.")
    beam: Count | None = Field(None, description="The beam line, counted from the −y side.")
    rib: Count | None = Field(None, description="Counted from x = 0.")
