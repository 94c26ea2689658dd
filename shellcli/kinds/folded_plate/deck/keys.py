"""The keys of a folded-plate deck: points, parts, beams, loads, probes and design."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from shellcli.deck.concrete import design as designing
from shellcli.deck.fields import (
    Area,
    ByType,
    Count,
    Distinct,
    Length,
    Limits,
    Modulus,
    Name,
    Numbers,
    Share,
    Size,
    Thickness,
    UnitWeight,
    pair,
    whole,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.errors import Key, shown
from shellcli.kinds._prism.deck import loads, members, tendons
from shellcli.kinds._prism.deck.layout import Buckling, LineName, Vibration
from shellcli.kinds._prism.deck.loads import Piece, Prestress, SelfWeight, Shrinkage, Temperature
from shellcli.kinds._prism.deck.members import (
    Bays,
    Columns,
    Concrete,
    EdgeBeam,
    EdgeSupport,
    Expansion,
    Holds,
    Spans,
    ValleyBeam,
)
from shellcli.kinds._prism.deck.rules import Rules
from shellcli.kinds._prism.deck.tendons import Prestressing, Tendons
from shellcli.mechanics.arcs import Arc

MAX_PARTS = 50  # in a bay


def is_number(name: object) -> bool:
    try:
        float(str(name))
    except ValueError:
        return False
    return any(character.isdigit() for character in str(name))


def _line_name(value: object) -> LineName:
    if isinstance(value, str) and value.strip() and not is_number(value):
        return value
    if not is_number(value) or (number := whole(value)) < 1:
        raise ValueError(f"got {shown(value)}; a line's number, from 1, or a point's name is needed")
    return number


Line = Annotated[LineName, BeforeValidator(_line_name)]
Lines = Annotated[Distinct[Line], Field(min_length=1)]
Bay = Annotated[Count | None, Field(description="Goes with a point's name; 1 if left out.")]


class Shell(Model):
    span: Spans
    thickness: Thickness | None = Field(None, description="Of every plate that gives none of its own.")


class Posts(Model):
    """Pin-ended bars from point to point, smeared along the span."""

    area: Area = Field(description="Of one post.")
    spacing: Size = Field(description="Along the span.")
    E: Modulus | None = Field(None, description="The material's if left out.")
    unit_weight: UnitWeight | None = Field(None, description="The material's if left out.")
    alpha: Expansion | None = Field(None, description="The material's if left out.")


class Part(Model):
    """A flat plate, a circular arc, or a row of posts. Its outer face is on the left, going from `from` to `to`."""

    start: Name = Field(alias="from", description="The point at which the part before it ended.")
    to: Name = Field(description="A point.")
    thickness: Thickness | None = Field(None, description="That of `shell` if left out.")
    rise: Length | None = Field(
        None, description="Of an arc over the middle of its chord, toward the outer face. Negative is a trough."
    )
    posts: Posts | None = Field(None, description="In place of a plate.")


class Beam(members.Beam):
    """Inside a bay, its horizontal offset is toward +y, and 0 if left out."""

    lines: Lines = Field(description="Numbers, or names of points, which stand for that point in every bay.")


class Support(Model):
    lines: Lines = Field(description="Lines that have no beam.")
    hold: Annotated[Holds, Field(min_length=1)] = Field(description="Movements that are held along the whole span.")


class Column(members.Column):
    beam: Line = Field(description="The line that stands on it: its number, or its point's name.")  # type: ignore[assignment]
    bay: Bay = None


class Tendon(tendons.Tendon):
    beams: Lines | None = Field(None, description="The lines that hold it; all beams if left out.")  # type: ignore[assignment]


class AreaLoad(loads.AreaLoad):
    REFUSED: ClassVar[Mapping[str, str]] = {"angle": "a folded plate has no angle; limit the load by parts and along"}

    parts: Numbers | None = Field(None, description="The loaded parts of each bay; all plates if left out.")
    along: Limits[Share] | None = Field(
        None, description="The loaded share of each one's length, from its first point."
    )


class BeamLine(loads.BeamLine):
    """At the centroid of a beam."""

    beams: Lines | None = Field(None, description="The loaded lines; all beams if left out.")  # type: ignore[assignment]


class EdgeLine(loads.EdgeLine):
    """At the mid-surface, on a line that has no beam."""

    lines: Lines | None = Field(None, description="The loaded lines; the bare outer edges if left out.")  # type: ignore[assignment]


class Point(loads.Point):
    beam: Line = Field(description="The loaded line: its number, or its point's name.")  # type: ignore[assignment]
    bay: Bay = None


def _no_snow(load: Any) -> Any:
    if isinstance(load, Mapping) and any(
        str(key).lower() == "type" and str(load[key]).lower() == "snow" for key in load
    ):
        raise ValueError("the shapes of `snow` are those of a barrel; give it as plan loads, with parts and along")
    return load


Load = SelfWeight | AreaLoad | BeamLine | EdgeLine | Point | Prestress | Temperature | Shrinkage


class Probe(Model):
    """On a plate (`x`, `part`, `along`), on posts (`x`, `part`) or on a beam (`x`, `beam`)."""

    REFUSED: ClassVar[Mapping[str, str]] = {"angle": "a folded plate has no angle; give part and along"}

    x: Length = Field(description="Along the span.")
    part: Count | None = Field(None, description="Counted from 1 in its bay.")
    along: Share | None = Field(
        None, description="The share of the part's length from its first point; 0.5 if left out."
    )
    bay: Count | None = Field(None, description="Of a part, or of a point's name; 1 if left out.")
    beam: Line | None = Field(None, description="A line's number, or its point's name.")


class Provided(designing.ProvidedOnArc):
    x: Limits[Length] | None = Field(None, description="The part of the span; all of it if left out.")
    parts: Numbers | None = Field(None, description="All if left out.")
    along: Limits[Share] | None = Field(None, description="The share of each one's length; all of it if left out.")
    bays: Numbers | None = Field(None, description="All if left out.")


class Meshes(designing.Meshes):
    provided: list[Provided] = Field([], max_length=designing.MOST_ENTRIES, description=designing.PROVIDED)


class Bars(designing.Bars):
    lines: Lines = Field(description="Lines that have one and the same entry of `beams`.")


class Design(designing.Design):
    REFUSED: ClassVar[Mapping[str, str]] = {
        "posts": "posts are not designed; their forces are N_post_min and N_post_max"
    }

    shell: Meshes | None = Field(None, description="A part that is left out is not designed.")
    edge_beam: designing.Bars | None = Field(None, description="The beams of the key `edge_beam`.")
    valley_beam: designing.Bars | None = Field(None, description="Those of `valley_beam`.")
    beams: list[Bars] = Field([], max_length=MAX_PARTS, description="Those of `beams`.")

    def parts(self) -> dict[str, designing.Meshes | designing.Bars]:
        return super().parts() | {f"beams.{index}": bars for index, bars in enumerate(self.beams)}


class DeckKeys(Rules[Annotated[ByType[Load], BeforeValidator(_no_snow)]]):
    """The top of the deck. `rules.Deck` adds the rules that are the folded plate's own."""

    ROW_KEY = "repeat"
    REFUSED: ClassVar[Mapping[str, str]] = {
        "bays": "a folded plate counts its bays with the key repeat",
        "ribs": "a folded plate has no ribs; a barrel takes them",
        "harmonics": "a folded plate is not solved by a series, and always converges its forces",
    }

    theory: Annotated[Literal["exact"], Keyword] = Field("exact", description="Sanders's and Koiter's, the only one.")
    material: Concrete = Field(description="Of the plates and beams.")
    shell: Shell = Field(description="The spans, and the usual thickness.")
    points: dict[Name, tuple[Length, Length]] = Field(
        min_length=2, max_length=MAX_PARTS + 1, description="[y, z] of the mid-surface of one bay, by name."
    )
    parts: list[Part] = Field(min_length=1, max_length=MAX_PARTS, description="One bay's, end to end, toward +y.")
    repeat: Bays = 1
    edge_beam: EdgeBeam = None
    valley_beam: ValleyBeam = None
    edge_support: EdgeSupport = Field([])
    beams: list[Beam] = Field([], max_length=1000, description="On any lines, in place of the two beams above.")
    supports: list[Support] = Field([], max_length=1000, description="On any bare lines, besides `edge_support`.")
    columns: Columns[Column] = Field([])
    tendons: Tendons[Tendon] = Field([])
    prestressing: Prestressing = Field(default_factory=Prestressing, description="The tendons' steel, and its losses.")
    probes: dict[Name, Probe] = Field({}, max_length=10_000, description="Points at which results are reported.")
    buckling: Buckling = None
    vibration: Vibration = None
    design: Design | None = Field(None, description="Asks for the steel and the utilisations, by EN 1992-1-1.")

    @property
    def row(self) -> int | Literal["inner"]:
        return self.repeat

    @cached_property
    def thicknesses(self) -> list[float | None]:
        return [None if part.posts else part.thickness or self.shell.thickness for part in self.parts]

    @cached_property
    def chain(self) -> list[str]:
        """The names of a bay's points, in order."""
        return [self.parts[0].start, *(part.to for part in self.parts)]

    @cached_property
    def arcs(self) -> list[Arc]:
        return [Arc.between(self.points[part.start], self.points[part.to], part.rise or 0.0) for part in self.parts]

    def sheet_of(self, bay: int, part: int) -> int:
        """From 0, among the plates of all bays."""
        plates = [not one.posts for one in self.parts]
        return (bay - 1) * sum(plates) + sum(plates[: part - 1])

    def pieces(self, load: AreaLoad) -> list[Piece]:
        parts = load.parts or [number for number, part in enumerate(self.parts, 1) if not part.posts]
        sheets = [self.sheet_of(bay, part) for bay in load.bays or range(1, self.bay_count + 1) for part in parts]
        piece = Piece(load.type, load.along or (0.0, 1.0), pair(load.value), sheets, load.x)
        return [piece._replace(beyond="tops") if load.over_beams else piece]

    def lines_named(self, names: Iterable[LineName]) -> list[int]:
        lines = (self._line(name, bay) for name in names for bay in range(1, self.bay_count + 1))
        return list(dict.fromkeys(filter(None, lines)))

    def line_of(self, item: Any) -> int:
        return self._line(item.beam, item.bay or 1)

    def beam_on(self, line: int) -> members.Beam | None:
        return self._own_beams.get(self.index_of(line)) or super().beam_on(line)

    def held_on(self, line: int) -> Sequence[str]:
        own = (one for one in self.supports if self.index_of(line) in self.indices_of(self.lines_named(one.lines)))
        return [*super().held_on(line), *(word for support in own for word in support.hold)]

    def each_beam(self) -> Iterator[tuple[Key, members.Beam]]:
        yield from super().each_beam()
        yield from ((("beams", index), beam) for index, beam in enumerate(self.beams))

    def designed_beams(self) -> Iterator[tuple[Key, designing.Bars, list[int]]]:
        yield from super().designed_beams()
        for index, bars in enumerate(self.design.beams if self.design else ()):
            yield ("beams", index), bars, self.lines_named(bars.lines)

    def _line(self, name: LineName, bay: int) -> int:
        """0 for a name that no part has."""
        if isinstance(name, int):
            return name
        return (bay - 1) * len(self.parts) + self.chain.index(name) + 1 if name in self.chain else 0

    @cached_property
    def _own_beams(self) -> dict[int, Beam]:
        return {self.index_of(line): beam for beam in self.beams for line in self.lines_named(beam.lines)}
