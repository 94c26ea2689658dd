"""Words and figures beside points, each put where it covers least. The figure has been laid out."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.transforms import Bbox
from mpl_toolkits.mplot3d.proj3d import proj_transform

from shellcli.numerics.arrays import FloatArray
from shellcli.render.blocks import one_line

MOST_PLACED = 60  # later labels stand above their points, whatever is there
STEP = 3.0  # pixels between the points that stand for a line
MOST_POINTS = 40_000
_BOX = {"boxstyle": "round,pad=0.12", "facecolor": "white", "edgecolor": "none", "alpha": 0.8}
_SIDES = ((0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0))  # the first is liked best
_GAPS = (3, 14, 26)  # pixels from the point


class Label(NamedTuple):
    point: Sequence[float]
    text: str
    colour: str = "black"


def place(axes: Any, labels: Sequence[Label]) -> None:
    labels = [label for label in labels if label.text]
    ink, inside = _ink(axes) if labels else np.empty((0, 2)), axes.bbox
    placed: list[tuple[str, Bbox]] = []
    for number, (point, text, colour) in enumerate(labels):
        at = proj_transform(*point, axes.get_proj())[:2] if len(point) == 3 else tuple(point)
        look = {"fontsize": 8, "color": colour, "bbox": _BOX, "ha": "center", "va": "center", "zorder": 20}
        drawn = axes.annotate(one_line(text), at, (0, 0), textcoords="offset points", annotation_clip=False, **look)
        anchor, half = axes.transData.transform(at), drawn.get_window_extent().size / 2 + 3
        shifts = [np.multiply(side, half + gap / np.hypot(*side)) for gap in _GAPS for side in _SIDES]
        boxes = [Bbox([anchor + shift - half, anchor + shift + half]) for shift in shifts]
        if any(text == other and boxes[0].padded(half[1]).overlaps(box) for other, box in placed):
            drawn.remove()  # a mere repeat
            continue
        near = ink[(np.abs(ink - anchor) < 2 * half + _GAPS[-1]).all(axis=1)]
        costs = [_cost(box, near, placed, inside) + 0.25 * rank for rank, box in enumerate(boxes)]
        best = int(np.argmin(costs)) if number < MOST_PLACED else 0
        drawn.xyann = shifts[best] * 72 / axes.figure.dpi
        placed.append((text, boxes[best]))


def _cost(box: Bbox, ink: FloatArray, placed: Sequence[tuple[str, Bbox]], inside: Bbox) -> float:
    """To cover another label is worst, then to leave the frame, where a tick could be read as a minus sign."""
    covered = int(((ink >= box.min) & (ink <= box.max)).all(axis=1).sum())
    outside = not (inside.contains(*box.min) and inside.contains(*box.max))
    return 100 * sum(box.overlaps(other) for _, other in placed) + 30 * outside + 5 * min(covered, 12) ** 0.5


def _ink(axes: Any) -> FloatArray:
    """Points along all that is drawn as a line or a marker, in pixels."""
    lines = [line for line in axes.lines if line.get_linestyle() != "None"]
    paths = [line.get_transform().transform(line.get_xydata()) for line in lines]
    paths += [patch.get_transform().transform(patch.get_path().vertices) for patch in axes.patches]
    pieces = [np.stack([path[:-1], path[1:]], axis=1) for path in paths if len(path) > 1]
    for collection in axes.collections:
        if isinstance(collection, LineCollection) and len(ends := np.array(collection.get_segments())):
            pieces.append(axes.transData.transform(ends.reshape(-1, 2)).reshape(-1, 2, 2))
    dots = [line.get_transform().transform(line.get_xydata()) for line in axes.lines if line not in lines]
    return np.vstack([np.empty((0, 2)), *dots, *map(_along, pieces)])


def _along(pieces: FloatArray) -> FloatArray:
    """Points on straight pieces (n, 2, 2), about a step apart."""
    pieces = pieces[np.isfinite(pieces).all(axis=(1, 2))]
    reached = np.cumsum([0.0, *np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1)])
    distance = np.arange(0.0, reached[-1], max(STEP, reached[-1] / MOST_POINTS))
    piece = np.searchsorted(reached, distance, side="right") - 1
    share = ((distance - reached[piece]) / np.diff(reached)[piece])[:, None]
    return (1 - share) * pieces[piece, 0] + share * pieces[piece, 1]
