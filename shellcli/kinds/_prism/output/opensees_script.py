"""A barrel roof in OpenSeesPy: ShellDKGQ elements, with elastic beams joined to them by rigid offsets.

x runs along the span, y across it and z up. Angles are radians from a bay's crown; counting starts at 0.
A line is where bays end or meet, and a model with only one line is one bay of an endless row. A line's `stiffness`
is EA, EI sideways, EI upright and GJ; `held` is ux, uy, uz and twist. Loads are positive downward or inward.
"""

import itertools
import json
import math
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import begin, between, choose_system, member_forces, shell_forces

LIMP = 1e-9  # of a beam's EA, or of that times its depth squared: what stands for no stiffness

MODEL: dict[str, Any] = {}


def divide(low: float, high: float, count: int, marks: list[float]) -> list[float]:
    """About `count` equal steps, with a mesh line on each mark that is not too near an earlier one."""
    size, kept = (high - low) / count, [low, high]
    for mark in marks:
        if min(abs(mark - other) for other in kept) > 0.3 * size:
            kept.append(mark)
    places = []
    for start, end in itertools.pairwise(sorted(kept)):
        steps = max(1, round((end - start) / size))
        places += [start + (end - start) * step / steps for step in range(steps)]
    return [*places, high]


def middles(places: list[float]) -> list[float]:
    return [(start + end) / 2 for start, end in itertools.pairwise(places)]


def shares(places: list[float], low: float, high: float) -> list[float]:
    """How much of the stretch from `low` to `high` falls to each place."""
    bounds = itertools.pairwise([places[0], *middles(places), places[-1]])
    return [max(0.0, min(end, high) - max(start, low)) for start, end in bounds]


class Roof:
    def __init__(self, model: dict[str, Any]) -> None:
        self.model, self.tags = model, itertools.count(1)
        span, edge, probes = model["span"], model["half_angle"], model["probes"].values()
        panels = model["ribs"]["number"] + 1 if model["ribs"] else 1
        ribs = [span * rib / panels for rib in range(1, panels)]
        points = [point["x"] for case in model["cases"].values() for point in case["points"]]
        self.x = divide(0, span, max(model["mesh"]["along"], 2 * panels), ribs + points + [p["x"] for p in probes])
        self.phi = divide(-edge, edge, model["mesh"]["across"], [probe["phi"] for probe in probes])
        self.rib_rows = [min(range(len(self.x)), key=lambda i: abs(self.x[i] - x)) for x in ribs]
        self.endless = len(model["lines"]) == 1

        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.section("ElasticMembranePlateSection", 1, model["E"], model["nu"], model["thickness"], 0.0)
        ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
        self.nodes: list[list[list[int]]] = []  # by bay, row along x, and angle
        self.shells: list[list[list[int]]] = []
        self.ribs: list[list[list[int]]] = []
        for crown in model["crowns"]:
            self.add_bay(crown)
        self.centroids = [self.add_line(number) for number in range(len(self.nodes) + 1)]
        self.beams = [self.add_beam(nodes, line) for nodes, line in zip(self.centroids, model["lines"], strict=False)]
        self.add_supports()

    def node(self, x: float, y: float, z: float) -> int:
        ops.node(tag := next(self.tags), x, y, z)
        return tag

    def element(self, sort: str, *arguments: Any) -> int:
        ops.element(sort, tag := next(self.tags), *arguments)
        return tag

    def add_bay(self, crown: float) -> None:
        radius, E, ribs = self.model["radius"], self.model["E"], self.model["ribs"]
        rows = [[self.node(x, crown + radius * math.sin(p), radius * math.cos(p)) for p in self.phi] for x in self.x]
        self.nodes.append(rows)
        cells = range(len(self.phi) - 1)
        pairs = itertools.pairwise(rows)
        self.shells.append(
            [[self.element("ShellDKGQ", a[j], b[j], b[j + 1], a[j + 1], 1) for j in cells] for a, b in pairs]
        )
        self.ribs.append([[] for _ in self.rib_rows])
        for j in cells if ribs else ():
            offsets = [ribs["offset"] * part for p in self.phi[j : j + 2] for part in (0.0, math.sin(p), math.cos(p))]
            ops.geomTransf("Linear", axes := next(self.tags) + 1, 1.0, 0.0, 0.0, "-jntOffset", *offsets)
            area = ribs["width"] * ribs["depth"]
            inertia = area * ribs["depth"] ** 2 / 12
            for rib, row in zip(self.ribs[-1], self.rib_rows, strict=True):
                section = area, E, E, LIMP * inertia, LIMP * inertia, inertia
                rib.append(self.element("elasticBeamColumn", *rows[row][j : j + 2], *section, axes))

    def add_line(self, number: int) -> list[int]:
        """The nodes of a line's centroid, tied rigidly to the shell's edges beside it."""
        line, nodes = self.model["lines"][number % len(self.model["lines"])], []
        for row, x in enumerate(self.x):
            edges = [
                self.nodes[bay][row][j] for bay, j in ((number - 1, -1), (number, 0)) if 0 <= bay < len(self.nodes)
            ]
            _, y, z = ops.nodeCoord(edges[0])
            nodes.append(self.node(x, y + line["horizontal"] * (1 if number else -1), z - line["vertical"]))
            for edge in edges:
                ops.rigidLink("beam", nodes[-1], edge)
        return nodes

    def add_beam(self, nodes: list[int], line: dict[str, Any]) -> list[list[int]]:
        """The elements between each pair of nodes."""
        if not line["depth"]:
            return []
        solid, depth = self.model["E"] * line["width"] * line["depth"], line["depth"]
        EA, EIh, EIv, GJ = (k or LIMP * solid * depth ** (2 * (i > 0)) for i, k in enumerate(line["stiffness"]))
        pairs = list(itertools.pairwise(nodes))
        beam = [[self.element("elasticBeamColumn", *ends, EA, 1.0, 1.0, GJ, EIv, EIh, 1)] for ends in pairs]
        # A beam that does not resist bending must still keep its sections square to its axis: stiff shear springs.
        if limp := [direction for direction in (2, 3) if not line["stiffness"][direction - 1]]:
            ops.uniaxialMaterial("Elastic", spring := next(self.tags), 100 * solid * len(pairs) / self.model["span"])
            options = "-mat", *[spring] * len(limp), "-dir", *limp, "-orient", 0.0, 1.0, 0.0
            for elements, ends in zip(beam, pairs, strict=True):
                elements.append(self.element("twoNodeLink", *ends, *options))
        return beam

    def add_supports(self) -> None:
        lines, diaphragm = self.model["lines"], [0, 1, 1, 1, 0, 0]
        for rows in self.nodes:
            for node in rows[0][1:-1] + rows[-1][1:-1]:
                ops.fix(node, *diaphragm)
        self.floats = not any(line["held"][0] for line in lines)
        for number, (nodes, line) in enumerate(zip(self.centroids, lines, strict=False)):
            ux, uy, uz, twist = map(int, line["held"])
            for row, node in enumerate(nodes):
                held = [ux, uy, uz, twist, uz, uy]  # a line that is held all along cannot slope either
                if row in (0, len(nodes) - 1):
                    held = list(map(max, held, diaphragm))
                held[0] |= self.floats and number == row == 0
                if any(held):
                    ops.fix(node, *held)
        for first, last in zip(*self.centroids, strict=True) if self.endless else ():
            ops.equalDOF(first, last, 1, 2, 3, 4, 5, 6)

    def load(self, case: dict[str, Any]) -> None:
        radius, span = self.model["radius"], self.model["span"]
        for area in case["areas"]:
            along, across = shares(self.x, *area["x"]), shares(self.phi, *area["angles"])
            for rows, value in zip(self.nodes, area["values"], strict=True):
                for (i, length), (j, angle) in itertools.product(enumerate(along), enumerate(across)):
                    if force := value * length * radius * angle:
                        side = math.sin(self.phi[j]) if area["shape"] == "pressure" else 0.0
                        down = 1.0 if area["shape"] == "surface" else math.cos(self.phi[j])
                        down *= math.sin(self.phi[j]) if area["shape"] == "wedge" else 1.0
                        ops.load(rows[i][j], 0.0, -force * side, -force * down, 0.0, 0.0, 0.0)
            for nodes, (value, torque) in zip(self.centroids, area["on_beams"], strict=False):
                for node, length in zip(nodes, along, strict=True) if value or torque else ():
                    ops.load(node, 0.0, 0.0, -value * length, torque * length, 0.0, 0.0)
        for rows, row in itertools.product(self.nodes, self.rib_rows):
            for node, phi, angle in zip(rows[row], self.phi, shares(self.phi, -math.pi, math.pi), strict=True):
                weight = case["rib_weight"] * radius * angle
                ops.load(node, 0.0, 0.0, -weight, -weight * self.model["ribs"]["offset"] * math.sin(phi), 0.0, 0.0)
        actions = zip(case["line_loads"], case["anchor_forces"], case["anchor_moments"], strict=True)
        for nodes, (value, force, moment) in zip(self.centroids, actions, strict=False):
            for node, length in zip(nodes, shares(self.x, 0, span), strict=True):
                ops.load(node, 0.0, 0.0, -value * length, 0.0, 0.0, 0.0)
            ops.load(nodes[0], force, 0.0, 0.0, 0.0, moment, 0.0)
            ops.load(nodes[-1], -force, 0.0, 0.0, 0.0, -moment, 0.0)
        for point in case["points"]:
            for row, share in between(self.x, point["x"]):
                ops.load(self.centroids[point["line"]][row], 0.0, 0.0, -point["value"] * share, 0.0, 0.0, 0.0)

    def probe(self, probe: dict[str, Any]) -> dict[str, float]:
        """Displacements are interpolated between nodes, and forces between the centres of elements."""
        bay, line, rib = probe["bay"], probe["line"], probe["rib"]
        rows, columns = between(self.x, probe["x"]), between(self.phi, probe["phi"])
        cell_rows, cell_columns = between(middles(self.x), probe["x"]), between(middles(self.phi), probe["phi"])
        if rib is not None:
            N, *_, M = mean([(member_forces(self.ribs[bay][rib][j]), share) for j, share in cell_columns])
            return {"N": N, "M": M}
        if line is None:
            moves = mean([(ops.nodeDisp(self.nodes[bay][i][j]), a * b) for i, a in rows for j, b in columns])
            cells = [(shell_forces(self.shells[bay][i][j]), a * b) for i, a in cell_rows for j, b in cell_columns]
            forces = dict(zip(("Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs"), mean(cells), strict=False))
        else:
            moves = mean([(ops.nodeDisp(self.centroids[line][i]), share) for i, share in rows])
            N, _, V, T, My, Mz = mean(
                [(member_forces(one), share) for i, share in cell_rows for one in self.beams[line][i]]
            )
            forces = {"twist": moves[3], "N": N, "Mv": -My, "Mh": -Mz, "Vv": -V, "T": T}
        lengths = shares(self.x, 0, self.model["span"])
        drift = sum(ops.nodeDisp(node, 1) * length for node, length in zip(self.centroids[0], lengths, strict=True))
        return {"ux": moves[0] - self.floats * drift / self.model["span"], "uy": moves[1], "uz": moves[2], **forces}


def mean(weighted: list[tuple[list[float], float]]) -> list[float]:
    return [sum(values[k] * weight for values, weight in weighted) for k in range(len(weighted[0][0]))]


def main(model: dict[str, Any] = MODEL) -> dict[str, Any]:
    """Solve every case; return the results in the shape of `shellcli run --format json`."""
    begin(model)
    cases = {}
    for name, case in model["cases"].items():
        roof = Roof(model)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        roof.load(case)
        ops.constraints("Lagrange" if roof.endless else "Transformation")  # only the first can chain two ties
        ops.numberer("Plain")
        choose_system("UmfPack" if roof.endless else "Mumps")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        if ops.analyze(1):
            raise SystemExit(f"OpenSees could not solve case {name}")
        uz = [ops.nodeDisp(node, 3) for rows in roof.nodes for row in rows for node in row]
        probes = {probe: roof.probe(place) for probe, place in model["probes"].items()}
        cases[name] = {"summary": {"uz_min": min(uz), "uz_max": max(uz)}, "probes": probes}
    return {**model.get("head", {}), "cases": cases}


if __name__ == "__main__":
    print(json.dumps(main(), indent=2))
