"""A shell as a part to design: from the deck's units to the code's, and back."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from shellcli.concrete.shells import DesignedShell, design_shell
from shellcli.deck.concrete.design import Provided
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.design import worked_shell
from shellcli.design.quantities import FULL
from shellcli.design.region import JUMPING, SHEETS, Coordinate, Place, Points, Region
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.result import Table
from shellcli.units import LENGTH, LINE_FORCE, LINE_MOMENT

ON_LIMIT = 1e-9  # of an axis: so near to a limit of the provided steel is on it


def forces_of(across: str) -> tuple[str, ...]:
    """Those of a Region, in order, where the second direction is called `across`."""
    return "Nx", f"N{across}", f"Nx{across}", "Mx", f"M{across}", f"Mx{across}", "Qx", f"Q{across}"


class Shell:
    name = "shell"
    states: Sequence[str] = ("ultimate",)

    def __init__(
        self, deck: ConcreteDeck[Any], region: Region, *, across: str, thickness: Callable[[Points], Any]
    ) -> None:
        assert deck.design and deck.design.shell
        self.keys, self.strengths, self.thickness = deck.design.shell, deck.strengths(), thickness
        self.forces: Sequence[str] = forces_of(across)
        self.has_provided = bool(self.keys.provided)
        self.areas, self.mm = self.keys.areas(across), deck.system.in_n_and_mm(LENGTH)
        dims = (LINE_MOMENT if name[0] == "M" else LINE_FORCE for name in self.forces)
        self.to_code = np.array([[deck.system.in_n_and_mm(dim)] for dim in dims])
        self.region = region._replace(coordinates=[self._cut_at_limits(one) for one in region.coordinates])

    def results(self, state: str, case: str, forces: FloatArray, points: Points) -> dict[str, FloatArray]:
        shell = self._designed(np.nan_to_num(forces), points)
        found = {mesh[j]: shell.steel[i, j] / self.mm for j in (0, 1) for i, mesh in enumerate(self.areas)}
        found |= {"layer": shell.thinnest.c / self.mm, "minimum_steel": shell.minimum / self.mm}
        found |= {"util_concrete": shell.util_concrete, "util_shear": shell.util_shear}
        found |= {} if shell.util_steel is None else {"util_steel": shell.util_steel}
        found |= zip(JUMPING[1:], (1.0 * shell.shear.inner, shell.shear.V / shell.shear.weaker), strict=True)
        lacking = np.isnan(forces)
        if not lacking.any():
            return found
        no_forces, no_shear = lacking[:6].any(axis=0), lacking.any(axis=0)
        return {name: np.where(no_shear if name in JUMPING else no_forces, np.nan, found[name]) for name in found}

    def minimums(self) -> dict[str, str]:
        return {mesh[way]: "minimum_steel" for way in (0, 1) for mesh in self.areas}

    def short_of_minimum(self) -> list[str]:
        if not self.has_provided:
            return []
        axes = (coordinate.axis.places for coordinate in self.region.coordinates)
        sheets, *places = (one.ravel() for one in np.meshgrid(np.arange(len(self.region.sheets)), *axes))
        unloaded = self._designed(np.zeros((len(self.forces), len(sheets))), Points(sheets, places))
        short = (unloaded.counted * FULL < unloaded.minimum).any(axis=2)
        return [self.areas[mesh][way] for mesh, way in np.argwhere(short).tolist()]

    def worked(self, case: str, place: Place) -> Table:
        forces = self.region.at(case, place)[0]
        shell = self._designed(np.nan_to_num(forces), Points.of([place]))
        named = dict(zip(self.forces, (forces * self.to_code).ravel().tolist(), strict=True))
        sheet = worked_shell.worked(self.strengths, shell, named, self.areas)
        return sheet.table(case, self.region.named(place), worked_shell.NOTE)

    def shear_error(self, case: str, place: Place) -> float:
        """How far util_shear moves there, with the shear forces of the solver's coarser solution."""
        answer, check = self.region.at(case, place)
        check[:6] = answer[:6]
        return float(np.ptp(self._designed(np.hstack([answer, check]), Points.of([place] * 2)).util_shear))

    def _designed(self, forces: FloatArray, points: Points) -> DesignedShell:
        t = self.thickness(points) * np.full(len(points.sheets), self.mm)
        distance = self.keys.axis_distance and self.keys.axis_distance * self.mm
        provided = self._provided(points) * self.mm if self.keys.provided else None
        return design_shell(self.strengths, forces * self.to_code, t=t, axis_distance=distance, provided=provided)

    def _provided(self, points: Points) -> FloatArray:
        """(meshes, directions, points)."""
        areas = np.array(
            [[[getattr(one, name) or 0.0 for one in self.keys.provided] for name in mesh] for mesh in self.areas]
        )
        return areas @ np.array([self._holds(entry, points) for entry in self.keys.provided])

    def _holds(self, entry: Provided, points: Points) -> BoolArray:
        limits, holds = entry.limits(), np.ones(len(points.sheets), dtype=bool)
        for name in SHEETS:
            if f"{name}s" in limits:
                named = np.array([sheet.get(name, 1) in limits[f"{name}s"] for sheet in self.region.sheets])
                holds &= named[points.sheets]
        for coordinate, places in zip(self.region.coordinates, points.at, strict=True):
            if coordinate.name in limits:
                (low, high), slack = limits[coordinate.name], ON_LIMIT * coordinate.length * coordinate.scale
                beyond = coordinate.scale * places - low + slack
                beyond = beyond % coordinate.period if coordinate.period else beyond
                holds &= (beyond >= 0) & (beyond <= high - low + 2 * slack)
        return holds

    def _cut_at_limits(self, coordinate: Coordinate) -> Coordinate:
        """A utilisation jumps where the provided steel does, and is greatest just beyond the bars' ends."""

        def limits() -> Iterator[float]:
            for entry in self.keys.provided:
                for limit in entry.limits().get(coordinate.name, ()):
                    yield (limit % coordinate.period if coordinate.period else limit) / coordinate.scale

        return coordinate._replace(axis=coordinate.axis.cut(limits(), gap=10 * ON_LIMIT * coordinate.length))
