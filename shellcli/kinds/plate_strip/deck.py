"""The keys of a `plate-strip` deck."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from shellcli.deck.base import LoadedDeck, Material, Problems, outside, too_thin
from shellcli.deck.fields import ByType, Distinct, Length, Limits, Name, Pressure, Span, Thickness
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.errors import Problem, choices

MAX_LOADS = 2000
MAX_PROBES = 1000
THICK = 0.1  # of the span; shear, which the theory leaves out, then adds about 3 % to the deflection
NARROWEST = 1e-6  # of the span


class Plate(Model):
    span: Span = Field(description="Between the hinges.")
    thickness: Thickness = Field(description="Uniform, and less than the span.")
    initial_sag: Length = Field(0.0, description="Depth of a stress-free half sine wave; negative for a camber.")


class Surface(Model):
    type: Literal["surface", "plan"]
    value: Pressure = Field(description="Positive downward. Slopes are small, so `surface` and `plan` are the same.")
    x: Limits[Length] | None = Field(None, description="The loaded part of the span; all of it if left out.")


class SelfWeight(Model):
    type: Literal["self_weight"]


class Probe(Model):
    x: Length = Field(description="From the left hinge.")


class Deck(LoadedDeck[ByType[Surface | SelfWeight]]):
    """A long thin plate that bends into a cylinder between hinges that cannot approach each other."""

    theory: Annotated[Literal["exact", "galerkin"], Keyword] = Field(
        "exact", description="`exact` solves the plate's equations; `galerkin` is Kulbach's two cubics."
    )
    stretch_modulus: Annotated[Literal["plate", "bar"], Keyword] = Field(
        "plate", description="The modulus in stretching: `plate` is E/(1 − nu²), for plane strain; `bar` is E."
    )
    material: Material = Field(description="Isotropic and linear elastic.")
    plate: Plate = Field(description="The plate's cross-section.")
    stages: Distinct[Name] = Field(
        [], description="Load cases in the order of loading; each is added to the state that the one before it left."
    )
    probes: dict[Name, Probe] = Field({}, max_length=MAX_PROBES, description="Named points across the span.")

    def check_thickness(self) -> Problems:
        span, thickness = self.plate.span, self.plate.thickness
        if thickness >= span:
            yield Problem(("plate", "thickness"), f"got {thickness:g}; it must be less than the span, {span:g}")

    def check_sag(self) -> Problems:
        span, sag = self.plate.span, self.plate.initial_sag
        if abs(sag) > span / 2:
            yield Problem(
                ("plate", "initial_sag"),
                f"got {sag:g}; the theory is for shallow plates, and allows at most half the span, ±{span / 2:g}",
            )

    def check_load_count(self) -> Problems:
        if (count := sum(map(len, self.loads.values()))) > MAX_LOADS:
            yield Problem(("loads",), f"got {count} loads; a deck may have at most {MAX_LOADS}")

    def check_load_limits(self) -> Problems:
        span = self.plate.span
        for key, load in self.each_load():
            if isinstance(load, Surface) and load.x is not None:
                faults = list(outside((*key, "x"), load.x, 0, span, "the span"))
                yield from faults
                if not faults and (width := min(load.x[1], span) - max(load.x[0], 0)) < 0.999 * NARROWEST * span:
                    yield Problem(
                        (*key, "x"), f"covers {max(width, 0):g} of the span; the least allowed is {NARROWEST * span:g}"
                    )

    def check_self_weight(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, SelfWeight) and self.material.unit_weight is None:
                yield Problem(key, "a self_weight load needs material.unit_weight")

    def check_stages(self) -> Problems:
        for index, name in enumerate(self.stages):
            if name not in self.loads:
                fault = "is a combination, which starts unloaded" if name in self.combinations else "is no load case"
                yield Problem(("stages", index), f"'{name}' {fault}; {choices(name, self.loads)}")

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            yield from outside(("probes", name, "x"), probe.x, 0, self.plate.span, "the span")

    def acting_together(self) -> dict[str, dict[str, float]]:
        return super().acting_together() | {"the sequence of stages": dict.fromkeys(self.stages, 1.0)}

    def cautions(self) -> Iterator[str]:
        yield from too_thin("span", self.plate.span, self.plate.thickness, most=1e5)
        if self.plate.thickness > THICK * self.plate.span:
            yield (
                f"the plate is too thick for thin-plate theory: span/thickness is "
                f"{self.plate.span / self.plate.thickness:.3g}, below {1 / THICK:g}, and shear adds to the deflection"
            )
