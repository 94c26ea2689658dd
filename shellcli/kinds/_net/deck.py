"""The keys of a beam's material and section."""

import math
from collections.abc import Iterator

from pydantic import Field

from shellcli.deck.base import Problems
from shellcli.deck.fields import Area, Modulus, SecondMoment, Size, SoftModulus
from shellcli.deck.model import Model
from shellcli.errors import Key, Problem
from shellcli.mechanics.sections import Section, circular_tube
from shellcli.units import LENGTH, Units

_GENERAL, _TUBE = ("A", "Iv", "Ih", "J"), ("diameter", "wall")
STOCKIEST = 0.25  # of the structure's size: the greatest plausible size of a section
SMALLEST, LARGEST = 1e-3, 8.0  # m


class BeamSection(Model):
    """Either A, Iv, Ih and J, or a round tube."""

    E: Modulus = Field(description="Young's modulus.")
    G: SoftModulus | None = Field(None, description="Shear modulus; E/2.6 if left out.")
    A: Area | None = Field(None, description="Area of the section.")
    Iv: SecondMoment | None = Field(None, description="Second moment of area for bending in the 1-3 (vertical) plane.")
    Ih: SecondMoment | None = Field(None, description="Second moment of area for bending in the 1-2 (level) plane.")
    J: SecondMoment | None = Field(None, description="Saint-Venant's torsion constant.")
    diameter: Size | None = Field(None, description="Outer diameter of a round tube, in place of A, Iv, Ih and J.")
    wall: Size | None = Field(None, description="Wall thickness of the tube.")

    def problems(self, key: Key) -> Problems:
        """The faults of the section at `key`, for a `check_*` rule of the deck."""
        general, tube = ([name for name in names if getattr(self, name) is not None] for names in (_GENERAL, _TUBE))
        either = "give either A, Iv, Ih and J, or a tube's diameter and wall"
        if general and tube:
            yield Problem((*key, tube[0]), f"cannot go with {general[0]}; {either}")
        elif missing := [name for name in (_TUBE if tube else _GENERAL) if name not in general + tube]:
            yield Problem(key, f"missing {', '.join(missing)}; {either}")
        elif self.diameter and self.wall and self.wall > self.diameter / 2:
            yield Problem(
                (*key, "wall"), f"got {self.wall:g}; it must be at most half the diameter, {self.diameter / 2:g}"
            )

    def cautions(self, key: str, size: float, units: Units) -> Iterator[str]:
        """A section out of all proportion to a structure of this `size`, as when cm² and cm⁴ are read as m² and m⁴."""
        section, metres = self.section, units.size(LENGTH)
        across = {f"√(12·{name}/A)": math.sqrt(12 * getattr(section, name) / section.A) for name in ("Iv", "Ih")}
        across |= {"√(6·J/A)": math.sqrt(6 * section.J / section.A)}  # each is about the depth of a rectangle
        across = {"the diameter": self.diameter} if self.diameter else {"√A": math.sqrt(section.A), **across}
        name = max(across, key=across.__getitem__)
        if not SMALLEST / metres <= across[name] <= min(STOCKIEST * size, LARGEST / metres):
            yield (
                f"the section of {key} is implausible: {name} is {across[name]:.3g} {units.length}, in a structure of "
                f"{size:.4g} {units.length}. A bare number is in the deck's units; write its unit, as in 1300 cm4"
            )

    @property
    def shear_modulus(self) -> float:
        return self.G or self.E / 2.6

    @property
    def section(self) -> Section:
        if self.diameter and self.wall:
            return circular_tube(diameter=self.diameter, wall=self.wall)
        return Section(*(getattr(self, name) for name in _GENERAL))
