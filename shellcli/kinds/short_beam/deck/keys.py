"""The keys of one beam, and a list of beams from the deck or from a CSV file beside it."""

import os
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field, ValidationError, ValidationInfo, WrapValidator

from shellcli import units
from shellcli.deck import csv_reader
from shellcli.deck.fields import Measure, Name, OrFile, PositiveForce, SteelArea
from shellcli.deck.model import Model
from shellcli.deck.reading import Reading, Usual
from shellcli.errors import DeckError, Problem, shown

MAX_BEAMS = 10_000
PASSED_OVER = ("crack_load", "observed")  # columns of a test record that no formula needs
Size = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(5e-3, 20, "short beams"))]


def _without_dot(name: str) -> str:
    if "." in name:
        raise ValueError(f"got {shown(name)}; an id holds no dot, since dots separate the parts of a result's path")
    return name


class BeamKeys(Model):
    """A beam. The first nine keys are required, in `beam` or in each of `beams`."""

    strength: Annotated[float, Measure(units.STRESS, gt=0, usual=Usual(2e6, 2.5e8))] | None = Field(
        None, description="R: the concrete's prism strength."
    )
    width: Size | None = Field(None, description="b: the width of the section, and of the plates.")
    depth: Size | None = Field(None, description="h: the whole depth.")
    effective_depth: Size | None = Field(None, description="d: from the top face to the centre of the bars.")
    steel_area: SteelArea | None = Field(None, description="As: the area of the bars.")
    modular_ratio: Annotated[float, Measure(units.NUMBER, gt=0)] | None = Field(None, description="n = Es/Ec.")
    shear_span: Size | None = Field(
        None, description="a: from the support's centre to the load's, or with `gap` to the inner edge of a half plate."
    )
    load_plate: Size | None = Field(
        None, description="lt: the load plate's length along the span; with `gap`, of both halves together."
    )
    support_plate: Size | None = Field(None, description="lb: each support plate's length along the span.")
    gap: Annotated[float, Measure(units.LENGTH, ge=0, usual=Usual(0, 20, "short beams"))] | None = Field(
        None,
        description="c: makes two equal loads, by cutting the plate in half and setting the halves this far apart.",
    )
    far_span: Size | None = Field(
        None, description="a₂: puts the load off centre, this far from the other support; at least `shear_span`."
    )
    test_load: PositiveForce | None = Field(None, description="The whole load at failure in a test.")
    series: Name | None = Field(None, description="The series of tests, by which the statistics are grouped.")
    yield_strength: Annotated[float, Measure(units.STRESS, gt=0, usual=Usual(1.5e8, 2.5e9))] | None = Field(
        None, description="Of the bars. A warning comes if they yield below the failure load; 500 MPa if left out."
    )


class _Named(Model):
    id: Annotated[Name, AfterValidator(_without_dot)] = Field(description="Names the beam's case; it holds no dot.")


class ListedBeam(BeamKeys, _Named):
    """One of `beams`. What it leaves out is taken from `beam`."""


class FromFile(list[ListedBeam]):
    """The beams of a CSV file, with the line of each, and the faults of the rows that are not among them."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.lines: list[int] = []
        self.problems: list[Problem] = []


def _read_csv(name: str, reading: Reading) -> FromFile:
    beams = FromFile(str(reading.source.folder / name))
    texts = ("id", "series")
    numbers = [key for key in BeamKeys.model_fields if key not in texts]
    try:
        data = reading.source.read_file(name)
    except DeckError as error:
        raise ValueError(f"{error}. Give a list of beams, or the name of a CSV file beside the deck") from None
    try:
        sheet = csv_reader.read(data, beams.file, texts=texts, numbers=numbers, ignored=PASSED_OVER, most=MAX_BEAMS)
    except DeckError as error:
        beams.problems += error.problems
        return beams
    beams.problems += sheet.problems
    strict = Reading(reading.units, reading.source)
    for line, cells in sheet.rows:
        try:
            beams.append(ListedBeam.model_validate(cells, context=strict))
            beams.lines.append(line)
        except ValidationError as error:
            for detail in error.errors(include_url=False):
                message = str(detail.get("ctx", {}).get("error", "missing; every beam needs one"))
                beams.problems.append(csv_reader.cell_problem(beams.file, line, str(detail["loc"][0]), message))
    reading.of_files += [*sheet.warnings, *(f"{Path(name).name}: {doubt}" for doubt in strict.size_warnings())]
    return beams


def _list_or_file(value: Any, handler: Any, info: ValidationInfo) -> list[ListedBeam]:
    if isinstance(value, str | os.PathLike):
        return _read_csv(os.fspath(value), info.context)  # type: ignore[arg-type]
    return handler(value)


Beams = Annotated[list[ListedBeam], Field(min_length=1, max_length=MAX_BEAMS), WrapValidator(_list_or_file), OrFile()]
