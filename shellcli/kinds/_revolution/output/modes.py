"""Buckling factors and frequencies, added to a Result."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from shellcli.deformed import Sheet
from shellcli.kinds._revolution.model import Body
from shellcli.kinds._revolution.output import figures
from shellcli.kinds._revolution.solver import WallModes
from shellcli.mechanics.modes.refinement import Mode
from shellcli.modal import buckling, frequencies
from shellcli.modal import figures as mode_figures
from shellcli.modal.found import Found, columns, crest
from shellcli.result import Result

MARKS_MEAN = (
    "n is the number of waves round the ring, or under a load that varies round it that of the leading harmonic. The "
    "place is that of the largest w. Twin modes that differ only by a turn about the axis count once."
)
STEPS_IN_WAVE = 8  # of a picture


def with_buckling(
    result: Result,
    body: Body,
    solved: Mapping[str, WallModes],
    *,
    knockdown: float | None,
    reduced: Mapping[str, Mapping[str, float]] | None = None,
) -> Result:
    """`reduced` has more for the summaries of some cases."""
    factors, more = {name: _found(body, one) for name, one in solved.items()}, {}
    for name, one in solved.items():
        found = one.modes.found
        waves = {"n_buckling_factor": found[0].shape.leading_order} if found and one.axisymmetric else {}
        more[name] = {**waves, **(reduced or {}).get(name, {})}
    result = buckling.with_factors(result, factors, more, knockdown=knockdown, marks_mean=MARKS_MEAN)
    return mode_figures.with_buckling(result, factors, lambda name: _draw(body, solved[name]))


def with_vibration(result: Result, body: Body, solved: WallModes, *, mass: float, method: str) -> Result:
    found = _found(body, solved)
    result = frequencies.with_frequencies(result, found, mass=mass, marks_mean=MARKS_MEAN, method=method)
    return mode_figures.with_vibration(result, found, _draw(body, solved))


def _found(body: Body, solved: WallModes) -> Found:
    modes, names = solved.modes, ["n", *body.named(0.0), *["angle"] * (not solved.axisymmetric)]
    marks = columns(names, [_marks(body, solved, mode) for mode in modes.found])
    return Found([mode.value for mode in modes.found], marks, modes.error, modes.sure_to)


def _marks(body: Body, solved: WallModes, mode: Mode) -> dict[str, Any]:
    if mode.twin:
        return {"n": mode.shape.leading_order} if solved.axisymmetric else {}
    s = body.structure.meridian.spaced(201).ravel()
    degrees = np.zeros(1) if solved.axisymmetric else np.arange(360.0)
    moved = mode.shape.moved(s, np.radians(degrees) - solved.origin)
    marks: dict[str, Any] = {"n": mode.shape.leading_order}
    if at := crest(moved[2], np.abs(mode.shape.amplitudes).max()):
        marks |= body.named(s[at[0]]) | {"angle": float(degrees[at[1]])}
    return marks


def _draw(body: Body, solved: WallModes) -> mode_figures.Draw:
    def sheets(index: int) -> list[Sheet]:
        shape = solved.modes.found[index].shape
        stations, found = shape.stations(most=100), []
        theta = np.linspace(0, 2 * math.pi, np.clip(STEPS_IN_WAVE * shape.leading_order, 72, 240) + 1)
        for start, end in figures.drawn_ends(body):
            clear = 1e-3 * (end - start)
            s = np.r_[start, stations[(start + clear < stations) & (stations < end - clear)], end]
            u, v, w = shape.moved(s, theta - solved.origin)
            found.append(Sheet(body.surface(s, theta), body.moved(s, theta, u, v, w), {"w": w}))
        return found

    return mode_figures.on_sheets(sheets, figures.supported_lines(body))
