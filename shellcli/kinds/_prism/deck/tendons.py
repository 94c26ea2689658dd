"""The keys of tendons and their steel, and the rules that go with a force or with a jack."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Annotated, Literal

from pydantic import Field, Tag

from shellcli import units
from shellcli.concrete import losses
from shellcli.deck.base import Problems
from shellcli.deck.concrete.grades import CodeStrength, in_mpa, outside_mpa
from shellcli.deck.fields import (
    MAPPING,
    SCALAR,
    ByShape,
    Count,
    Flag,
    Length,
    Measure,
    Name,
    Numbers,
    PositiveForce,
)
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Key, Problem, listed
from shellcli.kinds._prism.deck.members import BySpan, T, each_of
from shellcli.units import STRESS, Units
from shellcli.units.display import stated

MAX_POINTS = 50
OF_JACK = ("friction", "wobble", "draw_in", "stressed_from")
OF_TIME = ("creep", "shrinkage", "humidity", "age", "sustained", "E", "relaxation_class", "rho1000")


class Profile(Model):
    """A parabola in each span, or straight lines between points."""

    end: Length | None = Field(None, description="At both anchors.")
    mid: BySpan[Length] | None = Field(None, description="At mid-span: one value, or one for each span.")
    support: BySpan[Length] | None = Field(
        None, description="Over the inner diaphragms: one value, or one for each; `end` if left out."
    )
    points: Annotated[list[tuple[Length, Length]], Field(min_length=2, max_length=MAX_POINTS)] | None = Field(
        None, description="In place of the above: [x, eccentricity], with x rising from 0 to the whole length."
    )


class Tendon(Model):
    force: PositiveForce | None = Field(
        None, description="After losses: its horizontal component; under `novozhilov`, the force along it."
    )
    eccentricity: Annotated[Annotated[Length, Tag(SCALAR)] | Annotated[Profile, Tag(MAPPING)], ByShape] = Field(
        description="Down from the beam's centroid: one value if straight, `end` and `mid` for parabolas, or `points`."
    )
    beams: Numbers | None = Field(None, description="The beam lines that hold it; all beams if left out.")
    jacking: PositiveForce | None = Field(None, description="In place of `force`: at the jack, before any loss.")
    area: Annotated[float, Measure(units.STEEL_AREA, gt=0, usual=Usual(1e-5, 0.02, "tendons"))] | None = Field(
        None, description="Needed with `jacking`. Without it, a design counts on no reserve."
    )
    friction: Annotated[float, Measure(units.NUMBER, ge=0, le=1)] | None = Field(None, description="μ; 0 if left out.")
    wobble: Annotated[float, Measure(units.TURN_PER_LENGTH, ge=0, usual=Usual(0, 0.05, "wobbles"))] | None = Field(
        None, description="k, in radians per length, which `friction` multiplies; 0 if left out."
    )
    draw_in: Annotated[float, Measure(units.DISPLACEMENT, ge=0, usual=Usual(5e-4, 0.03, "draw-ins"))] | None = Field(
        None, description="Of the wedges; 0 if left out."
    )
    stressed_from: Annotated[Literal["start", "end", "both"], Keyword] | None = Field(
        None, description="`start`, at x = 0, if left out."
    )
    bonded: Flag | None = Field(None, description="Grouted, if left out. An unbonded tendon has no reserve.")

    @property
    def bonded_area(self) -> float:
        """What a design counts on, once the duct is grouted."""
        return 0.0 if self.bonded is False else self.area or 0.0

    @property
    def points(self) -> list[tuple[float, float]] | None:
        return self.eccentricity.points if isinstance(self.eccentricity, Profile) else None

    def path(self, spans: Sequence[float]) -> tuple[list[float], list[float], list[float]]:
        """The ends of its parabolas or straight lines, its eccentricities there, and each one's sag below its chord."""
        e, diaphragms = self.eccentricity, [0.0, *accumulate(spans)]
        if not isinstance(e, Profile):
            return [0.0, diaphragms[-1]], [e, e], [0.0]
        if e.points:
            x, at_points = zip(*e.points, strict=True)
            return [0.0, *x[1:-1], diaphragms[-1]], list(at_points), [0.0] * (len(x) - 1)
        assert e.end is not None and e.mid is not None
        at_ends = [e.end, *each_of(e.end if e.support is None else e.support, len(spans) - 1), e.end]
        middles = zip(each_of(e.mid, len(spans)), pairwise(at_ends), strict=True)
        return diaphragms, at_ends, [mid - sum(ends) / 2 for mid, ends in middles]

    def extremes(self, spans: Sequence[float]) -> tuple[float, ...]:
        """Its eccentricities at its ends, its kinks, and the vertices of its parabolas."""
        _, at_ends, sags = self.path(spans)
        parabolas = (((a + b) / 2, b - a, sag) for (a, b), sag in zip(pairwise(at_ends), sags, strict=True))
        vertices = (mean + sag + fall**2 / (16 * sag) for mean, fall, sag in parabolas if abs(fall) < 4 * abs(sag))
        return tuple(dict.fromkeys((*at_ends, *vertices)))

    def profile(self) -> tuple[float, float]:
        """In a simple span: the eccentricities at the ends and at mid-span. It is not for one given by points."""
        e = self.eccentricity
        if isinstance(e, Profile):
            return e.end or 0.0, each_of(e.mid or 0.0, 1)[0]
        return e, e

    def action(self) -> tuple[object, ...]:
        """All that its effect on a beam depends on."""
        jack = (self.jacking, self.area, *(getattr(self, key) for key in OF_JACK)) if self.jacking else ()
        return self.force, self.profile(), *jack

    def friction_rate(self, span: float) -> float:
        end, mid = self.profile()
        return losses.friction_rate(friction=self.friction or 0.0, wobble=self.wobble or 0.0, sag=mid - end, span=span)

    def draw_in_sizes(self, span: float, Ep: float) -> dict[str, float]:
        """The arguments of `losses.at_anchor`. Stressed from both ends, each half is a tendon of its own."""
        length = span / 2 if self.stressed_from == "both" else span
        return {"length": length, "slack": (self.draw_in or 0.0) * Ep * (self.area or 0.0)}


class Prestressing(Model):
    fpk: CodeStrength | None = Field(None, description="The steel's tensile strength; 1860 MPa if left out.")
    fp01k: CodeStrength | None = Field(None, description="Its 0.1 % proof stress; 0.9·fpk if left out.")
    E: Annotated[float, Measure(units.MODULUS, gt=0)] | None = Field(None, description="195 GPa if left out.")
    relaxation_class: Annotated[Count, Field(le=3)] | None = Field(None, description="2, low relaxation, if left out.")
    rho1000: Annotated[float, Measure(units.PERCENT, ge=0, le=20)] | None = Field(
        None, description="The relaxation in 1000 hours; 8, 2.5 or 4 by class if left out."
    )
    creep: Annotated[float, Measure(units.NUMBER, ge=0, le=10)] | None = Field(None, description="The final φ.")
    shrinkage: Annotated[float, Measure(units.NUMBER, ge=0, le=0.003)] | None = Field(
        None, description="The strain still to come after stressing."
    )
    humidity: Annotated[float, Measure(units.PERCENT, ge=20, le=100)] | None = Field(
        None, description="Relative. With `age`, in place of the two above."
    )
    age: Annotated[float, Measure(units.AGE, ge=1)] | None = Field(None, description="Of the concrete when stressed.")
    sustained: dict[Name, Annotated[float, Measure(units.NUMBER, ge=0)]] | None = Field(
        None, description="The cases under which the concrete creeps, with factors. They hold no prestress."
    )

    def strand(self, system: Units) -> losses.Strand:
        """In MPa, with the defaults of EN 1992-1-1, 3.3."""
        fpk, fp01k, E = (value and in_mpa(value, system) for value in (self.fpk, self.fp01k, self.E))
        fpk, sort = fpk or 1860.0, self.relaxation_class or 2
        rho1000 = losses.RHO_1000[sort] if self.rho1000 is None else self.rho1000
        return losses.Strand(fpk, fp01k or 0.9 * fpk, E or 195_000.0, sort, rho1000)


Tendons = Annotated[list[T], Field(max_length=1000, description="In the beams; a `prestress` load applies them.")]


def path_problems(key: Key, tendon: Tendon, spans: Sequence[float]) -> Problems:
    if not isinstance(e := tendon.eccentricity, Profile):
        return
    if e.points:
        for name in (name for name in ("end", "mid", "support") if getattr(e, name) is not None):
            yield Problem((*key, name), "give either points, or end and mid, but not both")
        x, length = [point[0] for point in e.points], sum(spans)
        if max(abs(x[0]), abs(x[-1] - length)) > 1e-6 * length or min(b - a for a, b in pairwise(x)) <= 2e-6 * length:
            got = ", ".join(f"{one:g}" for one in x)
            yield Problem((*key, "points"), f"got x = {got}; it must rise from 0 to the whole length, {length:g}")
        return
    yield from (
        Problem((*key, name), "missing; this key is required") for name in ("end", "mid") if getattr(e, name) is None
    )
    if e.support is not None and len(spans) == 1:
        yield Problem((*key, "support"), "one span has no inner diaphragm; leave this key out")
        return
    for name, count, what in (("mid", len(spans), "span"), ("support", len(spans) - 1, "inner diaphragm")):
        if len(values := each_of(getattr(e, name), count)) != count:
            yield Problem((*key, name), f"got {len(values)} values; give one, or one for each {what}: {count}")


def force_problems(tendons: Sequence[Tendon], *, continuous: bool) -> Problems:
    for index, tendon in enumerate(tendons):
        key = ("tendons", index)
        if tendon.force and tendon.jacking:
            yield Problem((*key, "jacking"), "give either the force after losses, or jacking, but not both")
        elif not (tendon.force or tendon.jacking):
            yield Problem((*key, "force"), "missing; give the force after losses, or jacking")
        elif bool(tendon.jacking) != bool(tendons[0].jacking):
            yield Problem(key, "all tendons have jacking, or all have force; this one differs from the first")
        elif tendon.jacking and not tendon.area:
            yield Problem((*key, "area"), "missing; the losses of a jacked tendon need its area")
        if tendon.jacking and (continuous or tendon.points):
            which = "over several spans" if continuous else "of a tendon given by points"
            yield Problem((*key, "jacking"), f"the losses {which} are not worked out; give the force after losses")
        for name in OF_JACK if tendon.force else ():
            if getattr(tendon, name) is not None:
                yield Problem((*key, name), "this goes with jacking; a force is what is left after all losses")


def steel_problems(keys: Prestressing, system: Units) -> Problems:
    yield from outside_mpa(("prestressing", "fpk"), keys.fpk, system, 500, 2500)
    yield from outside_mpa(("prestressing", "fp01k"), keys.fp01k, system, 300, keys.strand(system).fpk)
    yield from outside_mpa(("prestressing", "E"), keys.E, system, 140_000, 220_000)


def time_problems(keys: Prestressing, *, jacked: bool) -> Problems:
    given = [name for name in OF_TIME if getattr(keys, name) is not None]
    if not jacked:
        yield from (
            Problem(("prestressing", name), "only the losses of tendons with jacking need this") for name in given
        )
    elif {"creep", "shrinkage"} <= set(given):
        for name in {"humidity", "age"} & set(given):
            yield Problem(("prestressing", name), "creep and shrinkage are both given, so this has no effect")
    elif not {"humidity", "age"} <= set(given):
        yield Problem(("prestressing",), "the losses of jacked tendons need creep and shrinkage, or humidity and age")


def stress_problems(tendons: Sequence[Tendon], strand: losses.Strand, span: float, system: Units) -> Problems:
    """Of a tendon that would break, or go slack."""
    mpa = system.in_n_and_mm(STRESS)
    for index, tendon in enumerate(tendons):
        if tendon.area and (stress := (tendon.jacking or tendon.force or 0.0) / tendon.area) * mpa > strand.fpk:
            fault = f"the stress would be {stated(system, stress, STRESS)}, above fpk, {strand.fpk:.4g} MPa"
            yield Problem(("tendons", index, "area"), f"{fault}; check the area and the force, and their units")
        sizes = tendon.draw_in_sizes(span, strand.Ep / mpa)
        if tendon.jacking and losses.at_anchor(tendon.jacking, tendon.friction_rate(span), **sizes) <= 0:
            yield Problem(
                ("tendons", index, "draw_in"), "this leaves the tendon slack; check it, the friction and their units"
            )


def cautions(tendons: Sequence[Tendon], keys: Prestressing) -> Iterator[str]:
    """Of what the losses leave out, for want of a key."""
    for name in ("friction", "draw_in"):
        if without := [f"tendons.{n}" for n, one in enumerate(tendons) if one.jacking and getattr(one, name) is None]:
            yield f"{name} is not given for {listed(without, most=4)}, so none is lost to it; write 0 if that is meant"
    if tendons and tendons[0].jacking and keys.sustained is None:
        yield "prestressing.sustained names no case, so the concrete is taken to creep under the prestress alone"
