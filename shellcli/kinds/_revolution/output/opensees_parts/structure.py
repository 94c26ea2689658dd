"""Step 2: the nodes, elements and supports."""

import itertools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import openseespy.opensees as ops

from shellcli.kinds._revolution.output.opensees_parts.meridian import Segment, meshed_segments

STIFF = 1e5  # times the shell's E·t: the spring that stands for a rigid joint or support
THIN = 100  # times G, across the wall, which in thin-shell theory does not shear; much more would lock the mesh
SPRUNG = (0, 1, 2, 4)  # of a node's six movements in cylindrical axes: ur, v, uz, and the turn of the top outward


class Springs(NamedTuple):
    """A ring of them, from nodes to the ground."""

    nodes: list[int]
    stiffness: Sequence[float]  # of each, against the SPRUNG movements in its own axes
    slope: tuple[float, float] = (0.0, 1.0)  # dr and dz of its third axis


def turned(vector: Sequence[float], angle: float) -> list[float]:
    """A force and a moment, or a movement and a turn, from cylindrical axes at this angle to x, y and z."""
    (a, b, c, d, e, f), cos, sin = vector, math.cos(angle), math.sin(angle)
    return [a * cos - b * sin, a * sin + b * cos, c, d * cos - e * sin, d * sin + e * cos, f]


def round_ring(nodes: Sequence[int]) -> list[tuple[int, int]]:
    return list(itertools.pairwise([*nodes, nodes[0]]))


class Structure:
    """The shell in OpenSees's domain. OpenSees has no supports in cylindrical axes, so all of them are springs."""

    def __init__(self, model: dict[str, Any]) -> None:
        self.model, self.tags, self.segments = model, itertools.count(1), meshed_segments(model)
        self.step = 2 * math.pi / model["mesh"]["around"]
        self.angles = [self.step * j for j in range(model["mesh"]["around"])]
        self.joints = [model["segments"][0]["start"], *(data["end"] for data in model["segments"])]
        self.t = max(t for data in model["segments"] for t in data["thickness"])
        stiff = STIFF * model["material"]["Ex"] * self.t
        self.rigid = stiff, stiff, stiff, stiff * self.t**2

        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", axes := next(self.tags), 0.0, 0.0, 1.0)
        ops.node(ground := next(self.tags), 0.0, 0.0, 0.0)  # one serves all springs, which take no notice of distance
        ops.fix(ground, 1, 1, 1, 1, 1, 1)
        Ex, Es, G, nu = (model["material"][key] for key in ("Ex", "Es", "G", "nu"))
        ops.nDMaterial("ElasticOrthotropic", wall := next(self.tags), Ex, Es, Es, nu, 0.0, 0.0, G, THIN * G, THIN * G)
        self.beam_axes, self.ground, self.material = axes, ground, wall
        self.edges = [self.circle(*joint) for joint in self.joints]
        for number, segment in enumerate(self.segments):
            inner = (self.circle(*segment.at(s)[:2]) for s in segment.rows[1:-1])
            segment.nodes = [self.edges[number], *inner, self.edges[number + 1]]
            self.add_shells(segment)
        self.centroids: dict[int, list[int]] = {}  # by joint, as are the tips and the beams
        self.tips: dict[int, list[int]] = {}  # of the arms from a centroid to its joint
        self.beams = {ring["joint"]: self.add_ring(ring) for ring in model["rings"]}
        self.supports = [self.add_support(support) for support in model["supports"]]
        bedded = (n for n, data in enumerate(model["segments"]) if data["bed"] or data["bed_shear"])
        self.beds = {number: self.add_bed(self.segments[number]) for number in bedded}

    def place(self, member: dict[str, Any]) -> tuple[float, float]:
        """r and z of a ring, a support or a line load."""
        (r, z), (outward, upward) = self.joints[member["joint"]], member["offset"]
        return r + outward, z + upward

    def circle(self, r: float, z: float) -> list[int]:
        nodes = [next(self.tags) for _ in self.angles[: None if r else 1]]
        for node, angle in zip(nodes, self.angles, strict=False):
            ops.node(node, r * math.cos(angle), r * math.sin(angle), z)
        return nodes if r else nodes * len(self.angles)

    def element(self, sort: str, *arguments: Any) -> int:
        ops.element(sort, tag := next(self.tags), *arguments)
        return tag

    def spring(self, stiffness: float) -> int:
        ops.uniaxialMaterial("Elastic", tag := next(self.tags), stiffness)
        return tag

    def join(self, springs: Springs, others: list[int] | None = None) -> Springs:
        """To other nodes, or else to the ground."""
        (a, c), options = springs.slope, ["-mat", *map(self.spring, springs.stiffness), "-dir", 1, 2, 3, 5, "-orient"]
        for j, (node, angle) in enumerate(zip(springs.nodes, self.angles, strict=True)):
            axes = turned((c, 0.0, -a, 0.0, 1.0, 0.0), angle)
            self.element("zeroLength", others[j] if others else self.ground, node, *options, *axes)
        return springs

    def arms(self, joint: int, r: float, z: float) -> list[int]:
        """Nodes that are tied rigidly to the joint's centroids."""
        for centroid, tip in zip(self.centroids[joint], tips := self.circle(r, z), strict=True):
            ops.rigidLink("beam", centroid, tip)
        return tips

    def add_shells(self, segment: Segment) -> None:
        """An element's axes are x along the meridian, s round the ring, and the inward normal.

        Triangles fill a pole. ShellDKGQ would not do: its sides bow as its corners turn, so that between facets a
        force along the meridian would bend the wall.
        """
        for (first, second), cell in zip(itertools.pairwise(segment.nodes), segment.cells(), strict=True):
            ops.section("PlateFiber", section := next(self.tags), self.material, cell.t)
            segment.shells.append(row := [])
            for (a, d), (b, c), angle in zip(round_ring(first), round_ring(second), self.angles, strict=True):
                corners = dict.fromkeys((a, b, c, d))
                along = turned((cell.a, 0.0, cell.c, 0.0, 0.0, 0.0), angle + self.step / 2)
                sort = "ASDShellQ4" if len(corners) == 4 else "ASDShellT3"
                row.append(self.element(sort, *corners, section, "-local", *along[:3]))

    def add_ring(self, ring: dict[str, Any]) -> list[int]:
        """The shell's edge follows the arms' tips, but keeps its own slopes: a twisting ring's are not the same."""
        joint, material = ring["joint"], self.model["material"]
        self.centroids[joint] = self.circle(*self.place(ring))
        self.tips[joint] = self.arms(joint, *self.joints[joint])
        self.join(Springs(self.edges[joint], self.rigid), self.tips[joint])
        section = ring["A"], material["Es"], material["G"], ring["J"], ring["I"], ring["Ih"], self.beam_axes
        return [self.element("elasticBeamColumn", *ends, *section) for ends in round_ring(self.centroids[joint])]

    def add_limp_ring(self, joint: int) -> None:
        """It is stiff only in shear, and so keeps a support's arms square to an edge that has no ring."""
        limp = dict.fromkeys(("I", "Ih", "J"), 1e-4 * self.t**4)
        self.add_ring({"joint": joint, "offset": (0.0, 0.0), "A": 1e-4 * self.t**2, **limp})
        shear = self.spring(self.rigid[0])
        for ends in round_ring(self.centroids[joint]):
            self.element("twoNodeLink", *ends, "-mat", shear, shear, "-dir", 2, 3, "-orient", 0.0, 0.0, 1.0)

    def add_support(self, support: dict[str, Any]) -> Springs:
        joint, (r, z) = support["joint"], self.place(support)
        if any(support["offset"]) and joint not in self.centroids:
            self.add_limp_ring(joint)
        each = zip(support["held"], self.rigid, support["springs"], strict=True)
        stiffness = [rigid if held else spring * r * self.step for held, rigid, spring in each]
        return self.join(Springs(self.arms(joint, r, z) if joint in self.centroids else self.edges[joint], stiffness))

    def areas(self, segment: Segment) -> list[float]:
        """What falls to one node of each row."""
        areas = [0.0] * len(segment.rows)
        for row, area in (share for _, shares in segment.quadrature() for share in shares):
            areas[row] += area * self.step
        return areas

    def add_bed(self, segment: Segment) -> list[Springs]:
        moduli = segment.data["bed"], segment.data["bed_shear"], segment.data["bed_shear"], 0.0
        rows = zip(segment.nodes, map(segment.at, segment.rows), self.areas(segment), strict=True)
        return [self.join(Springs(nodes, [k * area for k in moduli], (at.a, at.c))) for nodes, at, area in rows]
