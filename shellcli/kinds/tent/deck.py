"""The keys of a `tent` deck."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from shellcli import units
from shellcli.deck.base import LoadedDeck, Problems, outside
from shellcli.deck.fields import ByType, Count, Length, Measure, Name, PositiveForce, Pressure, Size, Span
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Problem, shown

MAX_DIVISIONS = 100
MAX_STAGES = 100
MAX_ROWS = 100
MAX_PROBES = 1000
MAX_WORK = 400_000  # cases × stages × divisions², with at least 10 divisions counted


def _three(row: object) -> object:
    if not isinstance(row, list | tuple) or len(row) != 3:
        raise ValueError(f"got {shown(row)}; a row is [T_weft/T_warp, E_warp, E_weft], as in moduli: [[1, 600, 400]]")
    return row


Fraction = Annotated[float, Measure(units.NUMBER, gt=-0.5, lt=0.5)]
Ratio = Annotated[float, Measure(units.NUMBER, ge=0)]
FabricModulus = Annotated[float, Measure(units.LINE_FORCE, gt=0, usual=Usual(5e3, 5e7))]
Row = Annotated[tuple[Ratio, FabricModulus, FabricModulus], BeforeValidator(_three)]


class Compensation(Model):
    warp: Fraction = Field(description="Down the slope, as 0.05 or 5 %; negative for a panel that is cut too large.")
    weft: Fraction = Field(description="Along the valley.")


class Fabric(Model):
    compensation: Compensation = Field(
        description="Each panel is cut flat, smaller than the pyramid's face by these fractions."
    )
    moduli: list[Row] = Field(
        min_length=1,
        max_length=MAX_ROWS,
        description="Rows of [T_weft/T_warp, E_warp, E_weft] by rising ratio, with secant moduli in force per width; "
        "one row for constant moduli.",
    )


class Cable(Model):
    EA: PositiveForce = Field(description="Axial stiffness of one whole cable.")
    prestress: PositiveForce = Field(description="The force at which the cable is locked off.")


class Plan(Model):
    type: Literal["plan"]
    value: Pressure = Field(description="Per area of plan, on every pavilion; positive downward, negative for uplift.")


class Probe(Model):
    x: Length = Field(description="From the mast. The probe reads the node that starts nearest (x, y).")
    y: Length = Field(description="From the mast.")


class Deck(LoadedDeck[ByType[Plan]]):
    """One square of an endless, equally loaded field of fabric pavilions, each on a mast and eight cables."""

    span: Span = Field(description="Side of the square between the low supports.")
    height: Size = Field(description="Of the mast head above the low supports.")
    divisions: Count = Field(description=f"Rows of cells from mast to valley, from 2 to {MAX_DIVISIONS}.")
    fabric: Fabric = Field(description="The warp runs down the slope of each panel, and the weft along its valley.")
    carrying: Cable = Field(description="Each of the four cables down the ridges.")
    stabilising: Cable = Field(description="Each cable along a valley: all of it, though two pavilions share it.")
    stages: Count = Field(
        1, description=f"Equal load steps to report, at most {MAX_STAGES}. The answer does not depend on it."
    )
    probes: dict[Name, Probe] = Field({}, max_length=MAX_PROBES, description="Named points of the plan, in any panel.")

    def check_divisions(self) -> Problems:
        if not 2 <= self.divisions <= MAX_DIVISIONS:
            yield Problem(("divisions",), f"got {self.divisions}; it must be at least 2 and at most {MAX_DIVISIONS}")

    def check_stages(self) -> Problems:
        if self.stages > MAX_STAGES:
            yield Problem(("stages",), f"got {self.stages}; it must be at most {MAX_STAGES}")

    def check_work(self) -> Problems:
        states, most = len(self.factors()) * self.stages, MAX_WORK // max(self.divisions, 10) ** 2
        if states > most and self.divisions <= MAX_DIVISIONS and self.stages <= MAX_STAGES:
            yield Problem(
                ("stages" if self.stages > 1 else "loads",),
                f"cases × stages is {states}; with {self.divisions} divisions a deck may have at most {most}",
            )

    def check_ratios(self) -> Problems:
        for index, (before, row) in enumerate(pairwise(self.fabric.moduli), 1):
            if row[0] <= before[0]:
                yield Problem(
                    ("fabric", "moduli", index),
                    f"got the ratio {row[0]:g} after {before[0]:g}; T_weft/T_warp must rise from row to row",
                )

    def check_carrying(self) -> Problems:
        yield from _overstrained("carrying", self.carrying)

    def check_stabilising(self) -> Problems:
        yield from _overstrained("stabilising", self.stabilising)

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            for axis, value in (("x", probe.x), ("y", probe.y)):
                yield from outside(("probes", name, axis), value, -self.span / 2, self.span / 2, "the pavilion")

    def cautions(self) -> Iterator[str]:
        if not 1 / 200 <= self.height / self.span <= 10:
            yield f"height = {self.height:g} is implausible with span = {self.span:g}; check the units of both"


def _overstrained(key: str, cable: Cable) -> Problems:
    if cable.prestress >= cable.EA:
        yield Problem(
            (key, "prestress"), f"got {cable.prestress:g}; it must be less than EA, {cable.EA:g}. Check their units"
        )
