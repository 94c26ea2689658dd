"""The keys of the rings, the supports and the tendons."""

from typing import Annotated, Literal

from pydantic import Field

from shellcli import units
from shellcli.deck.fields import Area, Count, Length, Limits, Measure, PositiveForce, SecondMoment, SectionSize, Varying
from shellcli.deck.keywords import Restraint
from shellcli.deck.model import Model
from shellcli.mechanics.revolution import joints
from shellcli.mechanics.sections import Section, rectangle

SPRINGS = ("radial", "tangential", "vertical", "rotation")
Spring = Annotated[float, Measure(units.PRESSURE, ge=0)]
Joint = Annotated[Count, Field(description="Joint k is the start of segment k, and the last joint ends the chain.")]
FROM_JOINT = "From the joint. If left out, it acts at the centroid of the joint's ring, or else at the joint."


class Offset(Model):
    horizontal: Length = Field(0.0, description="Outward.")
    vertical: Length = Field(0.0, description="Downward.")

    def as_numbers(self) -> joints.Offset:
        return joints.Offset(self.horizontal, -self.vertical)


class Ring(Model):
    """A thin ring beam with a rigid section, tied rigidly to its joint."""

    joint: Joint
    width: SectionSize = Field(description="Of the rectangle.")
    depth: SectionSize = Field(description="Of the rectangle.")
    offset: Offset | None = Field(None, description="From the joint to the centroid; none if left out.")
    A: Area | None = Field(None, description="In place of the rectangle's area.")
    I: SecondMoment | None = Field(None, description="In place of its second moment for M.")  # noqa: E741
    Ih: SecondMoment | None = Field(None, description="In place of that for Mh.")
    J: SecondMoment | None = Field(None, description="In place of Saint-Venant's torsion constant.")

    @property
    def section(self) -> Section:
        A, Iv, Ih, J = rectangle(width=self.width, depth=self.depth)
        return Section(self.A or A, self.I or Iv, self.Ih or Ih, self.J or J)


class Support(Model):
    """All round the ring. Springs act on what its type leaves free, and are per length of its own circle."""

    joint: Joint
    type: Annotated[Literal["clamped", "hinged", "sliding", "diaphragm", "springs"], Restraint] = Field(
        description="`hinged` holds ur, v and uz, `sliding` v and uz, `diaphragm` ur and v, and `springs` nothing."
    )
    offset: Offset | None = Field(None, description=FROM_JOINT)
    radial: Spring | None = Field(None, description="Force per length, for a unit of ur.")
    tangential: Spring | None = Field(None, description="The same for v.")
    vertical: Spring | None = Field(None, description="The same for uz.")
    rotation: Annotated[float, Measure(units.LINE_MOMENT, ge=0)] | None = Field(
        None, description="Moment per length, for a radian."
    )

    @property
    def springs(self) -> tuple[float, float, float, float]:
        return self.radial or 0.0, self.tangential or 0.0, self.vertical or 0.0, self.rotation or 0.0


class Tendon(Model):
    """A hoop in a ring, or a band of hoops on a segment. It is a load, after losses, and has no stiffness."""

    ring: Count | None = Field(None, description="The ring that holds it.")
    force: PositiveForce | None = Field(None, description="In a ring.")
    eccentricity: Length | None = Field(None, description="Below the ring's centroid.")
    segment: Count | None = Field(None, description="In place of a ring: the segment that a band is wound on.")
    force_per_height: Varying[Annotated[float, Measure(units.LINE_FORCE, ge=0)]] | None = Field(
        None, description="Of a band. A pair [lower, upper] is linear in z."
    )
    z: Limits[Length] | None = Field(None, description="The band's heights; the segment's if left out.")
