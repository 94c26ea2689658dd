"""A hypar's frequencies, added to its Result."""

from collections.abc import Mapping

import numpy as np

from shellcli.cases import require_answered
from shellcli.deck.modes import LoadedVibration, massive_loads
from shellcli.deformed import Sheet
from shellcli.kinds.hypar.deck import Deck
from shellcli.kinds.hypar.deck.keys import SelfWeight
from shellcli.kinds.hypar.model.from_deck import factored
from shellcli.kinds.hypar.model.roof import Roof
from shellcli.kinds.hypar.output.figures import grid, supports
from shellcli.kinds.hypar.solver.convergence import SolvedRoof
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.modes.mass import extremes
from shellcli.kinds.hypar.solver.modes.vibration import modes_of
from shellcli.modal import figures, frequencies
from shellcli.modal.found import Found, columns, crest
from shellcli.result import Result

MARKS_MEAN = "The place is that of the largest vertical movement."


def with_vibration(
    result: Result, deck: Deck, keys: LoadedVibration, roof: Roof, solved: Mapping[str, SolvedRoof]
) -> Result:
    weights = factored(deck, massive_loads(deck, keys, SelfWeight(type="self_weight")))
    (least, most), gravity = extremes(roof, weights), frequencies.gravity(deck.system)
    frequencies.require_mass(least=min(least, weights.on_beams), most=most)
    loaded, method = None, "The roof is unstressed."
    if keys.state is not None:
        require_answered(keys.state, result.warnings)
        loaded, method = solved[keys.state], f"The stiffness is the tangent at the equilibrium of case {keys.state}."
    modes, error = modes_of(roof, weights, loaded, gravity=gravity, count=keys.modes)
    marks = columns("xy", [{} if mode.twin else _marks(mode.shape) for mode in modes])
    found, mass = Found([mode.value for mode in modes], marks, error), weights.total(roof.surface) / gravity
    result = frequencies.with_frequencies(result, found, mass=mass, marks_mean=MARKS_MEAN, method=method)
    draw = figures.on_sheets(lambda index: [_sheet(modes[index].shape, 41)], list(supports(roof, 3)))
    return figures.with_vibration(result, found, draw)


def _marks(shape: DeflectedRoof) -> dict[str, float]:
    sheet = _sheet(shape, 61)
    at = crest(sheet.fields["w"], np.abs(sheet.moved).max())
    return dict(zip("xy", sheet.points[at][:2].round(12).tolist(), strict=True)) if at else {}


def _sheet(shape: DeflectedRoof, lines: int) -> Sheet:
    x, y, points = grid(shape.roof, lines)
    d = shape.sample(x, y).d
    return Sheet(points, np.dstack([d.u, d.v, d.w]), {"w": d.w})
