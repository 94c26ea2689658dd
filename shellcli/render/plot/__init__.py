"""Figures drawn with matplotlib, as PNG or SVG."""

import io
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from shellcli.errors import missing_extra
from shellcli.figure import Figure
from shellcli.render.blocks import one_line

TITLE_WIDTH = 95  # characters
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "text.parse_math": False,  # a title with dollar signs stays text
    "svg.hashsalt": "shellcli",
    "svg.fonttype": "path",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 6),
}


def require_matplotlib() -> Any:
    try:
        import matplotlib
    except ImportError:
        raise missing_extra("pictures need matplotlib", "matplotlib", "plot") from None
    return matplotlib


def draw(figure: Figure, format: str = "png") -> bytes:
    """The picture's file. The same figure gives the same bytes."""
    return _file(canvas_of(figure), format)


def canvas_of(figure: Figure) -> Any:
    """A matplotlib figure, which a notebook shows as it is."""
    with _styled():
        from matplotlib.figure import Figure as Canvas

        from shellcli.render.plot import frames, labels, marks

        columns = min(figure.columns, len(figure.panels))
        rows = -(-len(figure.panels) // columns)
        canvas: Any = Canvas(figsize=(10, 0.4 + figure.panel_height * rows), layout="constrained")
        title = textwrap.fill(one_line(figure.title), TITLE_WIDTH, max_lines=4)
        canvas.suptitle(title, fontweight="bold")  # its own wrap=True would read $...$ as mathematics
        drawn = []
        for number, panel in enumerate(figure.panels, 1):
            axes = canvas.add_subplot(rows, columns, number, projection="3d" if len(panel.axes) == 3 else None)
            drawn.append((axes, marks.draw_all(axes, panel.marks)))
            frames.frame(axes, panel)
        frames.add_legends(canvas, [axes for axes, _ in drawn], columns)
        canvas.draw_without_rendering()
        canvas.set_layout_engine("none")
        for axes, texts in drawn:
            frames.thin_ticks(axes)
            labels.place(axes, texts)
    canvas._repr_png_ = partial(_file, canvas, "png")
    return canvas


def _file(canvas: Any, format: str) -> bytes:
    stream = io.BytesIO()
    metadata = {"Date": None, "Creator": None, "Format": None, "Type": None} if format == "svg" else None
    with _styled():
        canvas.savefig(stream, format=format, dpi=120, metadata=metadata)
    return stream.getvalue()


@contextmanager
def _styled() -> Iterator[None]:
    with require_matplotlib().rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # a glyph that the font lacks is drawn as a box
        yield
