"""A barrel deck, and the rules that tie its keys together."""

import math
from collections.abc import Iterator
from typing import Any

from shellcli.concrete import snow
from shellcli.deck.base import Problems, outside, too_thin
from shellcli.errors import Problem
from shellcli.kinds._prism.deck.loads import Piece
from shellcli.kinds._prism.deck.rules import counted
from shellcli.kinds.barrel.deck import area_loads, theory_limits
from shellcli.kinds.barrel.deck.keys import MAX_RIBS, DeckKeys, Probe, Snow

MAX_TERMS_BY_BAYS = 400_000
THIN = 20  # the least radius/thickness of a thin shell
WIDE_RIB = 0.25  # of the spacing


class Deck(DeckKeys):
    """A circular cylindrical shell, or a row of them, on diaphragms."""

    def pieces(self, load: Any) -> list[Piece]:
        return area_loads.pieces(self, load)

    def check_arc(self) -> Problems:
        shell = self.shell
        if (arc := shell.arc()) is None:
            given = [key for key in ("radius", "half_angle", "chord", "rise") if getattr(shell, key)]
            got = ", ".join(given) or "none of them"
            yield Problem(("shell",), f"give either radius and half_angle, or chord and rise; got {got}")
        elif arc[1] > 90 + 1e-9:
            yield Problem(("shell", "rise"), f"got {shell.rise:g}; it must be at most half the chord, a semicircle")
        elif shell.thickness >= arc[0]:
            yield Problem(("shell", "thickness"), f"got {shell.thickness:g}; it must be below the radius, {arc[0]:g}")

    def check_ribs(self) -> Problems:
        if not self.ribs:
            return
        if len(counts := self.rib_counts) != len(self.spans):
            yield Problem(
                ("ribs", "count"), f"got {len(counts)} counts; give one, or one for each span: {len(self.spans)}"
            )
            return
        if not 1 <= sum(counts) <= MAX_RIBS:
            yield Problem(("ribs", "count"), f"got {sum(counts)} in all; it must be at least 1 and at most {MAX_RIBS}")
        if self.ribs.width >= (spacing := self._rib_spacing):
            yield Problem(("ribs", "width"), f"got {self.ribs.width:g}; it must be below the spacing, {spacing:g}")
        if (arc := self.shell.arc()) and self.ribs.depth >= arc[0] / 2:
            yield Problem(("ribs", "depth"), f"got {self.ribs.depth:g}; allowed: below half the radius, {arc[0]:g}")
        if self.method == "force":
            yield Problem(("method",), "a ribbed roof is solved by one method only; leave this key out")

    @property
    def _rib_spacing(self) -> float:
        """The least."""
        spans = zip(self.spans, self.rib_counts, strict=True)
        return min((span / (count + 1) for span, count in spans if count), default=math.inf)

    def check_size(self) -> Problems:
        if (self.harmonics or 0) * self.bay_count > MAX_TERMS_BY_BAYS:
            most = MAX_TERMS_BY_BAYS // self.bay_count
            yield Problem(("harmonics",), f"got {self.harmonics}; with {self.bays} bays it must be at most {most}")

    def check_paper_tendons(self) -> Problems:
        if self.jacked and self.tendon_series == "paper":
            yield Problem(("tendon_series",), "the paper's tendons have a force, and no jacking")

    def check_snow(self) -> Problems:
        for key, load in self.each_load():
            if isinstance(load, Snow):
                yield from counted((*key, "bays"), load.bays or (), self.bay_count, "bay")
                if load.pattern == "valley" and self.bays == 1:
                    yield Problem((*key, "pattern"), "one bay has no valley; allowed: undrifted, drifted")
                if load.side and load.pattern != "drifted":
                    yield Problem((*key, "side"), f"goes with pattern drifted, not with {load.pattern}")
                if self.bays != 1 and (arc := self.shell.arc()) and arc[1] > snow.STEEPEST * (1 + 1e-9):
                    fault = f"in a row with a half_angle above {snow.STEEPEST:g}°, snow slides into the valleys"
                    yield Problem(key, f"{fault}, for which there is no rule; give it as plan loads")

    def check_places_across(self) -> Problems:
        for key, item in self.each_placed():
            if arc := self.shell.arc():
                angle = getattr(item, "angle", None)
                if not self.shell.half_angle:  # the edge's angle was computed, so the deck can only round it
                    angle = _to_edge(angle, arc[1])
                yield from outside((*key, "angle"), angle, -arc[1], arc[1], "the shell")

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            key = ("probes", name)
            given = [field for field in Probe.model_fields if getattr(probe, field) is not None]
            if set(given) - {"bay"} not in ({"x", "angle"}, {"rib", "angle"}) and set(given) != {"x", "beam"}:
                allowed = "x and angle (shell), x and beam, or rib and angle; bay may go with an angle"
                yield Problem(key, f"got {', '.join(given) or 'no keys'}; allowed: {allowed}")
                continue
            yield from counted((*key, "bay"), [probe.bay or 1], self.bay_count, "bay")
            if probe.beam:
                yield from self.beam_problems(key, probe)
            if probe.rib:
                yield from counted((*key, "rib"), [probe.rib], sum(self.rib_counts), "rib")

    def check_theory(self) -> Problems:
        return theory_limits.refusals(self)

    def cautions(self) -> Iterator[str]:
        radius, half_angle = self.shell.arc() or (0, 0)
        sizes = {"radius": (radius, THIN), "span": (min(self.spans), 10)}
        sizes["arc length"] = (2 * radius * math.radians(half_angle), 10)
        for name, (size, least) in sizes.items():
            if (ratio := size / self.shell.thickness) < least * (1 - 1e-9):
                yield f"the shell is too thick for thin-shell theory: {name}/thickness is {ratio:.3g}, below {least}"
        yield from self.member_cautions(sizes["arc length"][0])
        if self.ribs and self.ribs.width > WIDE_RIB * self._rib_spacing:
            yield "the ribs are wider than a quarter of their spacing, but count as lines, with no stiffness along x"
        yield from theory_limits.cautions(self)

    def caution_units(self) -> Iterator[str]:
        """Proportions that come of one size in another unit than the rest."""
        radius, half_angle = self.shell.arc() or (0, 0)
        chord = 2 * radius * math.sin(math.radians(half_angle))
        yield from too_thin("radius", radius, self.shell.thickness)
        yield from self.beam_unit_cautions(chord)


def _to_edge(angle: float | tuple[float, ...] | None, edge: float) -> tuple[float, ...]:
    angles = () if angle is None else angle if isinstance(angle, tuple) else (angle,)
    return tuple(math.copysign(edge, one) if 0 < abs(one) - edge <= 0.005 else one for one in angles)
