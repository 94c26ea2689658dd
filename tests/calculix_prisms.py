"""Folded plates in CalculiX, on one layer of twenty-node bricks that are mitred at the folds.

It shares no code with shellcli. It reads a deck of one bay, whose only load is its own weight.
"""

import math
import re
import subprocess
import tempfile
from itertools import groupby, pairwise, product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.calculix import Bricks


class Sheet(NamedTuple):
    """A plate or an arc. Places and directions in the section are complex numbers, y + iz."""

    start: complex
    end: complex
    rise: float
    thickness: float

    def at(self, share):
        """The mid-surface, and the unit normal of the outer face."""
        chord = self.end - self.start
        half = 2 * math.atan(2 * self.rise / abs(chord))  # of the angle that the arc subtends
        reach = math.sin(half * share) / math.sin(half) if half else share
        normal = 1j * chord / abs(chord) * np.exp(1j * half * (1 - 2 * share))
        return self.start + reach * chord * np.exp(1j * half * (1 - share)), normal


def mitre(before, after):
    """From the inner corner of a fold to the outer, which is where the faces of the two sheets meet."""
    normals = np.array([before.at(1)[1], after.at(0)[1]])
    rows = np.column_stack([normals.real, normals.imag])
    return complex(*np.linalg.lstsq(rows, [before.thickness, after.thickness], rcond=1e-9)[0])


class Roof(Bricks):
    """`along` is the bricks in each span, and `across` those in each part and down each beam."""

    def __init__(self, values, *, along, across):
        super().__init__()
        self.material, self.springs, self.across = values["material"], [], across
        self.corners = {name: complex(*point) for name, point in values["points"].items()}
        diaphragms = np.cumsum([0, *np.atleast_1d(values["shell"]["span"])])
        spans = zip(pairwise(diaphragms), np.atleast_1d(along), strict=True)
        self.x = np.unique(np.concatenate([np.linspace(*ends, count + 1) for ends, count in spans]))
        beam, centres = values.get("edge_beam"), {}
        for are_posts, parts in groupby(values["parts"], lambda part: "posts" in part):
            if not are_posts:
                sheets = [self._sheet(part, values["shell"]["thickness"]) for part in parts]
                centres = self._add_sheets(sheets, beam)
        for part in values["parts"]:
            if "posts" in part:
                self._add_posts(self.corners[part["from"]], self.corners[part["to"]], **part["posts"])
        self.hold(lambda x, y, z: np.abs(diaphragms - x).min() < 1e-9, 2, 3)
        for column in values.get("columns", ()):
            self._add_column(column["x"], centres[column["beam"]])

    def _sheet(self, part, thickness):
        ends = self.corners[part["from"]], self.corners[part["to"]]
        return Sheet(*ends, part.get("rise", 0), part.get("thickness", thickness))

    def _extrude(self, section):
        """`section(share, level)` is y + iz; both run from 0 to 1."""

        def place(i, j, level):
            point = section(j / self.across, level)
            return float(np.interp(i, range(len(self.x)), self.x)), point.real, point.imag

        for i, j in product(range(len(self.x) - 1), range(self.across)):
            self.add(place, i, j)

    def _add_sheets(self, sheets, beam):
        """An edge is cut square, or else upright to meet a beam. Returns y of the beams' centres, by their points."""
        edges = [(sheet.thickness, sheet.at(share)[1]) for sheet, share in ((sheets[0], 0), (sheets[-1], 1))]
        first, last = (1j * t / normal.imag if beam else t * normal for t, normal in edges)
        cuts = [first, *(mitre(*pair) for pair in pairwise(sheets)), last]
        for sheet, (start, end) in zip(sheets, pairwise(cuts), strict=True):
            self._add_sheet(sheet, start, end)
        if not beam:
            return {}
        names = {point: name for name, point in self.corners.items()}
        ends = (sheets[0].start, first.imag, -1), (sheets[-1].end, last.imag, 1)
        return {names[edge]: self._add_beam(edge, joint, side, **beam) for edge, joint, side in ends}

    def _add_sheet(self, sheet, start, end):
        """A skew brick is too stiff, so only a narrow one at each edge leans, to the cuts `start` and `end`."""
        t, rows = sheet.thickness, range(self.across + 1)
        narrow = min(1.5 * t / abs(sheet.end - sheet.start), 0.4)
        shares = [0, *np.linspace(narrow, 1 - narrow, self.across - 1), 1]
        skews = [start - t * sheet.at(0)[1], *np.zeros(self.across - 1), end - t * sheet.at(1)[1]]

        def section(share, level):
            middle, normal = sheet.at(np.interp(share * self.across, rows, shares))
            return middle + (level - 0.5) * (t * normal + np.interp(share * self.across, rows, skews))

        self._extrude(section)

    def _add_beam(self, edge, joint, side, *, width, depth):
        """Its top slopes, so that it meets the whole of the sheet's edge, of height `joint`, and keeps its area."""
        inner = np.array([joint / 2, *np.linspace(-joint / 2, -depth, self.across)])
        outer = np.array([-joint / 2, *np.linspace(-1.5 * joint, -depth, self.across)])

        def section(share, level):
            out = level if side > 0 else 1 - level
            z = np.interp(share * self.across, range(self.across + 1), (1 - out) * inner + out * outer)
            return edge + side * out * width + 1j * z

        self._extrude(section)
        return edge.real + side * width / 2

    def _add_column(self, at, centre):
        """Rigid. It holds the beam's whole centre line, since a single node would dent the solid."""
        before = len(self.held)
        self.hold(lambda x, y, z: abs(x - at) + abs(y - centre) < 1e-9, 3, 3)
        assert len(self.held) > before, "a column must stand between two bricks"

    def _add_posts(self, head, foot, *, area, spacing, unit_weight):
        """Springs between the bricks. They have neither mass nor geometric stiffness, so they serve vibration only."""
        assert unit_weight < 1e-3
        for x, length in zip(self.x[1:-1], (self.x[2:] - self.x[:-2]) / 2, strict=True):
            nodes = [self.node((x, end.real, end.imag)) for end in (head, foot)]
            self.springs.append((*nodes, self.material["E"] * area * length / spacing / abs(head - foot)))

    def buckling(self, *, count, times):
        """CalculiX seeks factors about 1, and is some percent out at 100. So the load is taken `times` over."""
        assert not self.springs
        self.held.append("1,1,1")
        return times * np.array(self.factors(self.material, weight=times, count=count))

    def hertz(self, *, gravity, count, slides=1):
        """Each run of sheets `slides` along the span at no frequency, and those modes are left out."""
        lines = ["*NODE", *(f"{n},{x:.12g},{y:.12g},{z:.12g}" for n, (x, y, z) in enumerate(self.points, 1))]
        lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
        for number, nodes in enumerate(self.elements, 1):
            lines += [",".join(map(str, [number, *nodes[:15]])) + ",", ",".join(map(str, nodes[15:]))]
        for number, (head, foot, stiffness) in enumerate(self.springs, len(self.elements) + 1):
            lines += [f"*ELEMENT,TYPE=SPRINGA,ELSET=S{number}", f"{number},{head},{foot}"]
            lines += [f"*SPRING,ELSET=S{number}", "", f"{stiffness:.9e}"]
        E, nu, weight = (self.material[name] for name in ("E", "nu", "unit_weight"))
        lines += ["*MATERIAL,NAME=M", "*ELASTIC", f"{E:.9e},{nu}", "*DENSITY", f"{weight / gravity:.9e}"]
        lines += ["*SOLID SECTION,ELSET=ALL,MATERIAL=M", "*BOUNDARY", *self.held]
        lines += ["*STEP", "*FREQUENCY", str(count + slides), "*END STEP", ""]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text("\n".join(lines))
            run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, timeout=300)
            printed = Path(folder, "job.dat").read_text().partition("P A R T I C I P A T I O N")[0]
        found = [float(row.split()[3]) for row in re.findall(r"^\s+\d+(?:\s+\S+E\S+){4}\s*$", printed, re.MULTILINE)]
        assert len(found) == count + slides and found[slides - 1] < 0.01 * found[slides], run.stdout
        return found[slides:]
