"""A pavilion as numbers. Its +x panel is a net of threads: nodes, segments, cables and planes of symmetry."""

import math
from typing import NamedTuple

import numpy as np

from shellcli.kinds.tent.deck import Deck
from shellcli.mechanics.net.energy import Freedoms
from shellcli.numerics.arrays import FloatArray, IntArray

MAST = 0  # the node at the mast head


class FabricPanel:
    """Node (i, j) lies in row i = 0 … n from the mast, at j = −i … i. The warp segments come first, then the weft."""

    def __init__(self, *, span: float, height: float, divisions: int, warp: float, weft: float) -> None:
        """`warp` and `weft` are the fractions by which the panel is cut smaller than the pyramid's face."""
        n, a = divisions, span / 2
        self.n, self.span, self.height, self.cell = n, span, height, a / n
        i = self.i = np.repeat(np.arange(n + 1), 2 * np.arange(n + 1) + 1)
        j = self.j = np.arange(len(i)) - i * (i + 1)
        self.start = np.column_stack([a * i / n, a * j / n, height * (1 - i / n)])
        self.on_ridge, self.on_valley = np.abs(j) == i, i == n
        self.fixed = self.on_ridge & (self.on_valley | (i == 0))
        self.mirror = node(i, -j)

        warps, wefts = np.flatnonzero(i < n), np.flatnonzero((i < n) & (j < i))
        self.ends = np.column_stack([np.r_[warps, wefts], np.r_[node(i + 1, j)[warps], wefts + 1]])
        self.is_warp = np.arange(len(self.ends)) < len(warps)
        self.l_warp, self.l_weft = (1 - warp) * math.hypot(a, height) / n, (1 - weft) * a / n
        self.natural = np.where(self.is_warp, self.l_warp, self.l_weft)
        self.width = np.where(self.is_warp, self.l_weft, self.l_warp)

        rows = np.arange(n + 1)
        self.ridges = np.array([node(rows, rows), node(rows, -rows)])  # each from the mast to a corner
        self.valley = np.flatnonzero(self.on_valley)[None]

    def node_name(self, index: int) -> str:
        return f"({self.i[index]}, {self.j[index]})"

    def segment_name(self, index: int) -> str:
        """A segment goes by its family and its first node."""
        return f"{'warp' if self.is_warp[index] else 'weft'} {self.node_name(self.ends[index, 0])}"

    def loads(self, value: float) -> FloatArray:
        """(nodes, 3): this panel's share of a downward load per area of plan."""
        share = np.where(self.on_ridge, 0.5, 1.0) * np.where(self.on_valley, 0.5, 1.0)
        share[self.fixed] /= 2
        return np.outer(share, [0.0, 0.0, -value * self.cell**2])

    def freedoms(self, *, mirrored: bool) -> Freedoms:
        """Ridge and valley nodes stay in their vertical planes. If `mirrored`, (i, −j) moves as the image of (i, j)."""
        index, weight = np.arange(self.start.size).reshape(-1, 3), np.ones_like(self.start)
        index[self.on_ridge, 1] = index[self.on_ridge, 0]
        weight[self.on_ridge, :2] = math.sqrt(0.5)
        weight[self.j < 0, 1] *= -1
        index[self.fixed] = index[self.on_valley, 0] = -1
        if mirrored:
            index[self.j == 0, 1] = -1
            index[self.j < 0] = index[self.mirror[self.j < 0]]
        return Freedoms(np.unique(index, return_inverse=True)[1].reshape(-1, 3) - 1, weight)

    def at_nodes(self, values: FloatArray) -> FloatArray:
        """(nodes, 2): the sum of `values` over the warp segments that meet at each node, and over the weft segments."""
        places = 2 * self.ends + ~self.is_warp[:, None]
        return np.bincount(places.ravel(), np.repeat(values, 2), 2 * len(self.i)).astype(float).reshape(-1, 2)

    def nearest(self, x: float, y: float) -> tuple[int, FloatArray]:
        """The node that starts nearest a point of the pavilion's plan, and the turn (3, 3) from this panel to there.

        Of two that are equally near, it is the one nearer the mast.
        """
        p, q = (int(math.copysign(min(math.ceil(abs(v) / self.cell - 0.5 - 1e-9), self.n), v)) for v in (x, y))
        turn = next(turn for turn in TURNS if (local := turn.T @ (p, q, 0))[0] >= abs(local[1]))
        i, j, _ = np.rint(turn.T @ (p, q, 0)).astype(int)
        return int(node(i, j)), turn


def node(i: IntArray, j: IntArray) -> IntArray:
    return i * (i + 1) + j


TURNS = [np.array([[c, -s, 0.0], [s, c, 0.0], [0.0, 0.0, 1.0]]) for c, s in ((1, 0), (0, 1), (-1, 0), (0, -1))]
"""The rotations that carry the +x panel to each of the four."""


class ModulusTable(NamedTuple):
    """The columns of `fabric.moduli`. Moduli are forces per width."""

    ratio: FloatArray  # T_weft/T_warp, rising
    warp: FloatArray
    weft: FloatArray


class WholeCable(NamedTuple):
    """A cable, of which a panel has half."""

    EA: float
    prestress: float


class Pavilion(NamedTuple):
    panel: FabricPanel
    moduli: ModulusTable
    carrying: WholeCable
    stabilising: WholeCable


def pavilion_of(deck: Deck, divisions: int) -> Pavilion:
    cut = deck.fabric.compensation
    return Pavilion(
        FabricPanel(span=deck.span, height=deck.height, divisions=divisions, warp=cut.warp, weft=cut.weft),
        ModulusTable(*np.array(deck.fabric.moduli).T),
        WholeCable(deck.carrying.EA, deck.carrying.prestress),
        WholeCable(deck.stabilising.EA, deck.stabilising.prestress),
    )


def plan_loads(deck: Deck) -> dict[str, float]:
    """The downward load per area of plan in each case and combination."""
    return {name: sum((f * load.value for f, load in deck.factored_loads(name)), 0.0) for name in deck.factors()}
