"""The keys of a barrel deck: shell, beams, ribs, loads, probes and design."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from shellcli import units
from shellcli.deck.concrete import design as designing
from shellcli.deck.fields import (
    Angle,
    ByType,
    Count,
    Length,
    Limits,
    Measure,
    Name,
    Numbers,
    SectionSize,
    Size,
    Span,
    Thickness,
    whole,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.errors import Key
from shellcli.kinds._prism.deck import loads
from shellcli.kinds._prism.deck.layout import Buckling, Vibration
from shellcli.kinds._prism.deck.loads import BeamLine, EdgeLine, Point, Prestress, SelfWeight, Shrinkage, Temperature
from shellcli.kinds._prism.deck.members import (
    Bays,
    BySpan,
    Column,
    Columns,
    Concrete,
    EdgeBeam,
    EdgeSupport,
    Spans,
    ValleyBeam,
    each_of,
)
from shellcli.kinds._prism.deck.rules import Rules
from shellcli.kinds._prism.deck.tendons import Prestressing, Tendon, Tendons

MAX_RIBS = 100
MAX_HARMONICS = 10_000


class Shell(Model):
    span: Spans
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


class Ribs(Model):
    count: BySpan[Annotated[int, Field(ge=0, le=MAX_RIBS), BeforeValidator(whole)]] = Field(
        description="They stand span/(count + 1) apart. One count for every span, or one for each."
    )
    width: SectionSize = Field(description="Along the span.")
    depth: SectionSize = Field(description="Clear of the plate.")
    side: Annotated[Literal["inside", "outside"], Keyword] = Field("inside", description="Under or over the plate.")


class AreaLoad(loads.AreaLoad):
    angle: Limits[Angle] | None = Field(None, description="The loaded part of the arc; all of it if left out.")


class Snow(Model):
    """By EN 1991-1-3. It covers the shell and the valley beams, and not the outer beams."""

    type: Literal["snow"]
    value: Annotated[float, Measure(units.PRESSURE, ge=0)] = Field(description="sk, on the ground.")
    pattern: Annotated[Literal["undrifted", "drifted", "valley"], Keyword] = Field(
        "undrifted", description="Even, in two drifts on each bay, or deeper toward the valleys of a row."
    )
    side: Annotated[Literal["positive", "negative"], Keyword] | None = Field(
        None, description="`drifted` only: that of the deeper drift; `positive`, toward +y, if left out."
    )
    exposure: Annotated[float, Measure(units.NUMBER, gt=0, le=2)] = Field(1.0, description="Ce.")
    thermal: Annotated[float, Measure(units.NUMBER, gt=0, le=2)] = Field(1.0, description="Ct.")
    bays: Numbers | None = Field(None, description="The loaded bays; all if left out.")


Load = SelfWeight | AreaLoad | BeamLine | Point | Prestress | Snow | EdgeLine | Temperature | Shrinkage


class Probe(Model):
    """On the shell (`x`, `angle`), a beam (`x`, `beam`) or a rib (`rib`, `angle`)."""

    x: Length | None = Field(None, description="Along the span.")
    angle: Angle | None = Field(None, description="From the bay's crown, positive toward +y.")
    bay: Count | None = Field(None, description="Counted from the −y side; 1 if left out.")
    beam: Count | None = Field(None, description="The beam line, counted from the −y side.")
    rib: Count | None = Field(None, description="Counted from x = 0.")


class Provided(designing.ProvidedOnArc):
    x: Limits[Length] | None = Field(None, description="The part of the span; all of it if left out.")
    angle: Limits[Angle] | None = Field(None, description="The part of the arc; all of it if left out.")
    bays: Numbers | None = Field(None, description="All if left out.")


class Meshes(designing.Meshes):
    provided: list[Provided] = Field([], max_length=designing.MOST_ENTRIES, description=designing.PROVIDED)


class Design(designing.Design):
    REFUSED: ClassVar[Mapping[str, str]] = {"ribs": "ribs are not designed; their forces are in the table `ribs`"}

    shell: Meshes | None = Field(None, description="A part that is left out is not designed.")
    edge_beam: designing.Bars | None = Field(None, description="The outer beams.")
    valley_beam: designing.Bars | None = Field(None, description="The inner beams.")


class DeckKeys(Rules[ByType[Load]]):
    """The top of the deck. `rules.Deck` adds the rules that are the barrel's own."""

    ROW_KEY = "bays"
    THEORY_KEYS: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "harmonics": ("exact", "shallow", "semi-membrane", "novozhilov"),
        "method": ("shallow", "semi-membrane", "exact"),
        "tendon_series": ("novozhilov",),
        "buckling": ("exact",),
        "vibration": ("exact",),
    }

    theory: Annotated[Literal["exact", "shallow", "semi-membrane", "novozhilov", "membrane", "beam"], Keyword] = Field(
        "exact", description="The equations that are solved."
    )
    harmonics: Annotated[Count, Field(le=MAX_HARMONICS)] | None = Field(
        None, description="How many series terms; as many as convergence needs if left out."
    )
    method: Annotated[Literal["displacement", "force"], Keyword] = Field(
        "displacement", description="The unknowns at the edges. Both give the same answer."
    )
    tendon_series: Annotated[Literal["exact", "paper"], Keyword] = Field(
        "exact", description="`paper` repeats Sumbak's slip in the series of a parabolic tendon."
    )
    material: Concrete = Field(description="Of the shell, beams and ribs.")
    shell: Shell = Field(description="One bay.")
    bays: Bays = 1
    edge_beam: EdgeBeam = None
    valley_beam: ValleyBeam = None
    edge_support: EdgeSupport = Field([])
    ribs: Ribs | None = Field(None, description="Equally spaced arches, in every bay.")
    columns: Columns[Column] = Field([])
    tendons: Tendons[Tendon] = Field([])
    prestressing: Prestressing = Field(default_factory=Prestressing, description="The tendons' steel, and its losses.")
    probes: dict[Name, Probe] = Field({}, max_length=10_000, description="Points at which results are reported.")
    buckling: Buckling = None
    vibration: Vibration = None
    design: Design | None = Field(None, description="Asks for the steel and the utilisations, by EN 1992-1-1.")

    @property
    def row(self) -> int | Literal["inner"]:
        return self.bays

    @property
    def thicknesses(self) -> list[float | None]:
        return [self.shell.thickness]

    @property
    def rib_counts(self) -> list[int]:
        """In each span."""
        return each_of(self.ribs.count if self.ribs else 0, len(self.spans))

    def beyond_series(self) -> Iterator[tuple[Key, str]]:
        """What the deck has that the papers' sine series does not take, with its key."""
        if len(self.spans) > 1:
            yield ("shell", "span"), "several spans"
        if self.columns:
            yield ("columns",), "columns"
        for index, tendon in enumerate(self.tendons):
            if tendon.points:
                yield ("tendons", index, "eccentricity"), "a tendon given by points"
        for key, load in self.each_load():
            if isinstance(load, EdgeLine | Temperature | Shrinkage):
                yield key, "an edge_line load" if isinstance(load, EdgeLine) else load.type
            elif isinstance(load, BeamLine) and load.horizontal is not None:
                yield (*key, "horizontal"), "a horizontal line load"
            elif isinstance(load, BeamLine) and load.x:
                yield (*key, "x"), "a line load on part of the span"
