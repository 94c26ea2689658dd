"""Nodes along a line: close together where the answer changes fast, far apart where it does not."""

import numpy as np
from numpy.typing import ArrayLike

from shellcli.numerics.arrays import FloatArray, IntArray

MOST_HALVINGS = 40


def foci_of(length: float, kinks: FloatArray, apart: ArrayLike = 0.0) -> FloatArray:
    """The ends and the rising `kinks`, less any kink nearer than `apart` to another or to an end."""
    kept = [0.0]
    for kink, gap in zip(kinks, np.broadcast_to(apart, kinks.shape), strict=True):
        if min(kink - kept[-1], length - kink) > gap:
            kept.append(kink)
    return np.array([*kept, length])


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


def locate(nodes: FloatArray, s: FloatArray) -> tuple[IntArray, FloatArray]:
    """The interval that holds each place, and the place within it, from −1 to 1."""
    index = np.clip(np.searchsorted(nodes, s, side="right") - 1, 0, len(nodes) - 2)
    return index, 2 * (s - nodes[index]) / (nodes[index + 1] - nodes[index]) - 1
