"""Step 3: the rigid motions that nothing resists. A pin stops each, and its mean over the shell is then taken out."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import openseespy.opensees as ops

from shellcli.export.opensees_common import fail, weighted
from shellcli.kinds._revolution.output.opensees_parts.structure import SPRUNG, Springs, Structure, turned

Motion = Sequence[float]  # a shift along x, y and z, and a turn about each, at the origin


def dot(one: Sequence[float], other: Sequence[float]) -> float:
    return sum(a * b for a, b in zip(one, other, strict=True))


def cross(a: Sequence[float], b: Sequence[float]) -> list[float]:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def carried(motion: Motion, node: int) -> list[float]:
    return [*(a + b for a, b in zip(motion, cross(motion[3:], ops.nodeCoord(node)), strict=False)), *motion[3:]]


def extensions(springs: Springs, movement: Sequence[float], angle: float) -> list[float]:
    """Of the springs on a node that has this movement."""
    (a, c), (ur, v, uz, turn) = springs.slope, (turned(movement, -angle)[index] for index in SPRUNG)
    return [c * ur - a * uz, v, a * ur + c * uz, turn]


def sifted(motions: Iterable[Motion], measure: Callable[[Motion], list[float]]) -> tuple[list[Motion], list[Motion]]:
    """Gram and Schmidt's mixtures of the motions: those whose measures are orthonormal, and those that have none."""
    felt: list[Motion] = []
    unfelt: list[Motion] = []
    for motion in motions:
        own = measure(motion)
        motion = weighted([(motion, 1.0), *((other, -dot(own, measure(other))) for other in felt)])
        if (size := math.hypot(*measure(motion))) > 1e-7:
            felt.append([value / size for value in motion])
        else:
            unfelt.append(motion)
    return felt, unfelt


class Loose:
    def __init__(self, shell: Structure) -> None:
        self.shell, rows = shell, [zip(one.nodes, shell.areas(one), strict=True) for one in shell.segments]
        self.areas = [(node, area) for segment in rows for nodes, area in segment for node in nodes]
        self.total = sum(area for _, area in self.areas)
        self.size = size = sum(segment.length for segment in shell.segments) + shell.joints[0][0]
        rigid = [[(1.0 if i < 3 else 1 / size) * (i == j) for j in range(6)] for i in range(6)]
        loose = sifted(rigid, self.on_springs)[1]
        self.motions = sifted(loose, lambda motion: self.over_shell(partial(carried, motion)))[0]
        self.pin(loose)

    def pin(self, loose: list[Motion]) -> None:
        """Each where it moves most on one ring of nodes. The rest are then mixed so as to leave that pin alone."""
        shell, circles = self.shell, self.shell.segments[0].nodes
        places = [(node, axis) for node in circles[len(circles) // 2] for axis in range(3)]
        while loose:
            node, axis = max(places, key=lambda place: abs(carried(loose[0], place[0])[place[1]]))
            shell.element("zeroLength", shell.ground, node, "-mat", shell.spring(shell.rigid[0]), "-dir", axis + 1)
            first, *others = [(motion, carried(motion, node)[axis]) for motion in loose]
            loose = [weighted([(motion, 1.0), (first[0], -moved / first[1])]) for motion, moved in others]

    def on_springs(self, motion: Motion) -> list[float]:
        """How far it stretches each spring, on a few meridians."""
        shell, found = self.shell, list[float]()
        for springs in [*shell.supports, *(row for bed in shell.beds.values() for row in bed)]:
            for node, angle in list(zip(springs.nodes, shell.angles, strict=True))[:: len(shell.angles) // 4]:
                stretched = extensions(springs, carried(motion, node), angle)
                found += [value for value, k in zip(stretched, springs.stiffness, strict=True) if k]
        return found

    def over_shell(self, movement: Callable[[int], Sequence[float]]) -> list[float]:
        """So weighted that the product of two such lists is a mean over the area."""
        return [value * math.sqrt(area / self.total) for node, area in self.areas for value in movement(node)[:3]]

    def require_balance(self, name: str, loads: dict[int, list[float]]) -> None:
        gross = sum(math.hypot(*load[:3]) + math.hypot(*load[3:]) / self.size for load in loads.values())
        for motion in self.motions:
            if abs(sum(dot(load, carried(motion, node)) for node, load in loads.items())) > 1e-4 * gross:
                fail(f"case {name}: the load drives a rigid motion that no support resists")

    def drift(self) -> Motion:
        """The mean of the loose motions in the solved state."""
        moved = self.over_shell(ops.nodeDisp) if self.motions else []
        amounts = (dot(moved, self.over_shell(partial(carried, motion))) for motion in self.motions)
        return weighted([([0.0] * 6, 1.0), *zip(self.motions, amounts, strict=True)])
