"""Places along the generator: close together where the wall's state changes fast, far apart where it does not."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from shellcli.kinds.tube.model.wall import Wall
from shellcli.numerics.arrays import FloatArray

MOST_HALVINGS = 40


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


def edge_zone(wall: Wall, n: int, s: ArrayLike) -> FloatArray:
    """The shortest length over which harmonic n can vary near a disturbance at s."""
    stiff = np.sqrt(max(wall.Es / wall.G / 3, wall.G / wall.Ex, np.sqrt(wall.Es / wall.Ex)))
    return np.minimum(1 / np.maximum(wall.decay_rate(s), stiff * n / wall.r(s)), wall.reach(s))


def foci_of(wall: Wall, kinks: FloatArray, apart: ArrayLike = 0.0) -> FloatArray:
    """The ends and the load's kinks, less any kink nearer than `apart` to another or to an end."""
    kept = [0.0]
    for kink, gap in zip(kinks, np.broadcast_to(apart, kinks.shape), strict=True):
        if min(kink - kept[-1], wall.L - kink) > gap:
            kept.append(kink)
    return np.array([*kept, wall.L])


@cache
def gauss_rule(points: int) -> tuple[FloatArray, FloatArray]:
    return legendre.leggauss(points)


def quadrature(nodes: FloatArray, points: int) -> tuple[FloatArray, FloatArray]:
    """Gauss's places and weights, each (intervals, points)."""
    xi, weights = gauss_rule(points)
    half = np.diff(nodes)[:, None] / 2
    return nodes[:-1, None] + half * (1 + xi), half * weights


def locate(nodes: FloatArray, s: FloatArray) -> tuple[np.ndarray, FloatArray]:
    """The interval that holds each place, and the place within it, from −1 to 1."""
    index = np.clip(np.searchsorted(nodes, s, side="right") - 1, 0, len(nodes) - 2)
    return index, 2 * (s - nodes[index]) / (nodes[index + 1] - nodes[index]) - 1
