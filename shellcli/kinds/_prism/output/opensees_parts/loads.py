"""Step 3: the loads of a case, as forces and moments on the nodes."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

from shellcli.export.opensees_common import between
from shellcli.kinds._prism.output.opensees_parts.grid import shares
from shellcli.kinds._prism.output.opensees_parts.structure import Piece, Structure

NodeLoads = Iterator[tuple[int, Sequence[float]]]  # a node, and Fx, Fy, Fz, Mx, My and Mz on it


def node_loads(roof: Structure, case: dict[str, Any]) -> dict[int, list[float]]:
    totals: dict[int, list[float]] = {}
    for sort in (area_loads, line_loads, members_weights, tendon_loads, strains_in_pieces, strains_in_beams):
        for node, load in sort(roof, case):
            totals[node] = [a + b for a, b in zip(totals.get(node, [0.0] * 6), load, strict=True)]
    return totals


def in_section(Fy: float, Fz: float, arm: Sequence[float] = (0.0, 0.0, 0.0)) -> tuple[float, ...]:
    """A force in the plane of the section, which acts at `arm` from its node."""
    return 0.0, Fy, Fz, arm[1] * Fz - arm[2] * Fy, 0.0, 0.0


def area_loads(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    """On each piece a load is its value, plus its slope times y."""
    for area in case["areas"]:
        along = shares(roof.x, *area["x"])
        for piece, value, slope in zip(roof.pieces, area["values"], area["slopes"], strict=True):
            for j, width in enumerate(shares(piece.across, *area["across"])):
                _, ny, nz = piece.outward(j, 1.0)
                Fy, Fz = {"surface": (0.0, -1.0), "plan": (0.0, -abs(nz)), "pressure": (-ny, -nz)}[area["shape"]]
                per_length = (value + slope * piece.points[j][0]) * width * piece.scale
                for nodes, length in zip(piece.nodes, along, strict=True):
                    if force := per_length * length:
                        yield nodes[j], in_section(force * Fy, force * Fz)


def line_loads(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    """And point loads. All act at the centroids."""
    for load in case["lines"]:
        for node, length in zip(roof.centroids[load["line"]], shares(roof.x, *load["x"]), strict=True):
            yield node, (0.0, load["horizontal"] * length, -load["value"] * length, load["torque"] * length, 0.0, 0.0)
    for point in case["points"]:
        for row, share in between(roof.x, point["x"]):
            yield roof.centroids[point["line"]][row], in_section(0.0, -point["value"] * share)


def members_weights(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    """A rib's acts at its centroid, and half of a post's at each of its ends."""
    for piece in roof.pieces:
        for row, (j, width) in itertools.product(roof.rib_rows, enumerate(shares(piece.across))):
            arm = piece.outward(j, roof.model["ribs"]["offset"])
            yield piece.nodes[row][j], in_section(0.0, -case["rib_weight"] * width * piece.scale, arm)
        if posts := piece.part["posts"]:
            half = case["post_weight"] * posts["weight"] * piece.part["length"] / posts["spacing"] / 2
            for ends, length in zip(piece.nodes, roof.lengths, strict=True):
                yield from ((node, in_section(0.0, -half * length)) for node in ends)


def tendon_loads(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    """A tendon presses on its anchors, and lifts by −P·e″: along each parabola, and wherever its slope jumps."""
    for tendon, forces in zip(roof.model["tendons"], case["tendon_forces"], strict=True):
        x, e, lifts = tendon["x"], tendon["eccentricities"], [0.0] * len(roof.x)
        for n, sag in enumerate(tendon["sags"]):
            length = x[n + 1] - x[n]
            for row, share in enumerate(shares(roof.x, x[n], x[n + 1])):
                lifts[row] += 8 * sag / length**2 * share
            for end, other in ((n, n + 1), (n + 1, n)):
                for row, share in between(roof.x, x[end]):
                    lifts[row] -= (e[other] - e[end] + 4 * sag) / length * share
        for nodes, P in zip(roof.centroids, forces, strict=False):
            yield from ((node, in_section(0.0, P * lift)) for node, lift in zip(nodes, lifts, strict=True))
            yield nodes[0], (P, 0.0, 0.0, 0.0, -P * e[0], 0.0)
            yield nodes[-1], (-P, 0.0, 0.0, 0.0, P * e[-1], 0.0)


# A free strain acts as the forces that would stretch and bend each element by as much, were it alone.
# The element's true forces are then those that OpenSees reports, less these.


def free_in_shell(model: dict[str, Any], piece: Piece, strains: dict[str, float]) -> tuple[float, float]:
    """N and M, alike in every direction. This M stretches the outer face."""
    t, modulus = piece.part["thickness"], model["E"] / (1 - model["nu"])
    return modulus * t * strains["shell"], modulus * t**2 * strains["shell_gradient"] / 12


def free_in_post(piece: Piece, strains: dict[str, float]) -> float:
    posts = piece.part["posts"]
    return posts["EA"] * (strains["posts"] + posts["alpha"] * strains["posts_warming"])


def free_in_rib(model: dict[str, Any], strains: dict[str, float]) -> float:
    return model["E"] * model["ribs"]["width"] * model["ribs"]["depth"] * strains["shell"]


def free_in_beam(line: dict[str, Any], strains: dict[str, float]) -> tuple[float, float]:
    """N, and the M that stretches the top."""
    EA, _, EIv, _ = line["stiffness"]
    return EA * strains["beams"], EIv * strains["beams_gradient"] / line["depth"]


def strains_in_beams(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    for nodes, line in zip(roof.centroids, roof.model["lines"], strict=False):
        if line["depth"]:
            N, M = free_in_beam(line, case["strains"])
            yield nodes[0], (-N, 0.0, 0.0, 0.0, -M, 0.0)
            yield nodes[-1], (N, 0.0, 0.0, 0.0, M, 0.0)


def strains_in_pieces(roof: Structure, case: dict[str, Any]) -> NodeLoads:
    model, strains = roof.model, case["strains"]
    for piece in roof.pieces if any(strains.values()) else ():
        if posts := piece.part["posts"]:
            for ends, length in zip(piece.nodes, roof.lengths, strict=True):
                yield from pulled_apart(piece, ends, 0, free_in_post(piece, strains) * length / posts["spacing"], 0.0)
            continue
        N, M = free_in_shell(model, piece, strains)
        for j in range(len(piece.across) - 1):
            for row in range(len(roof.x) - 1):
                yield from pulled_all_round(piece, row, j, roof.x[row + 1] - roof.x[row], N, M)
            for row in roof.rib_rows:
                yield from pulled_apart(
                    piece, piece.nodes[row], j, free_in_rib(model, strains), model["ribs"]["offset"]
                )


def pulled_apart(piece: Piece, nodes: list[int], j: int, force: float, offset: float) -> NodeLoads:
    """The ends of a bar from place j to the next, which lies `offset` outward of them."""
    direction = (piece.directions[j] + piece.directions[j + 1]) / 2
    for end, pull in ((j, -force), (j + 1, force)):
        yield nodes[end], in_section(pull * math.cos(direction), pull * math.sin(direction), piece.outward(end, offset))


def pulled_all_round(piece: Piece, row: int, j: int, dx: float, N: float, M: float) -> NodeLoads:
    """The corners of a shell element with N and M on its four sides.

    A side of length L bows in the element's plane as its ends turn, so that N also gives them moments of N·L²/12.
    """
    direction, ds = (piece.directions[j] + piece.directions[j + 1]) / 2, math.dist(*piece.points[j : j + 2])
    cos, sin = math.cos(direction), math.sin(direction)
    for along, across in itertools.product((-1, 1), repeat=2):
        Fx, Fs, Mx, Ms = along * N * ds / 2, across * N * dx / 2, -across * M * dx / 2, along * M * ds / 2
        Mn = along * across * N * (ds**2 - dx**2) / 12
        node = piece.nodes[row + (along > 0)][j + (across > 0)]
        yield node, (Fx, Fs * cos, Fs * sin, Mx, Ms * cos - Mn * sin, Ms * sin + Mn * cos)
