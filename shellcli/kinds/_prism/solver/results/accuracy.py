"""How far reported values have converged: their difference from their check, as a share of a scale.

A quantity's scale is its own largest size, but at least a twentieth of that of its like, so that one which is nearly
zero everywhere is not held to its own rounding.
"""

from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.stresses import BEAM
from shellcli.kinds._prism.solver.results.trust import LOCAL, SINGULAR, SMOOTH
from shellcli.numerics.arrays import FloatArray, IntArray

SMALL = 0.05
TINY = 1e-300  # keeps the scale of an unloaded roof from being zero


class Errors(NamedTuple):
    """The largest, at places of each trust."""

    smooth: float = 0.0
    local: float = 0.0
    singular: float = 0.0
    peaks_at_ribs: float = 0.0  # the local error of the shell's and the beams' peaks, on a ribbed roof


class Scales(NamedTuple):
    shell: FloatArray  # of each of SHELL
    force: float  # of the shell's forces per length
    movement: float  # its largest


def worst(*errors: Errors) -> Errors:
    return Errors._make(map(max, zip(*errors, strict=True)))


def errors_of(values: FloatArray, scales: Any, trust: Any, *, singular: bool = False) -> Errors:
    """Of values (answer or check, ...). `singular` ones count only where they are shown as numbers."""
    errors = np.abs(values[0] - values[1]) / scales
    if not np.any(trust):
        return Errors(float(errors.max(initial=0.0)))
    levels = (SMOOTH, LOCAL, SINGULAR) if singular else (SMOOTH, LOCAL)
    return Errors(*(float((errors * (trust == level)).max(initial=0.0)) for level in levels))


def largest(values: FloatArray, trust: IntArray) -> FloatArray:
    """The size of each field on a grid, (answer or check, fields, ...), outside its singular zones."""
    return (np.abs(values[0]) * (trust < SINGULAR)).reshape(values.shape[1], -1).max(axis=1)


def shell_scales(roof: Roof, sizes: FloatArray) -> Scales:
    size = dict(zip(SHELL, sizes.tolist(), strict=True))
    movement, force, moment = (max(size[name] for name in SHELL if name[0] == sort) for sort in "uNM")
    moment = max(moment, 1e-3 * force * roof.thickness)
    force = max(force, 1e-3 * moment / roof.thickness)
    likes = {"u": movement, "N": force, "M": moment, "Q": moment / roof.bending_length}
    return Scales(np.array([max(size[name], SMALL * likes[name[0]], TINY) for name in SHELL]), force, movement)


def beam_scales(roof: Roof, shell: Scales, sizes: FloatArray) -> FloatArray:
    """Of each of BEAM."""
    size, depth = dict(zip(BEAM, sizes.tolist(), strict=True)), max(line.depth for line in roof.lines)
    force = max(size["N"], size["Vv"], shell.force * depth)
    moment = max(size["Mv"], size["Mh"], size["T"], 0.01 * force * depth)
    stress = max(size["stress_top"], size["stress_bottom"], shell.force / roof.thickness)
    likes = dict.fromkeys(("ux", "uy", "uz"), shell.movement) | {"twist": shell.movement / roof.breadth}
    likes |= dict.fromkeys(("N", "Vv"), force) | dict.fromkeys(("Mv", "Mh", "T"), moment)
    return np.maximum(sizes, SMALL * np.array([likes.get(name, stress) for name in BEAM]) + TINY)


def wall_scales(roof: Roof, shell: Scales, sizes: FloatArray) -> FloatArray:
    """Of Ry, Rz and Rm."""
    return np.maximum(sizes, SMALL * shell.force * roof.breadth * np.array([1, 1, roof.thickness]) + TINY)


def post_scale(roof: Roof, shell: Scales, size: float) -> float:
    """Of the force in one post."""
    spacing = min(piece.posts.spacing for piece in roof.parts if piece.posts)
    return max(size, SMALL * SMALL * shell.force * spacing + TINY)


def rib_scales(roof: Roof, shell: Scales, sizes: FloatArray) -> FloatArray:
    """Of N and M."""
    assert roof.ribs
    return np.maximum(sizes, SMALL * shell.force * roof.ribs.width * np.array([1, roof.ribs.depth]) + TINY)
