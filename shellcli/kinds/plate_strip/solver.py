"""Each case and stage by the deck's theory, or the message that says where the plate snaps through."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.kinds.plate_strip.deck import Deck
from shellcli.kinds.plate_strip.model.load import SteppedLoad, load_of
from shellcli.kinds.plate_strip.model.plate import DeflectedShape, PlateScales, ReducedPlate
from shellcli.kinds.plate_strip.model.stations import Extreme, peak, stations
from shellcli.kinds.plate_strip.theories import exact, galerkin
from shellcli.kinds.plate_strip.theories.compatibility import SnapPoint, SnapThrough
from shellcli.kinds.plate_strip.theories.exact import ExactSolution
from shellcli.kinds.plate_strip.theories.galerkin import Departure, TwoTerms, departure
from shellcli.numerics.arrays import FloatArray
from shellcli.units import LINE_FORCE

Solution = TypeVar("Solution")


@dataclass(frozen=True)
class SolvedPlate:
    """In reduced quantities. The exact solution is always there, because the cubics are measured against it."""

    load: SteppedLoad  # in a stage, all the loads so far
    exact: ExactSolution
    cubics: TwoTerms | None
    stage: int | None = None  # counted from 1
    before: "SolvedPlate | None" = None  # the stage before this one

    @property
    def shape(self) -> DeflectedShape:
        return self.cubics or self.exact.shape

    @property
    def snap_factor(self) -> float | None:
        """The factor on the load from which there is no answer. The cubics have none where the exact plate snaps."""
        snaps = (self.exact.snap, self.cubics.snap if self.cubics else None)
        return min((snap.factor for snap in snaps if snap and math.isfinite(snap.factor)), default=None)

    @cached_property
    def stations(self) -> FloatArray:
        return stations(self.load, self.shape.h)

    @cached_property
    def sag_peak(self) -> Extreme:
        return peak(self.shape.sag, self.shape.slope, self.load, self.shape.h)

    @cached_property
    def moment_peak(self) -> Extreme:
        return peak(self.shape.moment, self.shape.shear, self.load, self.shape.h)

    @cached_property
    def departure(self) -> Departure | None:
        return departure(self.load, self.cubics, self.exact.shape) if self.cubics else None


def solve_cases(
    deck: Deck, plate: ReducedPlate, scales: PlateScales, loads: Mapping[str, SteppedLoad]
) -> tuple[dict[str, SolvedPlate], list[str]]:
    """Each case under its own load, or as a stage under all the loads so far; and warnings of those left out."""

    def solve(name: str, load: SteppedLoad, stage: int | None = None, before: SolvedPlate | None = None) -> SolvedPlate:
        exactly = _solution_or_snap(exact.solve, plate, load)
        cubics = _solution_or_snap(galerkin.solve, plate, load) if deck.theory == "galerkin" else None
        if isinstance(exactly, SnapPoint) or isinstance(cubics, SnapPoint):
            what = f"case {name}" + (" with the stages before it" if before else "")
            raise NoSolution(f"{what}: {_snap_message(deck, scales, exactly, cubics)}")
        return SolvedPlate(load, exactly, cubics, stage, before)

    staged: dict[str, SolvedPlate] = {}
    last = None
    for stage, name in enumerate(deck.stages, 1):
        last = staged[name] = solve(name, load_of(deck, scales, deck.stages[:stage]), stage, last)
    return solve_each(loads, lambda name: staged.get(name) or solve(name, loads[name]), optional=deck.combined_cases())


def _solution_or_snap(
    theory: Callable[[ReducedPlate, SteppedLoad], Solution], plate: ReducedPlate, load: SteppedLoad
) -> Solution | SnapPoint:
    try:
        return theory(plate, load)
    except SnapThrough as snap:
        return snap.point


def _snap_message(
    deck: Deck, scales: PlateScales, exactly: ExactSolution | SnapPoint, cubics: TwoTerms | SnapPoint | None
) -> str:
    """Where the deck's own theory finds the snap, and then what the other one says."""
    if isinstance(cubics, SnapPoint):
        other = f"gives {exactly.factor:.4g}" if isinstance(exactly, SnapPoint) else "has an answer"
        snap, note = cubics, f" That is by the cubics; theory exact {other}."
    else:
        assert isinstance(exactly, SnapPoint)
        snap, note = exactly, " That is by theory exact; the cubics miss this snap." if cubics else ""
    how = "an unsymmetric buckle in two half waves" if snap.bifurcation else "a limit point"
    return (
        f"the plate snaps through at load factor {snap.factor:.4g} ({how}, with H = {snap.h * scales.force:.4g} "
        f"{deck.system.label(LINE_FORCE)}).{note} Make it thicker or more curved, or lessen the load."
    )
