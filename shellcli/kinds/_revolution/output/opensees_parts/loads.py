"""Step 4: the loads of a case, as forces and moments on the nodes."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from shellcli.kinds._revolution.output.opensees_parts.meridian import Point, levels_of
from shellcli.kinds._revolution.output.opensees_parts.structure import Structure, turned

Load = dict[str, Any]
RowLoads = tuple[list[int], Sequence[Sequence[float]]]  # a ring of nodes, and their loads in cylindrical axes


def node_loads(shell: Structure, rows: Iterable[RowLoads]) -> dict[int, list[float]]:
    totals: dict[int, list[float]] = {}
    for nodes, loads in rows:
        for node, load, angle in zip(nodes, loads, shell.angles, strict=True):
            totals[node] = [a + b for a, b in zip(totals.get(node, [0.0] * 6), turned(load, angle), strict=True)]
    return totals


def area_loads(shell: Structure, loads: list[Load]) -> Iterator[RowLoads]:
    for number, segment in enumerate(shell.segments):
        own = [load for load in loads if number in load.get("segments", ()) and "strain" not in load]
        cuts = segment.at_heights([z for load in own for z in levels_of(shell.model, load)])
        rows = [[[0.0] * 6 for _ in shell.angles] for _ in segment.rows]
        for at, shares in segment.quadrature(cuts) if own else ():
            for j, angle in enumerate(shell.angles):
                tractions = zip(*(traction(shell, load, number, at, angle) for load in own), strict=True)
                for (axis, value), (row, area) in itertools.product(enumerate(map(sum, tractions)), shares):
                    rows[row][j][axis] += value * area * shell.step
        yield from zip(segment.nodes, rows, strict=True) if own else ()


def traction(shell: Structure, load: Load, segment: int, at: Point, angle: float) -> Sequence[float]:
    """Per area of shell: away from the axis, round it, and along it."""
    model, sort = shell.model, load["type"]
    if sort == "self_weight":
        down = (-math.cos(angle), math.sin(angle), 0.0) if model["horizontal"] else (0.0, 0.0, -1.0)
        return [model["material"]["unit_weight"] * at.t * part for part in down]
    if sort in ("surface", "plan"):
        share = 1.0 if sort == "surface" else max(-at.a, 0.0) if load["roof_only"] else abs(at.a)
        return 0.0, 0.0, -load["value"] * share * in_sector(load["sector"], angle, shell.step)
    if sort == "prestress":
        bands = (tendon for tendon in model["tendons"] if tendon.get("segment") == segment)
        return -sum(in_band(one["z"], one["force_per_height"], at.z) for one in bands) * abs(at.c) / at.r, 0.0, 0.0
    friction = 0.0
    if sort == "liquid":
        height = at.r * math.cos(angle) if model["horizontal"] else at.z
        outward = load["unit_weight"] * max(load["level"] - height, 0.0)
    elif sort == "stored_solid":
        outward, friction = of_solid(shell, load, segment, at)
    else:
        outward = -in_band(load["z"], load["value"], at.z)
    if sort == "wind":
        turn = angle - math.radians(load["angle"])
        outward *= sum(c * math.cos(n * turn) for n, c in enumerate(load["coefficients"]))
        outward *= abs(at.c) if load["by_slope"] else 1.0
    return outward * at.c, 0.0, -outward * at.a - friction


def in_band(limits: Sequence[float], values: Sequence[float], z: float) -> float:
    """Linear between two heights, and nothing beyond them."""
    (low, high), slack = limits, 1e-9 * max(map(abs, limits))
    share = (z - low) / (high - low) if high > low else 0.0
    return values[0] + share * (values[1] - values[0]) if low - slack <= z <= high + slack else 0.0


def in_sector(sector: Sequence[float] | None, angle: float, step: float) -> float:
    """The loaded share of a node's stretch of the ring."""
    start, end = map(math.radians, sector or (0, 360))
    before, after = (divmod(angle + side * step / 2 - start, 2 * math.pi) for side in (-1, 1))
    return ((after[0] - before[0]) * (end - start) + min(after[1], end - start) - min(before[1], end - start)) / step


def of_solid(shell: Structure, load: Load, segment: int, at: Point) -> tuple[float, float]:
    """The pressure and the downward friction, by Janssen. The cylinders are the wall, and the bottom comes before."""
    wall = [number for number, one in enumerate(shell.model["segments"]) if one["type"] == "cylinder"]
    radius, foot = shell.joints[wall[0]]
    weight, K, mu = load["unit_weight"], load["pressure_ratio"], load["wall_friction"]
    depth, rate = max(load["level"] - (at.z if segment in wall else foot), 0.0), 2 * K * mu / radius
    vertical = weight * ((1 - math.exp(-rate * depth)) / rate if rate else depth)
    if segment in wall:
        return K * vertical, mu * K * vertical
    return max(vertical + weight * (foot - at.z), 0.0) if segment < wall[0] else 0.0, 0.0


def line_loads(shell: Structure, loads: list[Load]) -> Iterator[RowLoads]:
    """Each goes to the centroid of its joint's ring, or else to the joint, with the moment of its offset from there."""
    rings = {ring["joint"]: ring["offset"] for ring in shell.model["rings"]}
    for line in (line for load in loads for line in lines_of(shell, load)):
        joint, length = line["joint"], shell.place(line)[0] * shell.step
        outward, upward = (a - b for a, b in zip(line["offset"], rings.get(joint, (0.0, 0.0)), strict=True))
        H, V, M = (length * line.get(key, 0.0) for key in ("radial", "value", "moment"))
        load = H, 0.0, -V, 0.0, M + upward * H + outward * V, 0.0
        yield shell.centroids.get(joint, shell.edges[joint]), [load] * len(shell.angles)


def lines_of(shell: Structure, load: Load) -> Iterator[Load]:
    """A ring's weight and a tendon's push are line loads too."""
    model = shell.model
    if load["type"] == "ring_line":
        yield load
    for ring in (model["rings"][number] for number in load["rings"]) if load["type"] == "self_weight" else ():
        yield ring | {"value": model["material"]["unit_weight"] * ring["A"]}
    for tendon in model["tendons"] if load["type"] == "prestress" else ():
        if "ring" in tendon:
            ring = model["rings"][tendon["ring"]]
            offset = ring["offset"][0], ring["offset"][1] - tendon["eccentricity"]
            yield ring | {"offset": offset, "radial": -tendon["force"] / shell.place(ring)[0]}
