"""A roof as plain numbers, in one set of units. Counting starts at 0.

Its section is a chain of *pieces*, bay after bay, with a *line* at each joint. The pieces that are plates or arcs, and
not posts, are its *sheets*. A place on a sheet is x and a coordinate *across*, which is the same on all sheets.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds._prism.model.tendons import Tendons
from shellcli.mechanics.arcs import Arc
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

UX, UY, UZ, TWIST = range(4)  # a line's movements, in the order of every array that has one value for each
HOLDS = ("axial", "horizontal", "vertical", "rotation")  # the same, in the deck's words
ZONE = 20  # a span over the reach of a singular point's zone


class BeamStiffness(NamedTuple):
    """Against each movement in turn."""

    EA: float = 0.0
    EIh: float = 0.0
    EIv: float = 0.0
    GJ: float = 0.0


class Line(NamedTuple):
    """Where pieces end or meet. Its movements are those of the centroid of its beam, if it has one."""

    stiffness: BeamStiffness = BeamStiffness()
    held: tuple[bool, ...] = (False, False, False, False)  # for each movement
    width: float = 0.0
    depth: float = 0.0
    horizontal: float = 0.0  # from a bay's edge to the centroid, away from that bay; inside a bay, toward +y
    vertical: float = 0.0  # and downward


class Posts(NamedTuple):
    EA: float  # of one
    spacing: float
    weight: float  # per length of one
    alpha: float


class Part(NamedTuple):
    """Of the first bay."""

    arc: Arc
    thickness: float = 0.0
    posts: Posts | None = None

    @property
    def bending_length(self) -> float:
        """About how far bending reaches from a diaphragm: less in an arc than in a flat plate."""
        curved = 0.77 * math.sqrt(self.thickness / abs(self.arc.curvature)) if self.arc.curvature else math.inf
        return min(curved, self.arc.length / 2 / math.pi)


class Across(NamedTuple):
    """The coordinate across a sheet."""

    name: str  # the deck's
    low: float
    high: float
    scale: float = 1.0  # the deck's coordinate for a unit of it

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def half(self) -> float:
        return (self.high - self.low) / 2

    def at(self, off_middle: Any) -> Any:
        """The places that run from −1 at the first edge to 1 at the second."""
        return self.middle + self.half * off_middle

    def share(self, across: Any) -> Any:
        """Of the sheet's width."""
        return (across - self.low) / (self.high - self.low)


class RibSet(NamedTuple):
    counts: tuple[int, ...]  # in each span
    width: float
    depth: float
    offset: float  # of the centroid, outward from the mid-surface

    @property
    def number(self) -> int:
        return sum(self.counts)


class Column(NamedTuple):
    line: int
    x: float
    stiffness: float = math.inf


class Spot(NamedTuple):
    """A probe. It is on a beam if it has a line, on a rib if it has one, and on posts if it has their piece."""

    x: float
    across: float = 0.0
    sheet: int = 0
    line: int | None = None
    rib: int | None = None
    posts: int | None = None

    @property
    def on_shell(self) -> bool:
        return self.line is None and self.rib is None and self.posts is None


@dataclass(frozen=True, eq=False, kw_only=True)
class Roof:
    E: float
    nu: float
    spans: tuple[float, ...]
    parts: tuple[Part, ...]
    bays: int
    lines: tuple[Line, ...]  # one more than pieces; an endless row has one bay, and its last line is its first
    across: Across
    tendons: Tendons
    ribs: RibSet | None = None
    columns: tuple[Column, ...] = ()

    # Along the roof

    @cached_property
    def diaphragms(self) -> list[float]:
        return [0.0, *accumulate(self.spans)]

    @cached_property
    def span(self) -> float:
        """All together."""
        return self.diaphragms[-1]

    def zone_at(self, x: float) -> float:
        """How far the zone of a singular point reaches: a twentieth of its span, or of the shorter of its two."""
        ends = zip(self.spans, self.diaphragms, self.diaphragms[1:], strict=False)
        return min(span for span, start, end in ends if start <= x <= end) / ZONE

    @property
    def end_zones(self) -> list[float]:
        """x at which the zones of the two end diaphragms stop."""
        return [self.zone_at(0.0), self.span - self.zone_at(self.span)]

    @cached_property
    def rib_stations(self) -> FloatArray:
        spans = zip(self.diaphragms, self.spans, self.ribs.counts if self.ribs else (), strict=False)
        return np.concatenate([[], *(start + np.arange(1, n + 1) * span / (n + 1) for start, span, n in spans)])

    @cached_property
    def rib_faces(self) -> FloatArray:
        """x of both faces of each rib: (ribs, 2)."""
        return self.rib_stations[:, None] + (self.ribs.width if self.ribs else 0.0) * np.array([-0.5, 0.5])

    @cached_property
    def middle_rib(self) -> tuple[int, float]:
        """Of the span that has most ribs: its middle one, and their spacing."""
        assert self.ribs
        counts = self.ribs.counts
        span = counts.index(max(counts))
        return sum(counts[:span]) + (counts[span] - 1) // 2, self.spans[span] / (counts[span] + 1)

    @cached_property
    def mirrored(self) -> bool:
        """Whether one half of its length is the mirror image of the other."""
        columns = sorted((line, round(x / self.span, 12), k) for line, x, k in self.columns)
        mirrored = sorted((line, round(1 - x / self.span, 12), k) for line, x, k in self.columns)
        by_span = self.spans, self.ribs.counts if self.ribs else ()
        return columns == mirrored and all(one == one[::-1] for one in by_span) and self.tendons.mirrored

    # Across it

    @property
    def endless(self) -> bool:
        return len(self.lines) == len(self.pieces)

    @property
    def is_vault(self) -> bool:
        """Whether each bay is one arc, as a barrel's is: level, and with a rise of at least twice its thickness."""
        (arc, thickness, _), *others = self.parts
        return not others and abs(arc.direction_at(0.5)) < 1e-6 and arc.curvature * arc.length**2 / 8 >= 2 * thickness

    @cached_property
    def pieces(self) -> tuple[Part, ...]:
        return self.parts * self.bays

    @cached_property
    def sheets(self) -> IntArray:
        """The piece of each."""
        return np.array([index for index, piece in enumerate(self.pieces) if not piece.posts])

    @cached_property
    def posts(self) -> list[int]:
        """The pieces that are posts. Each starts on the line of its own number."""
        return [index for index, piece in enumerate(self.pieces) if piece.posts]

    @cached_property
    def thicknesses(self) -> FloatArray:
        """Of each sheet."""
        return np.array([piece.thickness for piece in self.pieces if not piece.posts])

    @cached_property
    def thickness(self) -> float:
        """The least."""
        return float(self.thicknesses.min())

    @property
    def breadth(self) -> float:
        """The length of a unit of the coordinate across, on the widest sheet."""
        return max(part.arc.length for part in self.parts if not part.posts) / (2 * self.across.half)

    @property
    def bending_length(self) -> float:
        return min(part.bending_length for part in self.parts if not part.posts)

    def named(self, piece: int) -> dict[str, int]:
        """In the deck's words."""
        bay, part = divmod(piece, len(self.parts))
        return {"bay": bay + 1, "part": part + 1}

    def line_beside(self, sheets: IntArray | int, across: FloatArray | float) -> IntArray:
        """That at the nearer edge."""
        return np.add(self.sheets[sheets], np.greater(across, self.across.middle)) % len(self.lines)

    def direction(self, sheets: IntArray | int, across: Any) -> FloatArray:
        """That of s, from +y toward +z."""
        first, turn = self._turns[:, sheets]
        return first - turn * self.across.share(across)

    def wedge(self, sheet: int, across: Any) -> FloatArray:
        """What a load that is linear in y is in proportion to."""
        arc = self.pieces[self.sheets[sheet]].arc
        return arc.points(np.atleast_1d(self.across.share(across)))[:, 0] - arc.start[0]

    def points(self, piece: int, across: FloatArray, outward: FloatArray | float = 0.0) -> FloatArray:
        """(places, y or z), at a distance from the mid-surface."""
        arc, along = self.pieces[piece].arc, self.across.share(across)
        direction = arc.direction_at(along)
        moved = np.array([-outward * np.sin(direction), outward * np.cos(direction)]).T
        return arc.points(along) + self.shifts[piece // len(self.parts)] + moved

    @cached_property
    def edge_offsets(self) -> FloatArray:
        """From the centroids of its lines to each piece's edges: (pieces, first or second edge, y or z)."""
        pieces = np.arange(len(self.pieces))
        offsets = self.offsets[np.column_stack([pieces, (pieces + 1) % len(self.lines)])] * [-1, 1]
        offsets[:: len(self.parts), 0, 0] *= -1
        return offsets

    @cached_property
    def centroids(self) -> FloatArray:
        """(y or z) of the line at the start of each piece, and of that at the end of the last."""
        starts = (np.array([part.arc.start for part in self.parts]) + self.shifts[:, None]).reshape(-1, 2)
        end = self._end_of_bay + self.shifts[-1]
        return np.vstack([starts - self.edge_offsets[:, 0], end - self.edge_offsets[-1, 1]])

    @cached_property
    def pivot(self) -> FloatArray:
        """(y, z) of the line about which a diaphragm's moment is given: midway across, level with the first edge."""
        y, z = self.parts[0].arc.start
        return np.array([(y + self._end_of_bay[0] + self.shifts[-1, 0]) / 2, z])

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The least and the greatest z of the mid-surface."""
        z = np.concatenate([part.arc.points(np.linspace(0, 1, 33))[:, 1] for part in self.parts])
        return float(z.min() + self.shifts[:, 1].min()), float(z.max() + self.shifts[:, 1].max())

    @cached_property
    def chord(self) -> float:
        """The width of a bay in plan, between its first edge and its last."""
        return float(self._end_of_bay[0] - self.parts[0].arc.start[0])

    @cached_property
    def width(self) -> float:
        """In plan, with the beams."""
        edges = ((bay + side) * len(self.parts) % len(self.lines) for bay in range(self.bays) for side in (0, 1))
        return self.bays * self.chord + sum(map(self.beam_top, edges))

    # Its lines

    @cached_property
    def beams(self) -> list[int]:
        """The lines that have a beam."""
        return [index for index, line in enumerate(self.lines) if line.depth]

    @cached_property
    def walls(self) -> list[int]:
        """The lines that are held across the span."""
        return [index for index, line in enumerate(self.lines) if any(line.held[UY:])]

    @cached_property
    def free_edges(self) -> BoolArray:
        """Whether a line is the edge of one sheet alone, with no beam to stretch."""
        sheets = np.bincount(np.append(self.sheets, (self.sheets + 1) % len(self.lines)), minlength=len(self.lines))
        return (sheets == 1) & (self.stiffness[:, UX] == 0)

    @cached_property
    def stiffness(self) -> FloatArray:
        """(lines, movements)."""
        return np.array([line.stiffness for line in self.lines])

    @cached_property
    def held(self) -> FloatArray:
        """1 or 0: (lines, movements)."""
        return np.array([line.held for line in self.lines], dtype=float)

    @cached_property
    def offsets(self) -> FloatArray:
        """(lines, horizontal or vertical)."""
        return np.array([(line.horizontal, line.vertical) for line in self.lines])

    def is_outer(self, line: int) -> bool:
        return not self.endless and line in (0, len(self.pieces))

    def beam_top(self, line: int) -> float:
        """The width of plan beside a bay's edge that its beam takes up: all of an outer one, and half of a valley."""
        beam = self.lines[line]
        return 0.0 if line % len(self.parts) else max(beam.horizontal + self.is_outer(line) * beam.width / 2, 0.0)

    @cached_property
    def _end_of_bay(self) -> FloatArray:
        return self.parts[-1].arc.points(np.ones(1))[0]

    @cached_property
    def shifts(self) -> FloatArray:
        """Of each bay from the first: (bays, y or z)."""
        gaps = 2 * self.offsets[len(self.parts) : len(self.pieces) : len(self.parts), :1] * [1, 0]
        return np.cumsum([(0.0, 0.0), *(gaps + self._end_of_bay - self.parts[0].arc.start)], axis=0)

    @cached_property
    def _turns(self) -> FloatArray:
        arcs = (self.pieces[piece].arc for piece in self.sheets)
        return np.array([(arc.direction, arc.curvature * arc.length) for arc in arcs]).T
