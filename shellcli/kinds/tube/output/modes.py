"""A tube's buckling factors and frequencies, added to its Result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.deck.modes import Steel, SteelBuckling, Vibration, massive_loads
from shellcli.deformed import Sheet
from shellcli.errors import DeckError, Problem
from shellcli.kinds.tube.deck import Deck, SelfWeight
from shellcli.kinds.tube.model.wall import FIXED, Wall
from shellcli.kinds.tube.output import figures, tables
from shellcli.kinds.tube.solver import modes as solver
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.solver.modes import WallModes
from shellcli.mechanics.buckling_rules import reduced_for_steel
from shellcli.mechanics.modes.refinement import Mode
from shellcli.modal import buckling, frequencies
from shellcli.modal import figures as mode_figures
from shellcli.modal.found import Found, columns, crest
from shellcli.result import Result

MARKS_MEAN = (
    "n is the number of waves round the ring, or under a load that varies round it that of the leading harmonic. The "
    "place is that of the largest w. Twin modes that differ only by a turn about the axis count once."
)
STEEL = (
    "buckling_factor_reduced follows the route of EN 1993-1-6:2007, 8.6, with annex D's curve for meridional "
    "compression whatever the load. It was not checked against the standard's text, and is a guide, not a code check."
)
STEPS_IN_WAVE = 8  # of a picture


def with_modes(result: Result, deck: Deck, wall: Wall, states: Mapping[str, WallState]) -> Result:
    """`states` are those of the cases to buckle."""
    if deck.vibration:
        result = _with_vibration(result, deck, deck.vibration, wall)
    return _with_buckling(result, deck, deck.buckling, wall, states) if deck.buckling else result


def _with_buckling(
    result: Result, deck: Deck, keys: SteelBuckling, wall: Wall, states: Mapping[str, WallState]
) -> Result:
    solved = {name: solver.buckling(deck, name, state, keys.modes) for name, state in states.items()}
    factors = {name: _found(wall, one) for name, one in solved.items()}
    more = {name: dict(_summary(one, states[name], keys.steel)) for name, one in solved.items() if one.modes.found}
    result = buckling.with_factors(result, factors, more, knockdown=keys.knockdown, marks_mean=MARKS_MEAN)
    if keys.steel:
        as_column = [name for name in more if _is_column(solved[name])]
        warned = [
            f"case {name}: the tube buckles as a column (n = 1), which needs another curve than the one that "
            "buckling_factor_reduced is taken from"
            for name in as_column
        ]
        result = replace(result, warnings=[*result.warnings, *warned], method=[*result.method, STEEL])
    return mode_figures.with_buckling(result, factors, lambda name: _draw(wall, solved[name]))


def _is_column(solved: WallModes) -> bool:
    """Under wind, n = 1 may also lead a local buckle. There v is small, while in a ring that shifts it equals w."""
    shape = solved.modes.found[0].shape
    _, v, w = np.abs(shape.amplitudes).max(axis=(1, 2, 3))
    return shape.leading_order == 1 and (solved.axisymmetric or v > w / 2)


def _summary(solved: WallModes, state: WallState, steel: Steel | None) -> Iterator[tuple[str, Any]]:
    first, wall = solved.modes.found[0], state.wall
    if solved.axisymmetric:
        yield "n_buckling_factor", first.shape.leading_order
    if steel:
        reduced = reduced_for_steel(
            elastic=first.value,
            plastic=steel.yield_strength / solver.greatest_stress(state),
            radius_by_thickness=max(r / t for r, t in zip(wall.radii, wall.thicknesses, strict=True)) / wall.c,
            quality=steel.quality,
            gamma=steel.gamma,
        )
        yield from reduced._asdict().items()


def _with_vibration(result: Result, deck: Deck, keys: Vibration, wall: Wall) -> Result:
    loads = massive_loads(deck, keys, SelfWeight(type="self_weight"))
    weights, gravity = solver.weights_of(deck, wall, loads), frequencies.gravity(deck.system)
    both = weights.of_wall(wall), weights.of_top(wall)
    frequencies.require_mass(least=min(both), most=max(both))
    if not both[0] and wall.ends[1] in FIXED:
        raise DeckError([Problem(("vibration", "mass"), "all the mass lies on a held end, so none of it can move")])
    solved = solver.vibration(wall, weights, gravity, keys.modes)
    found, method = _found(wall, solved), "The tube is dry and unstressed, and is solved by finite strips."
    result = frequencies.with_frequencies(result, found, mass=sum(both) / gravity, marks_mean=MARKS_MEAN, method=method)
    return mode_figures.with_vibration(result, found, _draw(wall, solved))


def _found(wall: Wall, solved: WallModes) -> Found:
    modes, names = solved.modes, ["n", tables.along(wall), *["angle"] * (not solved.axisymmetric)]
    marks = columns(names, [_marks(wall, solved, mode) for mode in modes.found])
    return Found([mode.value for mode in modes.found], marks, modes.error, modes.sure_to)


def _marks(wall: Wall, solved: WallModes, mode: Mode) -> dict[str, Any]:
    if mode.twin:
        return {"n": mode.shape.leading_order} if solved.axisymmetric else {}
    s, degrees = np.linspace(0, wall.L, 201), np.zeros(1) if solved.axisymmetric else np.arange(360.0)
    moved = mode.shape.moved(s, np.radians(degrees) - solved.origin)
    marks: dict[str, Any] = {"n": mode.shape.leading_order}
    if at := crest(moved[2], np.abs(mode.shape.amplitudes).max()):
        marks |= {tables.along(wall): tables.place(wall, s[at[0]]), "angle": float(degrees[at[1]])}
    return marks


def _draw(wall: Wall, solved: WallModes) -> mode_figures.Draw:
    def sheets(index: int) -> list[Sheet]:
        shape = solved.modes.found[index].shape
        s = shape.stations(most=100)
        theta = np.linspace(0, 2 * math.pi, np.clip(STEPS_IN_WAVE * shape.leading_order, 72, 240) + 1)
        u, v, w = shape.moved(s, theta - solved.origin)
        moved = np.dstack([wall.along_global(name, theta, u, v, w) for name in ("ux", "uy", "uz")])
        return [Sheet(figures.surface(wall, s, theta), moved, {"w": w})]

    return mode_figures.on_sheets(sheets, figures.held_ends(wall))
