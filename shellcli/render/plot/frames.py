"""What surrounds a panel's marks: its title, axes, ticks and legend."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from shellcli.figure import Arrows, Bars, Contours, Curve, Panel
from shellcli.render.blocks import one_line
from shellcli.render.plot.marks import legend_entries

MOST_ENTRIES = 16
LEGEND_WIDTH = 140  # characters across the whole figure
LEGEND_ROW = 0.19  # inches
TICK_GAP = 8  # pixels between neighbouring tick labels


def frame(axes: Any, panel: Panel) -> None:
    axes.set_title(one_line(panel.title))
    axes.set(**dict(zip(("xlabel", "ylabel", "zlabel"), map(one_line, panel.axes), strict=False)))
    if len(panel.axes) == 3:
        _frame_space(axes, panel)
        return
    filled = any(isinstance(mark, Contours) for mark in panel.marks)
    if not panel.axes:
        axes.set_axis_off()
        axes.margins(0.05, 0.07)
    elif not filled:
        axes.margins(0.06, 0.14)
        axes.grid(alpha=0.25)
    if panel.from_zero and not panel.to_scale and any(isinstance(mark, Curve) for mark in panel.marks):
        lying = any(isinstance(mark, Curve) and mark.peaks == "x" for mark in panel.marks)
        axes.update_datalim([(0, 0)], updatex=lying, updatey=not lying)
        (axes.axvline if lying else axes.axhline)(0, color="#999999", linewidth=0.6, zorder=1)
    axes.autoscale_view()
    if axes.get_gridspec().ncols > 2 or any(isinstance(mark, Bars) for mark in panel.marks):
        axes.locator_params(axis="x", nbins=4)
    if panel.to_scale:
        axes.set_aspect("equal", "box" if filled else "datalim")


def _frame_space(axes: Any, panel: Panel) -> None:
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


def add_legends(canvas: Any, panels: Sequence[Any], columns: int) -> None:
    """Under each panel, where it covers nothing; or once under the figure, if every panel has the same."""
    entries = [dict(list(legend_entries(axes).items())[:MOST_ENTRIES]) for axes in panels]
    looks = {tuple((name, str(_colour(artist))) for name, artist in one.items()) for one in entries}
    if len(looks) == 1 and entries[0]:
        rows = [_legend(canvas, entries[0], LEGEND_WIDTH, loc="outside lower center")]
    else:
        each = [
            _legend(axes, one, LEGEND_WIDTH // columns - 14, **_below(axes)) if one else 0
            for axes, one in zip(panels, entries, strict=True)
        ]
        rows = [max(each[start : start + columns]) for start in range(0, len(each), columns)]
    canvas.set_figheight(canvas.get_figheight() + LEGEND_ROW * sum(rows))


def _colour(artist: Any) -> Any:
    return artist.get_color() if hasattr(artist, "get_color") else artist.get_facecolor()


def _below(axes: Any) -> dict[str, Any]:
    clear = 0.0 if not axes.axison else 1.6 if axes.name == "3d" else 3.9  # of the ticks and their label, in letters
    return {"loc": "upper center", "bbox_to_anchor": (0.5, 0.0), "borderaxespad": clear}


def _legend(owner: Any, entries: dict[str, Any], width: int, **place: Any) -> int:
    """How many rows it takes."""
    abreast = min(len(entries), max(1, width // (max(map(len, entries)) + 8)))
    names = [f" {name}" for name in entries]  # matplotlib hides a name that starts with an underscore
    owner.legend(list(entries.values()), names, fontsize=8, frameon=False, ncols=abreast, columnspacing=1.2, **place)
    return -(-len(entries) // abreast)


def thin_ticks(axes: Any) -> None:
    """Of ticks whose labels touch when laid out, keep every second, third or so, and zero among them."""
    for axis in (axes.xaxis, axes.yaxis, *([axes.zaxis] if axes.name == "3d" else ())) if axes.axison else ():
        low, high = sorted(axis.get_view_interval())
        ticks = zip(axis.get_majorticklocs(), axis.majorTicks, strict=False)
        shown = [(at, tick.label1.get_window_extent().padded(TICK_GAP / 2)) for at, tick in ticks if low <= at <= high]
        if axis.have_units():
            continue  # names of bars
        zero = min(range(len(shown)), key=lambda index: abs(shown[index][0]), default=0)
        for step in range(1, len(shown) + 1):
            kept = shown[zero % step :: step]
            if not any(first.overlaps(second) for (_, first), (_, second) in pairwise(kept)):
                if step > 1:
                    axis.set_ticks([at for at, _ in kept])
                break
