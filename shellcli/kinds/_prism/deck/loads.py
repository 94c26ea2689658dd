"""The keys of the loads. A kind adds the limits of an area load across its section."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, NamedTuple

from pydantic import ConfigDict, Field

from shellcli.deck.fields import (
    Count,
    Degrees,
    Flag,
    Force,
    FreeStrain,
    Length,
    Limits,
    LineForce,
    Numbers,
    Pressure,
    Varying,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model

REACHES = 0.995  # of the half width: a load that comes so near reaches the edge, whose place a deck may have rounded
Along = Annotated[Limits[Length] | None, Field(description="The loaded part of the span; all of it if left out.")]
Strained = Annotated[
    Annotated[Literal["shell", "beams"], Keyword] | None,
    Field(description="Ribs go with the shell. If left out, everything."),
]


class SelfWeight(Model):
    """The weight of the shell and of all its members."""

    type: Literal["self_weight"]


class AreaLoad(Model):
    type: Literal["surface", "plan", "pressure"]
    value: Varying[Pressure] = Field(
        description="Downward per area of shell (`surface`) or of plan (`plan`), or inward and normal (`pressure`). "
        "For `plan`, a pair is the values at the load's two limits across the roof, and is linear in y between them."
    )
    x: Along = None
    bays: Numbers | None = Field(None, description="The loaded bays; all if left out.")
    over_beams: Flag | None = Field(
        None,
        description="`plan` only. Where the load reaches an edge, it covers the top of an outer beam, or that bay's "
        "half of a valley beam. If left out it does not, with a warning where that matters.",
    )


class Piece(NamedTuple):
    """Of an area load or of snow. It lies between two places across its plates, and is uniform or linear in y."""

    type: str  # surface, plan or pressure
    limits: tuple[float, float]  # in the deck's coordinate
    values: tuple[float, float]  # at those
    sheets: list[int]  # the loaded plates, counted from 0 along the whole section
    x: tuple[float, float] | None = None
    beyond: Literal["", "tops", "valleys"] = ""  # what it covers past an edge: a beam's top, or a valley's offset


class LineLoad(Model):
    type: str
    value: LineForce | None = Field(None, description="Downward.")
    horizontal: LineForce | None = Field(None, description="Toward +y. This or `value` is needed.")
    x: Along = None


class BeamLine(LineLoad):
    """At the centroid of a beam."""

    type: Literal["beam_line"]
    beams: Numbers | None = Field(None, description="The loaded beam lines; all beams if left out.")


class EdgeLine(LineLoad):
    """At the mid-surface, on a line that has no beam."""

    type: Literal["edge_line"]
    lines: Numbers | None = Field(None, description="The loaded lines; the bare outer edges if left out.")


class Point(Model):
    type: Literal["point"]
    value: Force = Field(description="Downward, at the beam's centroid.")
    beam: Count = Field(description="The loaded beam line.")
    x: Length = Field(description="Along the span.")


class Prestress(Model):
    """All the tendons."""

    type: Literal["prestress"]
    stage: Annotated[Literal["final", "transfer"], Keyword] | None = Field(
        None, description="After all losses if left out. `transfer` needs tendons with `jacking`."
    )


class _Strain(Model):
    """Readers of YAML 1.1, such as PyYAML, take the key `on` for true. So that is another name for it."""

    model_config = ConfigDict(json_schema_extra={"patternProperties": {"^[Tt]rue$": {"type": "string"}}})
    OTHER_KEYS: ClassVar[Mapping[object, str]] = {True: "on", "true": "on"}


class Temperature(_Strain):
    """Less that of the diaphragms, which keep their size."""

    type: Literal["temperature"]
    value: Degrees | None = Field(None, description="The warming of the mid-surface, or of a beam's centroid.")
    gradient: Degrees | None = Field(
        None, description="The outer face less the inner, or a beam's top less its bottom. This or `value` is needed."
    )
    on: Strained = None


class Shrinkage(_Strain):
    """Less that of the diaphragms."""

    type: Literal["shrinkage"]
    value: FreeStrain = Field(description="A strain; positive shortens.")
    on: Strained = None
