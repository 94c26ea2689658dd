"""Nodes along a line: close together where the answer changes fast, far apart where it does not."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from shellcli.numerics.arrays import FloatArray, IntArray

MOST_HALVINGS = 40


def foci_of(length: float, kinks: FloatArray, apart: ArrayLike = 0.0) -> FloatArray:
    """The ends and the rising `kinks`, less any kink nearer than `apart` to another or to an end."""
    places = np.array([0.0, *kinks, length])
    return places[spaced_out(places, np.array([0.0, *np.broadcast_to(apart, kinks.shape), 0.0]))]


def spaced_out(places: FloatArray, apart: FloatArray) -> list[int]:
    """The indices of the first and the last of some rising places, and of those between that lie so far `apart`."""
    kept, last = [0], len(places) - 1
    for index in range(1, last):
        if min(places[index] - places[kept[-1]], places[last] - places[index]) > apart[index]:
            kept.append(index)
    return [*kept, last]


def graded(foci: FloatArray, first: ArrayLike, *, growth: float = 1.0, longest: float = np.inf) -> FloatArray:
    """Nodes that include the sorted `foci`. No interval exceeds growth·(first + its distance from a focus)."""
    nodes = foci
    for _ in range(MOST_HALVINGS):
        distance = np.maximum(np.maximum(nodes[:-1, None] - foci, foci - nodes[1:, None]), 0)
        allowed = np.minimum(growth * (distance + first).min(axis=1), longest)
        split = np.diff(nodes) > allowed * (1 + 1e-6)
        if not split.any():
            break
        nodes = np.sort(np.concatenate([nodes, (nodes[:-1] + nodes[1:])[split] / 2]))
    return nodes


def geometric(foci: FloatArray, first: FloatArray, *, ratio: float, longest: float = np.inf) -> FloatArray:
    """Nodes that include the sorted `foci`, and lie at `first` from each, then at `ratio` times that, and so on.

    This suits elements of high degree, beside a singular point or in a boundary layer (Szabó and Babuška, 1991).
    """
    first = (first + (ratio - 1) * np.abs(foci[:, None] - foci)).min(axis=1).tolist()
    nodes = [float(foci[0])]
    for (low, high), firsts in zip(pairwise(foci.tolist()), pairwise(first), strict=True):
        reached: tuple[list[float], list[float]] = [0.0], [0.0]  # from each end
        while True:
            steps = [min((ratio - 1) * way[-1] or one, longest) for way, one in zip(reached, firsts, strict=True)]
            step, gap = min(steps), high - low - reached[0][-1] - reached[1][-1]
            if step >= longest or gap <= 2.5 * step:
                break
            for way, own in zip(reached, steps, strict=True):
                way += [way[-1] + step] * (own <= step * (1 + 1e-9))
        count = math.ceil(gap / (1.25 * step) - 1e-9)
        middle = [reached[0][-1] + gap * number / count for number in range(1, count)]
        nodes += [low + one for one in (*reached[0][1:], *middle)] + [high - one for one in reversed(reached[1])]
    return np.array(nodes)


def locate(nodes: FloatArray, s: FloatArray) -> tuple[IntArray, FloatArray]:
    """The interval that holds each place, and the place within it, from −1 to 1."""
    index = np.searchsorted(nodes[1:-1], s, side="right")
    return index, 2 * (s - nodes[index]) / (nodes[index + 1] - nodes[index]) - 1
