"""A barrel's buckling factors and frequencies, added to its Result."""

from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.deck.modes import Buckling, Vibration, buckled_cases, massive_loads, self_weight_factors
from shellcli.deformed import Sheet
from shellcli.kinds._prism.deck.loads import SelfWeight
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.from_deck import factored
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output.pictures import whole_roof
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.kinds._prism.solver.modes import buckling as buckling_solver
from shellcli.kinds._prism.solver.modes import vibration as vibration_solver
from shellcli.kinds._prism.solver.modes.method import method_for
from shellcli.kinds._prism.solver.section import s_of
from shellcli.mechanics.modes.problems import BY_TERMS
from shellcli.mechanics.modes.refinement import Mode, Modes
from shellcli.mechanics.modes.strips import Shape
from shellcli.modal import buckling, figures, frequencies
from shellcli.modal.found import Found, columns, crest
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Result

MARKS_MEAN = "m is the leading term: its half waves along the span. The place is that of the largest normal movement."
INNER = "An inner bay has only the modes that repeat in every bay; a real row of bays has others, which may be lower."
WEIGHTLESS = ("pressure", "prestress", "temperature", "shrinkage")
STEPS_IN_HALF_WAVE = 4  # of a picture


def with_modes(result: Result, deck: PrismDeck, roof: Roof, solution: Solution) -> Result:
    result = replace(result, remarks=[*result.remarks, *[INNER] * roof.endless])
    if deck.vibration:
        result = _with_vibration(result, deck, deck.vibration, roof)
    return _with_buckling(result, deck, deck.buckling, roof, solution) if deck.buckling else result


def _with_buckling(result: Result, deck: PrismDeck, keys: Buckling, roof: Roof, solution: Solution) -> Result:
    names = buckled_cases(deck, keys)
    solved = {name: buckling_solver.modes_of(roof, name, solution.parts(name), keys.modes) for name in names}
    factors = {name: _found(roof, modes) for name, modes in solved.items()}
    result = buckling.with_factors(result, factors, {}, knockdown=keys.knockdown, marks_mean=MARKS_MEAN)
    return figures.with_buckling(result, factors, lambda name: _draw(roof, solved[name]))


def _with_vibration(result: Result, deck: PrismDeck, keys: Vibration, roof: Roof) -> Result:
    loads = massive_loads(deck, keys, SelfWeight(type="self_weight"))
    loading = factored(deck, roof, [one for one in loads if one[1].type not in WEIGHTLESS])
    own = sum(self_weight_factors(loads)) * (deck.material.unit_weight or 0.0)
    weights, gravity = vibration_solver.Weights(roof, loading, own), frequencies.gravity(deck.system)
    extremes = weights.extremes()
    for where, (least, _) in extremes.items():
        frequencies.require_mass(least=least, most=max(most for _, most in extremes.values()), where=f" on {where}")
    modes = vibration_solver.modes_of(weights, gravity, keys.modes)
    how = "by finite strips" if method_for(roof)[1] is BY_TERMS else "on a grid of cells"
    found, method = _found(roof, modes), f"The roof is unstressed, and is solved {how}."
    result = frequencies.with_frequencies(
        result, found, mass=weights.total / gravity, marks_mean=MARKS_MEAN, method=method
    )
    return figures.with_vibration(result, found, _draw(roof, modes))


def _found(roof: Roof, modes: Modes) -> Found:
    names = ["m", "x", roof.across.name, *roof.named(0)]
    marks = columns(names, [{} if mode.twin else _marks(roof, mode) for mode in modes.found])
    return Found([mode.value for mode in modes.found], marks, modes.error, modes.sure_to)


def _marks(roof: Roof, mode: Mode) -> dict[str, Any]:
    x, across = np.linspace(0, roof.span, 100 * len(roof.spans) + 1), roof.across.at(np.linspace(-1, 1, 41))
    marks: dict[str, Any] = {"m": mode.shape.leading_order}
    if at := crest(_moved(roof, mode.shape, x, across)[2], np.abs(mode.shape.amplitudes).max()):
        marks |= {
            "x": round(float(x[at[1]]), 12),
            roof.across.name: round(float(across[at[2]]) * roof.across.scale, 12),
        }
        marks |= roof.named(int(roof.sheets[at[0]]))
    return marks


def _moved(roof: Roof, shape: Shape, x: FloatArray, across: FloatArray) -> FloatArray:
    """u, v and w: (3, sheets, x, across). An edge is taken just inside its sheet."""
    inside = roof.across.middle + (1 - 1e-9) * (across - roof.across.middle)
    s = s_of(roof, np.arange(len(roof.sheets))[:, None], inside)
    return shape.moved(s.ravel(), x).reshape(3, *s.shape, len(x)).mT


def _draw(roof: Roof, modes: Modes) -> figures.Draw:
    count = len(roof.sheets)
    across = roof.across.at(np.linspace(-1, 1, 41 if count < 4 else 17 if count < 20 else 7))
    direction = roof.direction(np.arange(count)[:, None, None], across)

    def sheets(index: int) -> list[Sheet]:
        shape, cos, sin = modes.found[index].shape, np.cos(direction), np.sin(direction)
        x = np.linspace(0, roof.span, np.clip(2 * STEPS_IN_HALF_WAVE * shape.leading_order, 48, 160) + 1)
        u, v, w = _moved(roof, shape, x, across)
        moved = np.stack([u, v * cos - w * sin, w * cos + v * sin], axis=3)
        shells = [Sheet(whole_roof.surface(roof, n, x, across), moved[n], {"w": w[n]}) for n in range(count)]
        return [*shells, *(one._replace(fields={}) for one in whole_roof.beams(roof, x, shape.of_joints(x)))]

    return figures.on_sheets(sheets, whole_roof.unmoved(roof, across))
