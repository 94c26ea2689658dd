"""Pictures of a whole roof, deformed and coloured: the one that opens a report, and those of its modes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shellcli.figure import Arrows, Curve, Facets, Figure, Mark, Note, Panel
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.units import Dim
from shellcli.units.display import Display

MAGNIFICATIONS = [digit * 10**power for power in range(6) for digit in (1, 2, 5)]
REACH = 0.06  # of the structure's size: the most that it is drawn to move, unless it really moves more
STEEP = 0.5  # the greatest slope with which a mode is drawn
TURN, TILT = -52.0, 30.0  # degrees: where the eye is, from +x and above the plan


class Sheet(NamedTuple):
    """A piece of a surface, on a grid."""

    points: FloatArray  # (rows, columns, 3)
    moved: FloatArray  # the same shape
    fields: Mapping[str, FloatArray]  # by name: (rows, columns). Where a sheet lacks a field, it is grey


class Colouring(NamedTuple):
    name: str
    dim: Dim
    meaning: str


def magnification(size: float, largest: float) -> int:
    if largest <= 1e-9 * size:
        return 1
    return max(factor for factor in MAGNIFICATIONS if factor == 1 or factor * largest <= REACH * size)


def how_moved(factor: int) -> str:
    return f"movements × {factor}" if factor > 1 else "to scale"


def coloured_sheets(
    sheets: Sequence[Sheet], colourings: Sequence[Colouring], lines: Sequence[Mark], shown: Display
) -> list[Panel]:
    """The deformed surface, once in each colouring. `lines`, such as the supports, stay where they are."""
    factor = magnification(_size(sheets), largest_movement(sheets))
    panels = []
    for name, dim, meaning in colourings:
        corners, values = _facets(sheets, factor, name)
        surface = Facets(corners, shown.value(values, dim), shown.axis(name, dim))
        panels.append(Panel(f"{meaning}; {how_moved(factor)}", "xyz", [surface, *lines], to_scale=True))
    return panels


def mode_panel(title: str, sheets: Sequence[Sheet], lines: Sequence[Mark]) -> Panel:
    """A mode has no size of its own. It is drawn as large as it can be without its waves growing steep."""
    steepest = max(_steepest(sheet) for sheet in sheets if sheet.fields)
    factor = 1 / max(largest_movement(sheets) / (REACH * _size(sheets)), steepest / STEEP)
    return Panel(title, "xyz", [Facets(*_facets(sheets, factor, "w"), "w, relative"), *lines], to_scale=True)


def _size(sheets: Sequence[Sheet]) -> float:
    return np.ptp(np.vstack([sheet.points.reshape(-1, 3) for sheet in sheets]), axis=0).max()


def largest_movement(sheets: Sequence[Sheet]) -> float:
    return max(np.abs(sheet.moved).max() for sheet in sheets)


def _steepest(sheet: Sheet) -> float:
    steps = (np.linalg.norm(np.diff([sheet.moved, sheet.points], axis=axis), axis=3) for axis in (1, 2))
    return max((moved / length).max() for moved, length in steps)


def _facets(sheets: Sequence[Sheet], factor: float, name: str) -> tuple[FloatArray, FloatArray]:
    """Their corners, moved by `factor` times their movements, and the field's values there."""
    grids = (sheet.fields.get(name, np.full(sheet.points.shape[:2], np.nan)) for sheet in sheets)
    corners = [_corners(sheet.points + factor * sheet.moved) for sheet in sheets]
    return np.vstack(corners), np.vstack(list(map(_corners, grids)))


def rim(points: FloatArray) -> Curve:
    """The edges of a sheet before it moved."""
    return Curve(np.vstack([points[0], points[:, -1], points[-1, ::-1], points[::-1, 0]]), role="guide")


def _corners(grid: FloatArray) -> FloatArray:
    """(cells, 4, ...): what a grid has at the corners of each cell."""
    corners = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
    return corners.reshape(-1, *corners.shape[2:])


def roof_figure(structure: str, case: str, panels: Sequence[Panel]) -> Figure:
    """`structure` says in a few words what was built."""
    return in_space("roof", f"{structure}. Case {case}", panels)


def in_space(name: str, title: str, panels: Sequence[Panel], *, own_views: bool = False) -> Figure:
    """Unless they have their `own_views`, all panels are seen from the side that suits the first."""
    eyes = map(_eye, panels) if own_views else [_eye(panels[0])] * len(panels)
    drawn = [_on_page(panel, eye) if len(panel.axes) == 3 else panel for panel, eye in zip(panels, eyes, strict=True)]
    wide, high = np.ptp(_points(drawn[0].marks), axis=0)
    return Figure(name, title, drawn, panel_height=float(np.clip(0.6 + 4.0 * high / (wide or high), 2.4, 3.6)))


def _eye(panel: Panel) -> FloatArray:
    """The direction to the eye, which goes round to the back if the strongest colours lie there."""
    turn, tilt = np.radians([TURN, TILT])
    front = np.array([np.cos(turn), np.sin(turn), 0.0])
    for mark in (mark for mark in panel.marks if isinstance(mark, Facets)):
        nearness, weights = mark.corners.mean(axis=1) @ front, np.nan_to_num(mark.values.mean(axis=1)) ** 8
        if weights @ (nearness - nearness.mean()) < -0.02 * weights.sum() * np.ptp(nearness):
            front = -front
    return np.cos(tilt) * front + [0, 0, np.sin(tilt)]


def _on_page(panel: Panel, eye: FloatArray) -> Panel:
    """A view in space as an axonometric drawing, which wastes no room on a frame."""
    right = np.array([-eye[1], eye[0], 0.0]) / np.hypot(eye[0], eye[1])
    page = np.column_stack([right, np.cross(eye, right)])
    marks: list[Mark] = []
    surface = next((mark.corners for mark in panel.marks if isinstance(mark, Facets)), None)
    for mark in (mark for mark in panel.marks if len(mark[0])):
        if isinstance(mark, Facets):
            far_first = np.argsort(mark.corners.mean(axis=1) @ eye, kind="stable")
            marks.append(Facets(mark.corners[far_first] @ page, mark.values[far_first], mark.label))
        elif isinstance(mark, Curve) and surface is not None:
            hidden = _behind(surface, mark.points, page, eye)
            marks.append(mark._replace(points=np.where(hidden[:, None], np.nan, mark.points @ page)))
        else:
            marks.append(type(mark)(np.asarray(mark[0]) @ page, *mark[1:]))
    return Panel(panel.title, (), [*marks, *_directions(_points(marks), page)], to_scale=True)


def _behind(corners: FloatArray, points: FloatArray, page: FloatArray, eye: FloatArray) -> BoolArray:
    """Whether a facet lies between each point and the eye, and well clear of the point."""
    x, y = np.moveaxis(corners @ page - (points @ page)[:, None, None], 3, 0)  # (points, facets, 4)
    turns = x * np.roll(y, 1, axis=2) - y * np.roll(x, 1, axis=2)
    covers = (turns > 0).all(axis=2) | (turns < 0).all(axis=2)
    depths = corners @ eye
    return (covers & (depths.min(axis=1) > (points @ eye)[:, None] + 2 * REACH * np.ptp(depths))).any(axis=1)


def _points(marks: Sequence[Mark]) -> FloatArray:
    points = np.vstack([np.reshape(mark[0], (-1, 2)) for mark in marks])
    return points[np.isfinite(points).all(axis=1)]


def _directions(points: FloatArray, page: FloatArray) -> list[Mark]:
    """Arrows along x, y and z, at the lower left of the `points`."""
    arrows = 0.08 * np.ptp(points, axis=0).max() * page
    tips = points.min(axis=0) + arrows - [np.maximum(arrows[:, 0], 0).max(), 0]
    return [Arrows(tips, arrows, role="structure"), *map(Note, tips, "xyz")]
