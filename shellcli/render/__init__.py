"""Results as text, Markdown, LaTeX, CSV, JSON, workbooks, HTML and pictures. Renderers know nothing of any kind."""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shellcli.render.blocks import Block

SUFFIXES = {"text": ".txt", "markdown": ".md", "latex": ".tex", "csv": ".csv", "json": ".json"}
FOR_PROGRAMS = ("csv", "json")  # these are always in the deck's units


def render(blocks: Sequence["Block"], format: str, digits: int | None = None, *, colour: bool = False) -> str:
    """Blocks in any format but JSON. Without `digits`, CSV keeps every digit and the others four."""
    renderer = import_module(f"shellcli.render.{format}")
    return renderer.render(blocks, digits, *[renderer.coloured] if colour and format == "text" else [])
