"""Step 6: the probes and the reactions. Values are interpolated between nodes, or between the centres of elements."""

import bisect
import math
from collections.abc import Callable, Sequence
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import member_forces, middles, shell_forces, weighted
from shellcli.kinds._revolution.output.opensees_parts.loose import Motion, carried, cross, extensions
from shellcli.kinds._revolution.output.opensees_parts.strains import FreeStrains
from shellcli.kinds._revolution.output.opensees_parts.structure import Springs, Structure, turned


def cubic(places: Sequence[float], at: float) -> list[tuple[int, float]]:
    """The indices and weights of Lagrange's polynomial through the four nearest places."""
    first = max(min(bisect.bisect(places, at) - 2, len(places) - 4), 0)
    near = range(first, min(first + 4, len(places)))
    return [(i, math.prod((at - places[k]) / (places[i] - places[k]) for k in near if k != i)) for i in near]


class Solved:
    """The results of the case that OpenSees has just solved."""

    def __init__(self, shell: Structure, free: FreeStrains, drift: Motion) -> None:
        self.shell, self.free, self.drift = shell, free, drift

    def probe(self, probe: dict[str, Any]) -> dict[str, float]:
        read = self.on_ring if "ring" in probe else self.on_support if "support" in probe else self.on_shell
        return read(probe, math.radians(probe["angle"]))

    def around(self, values: Callable[[int], Sequence[float]], angle: float) -> list[float]:
        """From the values at each step round the ring."""
        steps, rest = divmod(angle / self.shell.step, 1)
        count = len(self.shell.angles)
        return weighted((values((int(steps) + j - 1) % count), share) for j, share in cubic((-1, 0, 1, 2), rest))

    def movement(self, nodes: list[int], angle: float) -> list[float]:
        """In cylindrical axes."""

        def of_node(j: int) -> list[float]:
            moved = weighted([(ops.nodeDisp(nodes[j]), 1.0), (carried(self.drift, nodes[j]), -1.0)])
            return turned(moved, -self.shell.angles[j])

        return self.around(of_node, angle)

    def named(self, movement: Sequence[float], angle: float) -> dict[str, float]:
        ux, uy, uz = turned(movement, angle)[:3][:: -1 if self.shell.model["horizontal"] else 1]
        return {"ux": ux, "uy": uy, "uz": uz, "ur": movement[0], "v": movement[1], "rotation": movement[4]}

    def in_row(self, shells: list[int], angle: float) -> list[float]:
        forces = self.around(lambda j: shell_forces(shells[j]), angle - self.shell.step / 2)
        return weighted([(forces, 1.0), (self.free.in_shells.get(shells[0], [0.0] * 6), -1.0)])

    def on_shell(self, probe: dict[str, Any], angle: float) -> dict[str, float]:
        segment = self.shell.segments[probe["segment"]]
        at = segment.at(s := probe["along"] * segment.length)
        moved = weighted((self.movement(segment.nodes[row], angle), share) for row, share in cubic(segment.rows, s))
        rows = zip(middles(segment.rows), segment.shells, strict=True)
        centres, quads = zip(*(row for row in rows if len(ops.eleNodes(row[1][0])) == 4), strict=True)
        Nx, Ns, Nxs, Mx, Ms, Mxs = weighted((self.in_row(quads[row], angle), share) for row, share in cubic(centres, s))
        u, w = at.a * moved[0] + at.c * moved[2], at.c * moved[0] - at.a * moved[2]
        forces = {"Nx": Nx, "Ns": Ns, "Nxs": Nxs, "Mx": -Mx, "Ms": -Ms, "Mxs": -Mxs}
        on_bed = {"bed_pressure": segment.data["bed"] * w} if segment.data["bed"] else {}
        return self.named(moved, angle) | {"u": u, "w": w} | forces | on_bed

    def on_ring(self, probe: dict[str, Any], angle: float) -> dict[str, float]:
        ring = self.shell.model["rings"][probe["ring"]]
        joint, beams = ring["joint"], self.shell.beams[ring["joint"]]
        N, Vy, Vz, T, My, Mz = self.around(lambda j: member_forces(beams[j]), angle - self.shell.step / 2)
        N, bending = N - self.free.in_rings[joint], -My * ring["depth"] / (2 * ring["I"])
        forces = {"N": N, "M": -My, "Mh": -Mz, "T": T, "Vv": -Vz, "Vh": -Vy}
        stresses = {"stress_top": N / ring["A"] - bending, "stress_bottom": N / ring["A"] + bending}
        return self.named(self.movement(self.shell.centroids[joint], angle), angle) | forces | stresses

    def exerted(self, springs: Springs, j: int, gap: Sequence[float] = (0.0, 0.0)) -> list[float]:
        """On one node, in cylindrical axes."""
        stretched = extensions(springs, ops.nodeDisp(springs.nodes[j]), self.shell.angles[j])
        each = zip(springs.stiffness, stretched, (gap[0], 0.0, gap[1], 0.0), strict=True)
        (a, c), (normal, S, along, M) = springs.slope, (-k * (one + more) for k, one, more in each)
        return [c * normal + a * along, S, c * along - a * normal, 0.0, M, 0.0]

    def on_support(self, probe: dict[str, Any], angle: float) -> dict[str, float]:
        shell, number = self.shell, probe["support"]
        gap, r = self.free.gaps.get(number, (0.0, 0.0)), shell.place(shell.model["supports"][number])[0]
        H, S, V, _, M, _ = self.around(lambda j: self.exerted(shell.supports[number], j, gap), angle)
        return {name: value / (r * shell.step) for name, value in zip("HSVM", (H, S, V, M), strict=True)}

    def resultant(self, rows: list[Springs], level: float, gap: Sequence[float] = (0.0, 0.0)) -> list[float]:
        """The force, and the moment about the axis's point at this level."""
        terms = []
        for springs in rows:
            for j, angle in enumerate(self.shell.angles):
                (x, y, z), force = ops.nodeCoord(springs.nodes[j]), turned(self.exerted(springs, j, gap), angle)
                terms += [(force, 1.0), ([0.0, 0.0, 0.0, *cross((x, y, z - level), force)], 1.0)]
        Rx, Ry, Rz, Mx, My, Mz = weighted(terms)
        return [Rz, Ry, Rx, -Mz, -My, -Mx] if self.shell.model["horizontal"] else [Rx, Ry, Rz, Mx, My, Mz]

    def reactions(self) -> list[list[float]]:
        """Of each support, and then of each bed."""
        shell, rows = self.shell, []
        for number, (support, springs) in enumerate(zip(shell.model["supports"], shell.supports, strict=True)):
            rows.append(self.resultant([springs], shell.place(support)[1], self.free.gaps.get(number, (0.0, 0.0))))
        return rows + [self.resultant(bed, shell.joints[number][1]) for number, bed in shell.beds.items()]
