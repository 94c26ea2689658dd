"""The keys of a tube deck, and their rules."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from shellcli import units
from shellcli.deck import modes
from shellcli.deck.base import Problems, outside, too_thin
from shellcli.deck.concrete import design as designing
from shellcli.deck.concrete.grades import Graded
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.deck.fields import (
    Angle,
    ByType,
    Count,
    Expansion,
    Length,
    Limits,
    LineForce,
    Measure,
    Modulus,
    Name,
    SoftModulus,
    Thickness,
    UnitWeight,
    Varying,
    pair,
)
from shellcli.deck.keywords import Keyword, Restraint
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Problem
from shellcli.kinds._revolution import deck as shared
from shellcli.kinds._revolution.deck import THINNEST, Liquid, SelfWeight, Shrinkage, Temperature, Wind

Radius = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(0.01, 150, "tubes"))]
End = Annotated[Literal["clamped", "hinged", "diaphragm", "free", "sliding"], Restraint]

MOST_PASSES = 200
LONGEST = 1000  # length/radius


class Material(Graded):
    """Isotropic with `E`, or orthotropic with `Ex`, `Es` and `G`."""

    E: Modulus | None = Field(None, description="Young's modulus of an isotropic wall.")
    Ex: SoftModulus | None = Field(None, description="Orthotropic: Young's modulus lengthwise.")
    Es: SoftModulus | None = Field(None, description="Orthotropic: Young's modulus round the hoop.")
    G: SoftModulus | None = Field(None, description="Orthotropic: the shear modulus in the wall's plane.")
    nu: Annotated[float, Measure(units.NUMBER, ge=0)] = Field(
        description="Poisson's ratio: hoop contraction under lengthwise stress. Below 0.5, or √(Ex/Es) if orthotropic."
    )
    unit_weight: UnitWeight | None = Field(None, description="Needed by a `self_weight` load.")
    alpha: Expansion | None = Field(None, description="Thermal expansion per degree. Needed by a `temperature` load.")

    def moduli(self) -> tuple[float, float, float]:
        """Ex, Es and G."""
        if self.E is not None:
            return self.E, self.E, self.E / (2 * (1 + self.nu))
        assert self.Ex and self.Es and self.G
        return self.Ex, self.Es, self.G


class Shell(Model):
    length: Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(0.01, 1000, "tubes"))] = Field(
        description="Along the axis."
    )
    radius: Varying[Radius] = Field(description="Of the mid-surface; a pair [first end, second end] makes a cone.")
    thickness: Varying[Thickness] = Field(description="Normal to the wall; a pair [first end, second end] tapers it.")


class Uniform(shared.Uniform):
    x: Limits[Length] | None = Field(None, description="The same along a horizontal axis.")


class Axial(Model):
    type: Literal["axial"]
    value: LineForce = Field(description="Per length of the second end's rim, along the axis toward the first end.")


class Probe(Model):
    z: Length | None = Field(None, description="Height above the first end, on a vertical axis.")
    x: Length | None = Field(None, description="Distance from the first end, on a horizontal axis.")
    angle: Angle = Field(0.0, description="From +x (vertical axis) or the crown (horizontal), toward +y.")


class Provided(shared.Provided):
    z: Limits[Length] | None = Field(None, description="The part of a vertical axis; all of it if left out.")
    x: Limits[Length] | None = Field(None, description="The same on a horizontal axis.")


class Meshes(designing.Meshes):
    provided: list[Provided] = Field([], max_length=designing.MOST_ENTRIES, description=designing.PROVIDED)


class Design(designing.Design):
    shell: Meshes | None = Field(None, description="The wall's meshes.")


Load = SelfWeight | Uniform | Liquid | Wind | Axial | Temperature | Shrinkage


class Deck(ConcreteDeck[ByType[Load]]):
    """A closed circular cylinder or truncated cone without end caps."""

    THEORY_KEYS: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "start": ("iteration",),
        "iterations": ("iteration",),
        "ring": ("semi-membrane",),
        "buckling": ("exact",),
        "vibration": ("exact",),
    }

    theory: Annotated[Literal["exact", "membrane", "iteration", "semi-membrane"], Keyword] = Field(
        "exact", description="`exact` is the full bending theory; the others are the classical approximations."
    )
    axis: Annotated[Literal["vertical", "horizontal"], Keyword] = Field(
        "vertical", description="The axis runs from the origin along +z (vertical) or +x (horizontal)."
    )
    material: Material = Field(description="Linear elastic.")
    shell: Shell = Field(description="The wall.")
    ends: tuple[End, End] = Field(
        description="[first, second]. `hinged` holds u, v and w; `diaphragm` holds the end in its own plane only; "
        "`sliding` holds it along the axis and round the ring."
    )
    start: Annotated[Literal["membrane", "bending"], Keyword] = Field(
        "membrane", description="`iteration` only: begin with no moments, or with no strains."
    )
    iterations: Annotated[Count, Field(le=MOST_PASSES)] | None = Field(
        None, description="`iteration` only: stop after this many passes, converged or not."
    )
    ring: Annotated[Literal["exact", "shallow"], Keyword] = Field(
        "exact", description="`semi-membrane` only: the ring's curvature goes as n² − 1, or as n² (`shallow`)."
    )
    probes: dict[Name, Probe] = Field({}, max_length=1000, description="Named points at which results are reported.")
    buckling: modes.Asked[modes.SteelBuckling] = Field(None, description="Asks for the perfect shell's factors.")
    vibration: modes.Asked[modes.Vibration] = Field(
        None, description="Asks for natural frequencies. The mass is the wall's own, unless `mass` names another."
    )
    design: Design | None = Field(None, description="Asks for the steel and the utilisations, by EN 1992-1-1.")

    @property
    def along(self) -> str:
        """The global coordinate that runs along the axis."""
        return "z" if self.axis == "vertical" else "x"

    def heights(self) -> tuple[float, float]:
        """z of the wall's lowest and highest points."""
        widest = max(pair(self.shell.radius))
        return (0.0, self.shell.length) if self.axis == "vertical" else (-widest, widest)

    def check_moduli(self) -> Problems:
        given = [key for key in ("Ex", "Es", "G") if getattr(self.material, key) is not None]
        if self.material.E is not None:
            for key in given:
                yield Problem(("material", key), "give either E, or Ex, Es and G, but not both")
        elif not given:
            yield Problem(("material", "E"), "missing; give E, or Ex, Es and G for an orthotropic wall")
        else:
            for key in ("Ex", "Es", "G"):
                if key not in given:
                    yield Problem(("material", key), "missing; an orthotropic wall needs Ex, Es and G")

    def check_poisson(self) -> Problems:
        nu, Ex, Es = self.material.nu, self.material.Ex, self.material.Es
        if Ex is None or Es is None:
            if nu >= 0.5:
                yield Problem(("material", "nu"), f"got {nu:g}; it must be at least 0 and below 0.5")
        elif nu**2 * Es >= Ex:
            yield Problem(("material", "nu"), f"got {nu:g}; it must be below √(Ex/Es) = {math.sqrt(Ex / Es):.4g}")

    def check_proportions(self) -> Problems:
        radii, thicknesses = pair(self.shell.radius), pair(self.shell.thickness)
        for r, t in dict.fromkeys(zip(radii, thicknesses, strict=True)):
            if not 1 < r / t <= THINNEST:
                yield Problem(
                    ("shell", "thickness"),
                    f"got {t:g} where the radius is {r:g}; radius/thickness must be above 1 and at most {THINNEST:g}",
                )
                return
        if not max(thicknesses) <= self.shell.length <= LONGEST * max(radii):
            yield Problem(
                ("shell", "length"),
                f"got {self.shell.length:g}; allowed: from the thickness, {max(thicknesses):g}, "
                f"to {LONGEST} radii, {LONGEST * max(radii):g}",
            )

    def check_loads(self) -> Problems:
        yield from shared.load_problems(self, unit_weight=self.material.unit_weight, alpha=self.material.alpha)

    def check_load_counts(self) -> Problems:
        yield from shared.count_problems(self)

    def check_pressure_limits(self) -> Problems:
        for key, load in self.each_load():
            for name in "xz" if isinstance(load, Uniform) else ():
                if name == self.along:
                    yield from outside((*key, name), getattr(load, name), 0, self.shell.length, "the wall")
                elif getattr(load, name):
                    yield Problem((*key, name), f"on a {self.axis} axis a pressure is limited by {self.along}")

    def check_theory(self) -> Problems:
        if self.theory == "exact":
            return
        refusal = f"theory {self.theory} cannot honour {{}}; use theory exact".format
        for key, load in self.each_load():
            if isinstance(load, Temperature | Shrinkage):
                yield Problem(key, refusal("a free strain"))
            elif isinstance(load, Uniform) and (load.x or load.z) and self.theory == "iteration":
                yield Problem((*key, self.along), refusal("a load that is not smooth"))
        if "sliding" in self.ends and len(set(pair(self.shell.radius))) > 1:
            yield Problem(("ends", self.ends.index("sliding")), refusal("a cone's sliding end, whose thrust bends it"))

    def check_probes(self) -> Problems:
        other = "x" if self.along == "z" else "z"
        for name, probe in self.probes.items():
            place = getattr(probe, self.along)
            if getattr(probe, other) is not None:
                yield Problem(
                    ("probes", name, other), f"on a {self.axis} axis a probe is placed by {self.along} and angle"
                )
            elif place is None:
                yield Problem(("probes", name, self.along), "missing; this key is required")
            yield from outside(("probes", name, self.along), place, 0, self.shell.length, "the wall")

    def check_meshes(self) -> Problems:
        yield from self.mesh_problems(min(pair(self.shell.thickness)))
        for key, entry in self.each_provided():
            for name, (low, high) in entry.limits().items():
                if name == self.along:
                    yield from outside((*key, name), (low, high), 0, self.shell.length, "the wall")
                elif name != "angle":
                    yield Problem((*key, name), f"on a {self.axis} axis the limits are {self.along} and angle")
                else:
                    yield from shared.once_round((*key, name), (low, high))

    def check_buckling(self) -> Problems:
        yield from modes.buckling_problems(self, self.buckling)
        if self.buckling and self.buckling.steel:
            if self.buckling.knockdown:
                yield Problem(("buckling", "knockdown"), "give either steel or knockdown, but not both")
            if self.material.E is None:
                yield Problem(
                    ("buckling", "steel"), "this reduction is for an isotropic wall; give your own as knockdown"
                )

    def check_vibration(self) -> Problems:
        yield from shared.vibration_problems(self, self.vibration, self.material.unit_weight)

    def caution_mass(self) -> Iterator[str]:
        return modes.mass_cautions(self, self.vibration, self.material.unit_weight)

    def caution_axial(self) -> Iterator[str]:
        for (_, case, _), load in self.each_load():
            if isinstance(load, Axial) and self.ends[1] in ("clamped", "hinged", "sliding"):
                yield f"case {case}: the second end is {self.ends[1]}, so the axial load goes into its support"

    def cautions(self) -> Iterator[str]:
        radii, thicknesses = pair(self.shell.radius), pair(self.shell.thickness)
        yield from shared.thick_wall(min(r / t for r, t in zip(radii, thicknesses, strict=True)))
        stub = math.hypot(self.shell.length, radii[1] - radii[0]) / max(thicknesses)
        if stub < 10:
            yield f"the wall is only {stub:.3g} thicknesses long; thin-shell theory omits its shear deformation"
        low, high = self.heights()
        for (_, case, _), load in self.each_load():
            if isinstance(load, Liquid) and load.level is not None:
                if load.level <= low:
                    yield f"case {case}: the liquid's level, {load.level:g}, leaves the wall dry, so it is no load"
                elif load.level > high * (1 + 1e-6) and self.axis == "vertical" and self.ends[1] == "free":
                    yield f"case {case}: the liquid's level, {load.level:g}, is above the wall's free top at {high:g}"

    def caution_units(self) -> Iterator[str]:
        yield from too_thin("radius", max(pair(self.shell.radius)), max(pair(self.shell.thickness)))
        yield from shared.specific_gravities(self)
