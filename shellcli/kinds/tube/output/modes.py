"""A tube's buckling factors and frequencies, added to its Result."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shellcli.deck.modes import Steel, SteelBuckling, Vibration, massive_loads
from shellcli.errors import DeckError, Problem
from shellcli.kinds._revolution.deck import SelfWeight
from shellcli.kinds._revolution.output import modes
from shellcli.kinds._revolution.solver import WallModes
from shellcli.kinds.tube.deck import Deck
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver import modes as solver
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.mechanics.buckling_rules import Reduced, reduced_for_steel
from shellcli.modal import frequencies
from shellcli.result import Result

STEEL = (
    "buckling_factor_reduced follows the route of EN 1993-1-6:2007, 8.6, with annex D's curve for meridional "
    "compression whatever the load. It was not checked against the standard's text, and is a guide, not a code check."
)


def with_modes(result: Result, deck: Deck, wall: Wall, states: Mapping[str, WallState]) -> Result:
    """`states` are those of the cases to buckle, without their free strains."""
    if deck.vibration:
        result = _with_vibration(result, deck, deck.vibration, wall)
    return _with_buckling(result, deck, deck.buckling, wall, states) if deck.buckling else result


def _with_buckling(
    result: Result, deck: Deck, keys: SteelBuckling, wall: Wall, states: Mapping[str, WallState]
) -> Result:
    solved = {name: solver.buckling(deck, name, state, keys.modes) for name, state in states.items()}
    buckled = [name for name, one in solved.items() if one.modes.found]
    reduced = {name: _reduced(solved[name], states[name], keys.steel)._asdict() for name in buckled if keys.steel}
    result = modes.with_buckling(result, wall.body, solved, knockdown=keys.knockdown, reduced=reduced)
    if keys.steel:
        as_column = [name for name in buckled if _is_column(solved[name])]
        warned = [
            f"case {name}: the tube buckles as a column (n = 1), which needs another curve than the one that "
            "buckling_factor_reduced is taken from"
            for name in as_column
        ]
        result = replace(result, warnings=[*result.warnings, *warned], method=[*result.method, STEEL])
    return result


def _is_column(solved: WallModes) -> bool:
    """Under wind, n = 1 may also lead a local buckle. There v is small, while in a ring that shifts it equals w."""
    shape = solved.modes.found[0].shape
    _, v, w = np.abs(shape.amplitudes).max(axis=(1, 2, 3))
    return shape.leading_order == 1 and (solved.axisymmetric or v > w / 2)


def _reduced(solved: WallModes, state: WallState, steel: Steel) -> Reduced:
    wall = state.wall
    return reduced_for_steel(
        elastic=solved.modes.found[0].value,
        plastic=steel.yield_strength / solver.greatest_stress(state),
        radius_by_thickness=max(r / t for r, t in zip(wall.radii, wall.thicknesses, strict=True)) / wall.c,
        quality=steel.quality,
        gamma=steel.gamma,
    )


def _with_vibration(result: Result, deck: Deck, keys: Vibration, wall: Wall) -> Result:
    loads = massive_loads(deck, keys, SelfWeight(type="self_weight"))
    weights, gravity = solver.weights_of(deck, wall, loads), frequencies.gravity(deck.system)
    both = weights.of_wall(wall), weights.of_top(wall)
    frequencies.require_mass(least=min(both), most=max(both))
    if not both[0] and wall.ends[1] in ("clamped", "hinged"):
        raise DeckError([Problem(("vibration", "mass"), "all the mass lies on a held end, so none of it can move")])
    solved = solver.vibration(wall, weights, gravity, keys.modes)
    method = "The tube is dry and unstressed, and is solved by finite strips."
    return modes.with_vibration(result, wall.body, solved, mass=sum(both) / gravity, method=method)
