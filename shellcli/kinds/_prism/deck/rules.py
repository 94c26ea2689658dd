"""The rules that tie the keys of either kind together."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, ClassVar

from shellcli.deck import modes
from shellcli.deck.base import Load, Problems, outside
from shellcli.deck.concrete.grades import needs_grade
from shellcli.errors import Key, Problem
from shellcli.kinds._prism.deck import tendons
from shellcli.kinds._prism.deck.layout import Layout, LineName
from shellcli.kinds._prism.deck.loads import (
    AreaLoad,
    BeamLine,
    EdgeLine,
    LineLoad,
    Point,
    Prestress,
    SelfWeight,
    Shrinkage,
    Temperature,
)
from shellcli.mechanics.sections import rectangle

MAX_CASES_BY_BAYS = 10_000
APART = 1e-4  # of the whole length: supports and point loads that lie nearer together are at one place
LIMP_SECTION = 0.025  # of the widest plate: the length of shell that is as flexible as a beam is across its width


class Rules(Layout[Load]):
    ROW_KEY: ClassVar[str]  # the key that counts the bays
    NO_BEAMS: ClassVar[str] = "no edge_beam or valley_beam"

    def check_members(self) -> Problems:
        if self.valley_beam and self.row == 1:
            yield Problem(
                ("valley_beam",), f"one bay has no valley; give {self.ROW_KEY}: 2 or more, or {self.ROW_KEY}: inner"
            )
        for key in ("edge_beam", "edge_support"):
            if getattr(self, key) and self.row == "inner":
                yield Problem((key,), "an inner bay has no outer edge; its beam is valley_beam")
        if self.edge_support and self.edge_beam:
            yield Problem(("edge_support",), "this key holds bare edges; hold a beam with edge_beam.support")
        in_valleys = [self.beam_on(line) for line in range(1, self.last_line) if self.is_valley(line)]
        for at, beam in self.each_beam():
            if (gap := beam.offsets()[0]) < 0 and any(beam is other for other in in_valleys):
                yield Problem((*at, "offset"), f"got horizontal {gap:g}, so the bays overlap; allowed: 0 or more")
            if beam.J and "torsion" in beam.ignore:
                yield Problem((*at, "J"), "J has no effect, because torsion is ignored; leave out one of the two")

    def check_spans(self) -> Problems:
        if min(self.spans) < 10 * APART * self.length:
            yield Problem(("shell", "span"), f"got a span of {min(self.spans):g}, under a thousandth of all together")

    def check_cases(self) -> Problems:
        sheets = self.last_line - 1
        if (cases := len(self.factors())) * sheets > MAX_CASES_BY_BAYS:
            most, what = MAX_CASES_BY_BAYS // sheets, "bays" if sheets == self.bay_count else "parts in all"
            yield Problem(("loads",), f"got {cases} cases and combinations; {sheets} {what} allow at most {most}")

    def check_columns(self) -> Problems:
        taken: list[tuple[int, float]] = []
        for index, column in enumerate(self.columns):
            key, near = ("columns", index), APART * self.length
            if faults := list(self.beam_problems(key, column)):
                yield from faults
                continue
            line = self.line_of(column)
            if "vertical" in self.held_on(line):
                yield Problem(
                    (*key, "beam"), "this beam has support: [vertical] all along, so a column would take nothing"
                )
            if any(abs(column.x - x) <= near for x in self.diaphragms):
                yield Problem((*key, "x"), f"got {column.x:g}, where a diaphragm already holds the whole section")
            if any(other == self.index_of(line) and abs(column.x - x) <= near for other, x in taken):
                yield Problem(key, "another column stands at this place")
            taken.append((self.index_of(line), column.x))

    def check_tendons(self) -> Problems:
        for index, tendon in enumerate(self.tendons):
            key = ("tendons", index, "eccentricity")
            faults = [
                *self.beams_exist(key[:2], "beams", tendon.beams),
                *tendons.path_problems(key, tendon, self.spans),
            ]
            if faults:
                yield from faults
                continue
            reach = min(beam.depth for line in self.beams_among(tendon.beams) if (beam := self.beam_on(line))) / 2
            yield from outside(key, tendon.extremes(self.spans), -reach, reach, "its beam")

    def check_tendon_forces(self) -> Problems:
        yield from tendons.force_problems(self.tendons, continuous=len(self.spans) > 1)
        if self.jacked:
            yield from needs_grade(self.material, "a tendon with jacking")

    def check_prestressing(self) -> Problems:
        if self.prestressing.model_fields_set and not self.tendons:
            yield Problem(("prestressing",), "this is for tendons, and the deck has none")
            return
        yield from tendons.time_problems(self.prestressing, jacked=self.jacked)
        steel = list(tendons.steel_problems(self.prestressing, self.system))
        strand = self.prestressing.strand(self.system)
        yield from steel or tendons.stress_problems(self.tendons, strand, self.length, self.system)

    def check_sustained(self) -> Problems:
        for name in self.prestressing.sustained or ():
            key = ("prestressing", "sustained", name)
            yield from self.unknown_case(key, name)
            if name in self.factors() and any(isinstance(load, Prestress) for _, load in self.factored_loads(name)):
                yield Problem(key, "this holds prestress, which the losses count by themselves; name the other loads")

    def check_design_parts(self) -> Problems:
        yield from self.mesh_problems(min(filter(None, self.thicknesses), default=0.0))
        for key, entry in self.each_provided():
            yield from counted((*key, "bays"), entry.limits().get("bays", ()), self.bay_count, "bay")
        for key, bars, lines in self.designed_beams():
            if beam := self.beam_on(lines[0]) if lines else None:
                yield from self.bar_problems(key, bars, width=beam.width, depth=beam.depth)
            elif len(key) == 1:
                yield Problem(("design", *key), f"the roof has no {key[0]} to design")

    def check_loads(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, SelfWeight) and self.material.unit_weight is None:
                yield Problem(key, "self_weight needs material.unit_weight")
            elif isinstance(load, Prestress) and not self.tendons:
                yield Problem(key, "prestress needs tendons, and the deck has none")
            elif isinstance(load, Prestress) and load.stage == "transfer" and not self.jacked:
                yield Problem((*key, "stage"), "transfer needs tendons with jacking; a force is that after all losses")
            elif isinstance(load, Point):
                yield from self.beam_problems(key, load)
            elif isinstance(load, AreaLoad):
                yield from counted((*key, "bays"), load.bays or (), self.bay_count, "bay")
                if isinstance(load.value, tuple) and load.type != "plan":
                    yield Problem((*key, "value"), f"a pair goes with a plan load; a {load.type} load has one value")
                if load.over_beams is not None and load.type != "plan":
                    cure = "load the beams with a beam_line"
                    yield Problem((*key, "over_beams"), f"goes with a plan load, not with {load.type}; {cure}")

    def check_line_loads(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, LineLoad) and load.value is None and load.horizontal is None:
                yield Problem((*key, "value"), "missing; a line load needs value, horizontal, or both")
            if isinstance(load, BeamLine):
                yield from self.beams_exist(key, "beams", load.beams)
            elif isinstance(load, EdgeLine):
                yield from self.bare_lines_exist((*key, "lines"), load.lines, "load it with a beam_line")
                if not load.lines and not self.edges_among(None):
                    yield Problem(key, "the roof has no bare outer edge; name a bare line in lines, or use beam_line")

    def check_strains(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, Temperature) and load.value is None and load.gradient is None:
                yield Problem((*key, "value"), "missing; a temperature needs value, gradient, or both")
            if isinstance(load, Temperature) and self.material.alpha is None:
                yield Problem(
                    key, "temperature needs material.alpha, the expansion per degree; concrete has about 1e-5"
                )
            if isinstance(load, Temperature | Shrinkage) and load.on == "beams" and not self.beams_among(None):
                yield Problem((*key, "on"), "the roof has no beams")

    def each_placed(self) -> Iterator[tuple[Key, Any]]:
        """All that may have a place on the roof, or limits."""
        yield from (*self.each_load(), *((("probes", name), probe) for name, probe in self.probes.items()))
        yield from (*self.each_provided(), *((("columns", index), one) for index, one in enumerate(self.columns)))

    def check_places_along(self) -> Problems:
        for key, item in self.each_placed():
            yield from outside((*key, "x"), getattr(item, "x", None), 0, self.length, "the span")

    def check_buckling(self) -> Problems:
        yield from modes.buckling_problems(self, self.buckling)
        for key, beam in self.each_beam():
            if self.buckling and beam.ignore:
                fault = "a beam that lacks a stiffness buckles under any load; leave out either ignore or buckling"
                yield Problem((*key, "ignore"), fault)

    def check_vibration(self) -> Problems:
        yield from modes.vibration_problems(self, self.vibration)
        yield from modes.weightless(self.vibration, self.material.unit_weight)

    def caution_losses(self) -> Iterator[str]:
        return tendons.cautions(self.tendons, self.prestressing)

    def caution_mass(self) -> Iterator[str]:
        return modes.mass_cautions(self, self.vibration, self.material.unit_weight)

    def line_problems(self, key: Key, names: Iterable[LineName], what: str = "line") -> Problems:
        return counted(key, self.lines_named(names), self.last_line, what)

    def beam_problems(self, at: Key, item: Any) -> Problems:
        """Of a probe, a column or a point load."""
        return self.beams_exist(at, "beam", [item.beam])

    def beams_exist(self, at: Key, name: str, lines: Iterable[LineName] | None) -> Problems:
        if not self.beams_among(None):
            yield Problem(at, f"this needs a beam, and the deck has {self.NO_BEAMS}")
            return
        yield from self.line_problems((*at, name), lines or (), "beam line")
        for line in self.lines_named(lines or ()):
            if line <= self.last_line and not self.beam_on(line):
                yield Problem((*at, name), f"got {line}, a line with no beam; allowed: {self.beams_among(None)[:12]}")

    def bare_lines_exist(self, key: Key, lines: Iterable[LineName] | None, cure: str) -> Problems:
        yield from self.line_problems(key, lines or ())
        for line in self.lines_named(lines or ()):
            if line <= self.last_line and self.beam_on(line):
                yield Problem(key, f"line {line} has a beam; {cure}")

    def member_cautions(self, widest: float) -> Iterator[str]:
        """Of tendons and beams. `widest` is the length across the widest plate."""
        if self.tendons and not any(isinstance(load, Prestress) for _, load in self.each_load()):
            as_bars = self.design and any(tendon.bonded_area for tendon in self.tendons)
            effect = "are unstressed, though the design counts their steel" if as_bars else "do nothing"
            yield f"no case has a load {{type: prestress}}, so the tendons {effect}"
        thickness = max(filter(None, self.thicknesses))
        for at, beam in self.each_beam():
            key, (horizontal, vertical) = ".".join(map(str, at)), beam.offsets()
            if max(abs(horizontal) - beam.width / 2, abs(vertical) - beam.depth / 2) > thickness:
                yield f"{key}.offset puts the shell's edge outside the beam; a rigid link is taken to join them"
            if self._shortest_span(beam) < 5 * max(beam.depth, beam.width):
                way = "deeper" if beam.depth >= beam.width else "wider"
                yield f"{key} is {way} than a fifth of the span; its shear deformation, left out here, will matter"
            if (like_shell := beam.width * (thickness / beam.depth) ** 3) > LIMP_SECTION * widest:
                yield (
                    f"{key} is taken to keep its cross-section, but is so thin that it bends across its width as "
                    f"much as {like_shell:.2g} {self.units.length} of the shell does"
                )

    def beam_unit_cautions(self, chord: float) -> Iterator[str]:
        """Proportions that come of one size in another unit than the rest."""
        for at, beam in self.each_beam():
            key = ".".join(map(str, at))
            if beam.width > chord / 2:
                yield f"{key}.width = {beam.width:g} is over half of the shell's own width, {chord:.4g}; check its unit"
            if beam.J and 100 * (solid := rectangle(width=beam.width, depth=beam.depth).J) < beam.J:
                yield f"{key}.J = {beam.J:g} is implausible: the solid rectangle has {solid:.3g}; check its unit"

    def _shortest_span(self, beam: object) -> float:
        """Between the diaphragms and the columns of any line that has this beam."""
        under: dict[int, list[float]] = {}
        for column in self.columns:
            if self.beam_on(line := self.line_of(column)) is beam:
                under.setdefault(self.index_of(line), []).append(column.x)
        supports = [sorted([*self.diaphragms, *places]) for places in ([], *under.values())]
        return min(end - start for places in supports for start, end in pairwise(places))


PrismDeck = Rules[Any]


def counted(key: Key, numbers: Iterable[int], count: int, what: str) -> Problems:
    for number in numbers:
        if number > count:
            allowed = f"allowed: 1 to {count}" if count else f"the deck has no {what}s"
            yield Problem(key, f"got {number}, but the roof has no such {what}; {allowed}")
