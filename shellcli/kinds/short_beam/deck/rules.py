"""The deck of `kind: short-beam`, and the rules that each beam must meet."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import MISSING, fields
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field

from shellcli.deck.base import BaseDeck, Problems
from shellcli.deck.csv_reader import cell_problem
from shellcli.deck.fields import Distinct, Name
from shellcli.deck.model import Unreadable
from shellcli.errors import Problem, choices, listed, shown
from shellcli.kinds.short_beam.deck.keys import BeamKeys, Beams, FromFile
from shellcli.kinds.short_beam.model import TESTED_SPAN_RATIO, ShortBeam, Specimen

REQUIRED = tuple(field.name for field in fields(ShortBeam) if field.default is MISSING)
MAX_GROUPS = 200
ROUNDING = 1 + 1e-9  # lets pass a value that equals its limit but was converted from another unit


class Deck(BaseDeck):
    FILE_KEYS = ("beams",)

    beam: BeamKeys | None = Field(None, description="One beam; with `beams`, whatever they share.")
    beams: Beams | None = Field(
        None, description="A list of beams, or the name of a CSV file beside the deck with their keys as its header."
    )
    groups: dict[Name, Annotated[Distinct[Name], Field(min_length=1)]] = Field(
        {}, max_length=MAX_GROUPS, description="Rows of the statistics, each a list of series; by default one for each."
    )
    exclude: Distinct[Name] = Field([], description="Ids of beams that are solved, but left out of all statistics.")

    @cached_property
    def merged(self) -> list[dict[str, Any]]:
        """The keys of each beam: its own, over those of `beam`."""
        shared = _given(self.beam)
        return [{"id": "beam"} | shared] if self.beams is None else [shared | _given(own) for own in self.beams]

    @cached_property
    def specimens(self) -> list[Specimen]:
        return [
            Specimen(keys.pop("id"), keys.pop("series", None), keys.pop("test_load", None), ShortBeam(**keys))
            for keys in map(dict, self.merged)
        ]

    def check_file(self) -> Problems:
        if isinstance(self.beams, FromFile):
            yield from self.beams.problems

    def check_complete(self) -> Problems:
        if self.beam is None and self.beams is None:
            yield Problem(("beam",), "missing; give one `beam`, or a list or CSV file of `beams`")
            return
        for key in REQUIRED:
            lacking = [index for index, keys in enumerate(self.merged) if key not in keys]
            if lacking and self.beams is None:
                yield Problem(("beam", key), "missing; this key is required")
            elif len(lacking) == len(self.merged) > 1:
                yield Problem(("beam", key), "missing; give it here, or for each of `beams`")
            else:
                yield from (self._problem(index, key, "missing; give it here, or in `beam`") for index in lacking)

    def check_geometry(self) -> Problems:
        for index, keys in enumerate(self.merged):
            own = _given(self.beams[index]) if self.beams else {}
            for names, rule in _RULES.items():
                with suppress(KeyError, TypeError, Unreadable):  # a value is left out, or has been refused
                    if message := rule(*(keys[name] for name in names)):
                        key = next((name for name in names if name in own), None)
                        yield self._problem(index, key, message) if key else Problem(("beam", names[0]), message)

    def check_ids(self) -> Problems:
        seen: dict[str, int] = {}
        for index, keys in enumerate(self.merged):
            first = seen.setdefault(keys["id"], index)
            if first != index:
                other = f"row {self.beams.lines[first]}" if isinstance(self.beams, FromFile) else f"beams.{first}"
                yield self._problem(index, "id", f"{shown(keys['id'])} is also the id of {other}; each must be unique")

    def check_exclude(self) -> Problems:
        ids = self._names("id")
        for index, name in enumerate(self.exclude[:1000] if ids is not None else ()):
            if name not in ids:
                yield Problem(("exclude", index), f"no beam has the id {shown(name)}; {choices(name, ids)}")

    def check_groups(self) -> Problems:
        series = self._names("series")
        for group, names in self.groups.items() if series is not None else ():
            for index, name in enumerate(names):
                if name not in series:
                    message = f"no beam is of the series {shown(name)}; {choices(name, series)}"
                    yield Problem(("groups", group, index), message)

    def cautions(self) -> Iterator[str]:
        for doubt, applies in _DOUBTS.items():
            if names := [specimen.id for specimen in self.specimens if applies(specimen.beam)]:
                yield f"{listed(names, most=8)}: {doubt}" if self.beams else doubt
        for key in _given(self.beam) if self.beams else ():
            if all(getattr(own, key) is not None for own in self.beams or ()):
                yield f"beam.{key} has no effect, because each of `beams` gives its own"

    def _names(self, key: str) -> Any:
        """The ids or series in use, in order; None if they are not all known, because rows were refused."""
        if isinstance(self.beams, FromFile) and self.beams.problems:
            return None
        return dict.fromkeys(keys[key] for keys in self.merged if key in keys)

    def _problem(self, index: int, key: str, message: str) -> Problem:
        if isinstance(self.beams, FromFile):
            return cell_problem(self.beams.file, self.beams.lines[index], key, message)
        return Problem(("beams", index, key), message)


def _given(keys: BeamKeys | None) -> dict[str, Any]:
    return {} if keys is None else {key: value for key, value in vars(keys).items() if value is not None}


def _one_loading(gap: float, far_span: float) -> str | None:
    return "gap (two equal loads) cannot go with far_span (one load off centre); give one of them"


def _bars_inside(d: float, h: float) -> str | None:
    return f"effective_depth {d:g} must be less than depth {h:g}" if d >= h else None


def _bars_fit(area: float, b: float, h: float) -> str | None:
    return f"steel_area {area:g} must be less than the section's {b * h:g}; check its unit" if area >= b * h else None


def _far_is_longer(far: float, a: float) -> str | None:
    message = f"far_span {far:g} must be at least shear_span {a:g}; give the shorter of the two as shear_span"
    return message if far * ROUNDING < a else None


def _loads_between_supports(a: float, lt: float, gap: float) -> str | None:
    message = (
        f"with gap, shear_span {a:g} must exceed load_plate/4 = {lt / 4:g}, or the loads are not between the supports; "
        "it runs to the inner edge of a half plate"
    )
    return message if a <= lt / 4 else None


_RULES: dict[tuple[str, ...], Callable[..., str | None]] = {
    ("gap", "far_span"): _one_loading,
    ("effective_depth", "depth"): _bars_inside,
    ("steel_area", "width", "depth"): _bars_fit,
    ("far_span", "shear_span"): _far_is_longer,
    ("shear_span", "load_plate", "gap"): _loads_between_supports,
}
"""Each rule applies to a beam that has all of its keys."""


def _beyond_tests(span: float, beam: ShortBeam) -> bool:
    return span > TESTED_SPAN_RATIO * beam.depth * ROUNDING


_DOUBTS: dict[str, Callable[[ShortBeam], bool]] = {
    f"a/h (shear_span/depth) exceeds {TESTED_SPAN_RATIO}, where the tests end; a longer span may fail in bending or "
    "diagonal tension under a smaller load": lambda beam: _beyond_tests(beam.shear_span, beam),
    f"far_span/depth exceeds {TESTED_SPAN_RATIO}, where the tests end; the far span may fail in bending or diagonal "
    "tension under a smaller load": lambda beam: _beyond_tests(beam.far_span or 0.0, beam),
    "the support plates overlap, since support_plate is longer than the span; the formulas count each in full": (
        lambda beam: beam.support_plate > beam.span * ROUNDING
    ),
    "steel_area is implausible: it is not between 0.05 and 10 % of the section; check its unit": (
        lambda beam: not 0.0005 <= beam.steel_area / (beam.width * beam.depth) <= 0.1
    ),
    "modular_ratio is implausible: Es/Ec of real bars and concrete lies between 1 and 50": (
        lambda beam: not 1 <= beam.modular_ratio <= 50
    ),
}
