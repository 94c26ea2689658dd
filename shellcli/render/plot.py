"""Figures drawn with matplotlib, as PNG or SVG."""

import io
import textwrap
import warnings
from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np

from shellcli.errors import DeckError
from shellcli.figure import Area, Arrows, Bars, Contours, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.numerics.arrays import first_peak
from shellcli.render.blocks import figure as figure_text
from shellcli.render.blocks import one_line

TITLE_WIDTH = 95  # characters
_DATA = ("#1f5fa8", "#d1600a", "#2a8a4a", "#8a4fa8", "#a8861f", "#1f9aa8", "#b03060", "#555555")
_ROLES = {  # colour, line width, line style
    "structure": ("#222222", 1.3, "-"),
    "beam": ("#666666", 2.6, "-"),
    "cable": ("#b5651d", 1.2, "-"),
    "support": ("#1b7a3d", 2.0, "-"),
    "load": ("#1f5fa8", 1.0, "-"),
    "guide": ("#999999", 0.8, "--"),
    "alert": ("#e00000", 1.8, ":"),
}
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "text.parse_math": False,  # a title with dollar signs stays text
    "svg.hashsalt": "shellcli",
    "svg.fonttype": "path",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 6),
}
_BOX = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.8}


def require_matplotlib() -> Any:
    try:
        import matplotlib
    except ImportError:
        raise DeckError(
            "pictures need matplotlib, which comes with the extra 'plot' (shellcli[plot]): "
            'run `pip install ".[plot]"` in the shellcli checkout, or `pip install matplotlib`'
        ) from None
    return matplotlib


def draw(figure: Figure, format: str = "png") -> bytes:
    """The picture's file. The same figure gives the same bytes."""
    matplotlib = require_matplotlib()
    from matplotlib.figure import Figure as Canvas

    columns = min(figure.columns, len(figure.panels))
    rows = -(-len(figure.panels) // columns)
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # a glyph that the font lacks is drawn as a box
        canvas = Canvas(figsize=(10, 0.4 + figure.panel_height * rows), layout="constrained")
        title = textwrap.fill(one_line(figure.title), TITLE_WIDTH, max_lines=4)
        canvas.suptitle(title, fontweight="bold")  # its own wrap=True would read $...$ as mathematics
        drawn = []
        for number, panel in enumerate(figure.panels, 1):
            drawn.append(canvas.add_subplot(rows, columns, number, projection="3d" if len(panel.axes) == 3 else None))
            _panel(drawn[-1], panel)
        canvas.draw_without_rendering()
        canvas.set_layout_engine("none")
        for axes, panel in zip(drawn, figure.panels, strict=True):
            if not any(isinstance(mark, Bars) for mark in panel.marks):
                _part_labels(axes)
        stream = io.BytesIO()
        metadata = {"Date": None, "Creator": None, "Format": None, "Type": None} if format == "svg" else None
        canvas.savefig(stream, format=format, dpi=120, metadata=metadata)
    return stream.getvalue()


def _panel(axes: Any, panel: Panel) -> None:
    space = len(panel.axes) == 3
    colours = cycle(_DATA)
    for mark in panel.marks:
        _mark(axes, mark, colours, space)
    axes.set_title(one_line(panel.title))
    axes.set(**dict(zip(("xlabel", "ylabel", "zlabel"), map(one_line, panel.axes), strict=False)))
    if space:
        _frame_space(axes, panel)
    else:
        if not any(isinstance(mark, Contours) for mark in panel.marks):
            axes.margins(0.06, 0.14)
            axes.grid(alpha=0.25)
        axes.autoscale_view()
        if axes.get_gridspec().ncols > 2 or any(isinstance(mark, Bars) for mark in panel.marks):
            axes.locator_params(axis="x", nbins=4)
        if panel.to_scale:
            axes.set_aspect("equal", "box" if any(isinstance(mark, Contours) for mark in panel.marks) else "datalim")
    named = {one_line(artist.get_label()[1:]): artist for artist in axes.get_children() if _in_legend(artist)}
    if named:
        handles, labels = list(named.values())[:16], [f" {label}" for label in list(named)[:16]]
        place = {"loc": "upper right", "bbox_to_anchor": (0.0, 1.0)} if space and axes.get_gridspec().ncols == 1 else {}
        axes.legend(handles, labels, fontsize=8, framealpha=0.85, **place or {"loc": "upper left" if space else "best"})


def _part_labels(axes: Any) -> None:
    """Move a label that covers an earlier one to the nearest free place above or below; drop a mere repeat."""
    placed: list[tuple[str, Any]] = []
    for label in (text for text in axes.texts[:60] if hasattr(text, "xyann")):
        (across, up), height = label.xyann, axes.transLimits.transform(label.xy)[1]
        for shift in (0, -18, -29, 11) if height > 0.5 else (0, 11, 22, -18):
            label.xyann = (across, up + shift)
            box = label.get_window_extent()
            covered = [text for text, other in placed if box.overlaps(other)]
            if not covered or label.get_text() in covered:
                break
        label.set_visible(label.get_text() not in covered)
        placed.append((label.get_text(), box))


def _in_legend(artist: Any) -> bool:
    return isinstance(label := artist.get_label(), str) and label.startswith(">") and len(label) > 1


def _mark(axes: Any, mark: Mark, colours: Iterator[str], space: bool) -> None:
    if isinstance(mark, Note):
        _note(axes, mark.point, mark.text)
        return
    if isinstance(mark, Contours):
        _contours(axes, mark)
        return
    if isinstance(mark, Bars):
        bars = axes.barh([one_line(name) for name in mark.names], mark.values, color=next(colours), alpha=0.45)
        axes.bar_label(bars, [figure_text(float(value)) for value in mark.values], label_type="center", fontsize=8)
        axes.yaxis.set_inverted(True)
        return
    if not len(mark[0]):
        return
    colour, width, style = _ROLES.get(mark.role) or (next(colours), 1.6, "-")
    label = f">{mark.label}"  # marked, because matplotlib hides a label that starts with an underscore
    points = np.asarray(mark[0], dtype=float)
    if isinstance(mark, Curve):
        axes.plot(*points.T, color=colour, linewidth=width, linestyle=style, label=label)
        if mark.peaks:
            _label_peaks(axes, points, 0 if mark.peaks == "x" else 1, colour)
    elif isinstance(mark, Markers):
        shape = {"support": "^", "alert": "x"}.get(mark.role, "o")
        axes.plot(*points.T, linestyle="none", marker=shape, markersize=5, color=colour, label=label)
    elif isinstance(mark, Area) and space:
        from mpl_toolkits.mplot3d.art3d import Poly3DCollection

        axes.add_collection3d(Poly3DCollection([points], facecolor=colour, alpha=0.2, label=label))
    elif isinstance(mark, Area):
        axes.fill(*points.T, facecolor=(colour, 0.25), edgecolor=colour, linewidth=1.0, label=label)
    elif isinstance(mark, Segments):
        _segments(axes, mark, points, {"colors": colour, "linewidths": width, "linestyles": style, "label": label})
    elif isinstance(mark, Arrows):
        tails, vectors = points - mark.vectors, np.broadcast_to(mark.vectors, points.shape)
        axes.plot([], [], color=colour, linewidth=width, label=label)
        if space:
            axes.quiver(*tails.T, *vectors.T, color=colour, linewidth=width, arrow_length_ratio=0.25)
        else:
            axes.quiver(
                *tails.T, *vectors.T, color=colour, angles="xy", scale_units="xy", scale=1, width=0.003, zorder=3
            )
            axes.update_datalim(np.vstack([tails, points]))


def _segments(axes: Any, mark: Segments, ends: Any, look: dict[str, Any]) -> None:
    from matplotlib.collections import LineCollection
    from mpl_toolkits.mplot3d.art3d import Line3DCollection

    space = ends.shape[2] == 3
    if mark.values is not None:
        look = {"array": np.asarray(mark.values), "cmap": "viridis", "linewidths": 1.6 if len(ends) < 3000 else 0.6}
    lines = (Line3DCollection if space else LineCollection)(ends, rasterized=len(ends) > 3000, **look)
    (axes.add_collection3d if space else axes.add_collection)(lines)
    if mark.values is not None:
        axes.figure.colorbar(lines, ax=axes, label=one_line(mark.label), shrink=0.7, pad=0.25 if space else 0.03)


def _contours(axes: Any, mark: Contours) -> None:
    values = np.asarray(mark.values, dtype=float)
    reach = float(np.abs(values).max()) or 1.0
    filled = axes.contourf(mark.x, mark.y, values, levels=14, cmap="RdBu_r", vmin=-reach, vmax=reach)
    axes.figure.colorbar(filled, ax=axes, label=one_line(mark.label), shrink=0.85)
    for index in _peaks(values.ravel()):
        row, column = np.unravel_index(index, values.shape)
        axes.plot(mark.x[column], mark.y[row], "k+")
        # The label turns inward, clear of the title and of the ticks, one of which could be read as a minus sign.
        across = int(column) / (len(mark.x) - 1)
        offset = (7 * ((across < 0.2) - (across > 0.8)), -14 if row > 0.8 * len(mark.y) else 4)
        _note(axes, (mark.x[column], mark.y[row]), figure_text(float(values[row, column])), offset=offset)


def _peaks(values: Any) -> list[int]:
    """The greatest and the least, leaving out one that is next to nothing or that repeats the other."""
    high, low = first_peak(values), first_peak(-values)
    reach = np.abs(values).max()
    both = [high] if values[high] - values[low] <= 1e-3 * reach else [high, low]
    return [index for index in both if abs(values[index]) > 0.02 * reach]


def _label_peaks(axes: Any, points: Any, axis: int, colour: str) -> None:
    points = points[np.isfinite(points).all(axis=1)]
    for index in _peaks(points[:, axis]) if len(points) else ():
        axes.plot(*points[index], "o", markersize=3, color=colour)
        _note(axes, points[index], figure_text(float(points[index, axis])), colour)


def _note(axes: Any, point: Any, text: str, colour: str = "black", offset: tuple[int, int] = (0, 4)) -> None:
    if len(point) == 3:
        from matplotlib.transforms import offset_copy

        beside = offset_copy(axes.transData, axes.figure, 4, 5, "points")
        axes.text(*point, one_line(text), fontsize=8, color=colour, bbox=_BOX, zorder=20, transform=beside)
    else:
        side = "left" if offset[0] > 0 else "right" if offset[0] < 0 else "center"
        where = {"xytext": offset, "textcoords": "offset points", "ha": side, "va": "bottom"}
        axes.annotate(one_line(text), tuple(point), fontsize=8, color=colour, bbox=_BOX, annotation_clip=False, **where)
        axes.update_datalim([point])


def _frame_space(axes: Any, panel: Panel) -> None:
    from matplotlib.ticker import MaxNLocator

    clouds = [np.reshape(mark[0], (-1, 3)) for mark in panel.marks]
    clouds += [np.reshape(m.tips - m.vectors, (-1, 3)) for m in panel.marks if isinstance(m, Arrows) and len(m.tips)]
    points = np.vstack(clouds)
    low, high = points.min(axis=0), points.max(axis=0)
    size = np.maximum(high - low, 0.15 * ((high - low).max() or 1.0))
    limits = np.column_stack([low + high - size, low + high + size]) / 2
    axes.set(xlim=limits[0], ylim=limits[1], zlim=limits[2])
    axes.set_box_aspect(size if panel.to_scale else None, zoom=0.92)
    most = 6 if size.max() < 1000 and axes.get_gridspec().ncols == 1 else 4
    for axis, extent in zip((axes.xaxis, axes.yaxis, axes.zaxis), size, strict=True):
        axis.set_major_locator(MaxNLocator(max(2, round(most * extent / size.max()))))
        axis.labelpad = 8
    axes.view_init(elev=24, azim=-58)
