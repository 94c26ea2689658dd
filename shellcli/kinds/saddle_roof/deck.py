"""The keys of a `saddle-roof` deck, and the rules between them."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field, Tag

from shellcli import units
from shellcli.deck import modes
from shellcli.deck.base import LoadedDeck, Problems, outside
from shellcli.deck.fields import (
    MAPPING,
    SCALAR,
    Angle,
    ByShape,
    ByType,
    Count,
    Flag,
    Force,
    Length,
    Limits,
    Measure,
    Name,
    PositiveForce,
    Pressure,
    Size,
    Span,
    UnitWeight,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Problem, choices, shown
from shellcli.kinds._net.deck import BeamSection
from shellcli.spelling import folded

MOST_CABLES = 300
MOST_TERMS = 60
MOST_LOADS = 2000
MOST_PROBES = 1000
MOST_RESULTS = 4_000_000  # rows of all the cases' tables together
LONGEST = 20  # times the other span
MOST_FLEXIBLE = 40  # xi
FLATTEST = 5e-4  # of the span: a smaller sag or rise is likely to be in another unit
SHALLOW = 0.1  # of the span, for a sag or rise in the continuum
ON_CONTOUR = 1e-3  # of the way from the centre: a probe this far outside is taken to mean a point of the contour


def _rigid(word: object) -> str:
    if folded(word) != "rigid":
        raise ValueError(f"got {shown(word)}; write rigid, or a section, as {{E: 210 GPa, diameter: 0.5, wall: 0.02}}")
    return "rigid"


class ContourBeam(BeamSection):
    """Either A, Iv, Ih and J, or a round tube."""

    unit_weight: UnitWeight | None = Field(None, description="Needed by a `self_weight` load.")


Cables = Annotated[Count, Field(le=MOST_CABLES)]
Contour = Annotated[
    Annotated[Literal["rigid"], BeforeValidator(_rigid), Tag(SCALAR)] | Annotated[ContourBeam, Tag(MAPPING)],
    ByShape,
]


class Plan(Model):
    shape: Annotated[Literal["ellipse", "rhombus"], Keyword] = Field(description="The contour, seen from above.")
    span_x: Span = Field(description="The axis or diagonal along x, between the high corners.")
    span_y: Span = Field(description="The axis or diagonal along y, between the low corners.")


class Carrying(Model):
    count: Cables = Field(description="How many cables, evenly spaced across `span_y`.")
    sag: Size = Field(description="The height of the high corners above the centre.")
    EA: PositiveForce = Field(description="Axial stiffness of one cable.")
    prestress: PositiveForce = Field(description="The horizontal component of one cable's prestress.")


class Stretching(Model):
    count: Cables = Field(description="How many cables, evenly spaced across `span_x`.")
    rise: Size = Field(description="The height of the centre above the low corners.")
    EA: PositiveForce = Field(description="Axial stiffness of one cable.")
    prestress: PositiveForce | None = Field(
        None, description="Horizontal, in one cable; `discrete` only. If left out, what gives the sag and the rise."
    )


class Tie(Model):
    EA: PositiveForce = Field(description="Axial stiffness.")


class Braces(Model):
    EA: PositiveForce = Field(description="Axial stiffness of one brace.")
    prestress: Annotated[float, Measure(units.FORCE, ge=0)] = Field(0.0, description="Its force at the drawn length.")
    depth: Annotated[float, Measure(units.LENGTH, ge=0, usual=Usual(0, 100, "walls"))] = Field(
        0.0, description="How far the anchors, under the high corners, lie below the low corners."
    )


class Battens(Model):
    EA: PositiveForce = Field(description="Axial stiffness of one batten.")
    directions: Annotated[Count, Field(le=2)] = Field(
        1, description="1: along the cell diagonals on which x and y grow together; 2: along both diagonals."
    )


class PlanLoad(Model):
    type: Literal["plan"]
    value: Pressure = Field(description="Per area of plan, positive downward.")
    x: Limits[Length] | None = Field(None, description="The loaded range of x, from the centre; all if left out.")
    y: Limits[Length] | None = Field(None, description="The loaded range of y, from the centre; all if left out.")
    rim: Flag = Field(
        True, description="Whether the plan outside the crossings' cells is loaded too, at the contour's nodes."
    )


class NodeLoad(Model):
    type: Literal["nodes"]
    value: Force = Field(description="A force on every crossing, positive downward.")


class SelfWeight(Model):
    """The weight of the contour."""

    type: Literal["self_weight"]


Load = PlanLoad | NodeLoad | SelfWeight


class Probe(Model):
    """Either x and y, or `contour`."""

    x: Length | None = Field(None, description="From the centre. `discrete` reports the nearest crossing.")
    y: Length | None = Field(None, description="From the centre.")
    contour: Angle | None = Field(None, description="The contour node nearest this plan angle, from +x toward +y.")


class Deck(LoadedDeck[ByType[Load]]):
    """Carrying cables sag along x between the high corners; stretching cables arch along y between the low ones."""

    THEORY_KEYS: ClassVar[Mapping[str, tuple[str, ...]]] = {"terms": ("galerkin", "linear"), "vibration": ("discrete",)}
    REFUSED: ClassVar[Mapping[str, str]] = {"buckling": modes.NET_BUCKLING}

    theory: Annotated[Literal["discrete", "galerkin", "linear"], Keyword] = Field(
        "discrete",
        description="`discrete` solves every cable; `galerkin` and `linear` are Kulbach's continuum, for a rigid "
        "ellipse under even load.",
    )
    terms: Annotated[Count, Field(le=MOST_TERMS)] | None = Field(
        None, description="Terms of the continuum's series; as many as convergence needs if left out."
    )
    plan: Plan = Field(description="The roof from above; the origin is its centre.")
    carrying: Carrying = Field(description="The cables that sag along x.")
    stretching: Stretching = Field(description="The cables that arch along y.")
    contour: Contour = Field("rigid", description="`rigid`, or the material and section of the edge beam.")
    posts: Annotated[Literal["none", "corners", "midpoints", "all"], Keyword] = Field(
        "none",
        description="Where a flexible contour is held up and down, besides the low corners: the high corners, those "
        "and the midpoints, or every node.",
    )
    tie: Tie | None = Field(None, description="A cable between the low corners, fitted after prestressing.")
    braces: Braces | None = Field(None, description="Four cables in the walls, from the low corners to two anchors.")
    battens: Battens | None = Field(
        None, description="Bars along the cell diagonals of a rhombus with equal counts, fitted after prestressing."
    )
    measured_K: dict[Name, Annotated[float, Measure(units.NUMBER, gt=0)]] = Field(
        {}, description="By case: the tie force over the load as found in a test, to print beside the computed K."
    )
    probes: dict[Name, Probe] = Field({}, max_length=MOST_PROBES, description="Points to report, by name.")
    vibration: modes.Asked[modes.LoadedVibration] = Field(
        None, description="Asks for natural frequencies; it needs `mass`."
    )

    @property
    def beam(self) -> ContourBeam | None:
        """The contour, unless it is rigid."""
        return None if self.contour == "rigid" else self.contour

    @property
    def spacing(self) -> tuple[float, float]:
        """Δx between the stretching cables, and Δy between the carrying ones."""
        return self.plan.span_x / (self.stretching.count + 1), self.plan.span_y / (self.carrying.count + 1)

    @property
    def xi(self) -> float | None:
        """The flexibility of a straight contour beside the net (Öiger and Talvik, 1984)."""
        if self.beam is None or self.plan.shape != "rhombus":
            return None
        dx, dy = self.spacing
        side = math.hypot(self.plan.span_x, self.plan.span_y) / 2
        return 0.01 * (self.carrying.EA / dy + self.stretching.EA / dx) * side**3 / (self.beam.E * self.beam.section.Ih)

    def check_proportions(self) -> Problems:
        x, y = self.plan.span_x, self.plan.span_y
        if not x / LONGEST <= y <= x * LONGEST:
            allowed = f"{x / LONGEST:g} to {x * LONGEST:g}"
            yield Problem(("plan", "span_y"), f"got {y:g} with span_x {x:g}; allowed: {allowed}. Check their units")

    def check_sag(self) -> Problems:
        yield from _height_problems("carrying", "sag", self.carrying.sag, "span_x", self.plan.span_x)

    def check_rise(self) -> Problems:
        yield from _height_problems("stretching", "rise", self.stretching.rise, "span_y", self.plan.span_y)

    def check_prestress(self) -> Problems:
        for key in ("carrying", "stretching", "braces"):
            cables = getattr(self, key)
            if cables and (cables.prestress or 0) >= cables.EA:
                yield Problem(
                    (key, "prestress"),
                    f"got {cables.prestress:g}, which would double the cable's length; it must be below EA, "
                    f"{cables.EA:g}",
                )

    def check_contour(self) -> Problems:
        if self.beam:
            yield from self.beam.problems(("contour",))
            return
        for key, used in (("posts", self.posts != "none"), ("tie", self.tie), ("braces", self.braces)):
            if used:
                yield Problem((key,), "a rigid contour has no use for this; give `contour` a beam section")

    def check_self_weight(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, SelfWeight) and not (self.beam and self.beam.unit_weight):
                needs = "contour.unit_weight" if self.beam else "a beam section with a unit_weight, not a rigid contour"
                yield Problem(key, f"self_weight is the contour's weight, and needs {needs}")

    def check_vibration(self) -> Problems:
        yield from modes.vibration_problems(self, self.vibration)
        if self.vibration and not self.vibration.mass:
            yield Problem(("vibration", "mass"), "missing; cables and contour have no mass, so name load cases for it")

    def check_battens(self) -> Problems:
        if self.battens and self.plan.shape != "rhombus":
            yield Problem(("battens",), "battens run parallel to straight sides, and need plan.shape rhombus")
        elif self.battens and self.carrying.count != self.stretching.count:
            counts = f"got {self.carrying.count} and {self.stretching.count}"
            yield Problem(("battens",), f"battens need equal counts of carrying and stretching cables; {counts}")

    def check_measured(self) -> Problems:
        if self.measured_K and not self.tie:
            yield Problem(("measured_K",), "K is the tie's force over the load, and this roof has no `tie`")
        for name in self.measured_K:
            if name not in self.factors():
                yield Problem(("measured_K", name), f"no case has this name; {choices(name, self.factors())}")

    def check_size(self) -> Problems:
        if (count := sum(map(len, self.loads.values()))) > MOST_LOADS:
            yield Problem(("loads",), f"got {count} loads; a deck may have at most {MOST_LOADS}")
        allowed = MOST_RESULTS // (3 * (self.carrying.count + 1) * (self.stretching.count + 1))
        if self.theory == "discrete" and len(self.factors()) > allowed:
            yield Problem(("loads",), f"got {len(self.factors())} cases; a net of this size may have {allowed}")

    def check_load_limits(self) -> Problems:
        for key, load in self.each_load():
            for axis, span in (("x", self.plan.span_x), ("y", self.plan.span_y)):
                what = "the plan, whose origin is its centre"
                yield from outside((*key, axis), getattr(load, axis, None), -span / 2, span / 2, what)

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            if (probe.x is None, probe.y is None) != (probe.contour is not None,) * 2:
                yield Problem(("probes", name), "give either x and y, or contour (an angle in plan)")
            elif probe.x is not None and probe.y is not None:
                X, Y = 2 * probe.x / self.plan.span_x, 2 * probe.y / self.plan.span_y
                if (math.hypot(X, Y) if self.plan.shape == "ellipse" else abs(X) + abs(Y)) > 1 + ON_CONTOUR:
                    yield Problem(
                        ("probes", name),
                        f"got x {probe.x:g}, y {probe.y:g}, which is outside the {self.plan.shape}; its centre is the "
                        f"origin, and it reaches x = ±{self.plan.span_x / 2:g} and y = ±{self.plan.span_y / 2:g}",
                    )

    def check_continuum_roof(self) -> Problems:
        if self.theory == "discrete":
            return
        for key, used, what in (
            (("plan", "shape"), self.plan.shape != "ellipse", "a rhombus"),
            (("contour",), self.beam, "a flexible contour"),
            (("stretching", "prestress"), self.stretching.prestress, "this key, since sag and rise fix its value"),
        ):
            if used:
                yield Problem(key, self._beyond(what))

    def check_continuum_loads(self) -> Problems:
        for key, load in self.each_load() if self.theory != "discrete" else ():
            if not isinstance(load, PlanLoad):
                what = "forces on crossings" if isinstance(load, NodeLoad) else "the contour's weight"
                yield Problem((*key, "type"), self._beyond(what))
                continue
            if not load.rim:
                yield Problem((*key, "rim"), self._beyond("an unloaded rim"))
            for axis, limits, span in (("x", load.x, self.plan.span_x), ("y", load.y, self.plan.span_y)):
                if limits and limits[1] - limits[0] < (1 - 2e-6) * span:
                    yield Problem((*key, axis), self._beyond("a load on part of the roof"))

    def check_continuum_probes(self) -> Problems:
        for name, probe in self.probes.items() if self.theory != "discrete" else ():
            if probe.contour is not None:
                yield Problem(("probes", name, "contour"), self._beyond("a probe on the contour"))

    def _beyond(self, what: str) -> str:
        return f"theory {self.theory} cannot honour {what}; theory discrete can"

    def cautions(self) -> Iterator[str]:
        if self.beam:
            yield from modes.mass_cautions(self, self.vibration, self.beam.unit_weight)
            yield from self.beam.cautions("contour", max(self.plan.span_x, self.plan.span_y), self.system)
        for key, height, span in (
            ("carrying.sag", self.carrying.sag, self.plan.span_x),
            ("stretching.rise", self.stretching.rise, self.plan.span_y),
        ):
            if height < FLATTEST * span:
                yield f"{key} = {height:g} is implausible over a span of {span:g}; check the units of both"
        if (xi := self.xi) and xi > MOST_FLEXIBLE:
            yield (
                f"xi = {xi:.3g}: the contour is more flexible than xi = {MOST_FLEXIBLE}, about the most that Öiger and "
                "Talvik found to work; stiffen it in plan (Ih)"
            )
        depth = max(self.carrying.sag / self.plan.span_x, self.stretching.rise / self.plan.span_y)
        if self.theory != "discrete" and depth > 1.001 * SHALLOW:
            yield (
                f"the sag or rise is {depth:.3g} of its span, above {SHALLOW:g}: the continuum assumes a shallow roof, "
                "and underrates the deflection of this one; use theory discrete"
            )


def _height_problems(group: str, key: str, height: float, across: str, span: float) -> Problems:
    if height > span:
        yield Problem((group, key), f"got {height:g}; it must be at most {across}, {span:g}. Check its unit")
