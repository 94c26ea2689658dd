"""Step 2: the nodes, elements and supports."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import openseespy.opensees as ops

from shellcli.kinds._prism.output.opensees_parts.grid import divide, nearest, rows_along, shares

LIMP = 1e-9  # of a beam's EA, or of that times its depth squared: what stands for no stiffness
STIFF = 1e5  # times the shell's E·t: what stands for a rigid joint
ON_DIAPHRAGM = (0, 1, 1, 1, 0, 0)


class Piece:
    """A plate, an arc or a row of posts in one bay: its places across, and its nodes and elements by row along x."""

    def __init__(self, model: dict[str, Any], number: int) -> None:
        (bay, index), (low, high) = divmod(number, len(model["parts"])), model["edges"]
        self.part = part = model["parts"][index]
        marks = [probe["across"] for probe in model["probes"].values() if probe["piece"] % len(model["parts"]) == index]
        self.across = [low, high] if part["posts"] else divide([low, high], model["mesh"]["across"][index], marks)
        self.scale = part["length"] / (high - low)  # the length of a unit across
        self.directions: list[float] = []
        self.points: list[tuple[float, float]] = []
        y, z = (start + shift for start, shift in zip(part["start"], model["bays"][bay], strict=True))
        for s in (self.scale * (place - low) for place in self.across):
            turn = part["curvature"] * s
            chord, middle = 2 * math.sin(turn / 2) / part["curvature"] if turn else s, part["direction"] - turn / 2
            self.directions.append(part["direction"] - turn)
            self.points.append((y + chord * math.cos(middle), z + chord * math.sin(middle)))
        self.nodes: list[list[int]] = []
        self.shells: list[list[int]] = []
        self.bars: list[int] = []
        self.ribs: list[list[int]] = []  # by rib

    def outward(self, place: int, distance: float) -> tuple[float, float, float]:
        return 0.0, -distance * math.sin(self.directions[place]), distance * math.cos(self.directions[place])


class Structure:
    """The roof in OpenSees's domain."""

    def __init__(self, model: dict[str, Any]) -> None:
        self.model, self.tags, self.x = model, itertools.count(1), rows_along(model)
        self.lengths = shares(self.x)
        self.diaphragm_rows = [nearest(self.x, x) for x in model["diaphragms"]]
        self.rib_rows = [nearest(self.x, x) for x in model["ribs"]["x"]] if model["ribs"] else []
        self.pieces = [Piece(model, number) for number in range(len(model["bays"]) * len(model["parts"]))]
        self.endless = len(model["lines"]) == len(self.pieces)

        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", beam_axes := next(self.tags), 0.0, 0.0, 1.0)
        stiff = STIFF * model["E"] * max(part["thickness"] for part in model["parts"])
        self.stiff = self.spring(stiff), self.spring(stiff * model["mesh"]["reach"] ** 2)  # to move, and to turn
        self.centroids = [[self.node(x, *place) for x in self.x] for place in model["centroids"]]
        self.tied = [[[node] for node in nodes] for nodes in self.centroids]  # each centroid, and its arms' tips
        for number, piece in enumerate(self.pieces):
            self.add_nodes(piece, number)
            if piece.part["posts"]:
                self.add_posts(piece)
            else:
                self.add_shells(piece)
                self.add_ribs(piece)
        lines = zip(self.centroids, model["lines"], strict=False)
        self.beams = [self.add_beam(nodes, line, beam_axes) if line["depth"] else [] for nodes, line in lines]
        self.slides = self.sliding_groups()
        self.add_supports()

    def node(self, x: float, y: float, z: float) -> int:
        ops.node(tag := next(self.tags), x, y, z)
        return tag

    def element(self, sort: str, *arguments: Any) -> int:
        ops.element(sort, tag := next(self.tags), *arguments)
        return tag

    def spring(self, stiffness: float) -> int:
        ops.uniaxialMaterial("Elastic", tag := next(self.tags), stiffness)
        return tag

    def join(self, one: int, other: int, movements: Sequence[int]) -> None:
        """Stiff springs, since OpenSees's faster solvers cannot take a constraint on a node that has one already."""
        springs = [self.stiff[movement > 3] for movement in movements]
        self.element("zeroLength", one, other, "-mat", *springs, "-dir", *movements)

    def add_nodes(self, piece: Piece, number: int) -> None:
        (first, *inner, last), whole = piece.points, bool(piece.part["posts"])
        for row, x in enumerate(self.x):
            start, end = self.edge_node(number, row, first, whole), self.edge_node(number + 1, row, last, whole)
            piece.nodes.append([start, *(self.node(x, *point) for point in inner), end])

    def edge_node(self, line: int, row: int, point: tuple[float, float], whole: bool) -> int:
        """The line's centroid itself, or a node that follows the tip of a rigid arm from it.

        It shares the tip's movements and its twist. Unless tied `whole`, it keeps its own slopes along x: those of a
        twisting beam are not the edge's, and to force them on a fine mesh would stiffen the beam against twist.
        """
        if math.dist(point, self.model["centroids"][line]) < 1e-10 * self.x[-1]:
            return self.centroids[line][row]
        ops.rigidLink("beam", self.centroids[line][row], tip := self.node(self.x[row], *point))
        self.tied[line][row].append(tip)
        if whole:
            return tip
        self.join(tip, edge := self.node(self.x[row], *point), (1, 2, 3, 4))
        return edge

    def add_shells(self, piece: Piece) -> None:
        """An element's axes are x, s and the outward normal."""
        section, cells = next(self.tags), range(len(piece.across) - 1)
        ops.section(
            "ElasticMembranePlateSection", section, self.model["E"], self.model["nu"], piece.part["thickness"], 0.0
        )
        for a, b in itertools.pairwise(piece.nodes):
            piece.shells.append([self.element("ShellDKGQ", a[j], b[j], b[j + 1], a[j + 1], section) for j in cells])

    def add_posts(self, piece: Piece) -> None:
        """A bar on each mesh line. Its area is the number of posts that it stands for, and its modulus their EA."""
        posts = piece.part["posts"]
        material = self.spring(posts["EA"])
        for ends, length in zip(piece.nodes, self.lengths, strict=True):
            piece.bars.append(self.element("Truss", *ends, length / posts["spacing"], material))

    def add_ribs(self, piece: Piece) -> None:
        """They stretch and bend in their own planes only."""
        ribs, E = self.model["ribs"], self.model["E"]
        piece.ribs = [[] for _ in self.rib_rows]
        for j in range(len(piece.across) - 1) if ribs else ():
            offsets = *piece.outward(j, ribs["offset"]), *piece.outward(j + 1, ribs["offset"])
            ops.geomTransf("Linear", axes := next(self.tags), 1.0, 0.0, 0.0, "-jntOffset", *offsets)
            area = ribs["width"] * ribs["depth"]
            inertia = area * ribs["depth"] ** 2 / 12
            section = area, E, E, LIMP * inertia, LIMP * inertia, inertia
            for rib, row in zip(piece.ribs, self.rib_rows, strict=True):
                rib.append(self.element("elasticBeamColumn", *piece.nodes[row][j : j + 2], *section, axes))

    def add_beam(self, nodes: list[int], line: dict[str, Any], axes: int) -> list[list[int]]:
        """The elements between each pair of nodes."""
        solid, depth = self.model["E"] * line["width"] * line["depth"], line["depth"]
        EA, EIh, EIv, GJ = (k or LIMP * solid * depth ** (2 * (i > 0)) for i, k in enumerate(line["stiffness"]))
        pairs = list(itertools.pairwise(nodes))
        beam = [[self.element("elasticBeamColumn", *ends, EA, 1.0, 1.0, GJ, EIv, EIh, axes)] for ends in pairs]
        # A beam that does not resist bending must still keep its sections square to its axis: stiff shear springs.
        if limp := [direction for direction in (2, 3) if not line["stiffness"][direction - 1]]:
            spring = self.spring(100 * solid * len(pairs) / self.x[-1])
            options = "-mat", *[spring] * len(limp), "-dir", *limp, "-orient", 0.0, 1.0, 0.0
            for elements, ends in zip(beam, pairs, strict=True):
                elements.append(self.element("twoNodeLink", *ends, *options))
        return beam

    def sliding_groups(self) -> list[list[int]]:
        """The lines of each stretch of the section, between posts, that nothing holds along x."""
        lines, groups = self.model["lines"], [[0]]
        for line, piece in enumerate(self.pieces, 1):
            if piece.part["posts"]:
                groups.append([])
            groups[-1].append(line)
        if self.endless and len(groups) > 1:
            groups[0] += groups.pop()
        return [group for group in groups if not any(lines[line % len(lines)]["held"][0] for line in group)]

    def add_supports(self) -> None:
        held: dict[int, list[int]] = {}

        def hold(node: int, movements: Sequence[int]) -> None:
            held[node] = list(map(max, held.get(node, movements), movements))

        centroids = self.centroids[: len(self.model["lines"])]
        for row in self.diaphragm_rows:
            for node in [nodes[row] for nodes in centroids] + self.inner_nodes(row):
                hold(node, ON_DIAPHRAGM)
        for nodes, line in zip(centroids, self.model["lines"], strict=True):
            ux, uy, uz, twist = map(int, line["held"])
            for node in nodes if any(line["held"]) else ():
                hold(node, (ux, uy, uz, twist, 0, 0))
        for group in self.slides:  # no load drives them
            hold(centroids[group[0]][0], (1, 0, 0, 0, 0, 0))
        for column in self.model["columns"]:
            top = centroids[column["line"]][nearest(self.x, column["x"])]
            if column["stiffness"]:
                hold(foot := self.node(*ops.nodeCoord(top)), (1,) * 6)
                self.element("zeroLength", foot, top, "-mat", self.spring(column["stiffness"]), "-dir", 3)
            else:
                hold(top, (0, 0, 1, 0, 0, 0))
        for node, movements in held.items():
            ops.fix(node, *movements)
        for first, last in zip(self.centroids[0], self.centroids[-1], strict=True) if self.endless else ():
            self.join(first, last, range(1, 7))

    def inner_nodes(self, row: int) -> list[int]:
        """Those on no line."""
        return [node for piece in self.pieces for node in piece.nodes[row][1:-1]]
