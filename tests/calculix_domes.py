"""A shell of revolution in CalculiX, on one layer of twenty-node bricks, with solid rings.

It shares no code with shellcli. It reads a deck of one segment with a support at its foot, and the loads of one case.
"""

import math
import re
import subprocess
import tempfile
from itertools import pairwise, product
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from tests.calculix import Bricks

HELD = {"clamped": (1, 3), "hinged": (1, 3), "sliding": (2, 3)}  # from and to, of the radial, tangential and vertical


def meridian(segment):
    """A function of a share from 0 to 1, which gives the mid-surface as r + iz."""
    if segment["type"] == "cylinder":
        return lambda share: complex(segment["radius"], share * segment["height"])
    if segment["type"] == "cone":
        return lambda share: complex((1 - share) * segment["span"] / 2, share * segment["rise"])
    if segment["type"] == "sphere":
        edge, rise = segment["span"] / 2, segment["rise"]
        radius = (edge**2 + rise**2) / (2 * rise)
        ends = np.arccos([edge / radius, segment.get("opening", 0) / 2 / radius])
        return lambda share: radius * np.exp(1j * (ends[0] + share * (ends[1] - ends[0]))) + 1j * (rise - radius)
    throat = segment["throat"]
    below, above = np.sqrt((np.array(segment["radius"]) / throat) ** 2 - 1)
    return lambda share: complex(throat * math.hypot(1, share * (below + above) - below), share * segment["height"])


def graded(count):
    """The borders of bricks along a meridian. They are a quarter as long at its ends as in its middle."""
    even = np.linspace(0, 1, count + 1)
    return even - 0.6 * np.sin(2 * math.pi * even) / (2 * math.pi)


def from_joint(member):
    offset = member.get("offset", {})
    return complex(offset.get("horizontal", 0), -offset.get("vertical", 0))


def run(lines):
    """What CalculiX prints of a job."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join([*lines, ""]))
        done = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, timeout=600)
        assert "*ERROR" not in done.stdout, done.stdout
        return Path(folder, "job.dat").read_text()


class Wedge(Bricks):
    """The part between two planes of symmetry that are 180°/`waves` apart. It has the modes whose n is a multiple.

    `around` is the number of bricks between the planes. Nodes that are `turned` have cylindrical axes.
    """

    def __init__(self, material, *, around, waves):
        super().__init__()
        self.material, self.around, self.step, self.turned = material, around, math.pi / waves / around, set()

    def revolved(self, point, i):
        r = round(point.real, 12)
        return r * math.cos(i * self.step), r * math.sin(i * self.step), point.imag

    def sweep(self, radii, heights):
        """A rectangular section, from the borders of its bricks."""
        for r, z, i in product(pairwise(radii), pairwise(heights), range(self.around)):

            def place(i, j, level, r=r, z=z):
                return self.revolved(complex(np.interp(level, (0, 1), r), np.interp(j, (0, 1), z)), i)

            self.add(place, i, 0)
            self.turned.update(self.elements[-1])

    def circle(self, point):
        """Its nodes, from the first plane to the second."""
        count, nodes = len(self.points), [self.node(self.revolved(point, i / 2)) for i in range(2 * self.around + 1)]
        assert len(self.points) == count, "a support or a line load must lie on a circle of nodes"
        return nodes

    def hold_planes(self):
        far = self.around * self.step
        for node, (x, y, _) in enumerate(self.points, 1):
            if x == y == 0:
                self.held.append(f"{node},{2 if far > 3 else 1},2")
            elif min(abs(y), abs(x * math.sin(far) - y * math.cos(far))) < 1e-7:
                self.held.append(f"{node},2,2")
                self.turned.add(node)

    def line_load(self, point, axis, values):
        """Per length, on a circle of turned nodes. `values` has one for each brick, or one for all."""
        forces = np.zeros(2 * self.around + 1)
        for i, value in enumerate(np.broadcast_to(values, self.around)):
            forces[2 * i : 2 * i + 3] += value * point.real * self.step * np.array([1, 4, 1]) / 6
        return ["*CLOAD", *(f"{node},{axis},{one:.9e}" for node, one in zip(self.circle(point), forces, strict=True))]

    def model(self, density):
        lines = ["*NODE"]
        lines += [f"{n},{x:.12g},{y:.12g},{z:.12g}" for n, (x, y, z) in enumerate(self.points, 1)]
        lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
        for number, nodes in enumerate(self.elements, 1):
            lines += [",".join(map(str, [number, *nodes[:15]])) + ",", ",".join(map(str, nodes[15:]))]
        lines += ["*NSET,NSET=TURNED", *map(str, sorted(self.turned)), "*TRANSFORM,NSET=TURNED,TYPE=C", "0,0,0,0,0,1"]
        lines += ["*MATERIAL,NAME=M", "*ELASTIC", f"{float(self.material['E']):.9e},{self.material['nu']}"]
        return [*lines, "*DENSITY", f"{density:.9e}", "*SOLID SECTION,ELSET=ALL,MATERIAL=M", "*BOUNDARY", *self.held]

    def buckling(self, loads, *, count, times):
        """CalculiX seeks factors about 1, so the load is taken `times` over. That must be below the least factor."""
        step = ["*STEP", "*BUCKLE", f"{count},1e-4", *self.loading(loads, times), "*END STEP"]
        printed = run([*self.model(self.material["unit_weight"]), *step])
        found = np.array(re.findall(r"^\s+\d+\s+(\S+E\S+)\s*$", printed, re.MULTILINE), dtype=float)
        assert len(found) == count and found.min() > 1, printed
        return times * found

    def hertz(self, *, gravity, count):
        step = ["*STEP", "*FREQUENCY", str(count), "*END STEP"]
        printed = run([*self.model(self.material["unit_weight"] / gravity), *step]).partition("P A R T I C")[0]
        return [float(row.split()[3]) for row in re.findall(r"^\s+\d+(?:\s+\S+E\S+){4}\s*$", printed, re.MULTILINE)]


class LoneRing(Wedge):
    """A floating quarter, whose centroid is at z = 0. Its section has twice `cuts` bricks each way."""

    def __init__(self, material, *, radius, width, depth, around, cuts=1):
        super().__init__(material, around=around, waves=2)
        steps = np.linspace(-0.5, 0.5, 2 * cuts + 1)
        self.sweep(radius + width * steps, depth * steps)
        self.hold_planes()
        self.held.append(f"{self.circle(complex(radius))[0]},3,3")

    def loading(self, loads, times):
        """Each is a circle r + iz, an axis, and the values of `line_load`. They must balance."""
        return [one for point, axis, values in loads for one in self.line_load(point, axis, times * np.array(values))]


class Dome(Wedge):
    """`shares` are the borders of the bricks along the meridian.

    A ring must lie just beyond its end of the shell, since the solid has no overlap. It is cut `cuts` times finer.
    """

    def __init__(self, values, *, shares, around, waves=1, cuts=1):
        super().__init__(values["material"], around=around, waves=waves)
        (segment,), (support,) = values["segments"], values["supports"]
        self.thickness, self.middle, self.shares = segment["thickness"], meridian(segment), shares
        self.rings = {ring["joint"] - 1: ring for ring in values.get("rings", ())}
        self.cells = list(product(range(around), range(len(shares) - 1)))
        for i, j in self.cells:
            self.add(self.skin, i, j)
        for end, ring in self.rings.items():
            self._add_ring(end, ring, cuts)
        self.hold_planes()
        self._support(support)

    def normal(self, share):
        tangent = self.middle(share + 1e-6) - self.middle(share - 1e-6)
        return -1j * tangent / abs(tangent)

    def cut(self, end):
        """From the inner face to the outer. It is square, or else lies in the axis or in the face of its ring."""
        normal = self.normal(end)
        if end not in self.rings:
            return self.thickness * (normal if self.middle(end).real > 1e-9 else 1j / normal.imag)
        ring = self.rings[end]
        beside = math.isclose(abs(from_joint(ring).real), ring["width"] / 2)
        return self.thickness * (1j / normal.imag if beside else 1 / normal.real)

    def skin(self, i, j, level):
        """A skew brick is too stiff, so only the last at each end leans."""
        last = len(self.shares) - 1
        share = np.interp(j, range(last + 1), self.shares)
        across = self.thickness * self.normal(share)
        for end, near in enumerate((1 - j, 1 - last + j)):
            across += max(near, 0) * (self.cut(end) - self.thickness * self.normal(end))
        return self.revolved(self.middle(share) + (level - 0.5) * across, i)

    def _add_ring(self, end, ring, cuts):
        """Its bricks have borders at the shell's faces, and half-way to its far side."""
        joint, cut, size = self.middle(end), self.cut(end), complex(ring["width"], ring["depth"])
        centre, borders = joint + from_joint(ring), []
        for part in (np.real, np.imag):
            low, high = sorted(part([joint - cut / 2, joint + cut / 2]))
            first, last = part([centre - size / 2, centre + size / 2])
            count = cuts if high > low else 2 * cuts
            sides = [np.linspace(*ends, count + 1) for ends in ((first, low), (high, last)) if np.diff(ends) > 1e-9]
            borders.append(np.unique(np.concatenate([[low, high], *sides]).round(12)))
        self.sweep(*borders)

    def _point_of(self, member):
        """Of a support or a line load."""
        end = member["joint"] - 1
        return self.middle(end) + from_joint(member if "offset" in member else self.rings.get(end, {}))

    def _support(self, support):
        """A clamp holds both faces of the shell's edge."""
        sides = (-0.5, 0.5) if support["type"] == "clamped" else (0,)
        for side in sides:
            nodes = self.circle(self._point_of(support) + side * self.cut(0))
            self.held += ["{},{},{}".format(node, *HELD[support["type"]]) for node in nodes]
            self.turned.update(nodes)
        if support["type"] == "clamped":
            self.held += [f"{self.node(self.skin(i, 0, 0.5))},1,3" for i in range(self.around + 1)]

    def loading(self, loads, times):
        """A sector must be symmetric about the first plane, and end between two bricks."""
        lines = []
        self.down.clear()
        for load in loads:
            if load["type"] == "self_weight":
                lines += ["*DLOAD", f"ALL,GRAV,{times:.9e},0.,0.,-1."]
            elif load["type"] == "wind":
                lines += ["*DLOAD", *self._wind(times * load["value"], load["coefficients"])]
            elif load["type"] == "plan":
                self._snow(times * load["value"], math.radians(load.get("sector", [180])[-1]))
            else:
                lines += self.line_load(self._point_of(load), 1, times * load.get("radial", 0))
                lines += self.line_load(self._point_of(load), 3, -times * load.get("value", 0))
        return lines + ["*CLOAD", *(f"{node},3,{-force:.9e}" for node, force in self.down.items())] * bool(self.down)

    def _wind(self, value, coefficients):
        """Even on each brick, which weakens a harmonic by sinc(n·step/2). So each is raised by as much."""
        n = np.arange(len(coefficients))
        pressures = value * np.array(coefficients) / np.sinc(n * self.step / 2 / math.pi)
        cells = enumerate(self.cells, 1)
        return [f"{number},P2,{pressures @ np.cos(n * (i + 0.5) * self.step):.9e}" for number, (i, _) in cells]

    def _snow(self, value, until):
        for i, j in self.cells:
            outer, inner = (self.middle(share).real for share in self.shares[j : j + 2])
            if (i + 0.5) * self.step < until:
                self.weigh(self.skin, i, j, value * self.step * (outer**2 - inner**2) / 2)

    def static_job(self, loads):
        """It prints the movements of the first plane's mid-surface, and the forces on the foot."""
        foot = [self.circle(self.middle(0) + side * self.cut(0)) for side in (-0.5, 0.5)]
        foot.append([self.node(self.skin(i, 0, 0.5)) for i in range(self.around + 1)])
        plane = [self.node(self.skin(0, j, 0.5)) for j in range(len(self.shares))]
        sets = ["*NSET,NSET=PLANE", *map(str, plane), "*NSET,NSET=FOOT", *(str(node) for row in foot for node in row)]
        printing = ["*NODE PRINT,NSET=PLANE", "U", "*NODE PRINT,NSET=FOOT", "RF", "*END STEP"]
        step = ["*STEP", "*STATIC", *self.loading(loads, 1), *printing]
        return [*self.model(self.material["unit_weight"]), *sets, *step]

    def peaks(self, printed, *, harmonics):
        """Of a `static_job` on a half: the least w in the first plane, and Nx and Mx at its clamped foot.

        Those come from the reactions' first `harmonics`, which are right on far coarser bricks than the stresses are.
        """
        moved, forces = (
            np.array(re.findall(r"^\s+(\d+)\s+(\S+)\s+\S+\s+(\S+)(?: L)?\s*$", part, re.MULTILINE), dtype=float)
            for part in printed.split("forces")
        )
        w = [(complex(*row[1:]) / self.normal(share)).real for row, share in zip(moved, self.shares, strict=True)]
        x, y, z = np.array(self.points)[forces[:, 0].astype(int) - 1].T
        pulls, n = -((forces[:, 1] + 1j * forces[:, 2]) / self.normal(0)).imag, np.arange(harmonics)
        outward = ((np.hypot(x, y) + 1j * z - self.middle(0)) / self.normal(0)).real
        shares = np.where(n, 2, 1) @ np.cos(np.outer(n, np.arctan2(y, x))) / (math.pi * self.middle(0).real)
        return CubicSpline(self.shares, w)(np.linspace(0, 1, 1001)).min(), shares @ pulls, -shares @ (pulls * outward)
