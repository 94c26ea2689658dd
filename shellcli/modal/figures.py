"""Pictures of mode shapes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from shellcli.deformed import Sheet, in_space, largest_movement, mode_panel
from shellcli.figure import Figure, Mark, Panel
from shellcli.modal.found import Found
from shellcli.modal.frequencies import hertz
from shellcli.result import Result
from shellcli.units.display import Display

MOST_DRAWN = 6
Draw = Callable[[int, str, Display], Panel]
"""A mode's panel, from its index, its title and the units shown."""


def with_buckling(result: Result, factors: Mapping[str, Found], draw_of: Callable[[str], Draw]) -> Result:
    def figures(shown: Display) -> Iterator[Figure]:
        for case, found in factors.items():
            title = f"Case {case}: buckling modes of the perfect shell, whose factors are not safe loads"
            values = [f"factor {one:.4g}" for one in found.values]
            yield from _figure(f"buckling-{case}", title, values, draw_of(case), shown)

    return _with_figures(result, figures)


def with_vibration(result: Result, found: Found, draw: Draw) -> Result:
    values = [f"{hertz(value):.4g} Hz" for value in found.values]
    return _with_figures(result, lambda shown: _figure("vibration", "Modes of vibration", values, draw, shown))


def on_sheets(sheets_of: Callable[[int], Sequence[Sheet]], lines: Sequence[Mark]) -> Draw:
    """For a shell. Each sheet has the field w, or is grey."""

    def draw(index: int, title: str, _: Display) -> Panel:
        sheets = sheets_of(index)
        w = np.concatenate([sheet.fields["w"].ravel() for sheet in sheets if "w" in sheet.fields])
        unit = np.copysign(max(np.abs(w).max(), largest_movement(sheets) / 100), w[np.argmax(np.abs(w))])
        scaled = [
            Sheet(one.points, one.moved / unit, {"w": one.fields["w"] / unit} if one.fields else {}) for one in sheets
        ]
        return mode_panel(title, scaled, lines)

    return draw


def _with_figures(result: Result, figures: Callable[[Display], Iterable[Figure]]) -> Result:
    return replace(result, draw=lambda shown, case: [*result.draw(shown, case), *figures(shown)])


def _figure(name: str, title: str, values: Sequence[str], draw: Draw, shown: Display) -> list[Figure]:
    panels = [draw(index, f"Mode {index + 1}: {value}", shown) for index, value in enumerate(values[:MOST_DRAWN])]
    some = f" (the first {MOST_DRAWN} of {len(values)})" * (len(values) > MOST_DRAWN)
    return [in_space(name, title + some, panels, own_views=True)] if panels else []
