"""The keys of the block `design`. A kind adds those of its own parts, and the limits of its provided steel."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from shellcli import units
from shellcli.deck.concrete.grades import CodeStrength
from shellcli.deck.fields import Distinct, Measure, Name
from shellcli.deck.keywords import Keyword, Words
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual

AxisDistance = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(0.008, 0.3, "bars' axes"))]
BarArea = Annotated[float, Measure(units.STEEL_AREA, gt=0, usual=Usual(1e-5, 0.2, "bars' areas"))]
Spread = Annotated[float, Measure(units.STEEL_PER_LENGTH, ge=0, usual=Usual(1e-5, 0.05, "areas of steel"))]
PartialFactor = Annotated[float, Measure(units.NUMBER, ge=1, le=3)]


def _area(where: str) -> Any:
    return Field(None, description=f"Per length, {where}.")


class Provided(Model):
    """Bars in a part of the shell. Entries add up where their limits hold, ends included."""

    ACROSS: ClassVar[str]  # the name of the second direction

    steel_x: Spread | None = _area("along x, in a central mesh")
    steel_x_inner: Spread | None = _area("along x, in the inner or lower of two meshes")
    steel_x_outer: Spread | None = _area("along x, in the other")

    def areas(self) -> dict[str, float]:
        return {key: value for key, value in self if key.startswith("steel_") and value is not None}

    def limits(self) -> dict[str, Any]:
        return {key: value for key, value in self if not key.startswith("steel_") and value is not None}


class ProvidedOnArc(Provided):
    ACROSS = "s"

    steel_s: Spread | None = _area("round the arc, in a central mesh")
    steel_s_inner: Spread | None = _area("round the arc, in the inner of two meshes")
    steel_s_outer: Spread | None = _area("round the arc, in the other")


class ProvidedInPlan(Provided):
    ACROSS = "y"

    steel_y: Spread | None = _area("along y, in a central mesh")
    steel_y_inner: Spread | None = _area("along y, in the lower of two meshes")
    steel_y_outer: Spread | None = _area("along y, in the other")


MOST_ENTRIES = 100
PROVIDED = "The steel that is there. The first entry has no limits and gives every area; the others add to it."


class Meshes(Model):
    mesh: Annotated[Literal["central", "double"], Keyword] = Field(
        "central", description="One mesh, or one at each face."
    )
    axis_distance: AxisDistance | None = Field(
        None, description="`double` only: from each face to the mean level of its mesh. It is more than the cover."
    )
    provided: Sequence[Provided] = Field([], description=PROVIDED)

    def areas(self, across: str) -> list[list[str]]:
        """The names of the areas: by mesh, the inner first, and then by direction."""
        faces = ("_inner", "_outer") if self.mesh == "double" else ("",)
        return [[f"steel_{way}{face}" for way in ("x", across)] for face in faces]


class ProvidedBars(Model):
    steel_top: BarArea = Field(description="Half in each corner.")
    steel_bottom: BarArea = Field(description="Half in each corner.")
    stirrups: Annotated[float, Measure(units.STEEL_PER_LENGTH, gt=0, usual=Usual(1e-5, 0.05, "areas of steel"))] = (
        Field(description="Both legs, per length.")
    )


class Bars(Model):
    axis_distance: AxisDistance = Field(description="From each face to the axis of the bars in the corners.")
    cot_theta: Annotated[float, Measure(units.NUMBER, ge=1, le=2.5)] = Field(1.0, description="Of the shear's struts.")
    provided: ProvidedBars | None = Field(None, description="The steel that is there, all along the beam.")


class Design(Model):
    REFUSED: ClassVar[Mapping[str, str]] = dict.fromkeys(
        ("edge_beam", "valley_beam"),
        "only the beams of a barrel or a folded plate are designed; this kind takes design.shell",
    )

    ultimate: Distinct[Name] = Field([], description="Combinations or cases, besides those of `combine`.")
    characteristic: Distinct[Name] = Field([], description="The same, for a beam's stresses in service.")
    frequent: Distinct[Name] = Field([], description="The same, for decompression.")
    quasi_permanent: Distinct[Name] = Field([], description="The same, for lasting stresses and decompression.")
    steel: (
        Annotated[Literal["B400", "B500", "B600"], Words(B400=(), B500=("B500A", "B500B", "B500C"), B600=())] | None
    ) = Field(None, description="The grade of all bars; B500 if left out.")
    fyk: CodeStrength | None = Field(None, description="Their characteristic yield strength, in place of a grade.")
    gamma_c: PartialFactor = Field(1.5, description="On concrete.")
    gamma_s: PartialFactor = Field(1.15, description="On bars and tendons.")
    alpha_cc: Annotated[float, Measure(units.NUMBER, ge=0.5, le=1)] = Field(
        1.0, description="On fck, for lasting load."
    )
    shell: Meshes | None = Field(None, description="The shell is not designed if this is left out.")

    def parts(self) -> dict[str, Meshes | Bars]:
        """Those that are designed, by their keys."""
        return {key: value for key, value in self if isinstance(value, Meshes | Bars)}
