"""Step 1: where the mesh lines lie, and how values are shared among them."""

import bisect
import itertools
import math
from collections.abc import Sequence
from typing import Any

from shellcli.export.opensees_common import between, middles

FINER = 7  # how many more elements there are per length beside a support than far from one
SAME = 1e-5  # of the roof's length: places as near as this share a mesh line


def divide(fixed: list[float], count: int, marks: list[float]) -> list[float]:
    """About `count` equal steps, with a mesh line on each fixed place, and on each mark that is not too near one."""
    size, kept = (max(fixed) - min(fixed)) / count, list(fixed)
    for mark in marks:
        if min(abs(mark - other) for other in kept) > 0.3 * size:
            kept.append(mark)
    places = []
    for start, end in itertools.pairwise(sorted(kept)):
        steps = max(1, round((end - start) / size))
        places += [start + (end - start) * step / steps for step in range(steps)]
    return [*places, max(fixed)]


def rows_along(model: dict[str, Any]) -> list[float]:
    """x of the mesh lines. Their steps are equal in a length that is drawn out about the mesh's `finer_at`."""
    mesh, length, ribs = model["mesh"], model["diaphragms"][-1], model["ribs"]["x"] if model["ribs"] else []

    def drawn_out(x: float) -> float:
        return x + FINER * mesh["reach"] * sum(math.atan((x - at) / mesh["reach"]) for at in mesh["finer_at"])

    def drawn_back(place: float) -> float:
        low, high = 0.0, length
        for _ in range(60):
            middle = (low + high) / 2
            low, high = (middle, high) if drawn_out(middle) < place else (low, middle)
        return high

    fixed: list[float] = []
    for x in (*model["diaphragms"], *(column["x"] for column in model["columns"]), *ribs):
        if all(abs(x - other) > SAME * length for other in fixed):
            fixed.append(x)
    marks = [point["x"] for case in model["cases"].values() for point in case["points"]]
    marks += [x for tendon in model["tendons"] for x in tendon["x"]] + [one["x"] for one in model["probes"].values()]
    count = max(mesh["along"], 2 * (len(ribs) + len(model["diaphragms"]) - 1))
    exact = {drawn_out(x): x for x in marks + fixed}
    places = divide([drawn_out(x) for x in fixed], count, [drawn_out(x) for x in marks])
    return [exact[place] if place in exact else drawn_back(place) for place in places]


def nearest(places: Sequence[float], at: float) -> int:
    return min(range(len(places)), key=lambda index: abs(places[index] - at))


def shares(places: Sequence[float], low: float = -math.inf, high: float = math.inf) -> list[float]:
    """How much of the stretch from `low` to `high` falls to each place."""
    bounds = itertools.pairwise([places[0], *middles(places), places[-1]])
    return [max(0.0, min(end, high) - max(start, low)) for start, end in bounds]


def among(places: Sequence[float], first: int, last: int, at: float) -> list[tuple[int, float]]:
    """As `between`, but from the places `first` to `last` alone."""
    if last <= first:
        return [(first, 1.0)] if last == first else []
    return [(first + index, share) for index, share in between(places[first : last + 1], at)]


def cells_beside(places: Sequence[float], breaks: Sequence[int], at: float) -> list[tuple[int, float]]:
    """The elements whose centres give a force at a place, never across a break. On one, those toward x = 0."""
    end = max(bisect.bisect_left([places[row] for row in breaks], at), 1)
    return among(middles(places), breaks[end - 1], breaks[end] - 1, at)
