"""From a deck to the numbers of a roof's members and its loads."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from shellcli.kinds._prism.deck import loads as keys
from shellcli.kinds._prism.deck.loads import REACHES, Piece
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.loading import LinePatch, Loading, Patch, PointLoad, Prestress, Strains
from shellcli.kinds._prism.model.roof import HOLDS, BeamStiffness, Column, Line, Roof
from shellcli.kinds._prism.model.tendons import Path, Tendons
from shellcli.mechanics.sections import rectangle
from shellcli.numerics.arrays import FloatArray

SNAP = 1e-6  # of the range: a place as near as this to an end, a diaphragm or a column is on it
Parts = Mapping[str, Mapping[Hashable, Loading]]
"""The loads of each case and combination, by the group of load cases that are solved alike."""


def members_of(deck: PrismDeck) -> dict[str, Any]:
    """The fields of a Roof that do not depend on its kind."""
    lines = tuple(_line(deck, line) for line in range(1, deck.last_line + (deck.row != "inner")))
    columns = (Column(deck.index_of(deck.line_of(one)), one.x, one.stiffness or math.inf) for one in deck.columns)
    return {
        "E": deck.material.E,
        "nu": deck.material.nu,
        "spans": tuple(deck.spans),
        "bays": deck.bay_count,
        "lines": lines,
        "tendons": _tendons(deck, len(lines)),
        "columns": tuple(columns),
    }


def loading_of(deck: PrismDeck, roof: Roof, name: str) -> Loading:
    return factored(deck, roof, deck.factored_loads(name))


def prestress_factors(deck: PrismDeck, name: str) -> dict[str, float]:
    """Of a case or combination: its factor on each stage of the prestress that it has."""
    factors: dict[str, float] = {}
    for factor, load in deck.factored_loads(name):
        if isinstance(load, keys.Prestress) and factor:
            factors[load.stage or "final"] = factors.get(load.stage or "final", 0.0) + factor
    return factors


def parts_of(deck: PrismDeck, roof: Roof, loadings: Mapping[str, Loading], group: Callable[[str], Hashable]) -> Parts:
    """Each loading split by the `group` of its load cases."""
    parts = {}
    for name, factors in deck.factors().items():
        loads: dict[Hashable, list[tuple[float, Any]]] = {}
        for case, factor in factors.items():
            loads.setdefault(group(case), []).extend((factor, load) for load in deck.loads[case])
        parts[name] = {
            key: factored(deck, roof, some) if len(loads) > 1 else loadings[name] for key, some in loads.items()
        }
    return parts


def by_group(parts: Parts) -> dict[Hashable, list[Loading]]:
    """All the loadings that each group has to solve."""
    loadings: dict[Hashable, list[Loading]] = {}
    for of_case in parts.values():
        for group, loading in of_case.items():
            loadings.setdefault(group, []).append(loading)
    return loadings


def factored(deck: PrismDeck, roof: Roof, loads: Iterable[tuple[float, Any]]) -> Loading:
    whole = _Sum(deck, roof)
    for factor, load in loads:
        if isinstance(load, keys.SelfWeight):
            whole.add_weight(factor)
        elif isinstance(load, keys.BeamLine):
            whole.add_line_load(factor, load, deck.beams_among(load.beams))
        elif isinstance(load, keys.EdgeLine):
            whole.add_line_load(factor, load, deck.edges_among(load.lines))
        elif isinstance(load, keys.Point):
            whole.points.append(
                PointLoad(deck.index_of(deck.line_of(load)), on_span(roof, load.x), factor * load.value)
            )
        elif isinstance(load, keys.Prestress):
            whole.in_tendons += factor * roof.tendons.stages[load.stage or "final"]
        elif isinstance(load, keys.Temperature | keys.Shrinkage):
            whole.strains += factor * np.array(_strains(load, deck.material.alpha or 0.0))
        else:
            for patch in (patch for piece in deck.pieces(load) for patch in _patches(roof, piece)):
                whole.add_patch(factor, patch)
    return whole.loading()


class _Sum:
    """Of loads. Those of one shape on the same part of the roof become one."""

    def __init__(self, deck: PrismDeck, roof: Roof) -> None:
        self.deck, self.roof, self.points = deck, roof, list[PointLoad]()
        self.patches, self.line_patches = dict[object, Patch](), dict[tuple[float, float], FloatArray]()
        self.line_loads, self.in_tendons = np.zeros(len(roof.lines)), 0.0 * roof.tendons.present
        self.strains, self.rib_weight, self.post_weight = np.zeros(len(Strains._fields)), 0.0, 0.0

    def add_patch(self, factor: float, patch: Patch) -> None:
        values, on_beams = factor * patch.values, factor * patch.on_beams
        if same := self.patches.get(patch[:3]):
            values, on_beams = values + same.values, on_beams + same.on_beams
        if patch.limits[0] < patch.limits[1]:
            self.patches[patch[:3]] = patch._replace(values=values, on_beams=on_beams)

    def add_line_load(self, factor: float, load: keys.LineLoad, lines: list[int]) -> None:
        loaded, x = np.zeros(len(self.roof.lines)), _limits_along(self.roof, load.x)
        loaded[self.deck.indices_of(lines)] = factor
        forces = np.outer([load.value or 0.0, load.horizontal or 0.0], loaded)
        if load.horizontal or x != (0.0, self.roof.span):
            self.line_patches[x] = self.line_patches.get(x, 0.0) + forces
        else:
            self.line_loads += forces[0]

    def add_weight(self, factor: float) -> None:
        roof, weight = self.roof, factor * (self.deck.material.unit_weight or 0.0)
        everywhere, bare = ((roof.across.low, roof.across.high), (0.0, roof.span)), np.zeros((2, len(roof.lines)))
        self.add_patch(weight, Patch("surface", *everywhere, roof.thicknesses, bare))
        self.line_loads += [weight * line.width * line.depth for line in roof.lines]
        self.post_weight += factor * bool(roof.posts)
        if ribs := roof.ribs:
            self.rib_weight += weight * ribs.width * ribs.depth * (1 + ribs.offset * roof.parts[0].arc.curvature)

    def loading(self) -> Loading:
        loads = tuple(self.patches.values()), self.line_loads, tuple(self.points), Prestress(self.in_tendons)
        line_patches = tuple(LinePatch(*item) for item in self.line_patches.items())
        return Loading(*loads, self.rib_weight, self.post_weight, line_patches, Strains(*self.strains.tolist()))


def _strains(load: keys.Temperature | keys.Shrinkage, alpha: float) -> Strains:
    on_shell, on_beams, on_posts = load.on != "beams", load.on != "shell", load.on is None
    if isinstance(load, keys.Shrinkage):
        return Strains(shell=-load.value * on_shell, beams=-load.value * on_beams, posts=-load.value * on_posts)
    warming, (stretch, gradient) = load.value or 0.0, (alpha * (one or 0.0) for one in (load.value, load.gradient))
    of_shell, of_beams = (stretch * on_shell, gradient * on_shell), (stretch * on_beams, gradient * on_beams)
    return Strains(*of_shell, *of_beams, posts_warming=warming * on_posts)


def _patches(roof: Roof, piece: Piece) -> Iterator[Patch]:
    """A piece that varies is a uniform patch and a wedge."""
    where, on_beams = (_limits_across(roof, piece), _limits_along(roof, piece.x)), _on_beams(roof, piece)
    (first, second), (uniform, slope) = piece.values, np.zeros((2, len(roof.sheets)))
    uniform[piece.sheets] = first
    for sheet in piece.sheets if first != second else ():
        low, high = roof.wedge(sheet, np.array(where[0])).tolist()
        if abs(high - low) > 1e-12 * roof.chord / roof.breadth:  # an upright plate takes none
            slope[sheet] = (second - first) / (high - low)
            uniform[sheet] -= slope[sheet] * low
    yield Patch(piece.type, *where, uniform, on_beams)
    if slope.any():
        yield Patch("wedge", *where, slope, 0 * on_beams)


def _on_beams(roof: Roof, piece: Piece) -> FloatArray:
    """What goes on beyond the bays' edges, at its value there: (downward force or torque, lines)."""
    on_beams = np.zeros((2, len(roof.lines)))
    for line, side in edges_reached(roof, piece) if piece.beyond else ():
        value, beam = piece.values[side > 0], roof.lines[line]
        if piece.beyond == "valleys":
            on_beams[0, line] += value * beam.horizontal * (not roof.is_outer(line))
        else:
            width = roof.beam_top(line)
            off_centre = side * (width / 2 - beam.horizontal)  # toward +y, from the centroid
            on_beams[:, line] += value * width, -value * width * off_centre
    return on_beams


def edges_reached(roof: Roof, piece: Piece) -> list[tuple[int, int]]:
    """For each edge of a sheet that a load reaches: its line, and −1 or 1 for the sheet's first or second edge."""
    limits, across = zip((-1, 1), _limits_across(roof, piece), strict=True), roof.across
    sides = [side for side, limit in limits if side * (limit - across.middle) > REACHES * across.half]
    return [(int(roof.line_beside(sheet, across.at(side))), side) for sheet in piece.sheets for side in sides]


def _limits_across(roof: Roof, piece: Piece) -> tuple[float, float]:
    return on_sheet(roof, piece.limits[0]), on_sheet(roof, piece.limits[1])


def _limits_along(roof: Roof, x: tuple[float, float] | None) -> tuple[float, float]:
    return (on_span(roof, x[0]), on_span(roof, x[1])) if x else (0.0, roof.span)


def on_span(roof: Roof, x: float) -> float:
    supports = (*roof.diaphragms, *(column.x for column in roof.columns))
    return next((place for place in supports if abs(x - place) <= SNAP * roof.span), min(max(x, 0.0), roof.span))


def on_sheet(roof: Roof, value: float) -> float:
    """From the deck's coordinate across."""
    across, place = roof.across, value * (1 / roof.across.scale)
    if abs(place - across.middle) > (1 - SNAP) * across.half:
        return across.high if place > across.middle else across.low
    return place


def _line(deck: PrismDeck, number: int) -> Line:
    held = tuple(word in deck.held_on(number) for word in HOLDS)
    if not (beam := deck.beam_on(number)):
        return Line(held=held)
    section, E = rectangle(width=beam.width, depth=beam.depth), deck.material.E
    stiffness = {
        "axial": E * section.A,
        "lateral_bending": E * section.Ih,
        "vertical_bending": E * section.Iv,
        "torsion": E / (2 + 2 * deck.material.nu) * (beam.J or section.J),
    }
    kept = BeamStiffness(*(0.0 if name in beam.ignore else value for name, value in stiffness.items()))
    return Line(kept, held, beam.width, beam.depth, *beam.offsets(inside=deck.is_inside(number)))


def _tendons(deck: PrismDeck, lines: int) -> Tendons:
    """Jacked tendons have no forces until their losses are known."""
    present = np.zeros((len(deck.tendons), lines), dtype=bool)
    for index, tendon in enumerate(deck.tendons):
        present[index, deck.indices_of(deck.beams_among(tendon.beams))] = True
    paths = [Path(*map(np.array, tendon.path(deck.spans))) for tendon in deck.tendons]
    stages = {} if deck.jacked else {"final": present * np.reshape([one.force for one in deck.tendons], (-1, 1))}
    return Tendons(paths, present, stages)
