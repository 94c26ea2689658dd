"""The rules that are a folded plate's own."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from shellcli.deck.base import Problems, too_thin
from shellcli.errors import Key, Problem, choices, shown
from shellcli.kinds._prism.deck.layout import LineName
from shellcli.kinds._prism.deck.rules import counted
from shellcli.kinds.folded_plate.deck import section
from shellcli.kinds.folded_plate.deck.keys import AreaLoad, DeckKeys

MAX_PIECES = 400  # parts in all the bays
THIN, WIDE = 20, 5  # the least radius/thickness of a thin shell, and the least width/thickness of a thin plate
GLAZED = 0.05  # of a bay's width in plan
POSTS_IN_SPAN = 4  # fewer are not smeared fairly


class Deck(DeckKeys):
    """Any chain of flat plates, circular arcs and rows of posts, on diaphragms."""

    NO_BEAMS = "no edge_beam, valley_beam or beams"

    @cached_property
    def _section_faults(self) -> list[Problem]:
        chain = self.points, self.parts
        return list(section.chain_problems(*chain)) or list(section.shape_problems(*chain))

    def check_section(self) -> Problems:
        yield from self._section_faults or section.crossings(self)

    def check_parts(self) -> Problems:
        for index, (part, thickness) in enumerate(zip(self.parts, self.thicknesses, strict=True)):
            key = ("parts", index)
            for name in ("thickness", "rise") if part.posts else ():
                if getattr(part, name) is not None:
                    yield Problem((*key, name), "posts are straight bars, with an area; leave this key out")
            if not (part.posts or thickness):
                yield Problem((*key, "thickness"), "missing; give it here, or for all the parts as shell.thickness")
            elif thickness and not self._section_faults:
                arc = self.arcs[index]
                if thickness * abs(arc.curvature) >= 1 or thickness > 2 * arc.length:
                    sizes = (
                        f"width, {arc.length:g}"
                        if thickness > 2 * arc.length
                        else f"radius, {1 / abs(arc.curvature):g}"
                    )
                    yield Problem(key, f"its thickness, {thickness:g}, is too much for a plate of its {sizes}")
        if all(part.posts for part in self.parts):
            yield Problem(("parts",), "all the parts are posts, so the roof has no plate to stand by")
        if (pieces := self.last_line - 1) > MAX_PIECES:
            yield Problem(
                ("repeat",), f"this makes {pieces} parts in all; allowed: at most {MAX_PIECES}, or repeat: inner"
            )

    def check_lines(self) -> Problems:
        taken: set[int] = set()
        for index, beam in enumerate(self.beams):
            key, lines = ("beams", index, "lines"), self.indices_of(self.lines_named(beam.lines))
            yield from self.line_problems(key, beam.lines)
            if twice := taken.intersection(lines):
                yield Problem(key, f"line {min(twice) + 1} has a beam from an earlier entry; a line takes one")
            taken.update(lines)
        for index, support in enumerate(self.supports):
            yield from self.bare_lines_exist(
                ("supports", index, "lines"), support.lines, "hold it with its key support"
            )
        if self.edge_support and not self.edge_beam and not self.edges_among(None):
            yield Problem(("edge_support",), "both outer edges have beams; hold a beam with its key support")
        used = list(map(self.beam_on, range(1, self.last_line + 1)))
        for name, exists in (("edge_beam", self.row != "inner"), ("valley_beam", self.row != 1)):
            if exists and (own := getattr(self, name)) and not any(one is own for one in used):
                yield Problem((name,), "entries of beams take all its lines, so it has no effect")

    def check_lines_of_posts(self) -> Problems:
        """A line that no plate reaches stands by its beam alone."""
        posts = [bool(part.posts) for part in self.parts]
        for line in range(1, min(self.last_line + 1, 2 * MAX_PIECES)):
            pieces = [n for n in (line - 2, line - 1) if self.row == "inner" or 0 <= n < self.last_line - 1]
            if all(posts[n % len(posts)] for n in pieces) and not all(posts):
                key, beam = ("parts", pieces[0] % len(posts)), self.beam_on(line)
                if not beam:
                    yield Problem(key, f"only posts reach line {line}, so it cannot stand; give it a beam")
                elif beam.ignore:
                    yield Problem(
                        key, f"only posts reach line {line}, so its beam cannot stand if it ignores a stiffness"
                    )

    def check_limits_across(self) -> Problems:
        for key, item in self.each_placed():
            numbers = getattr(item, "parts", None) or ()
            yield from counted((*key, "parts"), numbers, len(self.parts), "part")
            for number in (one for one in numbers if one <= len(self.parts) and self.parts[one - 1].posts):
                yield Problem((*key, "parts"), f"part {number} is posts, which take no area load and have no mesh")
            if isinstance(item, AreaLoad) and isinstance(item.value, tuple) and not self._section_faults:
                yield from self._pair_problems(key, item)

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            key = ("probes", name)
            if (probe.part is None) == (probe.beam is None) or (probe.beam and probe.along is not None):
                given = ", ".join(field for field, value in probe if value is not None)
                yield Problem(
                    key, f"got {given}; allowed: x, part and along (a plate), x and part (posts), or x and beam"
                )
            elif probe.beam:
                yield from self.beam_problems(key, probe)
            elif probe.part:
                yield from counted((*key, "bay"), [probe.bay or 1], self.bay_count, "bay")
                yield from counted((*key, "part"), [probe.part], len(self.parts), "part")
                if probe.along is not None and probe.part <= len(self.parts) and self.parts[probe.part - 1].posts:
                    yield Problem((*key, "along"), f"part {probe.part} is posts, whose force is the same all along")

    def check_designed_beams(self) -> Problems:
        taken: set[int] = set()
        for index, bars in enumerate(self.design.beams if self.design else ()):
            key, lines = ("design", "beams", index, "lines"), self.lines_named(bars.lines)
            if faults := list(self.beams_exist(key[:-1], "lines", bars.lines)):
                yield from faults
            elif not any(all(self.beam_on(line) is beam for line in lines) for beam in self.beams):
                cure = "design edge_beam and valley_beam under those names"
                yield Problem(key, f"these lines must all have one and the same entry of beams; {cure}")
            elif twice := taken.intersection(self.indices_of(lines)):
                yield Problem(key, f"line {min(twice) + 1} is designed by an earlier entry")
            taken.update(self.indices_of(lines))

    def line_problems(self, key: Key, names: Iterable[LineName], what: str = "line") -> Problems:
        for name in names:
            if isinstance(name, str) and name not in self.chain:
                yield Problem(key, f"no part has a point called {shown(name)}; {choices(name, self.chain)}")
        yield from super().line_problems(key, names, what)

    def beam_problems(self, at: Key, item: Any) -> Problems:
        if item.bay and isinstance(item.beam, int):
            yield Problem((*at, "bay"), "this goes with a point's name; a line's number counts along all the bays")
        faults = [*counted((*at, "bay"), [item.bay or 1], self.bay_count, "bay")]
        faults += self.line_problems((*at, "beam"), [item.beam], "beam line")
        yield from faults or self.beams_exist(at, "beam", [self.line_of(item)])

    def _pair_problems(self, key: Key, load: AreaLoad) -> Problems:
        for number, (arc, part) in enumerate(zip(self.arcs, self.parts, strict=True), 1):
            low, high = arc.points(np.array(load.along or (0.0, 1.0)))[:, 0]
            if number in (load.parts or [number]) and part.rise and abs(high - low) < 1e-6 * arc.length:
                yield Problem(
                    (*key, "value"), f"on part {number} the load's two limits have one y, so no pair can be linear in y"
                )

    def cautions(self) -> Iterator[str]:
        plates = [(n, arc, t) for n, (arc, t) in enumerate(zip(self.arcs, self.thicknesses, strict=True), 1) if t]
        for number, arc, t in plates:
            sizes = {"radius": (1 / (abs(arc.curvature) or 1e-300), THIN), "span": (min(self.spans), 10)}
            for name, (size, least) in (sizes | {"width": (self._flat_width(number - 1), WIDE)}).items():
                if (ratio := size / t) < least * (1 - 1e-9):
                    fault = f"{name}/thickness is {ratio:.3g}, below {least}"
                    yield f"part {number} is too thick for thin-shell theory: {fault}"
            yield from too_thin(f"part {number}: width", arc.length, t)
        for number, part in enumerate(self.parts, 1):
            if part.posts and part.posts.spacing * POSTS_IN_SPAN > min(self.spans):
                yield (
                    f"the posts of part {number} are smeared along the span, but stand over a quarter of it apart; the "
                    "bending of their beams between them, left out here, will matter"
                )
        yield from self.member_cautions(sum(arc.length for _, arc, _ in plates))
        yield from self.beam_unit_cautions(sum(arc.length for arc in self.arcs))

    def caution_glazing(self) -> Iterator[str]:
        """A plan load that names no parts may be meant for the whole roof."""
        widths = [abs(self.points[part.to][0] - self.points[part.start][0]) for part in self.parts]
        share = sum(width for width, part in zip(widths, self.parts, strict=True) if part.posts) / sum(widths)
        for key, load in self.each_load():
            if isinstance(load, AreaLoad) and load.type == "plan" and not load.parts and share > GLAZED:
                yield (
                    f"the plan load {'.'.join(map(str, key))} misses the posts, which span {100 * share:.0f} % of a "
                    "bay's width. Give what lies on them as a beam_line, and name the loaded plates in `parts`"
                )

    def _flat_width(self, index: int) -> float:
        """Of a part together with its neighbours that run on in nearly its own direction."""
        width = self.arcs[index].length
        for way in (-1, 1):
            at = index
            while 0 <= at + way < len(self.parts) and not self.parts[at + way].posts:
                before, after = self.arcs[min(at, at + way)], self.arcs[max(at, at + way)]
                if math.cos(after.direction - before.direction_at(1.0)) < math.cos(math.radians(10)):
                    break
                at += way
                width += self.arcs[at].length
        return width
