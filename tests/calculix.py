"""Buckling in CalculiX, on one layer of twenty-node bricks (C3D20R). It shares no code with shellcli."""

import math
import os
import re
import shutil
import subprocess
import tempfile
from collections import defaultdict
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pytest

CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
SIDES = [(1, 0), (2, 1), (1, 2), (0, 1)]
BRICK = [
    (*place, level)
    for places, levels in ((CORNERS, (0, 2)), (SIDES, (0, 2)), (CORNERS, (1,)))
    for level in levels
    for place in places
]
FACE_SHARES = dict.fromkeys(CORNERS, -1 / 12) | dict.fromkeys(SIDES, 1 / 3)  # of an even load


def require_calculix():
    """Skip where CalculiX is not installed, unless SHELLCLI_REQUIRE_PEERS says that it must be."""
    if not shutil.which("ccx") and not os.environ.get("SHELLCLI_REQUIRE_PEERS"):
        pytest.skip("needs CalculiX (Debian's calculix-ccx)")


class Bricks:
    def __init__(self):
        self.points, self.numbers, self.elements = [], {}, []
        self.held, self.pressures, self.down = [], [], defaultdict(float)

    def node(self, point):
        key = tuple(round(value, 8) + 0.0 for value in point)
        if key not in self.numbers:
            self.points.append(point)
            self.numbers[key] = len(self.points)
        return self.numbers[key]

    def add(self, place, i, j):
        """Cell (i, j) of a grid. `place(i, j, level)` is right-handed, and takes halves too; a level is 0 to 1."""
        self.elements.append([self.node(place(i + a / 2, j + b / 2, c / 2)) for a, b, c in BRICK])

    def weigh(self, place, i, j, force):
        """Half of it on each face."""
        for ((a, b), share), level in product(FACE_SHARES.items(), (0, 1)):
            self.down[self.node(place(i + a / 2, j + b / 2, level))] += share * force / 2

    def press(self, pressure):
        """On the upper face of the last brick. In *BUCKLE it keeps its direction, which shellcli's does not."""
        self.pressures.append(f"{len(self.elements)},P2,{pressure:.9g}")

    def hold(self, where, first, last):
        self.held += [f"{number},{first},{last}" for number, point in enumerate(self.points, 1) if where(*point)]

    def factors(self, material, *, weight, count):
        """`weight` is the factor on the bricks' own."""
        lines = ["*NODE", *(f"{n},{x:.12g},{y:.12g},{z:.12g}" for n, (x, y, z) in enumerate(self.points, 1))]
        lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
        for number, nodes in enumerate(self.elements, 1):
            lines += [",".join(map(str, [number, *nodes[:15]])) + ",", ",".join(map(str, nodes[15:]))]
        lines += ["*MATERIAL,NAME=M", "*ELASTIC", f"{float(material['E']):.12g},{material['nu']}", "*DENSITY"]
        lines += [f"{material['unit_weight']:.6f}", "*SOLID SECTION,ELSET=ALL,MATERIAL=M", "*BOUNDARY", *self.held]
        lines += ["*STEP", "*BUCKLE", f"{count},0.001", "*DLOAD", f"ALL,GRAV,{weight:.6f},0.,0.,-1.", *self.pressures]
        lines += ["*CLOAD", *(f"{node},3,{-force:.9g}" for node, force in self.down.items())] * bool(self.down)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text("\n".join([*lines, "*END STEP", ""]))
            run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, timeout=300)
            printed = Path(folder, "job.dat").read_text()
        found = [float(value) for value in re.findall(r"^\s+\d+\s+(\S+E\S+)\s*$", printed, re.MULTILINE)]
        assert len(found) == count, run.stdout
        return found


def barrel(values, *, weight, surface, plan, line, mesh, count=1):
    """With edge beams, under even loads. `mesh` is the bricks along the span, across the arc and down a beam."""
    (along, across, rows), shell, beam = mesh, values["shell"], values["edge_beam"]
    span, R, t, half = shell["span"], shell["radius"], shell["thickness"], math.radians(shell["half_angle"])
    model, joint = Bricks(), t / math.cos(half)  # the height of the shell's edge, which is cut vertically

    def skin(i, j, level):
        phi = half * (2 * j / across - 1)
        y, z = R * math.sin(phi), R * (math.cos(phi) - math.cos(half))
        return span * i / along, y, z + (level - 0.5) * t / math.cos(phi)

    def edge_beam(side):
        """Its top slopes, so that it meets the whole of the shell's edge and keeps its area."""
        inner = [joint / 2, *np.linspace(-joint / 2, -beam["depth"], rows + 1)]
        outer = [-joint / 2, *np.linspace(-1.5 * joint, -beam["depth"], rows + 1)]

        def place(i, j, level):
            out, row = (level, j) if side > 0 else (1 - level, j)
            z = np.interp(row, range(rows + 2), (1 - out) * np.array(inner) + out * np.array(outer))
            return span * i / along, side * (R * math.sin(half) + out * beam["width"]), float(z)

        return place

    angles = np.linspace(-half, half, across + 1)
    for i, (j, (left, right)) in product(range(along), enumerate(pairwise(angles))):
        model.add(skin, i, j)
        model.weigh(
            skin, i, j, span / along * R * (surface * (right - left) + plan * (math.sin(right) - math.sin(left)))
        )
    for place, i, j in product(map(edge_beam, (-1, 1)), range(along), range(rows + 1)):
        model.add(place, i, j)
        model.weigh(place, i, j, line * span / along / rows * bool(j))
    model.hold(lambda x, y, z: min(x, span - x) < 1e-9, 2, 3)
    model.held.append(f"{model.node(skin(along / 2, 0, 0))},1,1")
    return model.factors(values["material"], weight=weight, count=count)


def tank(values, *, weight, coefficients, mesh, count=1):
    """A tapered cylinder on a clamped base, under the pressure Σ cₙ cos nθ. `mesh` is the bricks up and round it."""
    (up, around), shell, model = mesh, values["shell"], Bricks()

    def angle(i):
        """The bricks are smallest on the windward side, where the buckle lies, and at the base."""
        even = 2 * np.pi * np.linspace(0, 1, around + 1)
        return float(np.interp(i, range(around + 1), even - 0.6 * np.sin(even)))

    def wall(i, j, level):
        theta, share = angle(i), np.interp(j, range(up + 1), np.linspace(0, 1, up + 1) ** 1.3)
        r = shell["radius"] + (level - 0.5) * np.interp(share, (0, 1), shell["thickness"])
        return r * math.cos(theta), r * math.sin(theta), shell["length"] * share

    for i, j in product(range(around), range(up)):
        model.add(wall, i, j)
        model.press(sum(c * math.cos(n * angle(i + 0.5)) for n, c in enumerate(coefficients)))
    model.hold(lambda x, y, z: z == 0, 1, 3)
    return model.factors(values["material"], weight=weight, count=count)
