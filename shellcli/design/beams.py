"""Like beams as a part to design: from the deck's units to the code's, and back."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.concrete import beams, minimum_steel
from shellcli.concrete.beams import BeamForces, DesignedBeam, Rectangle
from shellcli.concrete.combinations import STATES
from shellcli.deck.concrete.design import Bars
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.design import worked_beam
from shellcli.design.quantities import FULL
from shellcli.design.region import Place, Points, Region
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.result import Table
from shellcli.units import FORCE, LENGTH, MOMENT, STRESS


class TendonsInBeams(NamedTuple):
    """In the deck's units."""

    present: BoolArray  # (tendons, sheets)
    eccentricities: Callable[[FloatArray], FloatArray]  # x → (tendons, x)
    bonded_areas: Callable[[str], FloatArray]  # case → (tendons,): 0 for one that has no bond in it
    forces: Callable[[str], FloatArray]  # case → (tendons, sheets): those that its analysis gave them
    fp01k: float  # MPa


class Beams:
    states: Sequence[str] = STATES
    forces: Sequence[str] = BeamForces._fields

    def __init__(
        self,
        deck: ConcreteDeck[Any],
        name: str,
        keys: Bars,
        region: Region,
        *,
        width: float,
        depth: float,
        tendons: TendonsInBeams,
    ) -> None:
        self.keys = keys
        self.has_provided = bool(self.keys.provided)
        self.name, self.region, self.tendons, self.strengths = name, region, tendons, deck.strengths()
        self.mm, self.newtons, self.mpa, moment = map(deck.system.in_n_and_mm, (LENGTH, FORCE, STRESS, MOMENT))
        self.to_code = np.array([[self.newtons if force in ("N", "Vv") else moment] for force in self.forces])
        self.section = Rectangle(
            width * self.mm, depth * self.mm, self.keys.axis_distance * self.mm, self.keys.cot_theta
        )

    def results(self, state: str, case: str, forces: FloatArray, points: Points) -> dict[str, FloatArray]:
        on_section = self.strengths, self.section, BeamForces(*forces * self.to_code)
        if state == "ultimate":
            return self._ultimate(self._designed(case, on_section[2], points))
        if state == "characteristic":
            return {
                "util_characteristic": beams.characteristic_utilisation(*on_section),
                "util_cracking": beams.cracking_utilisation(*on_section),
            }
        found = {"util_quasi_permanent": beams.quasi_permanent_utilisation(*on_section)} if state != "frequent" else {}
        return found | {f"decompression_{state}": self._decompression(on_section[2], points)}

    def minimums(self) -> dict[str, str]:
        return {"steel_top": "minimum_steel", "steel_bottom": "minimum_steel", "stirrups": "minimum_stirrups"}

    def short_of_minimum(self) -> list[str]:
        least = self._minimums()
        return [name for name, area in self.keys.provided or () if area * FULL < least[self.minimums()[name]]]

    def worked(self, case: str, place: Place) -> Table:
        forces, points = BeamForces(*self.region.at(case, place)[0] * self.to_code), Points.of([place])
        beam, tendons = self._designed(case, forces, points), self._tendons(case, points)
        sheet = worked_beam.worked(self.strengths, self.section, forces, beam, tendons, self._provided())
        return sheet.table(case, self.region.named(place))

    def _designed(self, case: str, forces: BeamForces, points: Points) -> DesignedBeam:
        _, _, reserves, eccentricities, _ = self._tendons(case, points)
        return beams.design_beam(self.strengths, self.section, forces, reserves=reserves, eccentricities=eccentricities)

    def _tendons(self, case: str, points: Points) -> worked_beam.Tendons:
        tendons = self.tendons
        areas = tendons.bonded_areas(case)[:, None] * tendons.present[:, points.sheets] * self.mm**2
        forces = tendons.forces(case)[:, points.sheets] * self.newtons
        reserves = beams.tendon_reserve(self.strengths, area=areas, fp01k=tendons.fp01k, force=forces)
        return worked_beam.Tendons(
            areas, forces, reserves, tendons.eccentricities(points.at[0]) * self.mm, tendons.fp01k
        )

    def _provided(self) -> FloatArray | None:
        """At the top and the bottom in mm², and the stirrups in mm²/mm."""
        if not (bars := self.keys.provided):
            return None
        return np.array([bars.steel_top * self.mm, bars.steel_bottom * self.mm, bars.stirrups]) * self.mm

    def _minimums(self) -> dict[str, float]:
        return {
            "minimum_steel": minimum_steel.in_bending(self.strengths, b=self.section.b, d=self.section.d) / self.mm**2,
            "minimum_stirrups": minimum_steel.of_stirrups(self.strengths, b=self.section.b) / self.mm,
        }

    def _ultimate(self, beam: DesignedBeam) -> dict[str, FloatArray]:
        found = {
            "steel_top": beam.steel_top / self.mm**2,
            "steel_bottom": beam.steel_bottom / self.mm**2,
            "stirrups": beam.stirrups / self.mm,
            **{name: np.full_like(beam.stirrups, area) for name, area in self._minimums().items()},
            "util_section": beam.util_section,
            "util_strut": beam.util_strut,
        }
        if (provided := self._provided()) is not None:
            found["util_bars"] = (np.array([beam.steel_top, beam.steel_bottom, beam.stirrups]).T / provided).max(axis=1)
        return found

    def _decompression(self, forces: BeamForces, points: Points) -> FloatArray:
        """NaN in a beam that has no tendon."""
        stresses = beams.decompression(self.section, forces, self.tendons.eccentricities(points.at[0]) * self.mm)
        stresses = np.where(self.tendons.present[:, points.sheets], stresses, np.nan)
        return np.fmax.reduce(stresses, axis=0, initial=np.nan) / self.mpa
