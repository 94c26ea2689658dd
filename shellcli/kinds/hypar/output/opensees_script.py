"""A shallow shell on a rectangular plan in OpenSeesPy: ASDShellQ4 elements, with elastic beams along the edges.

uz is positive upward, forces in tension, and moments with the lower face in tension (Mh: the outer face).
"""

import json
import math
from itertools import pairwise, product
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import begin, between, choose_system, fail, member_forces, shell_forces

Place = tuple[int, int]  # of a node in the mesh, along x and y
HELD = {"free": (), "post": (2,), "buttress": (0, 1, 2), "fixed": (0, 1, 2, 3, 4, 5)}
GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))

MODEL: dict[str, Any] = {}


class Roof:
    def __init__(self, model: dict[str, Any]) -> None:
        self.model, self.beam = model, model["beam"]
        (self.nx, self.ny), (self.a, self.b) = model["mesh"], model["plan"]
        self.dx, self.dy = self.a / self.nx, self.b / self.ny
        self.corners = [(0, 0), (self.nx, 0), (self.nx, self.ny), (0, self.ny)]
        self.low = [self.corners[number - 1] for number in model["low_corners"]]
        self.places = list(product(range(self.nx + 1), range(self.ny + 1)))
        self.edges = [  # each runs along +x or +y
            [(i, 0) for i in range(self.nx + 1)],
            [(self.nx, j) for j in range(self.ny + 1)],
            [(i, self.ny) for i in range(self.nx + 1)],
            [(0, j) for j in range(self.ny + 1)],
        ]
        self.rim = sorted({place for edge in self.edges for place in edge})
        self.floats = bool(self.beam) and not {"buttress", "fixed"} & set(model["supports"])

    def z(self, x: float, y: float) -> float:
        (z1, z2, z3, z4), (rise_x, rise_y), s, t = self.model["corners"], self.model["rise"], x / self.a, y / self.b
        twisted = (z1 * (1 - s) + z2 * s) * (1 - t) + (z4 * (1 - s) + z3 * s) * t
        return twisted + 4 * rise_x * s * (1 - s) + 4 * rise_y * t * (1 - t)

    def point(self, place: Place) -> tuple[float, float, float]:
        x, y = place[0] * self.dx, place[1] * self.dy
        return x, y, self.z(x, y)

    def node(self, place: Place) -> int:
        """Also the tag of the shell element that has this node at its least x and y."""
        return 1 + place[0] * (self.ny + 1) + place[1]

    def centroid(self, place: Place) -> int:
        """The node of the beam's axis, at which supports and the tie act."""
        return self.node(place) + (len(self.places) if self.beam and self.beam["offset"] else 0)

    def beam_element(self, edge: int, index: int) -> int:
        return (1 + edge) * len(self.places) + 1 + index

    def build(self) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.build_skin()
        if self.beam:
            self.build_beams()
        self.build_supports()

    def build_skin(self) -> None:
        skin, thickness = self.model["skin"], self.model["thickness"]
        if skin["isotropic"]:
            ops.section("ElasticMembranePlateSection", 1, skin["E1"], skin["nu"], thickness, 0.0)
        else:
            moduli = skin["E1"], skin["E2"], skin["E2"], skin["nu"], 0.0, 0.0, skin["G"], skin["G"], skin["G"]
            ops.nDMaterial("ElasticOrthotropic", 1, *moduli)
            ops.section("PlateFiber", 1, 1, thickness)
        for place in self.places:
            ops.node(self.node(place), *self.point(place))
        c, s = math.cos(math.radians(skin["angle"])), math.sin(math.radians(skin["angle"]))
        options = ["-corotational"] if self.model["nonlinear"] else []
        for i, j in product(range(self.nx), range(self.ny)):
            nodes = [self.node(place) for place in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]
            zx, zy = self.slopes((i + 0.5) * self.dx, (j + 0.5) * self.dy)
            ops.element("ASDShellQ4", nodes[0], *nodes, 1, *options, "-local", c, s, c * zx + s * zy)

    def slopes(self, x: float, y: float) -> tuple[float, float]:
        """Central differences are exact on this surface."""
        zx = (self.z(x + self.dx, y) - self.z(x - self.dx, y)) / (2 * self.dx)
        return zx, (self.z(x, y + self.dy) - self.z(x, y - self.dy)) / (2 * self.dy)

    def build_beams(self) -> None:
        beam = self.beam
        for place in self.rim if beam["offset"] else ():
            x, y, z = self.point(place)
            ops.node(self.centroid(place), x, y, z - beam["offset"])
            ops.rigidLink("beam", self.centroid(place), self.node(place))
        ops.geomTransf("Corotational" if self.model["nonlinear"] else "Linear", 1, 0.0, 0.0, 1.0)
        section = beam["EA"], 1.0, 1.0, beam["GJ"], beam["EIv"], beam["EIh"]  # as A, E, G, J, Iy, Iz
        for number, edge in enumerate(self.edges):
            for index, ends in enumerate(pairwise(edge)):
                ops.element(
                    "elasticBeamColumn", self.beam_element(number, index), *map(self.centroid, ends), *section, 1
                )
        if self.model["tie_EA"]:
            ops.uniaxialMaterial("Elastic", 1, self.model["tie_EA"])
            ops.element("Truss", self.beam_element(4, 0), *map(self.centroid, self.low), 1.0, 1)

    def build_supports(self) -> None:
        along_rim = {"clamped": HELD["fixed"], "hinged": HELD["buttress"]}.get(self.model["edges"], ())
        held = {place: set(HELD["post"] if self.beam and self.beam["propped"] else along_rim) for place in self.rim}
        for place, support in zip(self.corners, self.model["supports"], strict=False):
            held[place].update(HELD[support])
        if self.floats:  # just enough to stop it sliding; `drift` takes the resulting movement out again
            held[self.corners[0]].update((0, 1))
            held[self.corners[1]].add(1)
        for place, directions in held.items():
            if directions:
                ops.fix(self.centroid(place), *(int(direction in directions) for direction in range(6)))

    def load(self, case: dict[str, Any]) -> None:
        weights = dict.fromkeys(self.places, 0.0)
        for patch, i, j in product(case["patches"], range(self.nx), range(self.ny)):
            x0, x1 = max(patch["x"][0], i * self.dx), min(patch["x"][1], (i + 1) * self.dx)
            y0, y1 = max(patch["y"][0], j * self.dy), min(patch["y"][1], (j + 1) * self.dy)
            for s, t in product(GAUSS, GAUSS) if x0 < x1 and y0 < y1 else ():
                x, y = x0 + s * (x1 - x0), y0 + t * (y1 - y0)
                area = (x1 - x0) * (y1 - y0) / 4 * (math.hypot(1, *self.slopes(x, y)) if patch["true_area"] else 1)
                for place, share in around(x / self.dx, y / self.dy, self.nx, self.ny):
                    weights[place] += share * patch["value"] * area
        for edge in self.edges:
            for ends in pairwise(edge):
                for place in ends:
                    weights[place] += case["on_beams"] * math.dist(*map(self.point, ends)) / 2
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for place, weight in weights.items():
            ops.load(self.node(place), 0.0, 0.0, -weight, 0.0, 0.0, 0.0)

    def solve(self) -> bool:
        steps = self.model["load_steps"] if self.model["nonlinear"] else 1
        ops.constraints("Transformation")
        ops.numberer("RCM")
        choose_system(self.model["system"])
        ops.test("NormDispIncr", self.model["tolerance"], 60)
        ops.algorithm("KrylovNewton" if self.model["nonlinear"] else "Linear")
        ops.integrator("LoadControl", 1 / steps)
        ops.analysis("Static")
        done, step = 0.0, 1 / steps
        while done < 1 - 1e-9 and step > 1e-4:
            ops.integrator("LoadControl", step := min(step, 1 - done))
            if ops.analyze(1) == 0:
                done, step = done + step, min(2 * step, 1 / steps)
            else:
                step /= 4
        return done >= 1 - 1e-9

    def drift(self, x: float, y: float) -> tuple[float, float, float]:
        """The corners' mean shift and turn in plan, at a point, if nothing holds the roof there."""
        if not self.floats:
            return 0.0, 0.0, 0.0
        arms = [(i * self.dx - self.a / 2, j * self.dy - self.b / 2) for i, j in self.corners]
        moves = [ops.nodeDisp(self.centroid(place))[:2] for place in self.corners]
        turn = sum(rx * uy - ry * ux for (rx, ry), (ux, uy) in zip(arms, moves, strict=True)) / (self.a**2 + self.b**2)
        ux, uy = (sum(move[axis] for move in moves) / 4 for axis in (0, 1))
        return ux - turn * (y - self.b / 2), uy + turn * (x - self.a / 2), 0.0

    def probe(self, x: float, y: float, beam: int | None = None) -> dict[str, float]:
        node = self.centroid if beam else self.node
        nodes = [(node(place), share) for place, share in around(x / self.dx, y / self.dy, self.nx, self.ny)]
        results = {
            name: sum(share * ops.nodeDisp(tag, axis) for tag, share in nodes if abs(share) > 1e-9) - drift
            for axis, (name, drift) in enumerate(zip(("ux", "uy", "uz"), self.drift(x, y), strict=True), 1)
        }
        if beam:
            along, count = (x / self.dx, self.nx) if beam % 2 else (y / self.dy, self.ny)
            parts = [(self.beam_forces(beam - 1, index), share) for index, share in between(range(count), along - 0.5)]
        else:
            centres = around(x / self.dx - 0.5, y / self.dy - 0.5, self.nx - 1, self.ny - 1)
            parts = [(self.skin_forces(place), share) for place, share in centres]
        return results | {name: sum(share * forces[name] for forces, share in parts) for name in parts[0][0]}

    def skin_forces(self, place: Place) -> dict[str, float]:
        """At an element's centre, turned from the material's axes to x and y."""
        mean = shell_forces(self.node(place))
        angle = math.radians(2 * self.model["skin"]["angle"])
        forces = {}
        for symbol, (first, second, shear) in (("N", mean[:3]), ("M", mean[3:])):
            half = (first - second) / 2 * math.cos(angle) - shear * math.sin(angle)
            forces[symbol + "x"], forces[symbol + "y"] = (first + second) / 2 + half, (first + second) / 2 - half
            forces[symbol + "xy"] = (first - second) / 2 * math.sin(angle) + shear * math.cos(angle)
        return forces

    def beam_forces(self, edge: int, index: int) -> dict[str, float]:
        """At an element's middle."""
        N, _, _, torque, about_y, about_z = member_forces(self.beam_element(edge, index))
        return {"N": N, "Mv": -about_y, "Mh": about_z * (1 if edge < 2 else -1), "T": torque * (-1 if edge % 2 else 1)}

    def summary(self) -> dict[str, float]:
        summary = {"uz_peak": max((ops.nodeDisp(self.node(place), 3) for place in self.places), key=abs)}
        if self.beam:
            ops.reactions()
            (first, second), length = self.low, math.dist(*map(self.point, self.low))
            chord = [end - start for start, end in zip(self.point(first), self.point(second), strict=True)]
            start, end = ops.nodeDisp(self.centroid(first)), ops.nodeDisp(self.centroid(second))
            summary["spread"] = sum(chord[axis] * (end[axis] - start[axis]) for axis in range(3)) / length
            summary["tie_force"] = self.model["tie_EA"] * summary["spread"] / length
            held = 0 in HELD[self.model["supports"][self.corners.index(first)]]
            summary["thrust"] = max(map(self.thrust, self.low)) if held else 0.0
        return summary

    def thrust(self, place: Place) -> float:
        """A rigid link leaves the skin's share of a reaction on the skin's node."""
        reactions = [ops.nodeReaction(tag) for tag in {self.node(place), self.centroid(place)}]
        return math.hypot(*(sum(reaction[axis] for reaction in reactions) for axis in (0, 1)))


def around(i: float, j: float, last_i: int, last_j: int) -> list[tuple[Place, float]]:
    return [((m, n), s * t) for (m, s), (n, t) in product(between(range(last_i + 1), i), between(range(last_j + 1), j))]


def main(model: dict[str, Any] = MODEL) -> dict[str, Any]:
    """Build and solve the roof for each case."""
    begin(model)
    roof, cases = Roof(model), {}
    for name, case in model["cases"].items():
        roof.build()
        roof.load(case)
        if not roof.solve():
            fail(f"case {name}: no convergence beyond load factor {ops.getTime():.4g}")
        probes = {probe: roof.probe(**place) for probe, place in model["probes"].items()}
        cases[name] = {"summary": roof.summary(), "probes": probes, "tables": {}}
    return {**model.get("head", {}), "summary": {}, "tables": {}, "cases": cases, "warnings": []}


if __name__ == "__main__":
    print(json.dumps(main(), indent=2))
