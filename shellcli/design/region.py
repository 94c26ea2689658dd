"""What a kind hands over to be designed: where a part lies, and how its forces are read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.peaks import Axis
from shellcli.result import Table
from shellcli.units import ANGLE, LENGTH, NUMBER, Dim, Units

JUMPING = ("util_shear", "_stretched_face", "_shear_ceiling")
"""A result that jumps where the moment changes sign, and two fields that only serve `numerics.jumps` in its search."""


SHEETS = ("bay", "part", "line", "segment", "ring")  # what a deck may call them
_DIMS = {"angle": ANGLE, **dict.fromkeys(("along", *SHEETS), NUMBER)}


def place_in_words(place: Mapping[str, Any], units: Units) -> str:
    unit = {ANGLE: "°", NUMBER: "", LENGTH: f" {units.length}"}
    return ", ".join(f"{name} {round(at, 6):.4g}{unit[_DIMS.get(name, LENGTH)]}" for name, at in place.items())


class Coordinate(NamedTuple):
    name: str  # as the deck has it
    axis: Axis  # the kind's own places, close enough together to show every peak of the forces
    scale: float = 1.0  # the deck's coordinate for a unit of those
    mirrored: bool = False  # the axis ends in the middle, and the rest is its mirror image
    period: float = 0.0  # of the deck's coordinate, round a ring

    @property
    def dim(self) -> Dim:
        return _DIMS.get(self.name, LENGTH)

    @property
    def length(self) -> float:
        return float(np.ptp(self.axis.places))


class Place(NamedTuple):
    sheet: int
    at: tuple[float, ...]  # in the kind's own coordinates


class Region(NamedTuple):
    """Forces are in the deck's units, and are NaN where the peaks of the forces leave them out."""

    coordinates: Sequence[Coordinate]
    sheets: Sequence[Mapping[str, int]]  # what the deck calls each, as {"bay": 2}
    on_grid: Callable[..., FloatArray]  # case, the places on each axis → (forces, sheets, places, ...)
    near: Callable[
        ..., FloatArray
    ]  # case, sheets (c,), places (c, n) on each axis → (answer or check, forces, c, n, ...)
    probes: Mapping[str, Place]

    def at(self, case: str, place: Place) -> FloatArray:
        """(answer or check, forces, 1)."""
        forces = self.near(case, np.array([place.sheet]), *np.reshape(place.at, (-1, 1, 1)))
        return forces.reshape(2, -1, 1)

    def named(self, place: Place) -> dict[str, Any]:
        """In the deck's words and coordinates."""
        along = {one.name: float(f"{one.scale * at:.12g}") for one, at in zip(self.coordinates, place.at, strict=True)}
        return along | dict(self.sheets[place.sheet])


class Points(NamedTuple):
    """Many places, in flat arrays."""

    sheets: IntArray
    at: Sequence[FloatArray]  # on each axis

    @classmethod
    def of(cls, places: Iterable[Place]) -> "Points":
        sheets, at = zip(*places, strict=True)
        return cls(np.array(sheets), list(np.array(at).T))


def in_words(part: "Part", *, plural: bool = False) -> str:
    """As "the edge beam" or "the edge beams"; one that has a number is just "ring 2"."""
    name = part.name.replace("_", " ")
    return name if name[-1].isdigit() else f"the {name}{'s' * plural}"


class Part(Protocol):
    """A shell, or a set of like beams, with the checks that it gets."""

    name: str
    region: Region
    has_provided: bool
    states: Sequence[str]  # the limit states in which it is checked, the ultimate first
    forces: Sequence[str]  # their names in a probe

    def results(self, state: str, case: str, forces: FloatArray, points: Points) -> dict[str, FloatArray]:
        """From forces (forces, points), all in the deck's units. NaN where there is none."""

    def minimums(self) -> dict[str, str]:
        """For each area of steel, the result that is its least."""

    def short_of_minimum(self) -> list[str]:
        """The provided areas that are anywhere less than the code allows."""

    def worked(self, case: str, place: Place) -> Table:
        """The ultimate checks of one place, line by line."""
