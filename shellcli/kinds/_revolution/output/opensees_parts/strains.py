"""Step 5: temperature and shrinkage, as the forces that would give each element its free shape, were it alone.
The element's true forces are then those that OpenSees reports, less these.
"""

import math
from collections.abc import Sequence

from shellcli.export.opensees_common import weighted
from shellcli.kinds._revolution.output.opensees_parts.loads import Load, RowLoads
from shellcli.kinds._revolution.output.opensees_parts.meridian import Segment
from shellcli.kinds._revolution.output.opensees_parts.structure import Structure


class FreeStrains:
    def __init__(self, shell: Structure, loads: list[Load]) -> None:
        self.shell, loads = shell, [load for load in loads if "strain" in load]
        self.loads: list[RowLoads] = []
        self.in_shells: dict[int, list[float]] = {}  # N and M of the first element of each row
        self.in_rings: dict[int, float] = {}  # N, by joint
        self.gaps: dict[int, Sequence[float]] = {}  # by support: how far its arm has grown, outward and upward
        for number, segment in enumerate(shell.segments):
            if own := [(load["strain"], 1.0) for load in loads if number in load["segments"]]:
                self.add_segment(segment, *weighted(own))
        for number, ring in enumerate(shell.model["rings"]):
            self.add_ring(ring, sum(load["strain"][0] for load in loads if number in load["rings"]))

    def add(self, nodes: list[int], load: Sequence[float]) -> None:
        self.loads.append((nodes, [load] * len(nodes)))

    def add_segment(self, segment: Segment, stretch: float, difference: float) -> None:
        """Each facet has N and M on all its sides. This M stretches the outer face."""
        Ex, Es, nu = (self.shell.model["material"][key] for key in ("Ex", "Es", "nu"))
        moduli = [(E + nu * Es) / (1 - nu**2 * Es / Ex) for E in (Ex, Es)]
        cos, sin = math.cos(self.shell.step / 2), math.sin(self.shell.step / 2)
        for row, cell in enumerate(segment.cells()):
            (Nx, Ns), (Mx, Ms) = ([E * one for E in moduli] for one in (cell.t * stretch, cell.t**2 * difference / 12))
            self.in_shells[segment.shells[row][0]] = [Nx, Ns, 0.0, Mx, Ms, 0.0]
            first, second = map(segment.at, segment.rows[row : row + 2])
            dr, dz, width = (second.r - first.r) * cos, second.z - first.z, (first.r + second.r) * sin
            length = math.hypot(dr, dz)
            for nodes, side in zip(segment.nodes[row : row + 2], (-width, width), strict=True):
                H, V = Nx * side * dr / length * cos + Ns * length * sin, Nx * side * dz / length
                self.add(nodes, (H, 0.0, V, 0.0, -Mx * side * cos - Ms * dr * sin, 0.0))

    def add_ring(self, ring: Load, strain: float) -> None:
        """Its arms grow with it, and so strain the springs at their tips."""
        shell, joint = self.shell, ring["joint"]
        self.in_rings[joint] = N = shell.model["material"]["Es"] * ring["A"] * strain
        self.add(shell.centroids[joint], (2 * N * math.sin(shell.step / 2), 0.0, 0.0, 0.0, 0.0, 0.0))
        H, V = (shell.rigid[0] * strain * offset for offset in ring["offset"])
        self.add(shell.tips[joint], (H, 0.0, V, 0.0, 0.0, 0.0))
        self.add(shell.edges[joint], (-H, 0.0, -V, 0.0, 0.0, 0.0))
        for number, (support, springs) in enumerate(zip(shell.model["supports"], shell.supports, strict=True)):
            if support["joint"] == joint:
                self.gaps[number] = gap = weighted([(support["offset"], strain), (ring["offset"], -strain)])
                H, V = springs.stiffness[0] * gap[0], springs.stiffness[2] * gap[1]
                self.add(springs.nodes, (-H, 0.0, -V, 0.0, 0.0, 0.0))
