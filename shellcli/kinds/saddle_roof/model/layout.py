"""Where the nodes of the net and the contour lie, and which of them each cable and batten joins."""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.saddle_roof.model.roof import Roof, stations
from shellcli.numerics.arrays import FloatArray, IntArray

CLEAR = 0.1 + 1e-9  # of the spacing: cables that cross no farther than this from the contour are not clamped
SAME = 1e-9
Points = tuple[FloatArray, FloatArray]
ParallelLines = tuple[IntArray, Points, Points]  # the crossings on each, and the (X, Y) of its two ends


class Lines(NamedTuple):
    """The segments of some members, member after member."""

    ends: IntArray  # (m, 2)
    line: IntArray  # each segment's member, from 0

    @classmethod
    def through(cls, table: IntArray) -> "Lines":
        """A member through the nodes of each row, passing over −1."""
        line, nodes = np.nonzero(table >= 0)[0], table[table >= 0]
        inside = line[:-1] == line[1:]
        return cls(np.column_stack([nodes[:-1], nodes[1:]])[inside], line[1:][inside])


class Layout(NamedTuple):
    """The crossings come first, along each carrying cable in turn; then the contour, anticlockwise from (a, 0)."""

    nodes: FloatArray  # (n, 3); the crossings lie on the paraboloid
    cables: IntArray  # (crossings, 2): the carrying and the stretching cable of each, from 0
    carrying: Lines
    stretching: Lines
    battens: Lines
    high: IntArray  # the corners at +x and −x
    low: IntArray  # at +y and −y
    midpoints: IntArray
    mirrors: dict[int, IntArray]  # each node's image under x → −x (0) and under y → −y (1)

    @property
    def crossings(self) -> int:
        return len(self.cables)

    @property
    def contour(self) -> IntArray:
        return np.arange(self.crossings, len(self.nodes))


def layout(roof: Roof, *, batten_directions: int = 0, shortest: float = 0.0) -> Layout:
    """Contour nodes less than `shortest` apart in plan become one."""
    X, Y = stations(roof.stretching), stations(roof.carrying)
    end_X, end_Y = roof.reach(Y), roof.reach(X)
    clamped = (end_X[:, None] - np.abs(X) > CLEAR * roof.dx / roof.a) & (
        end_Y - np.abs(Y)[:, None] > CLEAR * roof.dy / roof.b
    )
    row, column = np.nonzero(clamped)
    grid: IntArray = np.full(clamped.shape, -1)
    grid[clamped] = np.arange(len(row))

    middle = 0.5**0.5 if roof.ellipse else 0.5
    marks = [(1, 0), (-1, 0), (0, 1), (0, -1), *((p * middle, q * middle) for p in (1, -1) for q in (1, -1))]
    families: list[ParallelLines] = [(grid, (-end_X, Y), (end_X, Y)), (grid.T, (X, -end_Y), (X, end_Y))]
    families += [_diagonals(grid, sign) for sign in (1, -1)[:batten_directions]]
    points = [np.array(marks), *(np.column_stack(end) for _, *ends in families for end in ends)]
    rim, index = _merged(np.vstack(points), roof, shortest)
    marked, *ends = np.split(len(row) + index, np.cumsum([len(group) for group in points[:-1]]))
    tables = [np.column_stack([ends[2 * k], table, ends[2 * k + 1]]) for k, (table, _, _) in enumerate(families)]

    crossings = np.column_stack([roof.a * X[column], roof.b * Y[row], roof.paraboloid(X[column], Y[row])])
    contour = np.column_stack([rim * (roof.a, roof.b), roof.contour_height(*rim.T)])
    around = np.arange(len(rim))
    return Layout(
        nodes=np.vstack([crossings, contour]),
        cables=np.column_stack([row, column]),
        carrying=Lines.through(tables[0]),
        stretching=Lines.through(tables[1]),
        battens=Lines.through(np.vstack(tables[2:] or [tables[0][:0]])),
        high=marked[:2],
        low=marked[2:4],
        midpoints=marked[4:],
        mirrors={
            0: np.r_[grid[row, -1 - column], len(row) + (len(rim) // 2 - around) % len(rim)],
            1: np.r_[grid[-1 - row, column], len(row) + -around % len(rim)],
        },
    )


def _diagonals(grid: IntArray, sign: int) -> ParallelLines:
    """The lines X − sign·Y = constant through the crossings of a rhombus with equal counts."""
    count = len(grid)
    offsets = np.arange(-(count // 2), count // 2 + 1)
    rows = np.arange(count) - offsets[:, None]
    table = np.where((rows >= 0) & (rows < count), grid[::sign][rows % count, np.arange(count)], -1)
    half = offsets / (count + 1)
    return table, (half - 0.5, sign * (-half - 0.5)), (half + 0.5, sign * (0.5 - half))


def _merged(points: FloatArray, roof: Roof, shortest: float) -> tuple[FloatArray, IntArray]:
    """The distinct (X, Y) of the contour in order, and which of them each of the `points` has become."""
    order = np.argsort(np.arctan2(points[:, 1], points[:, 0]) % (2 * np.pi), kind="stable")
    gaps = np.hypot(*(np.diff(points[order], axis=0) * (roof.a, roof.b)).T)
    index = np.empty(len(points), dtype=np.intp)
    index[order] = np.cumsum(np.r_[0, gaps > max(shortest, SAME * roof.a)])
    return np.column_stack([np.bincount(index, axis) / np.bincount(index) for axis in points.T]), index
