"""Step 1: the shape of the meridian, and where the rings of nodes lie on it."""

import itertools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from shellcli.export.opensees_common import between, middles

TABLE = [(1 - math.cos(math.pi * step / 2000)) / 2 for step in range(2001)]  # from 0 to 1, closest at the ends
PER_SEGMENT, PER_RADIAN, PER_ZONE = 16, 24, 7  # elements by default: at least, as the meridian turns, and at an edge
MOST_ALONG = 400  # by default


class Point(NamedTuple):
    r: float
    z: float
    a: float  # dr/ds
    c: float  # dz/ds
    t: float  # the thickness


def looked_up(places: Sequence[float], values: Sequence[float], at: float) -> float:
    return sum(values[index] * share for index, share in between(places, at))


class Segment:
    """A piece of the meridian. A place on it is its distance s from the start."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, points = data, [self.curve(data, share) for share in TABLE]
        self.distances = [0.0, *itertools.accumulate(map(math.dist, points, points[1:]))]
        self.length, self.heights = self.distances[-1], [z for _, z in points]
        self.rows: list[float] = []  # s of the rings of nodes
        self.nodes: list[list[int]] = []  # by row and angle; a pole's one node fills its row
        self.shells: list[list[int]] = []

    @staticmethod
    def curve(data: dict[str, Any], share: float) -> tuple[float, float]:
        """r and z, as `share` runs from 0 to 1."""
        (r0, z0), (r1, z1) = data["start"], data["end"]
        if data["type"] == "sphere":
            centre = (r1**2 + z1**2 - r0**2 - z0**2) / (2 * (z1 - z0))
            radius, first = math.hypot(r0, z0 - centre), math.atan2(z0 - centre, r0)
            latitude = first + share * (math.atan2(z1 - centre, r1) - first)
            return radius * math.cos(latitude), centre + radius * math.sin(latitude)
        if data["type"] == "hyperboloid":  # r² = throat² + x², with x linear in z
            below, above = (math.sqrt(max(r**2 - data["throat"] ** 2, 0.0)) for r in (r0, r1))
            return math.hypot(data["throat"], share * (below + above) - below), z0 + share * (z1 - z0)
        return r0 + share * (r1 - r0), z0 + share * (z1 - z0)

    def at(self, s: float) -> Point:
        share, (first, last) = looked_up(self.distances, TABLE, s), self.data["thickness"]
        (r0, z0), here, (r1, z1) = (self.curve(self.data, share + step) for step in (-1e-5, 0.0, 1e-5))
        chord = math.hypot(r1 - r0, z1 - z0)
        return Point(*here, (r1 - r0) / chord, (z1 - z0) / chord, first + (last - first) * s / self.length)

    def at_heights(self, heights: Sequence[float]) -> list[float]:
        """Those of the heights that cut it, as places."""
        z, s = zip(*sorted(zip(self.heights, self.distances, strict=True)), strict=True)
        slack = 1e-9 * self.length
        return [looked_up(z, s, height) for height in heights if z[0] + slack < height < z[-1] - slack]

    def quadrature(self, cuts: Sequence[float] = ()) -> list[tuple[Point, list[tuple[int, float]]]]:
        """Gauss points, with the area per radian that each gives to the rows beside it. A load may jump at `cuts`."""
        points = []
        for start, end in itertools.pairwise(sorted({*self.rows, *cuts})):
            for s in ((start + end + side * (end - start) / 3**0.5) / 2 for side in (-1, 1)):
                at = self.at(s)
                points.append((at, [(row, part * at.r * (end - start) / 2) for row, part in between(self.rows, s)]))
        return points

    def edge_zone(self, s: float, material: dict[str, float]) -> float:
        """The length over which bending that starts at a place dies away."""
        at = self.at(s)
        at = at if at.r > 1e-9 * self.length else self.at(abs(s - self.length / 10))  # beside a pole
        bed = material["Es"] * at.t * (at.c / at.r) ** 2 + self.data["bed"]
        return 1 / max((3 * bed / (material["Ex"] * at.t**3)) ** 0.25, 2 / self.length, 1 / at.r)

    def wanted(self, levels: Sequence[float], material: dict[str, float]) -> list[float]:
        """How many elements the default mesh has before each of the `distances`. A level counts as half an edge."""
        first, last = self.at(0.0), self.at(self.length)
        turn = abs(math.atan2(first.a * last.c - first.c * last.a, first.a * last.a + first.c * last.c))
        counts = [(PER_SEGMENT + PER_RADIAN * turn) * s / self.length for s in self.distances]
        for edge, weight in [(0.0, 1.0), (self.length, 1.0), *((s, 0.5) for s in self.at_heights(levels))]:
            reach, many = 1.5 * self.edge_zone(edge, material), 1.5 * PER_ZONE * weight
            counts = [n + many * math.atan((s - edge) / reach) for n, s in zip(counts, self.distances, strict=True)]
        return [count - counts[0] for count in counts]

    def cells(self) -> list[Point]:
        return [self.at(s) for s in middles(self.rows)]


def levels_of(model: dict[str, Any], load: dict[str, Any]) -> list[float]:
    """The z at which a load has a jump or a kink."""
    if load["type"] == "prestress":
        return [z for tendon in model["tendons"] for z in tendon.get("z", ())]
    return [load["level"]] if "level" in load and not model["horizontal"] else list(load.get("z", ()))


def meshed_segments(model: dict[str, Any]) -> list[Segment]:
    """The elements along the meridian are shared out as those of the default mesh are."""
    segments = [Segment(data) for data in model["segments"]]
    levels = sorted({z for loads in model["cases"].values() for load in loads for z in levels_of(model, load)})
    wanted = [segment.wanted(levels, model["material"]) for segment in segments]
    total = sum(counts[-1] for counts in wanted)
    for segment, counts in zip(segments, wanted, strict=True):
        count = max(round(counts[-1] * (model["mesh"]["along"] or min(total, MOST_ALONG)) / total), 3)
        inner = (looked_up(counts, segment.distances, counts[-1] * row / count) for row in range(1, count))
        segment.rows = [0.0, *inner, segment.length]
    return segments
