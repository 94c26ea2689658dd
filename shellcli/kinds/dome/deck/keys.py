"""The keys of a dome deck, and what they name."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from shellcli import units
from shellcli.deck import base, modes
from shellcli.deck.concrete import design as designing
from shellcli.deck.concrete.grades import Graded
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.deck.fields import Angle, ByType, Count, Expansion, Length, Limits, Name, Numbers, Share
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model, Unreadable
from shellcli.errors import Problem
from shellcli.kinds._revolution import deck as shared
from shellcli.kinds.dome.deck.loads import Load, SelfWeight, Shrinkage, Temperature, Wind
from shellcli.kinds.dome.deck.members import Offset, Ring, Support, Tendon
from shellcli.kinds.dome.deck.segments import AnySegment, chained
from shellcli.mechanics.revolution import joints
from shellcli.mechanics.revolution.meridian import Meridian

MOST_SEGMENTS = 100
AT_END = 1e-6  # of a segment's length: a probe so near to its end is at it
AXIS_DISTANCE = 0.05  # m, of a ring's bars where the deck gives none


class Material(base.Material, Graded):
    alpha: Expansion | None = Field(None, description="Thermal expansion per degree. Needed by a `temperature` load.")


class Probe(Model):
    """On a segment, placed by one of `z`, `r` and `along`; or on a ring, or at a support."""

    segment: Count | None = Field(None, description="May be left out if there is only one.")
    z: Length | None = Field(None, description="Height above joint 1.")
    r: Length | None = Field(None, description="Distance from the axis.")
    along: Share | None = Field(None, description="From 0 at the segment's start to 1 at its end, by length.")
    ring: Count | None = Field(None, description="Counted as listed.")
    support: Count | None = Field(None, description="Counted as listed.")
    angle: Angle = Field(0.0, description="From +x toward +y.")


class Provided(shared.Provided):
    segments: Numbers | None = Field(None, description="All if left out.")
    along: Limits[Share] | None = Field(None, description="The part of each of those, from 0 to 1.")


class Meshes(designing.Meshes):
    provided: list[Provided] = Field([], max_length=designing.MOST_ENTRIES, description=designing.PROVIDED)


class RingBars(designing.Bars):
    ring: Count | None = Field(None, description="If left out, every ring that no other entry names.")


class Design(designing.Design):
    REFUSED: ClassVar[Mapping[str, str]] = dict.fromkeys(
        ("edge_beam", "valley_beam", "ring"), "a dome takes design.shell, and a list under design.rings"
    )

    shell: Meshes | None = Field(None, description="The meshes of all the segments.")
    rings: list[RingBars] = Field(
        [],
        max_length=MOST_SEGMENTS + 1,
        description="Every ring is designed. One with no entry here has its bars 50 mm from the faces.",
    )

    def parts(self) -> dict[str, designing.Meshes | designing.Bars]:
        return super().parts() | ({"rings": self.rings[0]} if self.rings else {})


class Keys(ConcreteDeck[ByType[Load]]):
    THEORY_KEYS: ClassVar[Mapping[str, tuple[str, ...]]] = {"buckling": ("exact",), "vibration": ("exact",)}

    theory: Annotated[Literal["exact", "membrane", "geckeler"], Keyword] = Field(
        "exact", description="`exact` is the full bending theory; the others are the hand methods of the textbooks."
    )
    material: Material = Field(description="Linear elastic and isotropic.")
    segments: list[ByType[AnySegment]] = Field(
        min_length=1, max_length=MOST_SEGMENTS, description="From the bottom up: a floor outward, a roof inward."
    )
    rings: list[Ring] = Field([], max_length=MOST_SEGMENTS + 1, description="At most one at a joint.")
    supports: list[Support] = Field([], max_length=MOST_SEGMENTS + 1, description="At most one at a joint.")
    tendons: list[Tendon] = Field([], max_length=shared.MOST_LOADS, description="They act through a `prestress` load.")
    probes: dict[Name, Probe] = Field({}, max_length=1000, description="Named points at which results are reported.")
    buckling: modes.Asked[modes.Buckling] = Field(None, description="Asks for the perfect shell's factors.")
    vibration: modes.Asked[modes.Vibration] = Field(
        None, description="Asks for natural frequencies. The mass is the structure's own, unless `mass` names another."
    )
    design: Design | None = Field(None, description="Asks for the steel and the utilisations, by EN 1992-1-1.")

    @cached_property
    def chain(self) -> Meridian | Problem:
        return chained(self.segments)

    @property
    def meridian(self) -> Meridian:
        """A rule that needs it just ends if the chain is faulty."""
        if isinstance(self.chain, Problem):
            raise Unreadable
        return self.chain

    def of_type(self, *types: str) -> list[int]:
        """The segments of these types, counted from 0."""
        return [index for index, segment in enumerate(self.segments) if segment.type in types]

    def loaded(self, load: Load) -> list[int]:
        """The segments that an area load may act on, counted from 0."""
        if named := getattr(load, "segments", None):
            return [number - 1 for number in named]
        if getattr(load, "rings", None):
            return []
        return [index for index, segment in enumerate(self.segments) if not (isinstance(load, Wind) and segment.bed)]

    def loaded_rings(self, load: SelfWeight | Temperature | Shrinkage) -> list[int]:
        """Likewise, the rings of a weight or a free strain. One that names only segments has none."""
        if named := getattr(load, "rings", None):
            return [number - 1 for number in named]
        return [] if load.segments else list(range(len(self.rings)))

    def heights(self, segments: Sequence[int]) -> tuple[float, float]:
        """z of their lowest joint and of their highest."""
        z = self.meridian.ends.z[list(segments)]
        return float(z.min()), float(z.max())

    def offset_at(self, joint: int, offset: Offset | None) -> joints.Offset:
        """Of a support, a line load or a ring at a joint that is counted from 1."""
        offset = offset or next((ring.offset for ring in self.rings if ring.joint == joint), None)
        return offset.as_numbers() if offset else joints.Offset()

    def places_of(self, probe: Probe) -> list[float]:
        """s of each point of its segment that a probe could mean."""
        meridian, segment = self.meridian, (probe.segment or 1) - 1
        ends, length = meridian.inside_ends[segment], meridian.segments[segment].curve.length
        if probe.along is not None:
            return [float(np.interp(probe.along, (0, 1), ends))]
        if probe.z is not None:
            inside, misses = meridian.at_height(probe.z, [segment]), meridian.ends.z[segment] - probe.z
        else:
            inside, misses = meridian.at_radius(probe.r or 0.0, segment), meridian.ends.r[segment] - probe.r
        places = ends[np.abs(misses) <= AT_END * length].tolist()
        for s in inside:  # where the coordinate has a turning point, its two places are one
            places += [s] * all(abs(s - other) > 3 * AT_END**0.5 * length for other in places)
        return places

    def bars_of(self, number: int) -> designing.Bars:
        """Of a ring that is counted from 1."""
        entries, ring = {bars.ring: bars for bars in self.design.rings} if self.design else {}, self.rings[number - 1]
        distance = min(AXIS_DISTANCE / self.system.size(units.LENGTH), ring.width / 4, ring.depth / 4)
        return entries.get(number) or entries.get(None) or designing.Bars.model_construct(axis_distance=distance)
