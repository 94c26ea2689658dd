"""Area loads on bands of the arc, as waves, at a cost in proportion to their number.

The bands' limits cut the arc into pieces, each with a load of its own, whose particular solution holds in that piece
only. At each cut, modes that die away on both sides mend the break. All the modes that reach a piece from one side are
the same functions of the angle, so they are carried along from cut to cut as one sum.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shellcli.kinds.barrel.solver.strip import Strip
from shellcli.kinds.barrel.solver.waves import Waves
from shellcli.numerics.arrays import ComplexArray, FloatArray

Loads = dict[str, FloatArray]  # by shape: the value in each term and bay


class Band(NamedTuple):
    shape: str
    angles: tuple[float, float]
    values: FloatArray  # (terms, bays)


def waves_under(bands: Iterable[Band], strip: Strip) -> list[Waves]:
    """A particular solution, with whatever it does at the edges."""
    at_edge: Loads = {}
    steps: dict[float, Loads] = {}  # by angle, what the load gains there
    for shape, (low, high), values in bands:
        _add(at_edge if low <= -strip.half_angle else steps.setdefault(low, {}), shape, values)
        if high < strip.half_angle:
            _add(steps.setdefault(high, {}), shape, -values)
    cuts = sorted(steps)
    pieces = list(pairwise([-math.inf, *cuts, math.inf]))

    parts, load = [], at_edge
    for low, high in pieces:
        for shape, step in steps.get(low, {}).items():
            _add(load, shape, step)
        parts += [strip.area_load(shape).times(values)._replace(low=low, high=high) for shape, values in load.items()]
    if not cuts:
        return parts

    rate = strip.modes.rate
    below, above = zip(*(_mending(strip, cut, steps[cut]) for cut in cuts), strict=True)
    for (low, high), sizes in zip(pieces[-2::-1], _carried(below[::-1], cuts[::-1], rate), strict=True):
        parts.append(Waves(strip.modes.state, rate, sizes, high, low, high))
    for (low, high), sizes in zip(pieces[1:], _carried(above, cuts, -rate), strict=True):
        parts.append(Waves(strip.mirrored, -rate, sizes, low, low, high))
    return parts


def _add(loads: Loads, shape: str, values: FloatArray) -> None:
    loads[shape] = loads.get(shape, 0.0) + values


def _mending(strip: Strip, angle: float, steps: Loads) -> ComplexArray:
    """The sizes of the modes that start at a cut: (toward lower or higher angles, terms, bays, waves)."""
    return np.sum([strip.mending(shape, angle) * step[:, :, None] for shape, step in steps.items()], axis=0)


def _carried(sizes: Sequence[ComplexArray], cuts: Sequence[float], rate: ComplexArray) -> Iterator[ComplexArray]:
    """At each cut in turn, the modes that start there, and what is left there of all those before."""
    arrived, last = 0 * sizes[0], cuts[0]
    for own, cut in zip(sizes, cuts, strict=True):
        arrived, last = own + arrived * np.exp(rate * (cut - last))[:, None], cut
        yield arrived
