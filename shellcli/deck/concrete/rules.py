"""The deck of a concrete shell, and the rules of its grade and its design."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from shellcli.concrete.combinations import STATES
from shellcli.concrete.materials import Strengths, strength_of
from shellcli.deck.base import Load, Problems
from shellcli.deck.concrete.combine import CombiningDeck
from shellcli.deck.concrete.design import Bars, Design, Meshes, Provided
from shellcli.deck.concrete.grades import Graded, in_mpa, needs_grade, outside_mpa
from shellcli.deck.reading import BARE_NUMBER
from shellcli.errors import Key, Problem, listed
from shellcli.units import STEEL_AREA, STEEL_PER_LENGTH, Dim, Units
from shellcli.units.display import stated

FYK = (180, 800)  # MPa. The code's own range is 400 to 600, but old bars are milder
WEAKEST = 12  # MPa: the lowest grade of the code
MOST_STEEL = 0.25  # of the section: more is a slip of the units


class ConcreteDeck(CombiningDeck[Load]):
    """Its kind declares the keys `material` and `design`."""

    if TYPE_CHECKING:

        @property
        def material(self) -> Graded: ...

        @property
        def design(self) -> Design | None: ...

    @property
    def fck(self) -> float | None:
        """In MPa."""
        return self.material.fck_in_mpa(self.system)

    def strengths(self) -> Strengths:
        """Of a deck with `design`, in MPa."""
        design = self.design
        assert design and self.fck
        fyk = in_mpa(design.fyk, self.system) if design.fyk else strength_of(design.steel or "B500")
        return Strengths(self.fck, fyk, design.gamma_c, design.gamma_s, design.alpha_cc)

    def limit_states(self) -> dict[str, list[str]]:
        """The combinations and cases of each that has any: those that `design` lists, then those of `combine`."""
        names = {state: [*getattr(self.design, state, ()), *self.generated.get(state, ())] for state in STATES}
        return {state: list(dict.fromkeys(some)) for state, some in names.items() if some}

    def check_grade(self) -> Problems:
        yield from self.material.problems(self.system)
        if self.design:
            yield from needs_grade(self.material, "design")

    def check_design_lists(self) -> Problems:
        if not self.design:
            return
        for state in STATES:
            for index, name in enumerate(getattr(self.design, state)):
                yield from self.unknown_case(("design", state, index), name)
        if not (self.design.ultimate or self.combine):
            cure = "name the combinations of factored loads, or let the key combine make them"
            yield Problem(("design", "ultimate"), f"a design needs an ultimate combination; {cure}")

    def check_design_keys(self) -> Problems:
        if not self.design:
            return
        if not self.design.parts():
            yield Problem(("design",), "this names no part to design; add one, as shell: {mesh: central}")
        if self.design.steel and self.design.fyk:
            yield Problem(("design", "fyk"), "give either a grade of steel or fyk, but not both")
        yield from outside_mpa(("design", "fyk"), self.design.fyk, self.system, *FYK)

    def each_provided(self) -> Iterator[tuple[Key, Provided]]:
        for index, entry in enumerate(self.design.shell.provided if self.design and self.design.shell else ()):
            yield ("design", "shell", "provided", index), entry

    def mesh_problems(self, thickness: float) -> Problems:
        """`thickness` is the shell's least."""
        if not (meshes := self.design and self.design.shell):
            return
        key = ("design", "shell", "axis_distance")
        if meshes.mesh == "central" and meshes.axis_distance:
            yield Problem(key, "a central mesh lies on the mid-surface; this key goes with mesh: double")
        elif meshes.mesh == "double" and not meshes.axis_distance:
            yield Problem(key, "missing; two meshes need the distance from each face to its bars")
        elif meshes.axis_distance and meshes.axis_distance >= thickness / 2:
            fault = "puts the bars outside their half of the section"
            yield Problem(key, f"got {meshes.axis_distance:g}, which {fault}; it must be below {thickness / 2:g}")
        for at, entry in self.each_provided():
            yield from _entry_problems(at, entry, meshes)
            for name, area in entry.areas().items():
                yield from _overfull((*at, name), area, thickness, STEEL_PER_LENGTH, self.system)

    def bar_problems(self, at: Key, bars: Bars, *, width: float, depth: float) -> Problems:
        if bars.axis_distance > (most := min(width, depth) / 4) * (1 + 1e-9):
            fault = f"the bars must lie in the corners of the section: at most a quarter of its shorter side, {most:g}"
            yield Problem(("design", *at, "axis_distance"), f"got {bars.axis_distance:g}; {fault}")
        for key, area in bars.provided or ():
            section, dim = (width, STEEL_PER_LENGTH) if key == "stirrups" else (width * depth, STEEL_AREA)
            yield from _overfull(("design", *at, "provided", key), area, section, dim, self.system)

    def caution_design(self) -> Iterator[str]:
        if self.fck and self.fck < WEAKEST:
            yield f"fck is {self.fck:.3g} MPa, below the code's lowest grade, C12/15; its formulas are extrapolated"
        if self.design:
            factors, spoken_of = self.factors(), self.uncombined_cases() if self.combine else ()
            acting = {
                case for name in self.limit_states()["ultimate"] for case, share in factors[name].items() if share
            }
            if left_out := [case for case in self.loads if case not in acting and case not in spoken_of]:
                yield f"the design leaves out the load cases that are in no ultimate combination: {listed(left_out)}"

    def caution_undesigned(self) -> Iterator[str]:
        """A combination that only serves in others need not be designed by itself."""
        used = {name for names in (*self.limit_states().values(), *self.combinations.values()) for name in names}
        if self.design and (left_out := [name for name in self.combinations if name not in used]):
            cure = "list them under design.ultimate, or under another limit state"
            yield f"the design leaves out the combinations {listed(left_out)}; {cure}"


def _entry_problems(at: Key, entry: Provided, meshes: Meshes) -> Problems:
    names, areas = [name for mesh in meshes.areas(entry.ACROSS) for name in mesh], entry.areas()
    for name in areas:
        if name not in names:
            yield Problem((*at, name), f"mesh {meshes.mesh} has no such bars; allowed: {', '.join(names)}")
    if at[-1] == 0:
        whole = "the first entry is the steel all over the shell"
        yield from (Problem((*at, key), f"{whole}, and takes no limits") for key in entry.limits())
        yield from (
            Problem((*at, name), f"{whole}, and needs this area, above 0") for name in names if not areas.get(name)
        )
    elif not areas:
        yield Problem(at, f"this adds no steel; give any of {', '.join(names)}")


def _overfull(key: Key, area: float, section: float, dim: Dim, units: Units) -> Problems:
    if area > MOST_STEEL * section:
        yield Problem(key, f"got {stated(units, area, dim)}, which is over a quarter of the section. {BARE_NUMBER}")
