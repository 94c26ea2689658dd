"""The keys of the loads."""

from typing import Annotated, Literal

from pydantic import Field

from shellcli import units
from shellcli.deck.fields import Angle, Flag, Limits, LineForce, Measure, Numbers, Pressure, UnitWeight
from shellcli.deck.model import Model
from shellcli.kinds._revolution import deck as shared
from shellcli.kinds.dome.deck.members import FROM_JOINT, Joint, Offset

Loaded = Annotated[Numbers | None, Field(description="The loaded segments; all if left out.")]
Strained = Annotated[Numbers | None, Field(description="If `segments` and `rings` are both left out, it acts on all.")]


class SelfWeight(shared.SelfWeight):
    """Of the segments and the rings."""

    segments: Numbers | None = Field(None, description="Only these, and no rings; everything if left out.")


class Prestress(Model):
    """All the tendons."""

    type: Literal["prestress"]


class Downward(Model):
    type: Literal["surface", "plan"]
    value: Pressure = Field(description="Downward, per area of shell (`surface`) or of plan (`plan`).")
    segments: Numbers | None = Field(None, description="If left out, all; for `plan`, wherever the chain runs inward.")
    sector: Limits[Angle] | None = Field(None, description="The loaded part of the ring, as [-90, 90].")


class Uniform(shared.Uniform):
    segments: Loaded = None


class Wind(shared.Wind):
    segments: Numbers | None = Field(None, description="The loaded segments; if left out, all that have no `bed`.")
    by_slope: Flag = Field(False, description="Multiplies the pressure by the sine of the shell's slope.")


class Liquid(shared.Liquid):
    segments: Loaded = None


class RingLine(Model):
    """All round the ring, per length of its own circle."""

    type: Literal["ring_line"]
    joint: Joint
    offset: Offset | None = Field(None, description=FROM_JOINT)
    value: LineForce | None = Field(None, description="Downward.")
    radial: LineForce | None = Field(None, description="Outward.")
    moment: Annotated[float, Measure(units.LINE_MOMENT)] | None = Field(None, description="It turns the top outward.")


class Temperature(shared.Temperature):
    segments: Strained = None
    rings: Strained = None


class Shrinkage(shared.Shrinkage):
    segments: Strained = None
    rings: Strained = None


class StoredSolid(Model):
    """Janssen's pressures. The silo's wall is the cylinders, and the segments before them are its bottom."""

    type: Literal["stored_solid"]
    unit_weight: UnitWeight = Field(description="Of the solid.")
    pressure_ratio: Annotated[float, Measure(units.NUMBER, gt=0, le=2)] = Field(
        description="K: horizontal over vertical."
    )
    wall_friction: Annotated[float, Measure(units.NUMBER, ge=0, le=2)] = Field(description="μ, the coefficient.")
    level: shared.Level | None = Field(None, description="z of its surface; the wall's top if left out.")
    segments: Loaded = None


Load = SelfWeight | Prestress | Downward | Uniform | Wind | Liquid | RingLine | Temperature | Shrinkage | StoredSolid
