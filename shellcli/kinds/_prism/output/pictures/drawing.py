"""The scale drawing of what a deck describes."""

import numpy as np

from shellcli.figure import Area, Curve, Figure, Mark, Markers, Note, Panel
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model import from_deck
from shellcli.kinds._prism.model.roof import HOLDS, Roof
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.output.pictures.loads import arrows
from shellcli.kinds._prism.output.pictures.outline import centroids, outline, side, spans_in_words

MOST_CASES = 10
MOST_LABELLED = 6  # bays


def drawing(deck: PrismDeck, roof: Roof, words: Words) -> Figure:
    y, z, x = (f"{axis} [{deck.units.length}]" for axis in "yzx")
    panels = [
        Panel("Cross-section", (y, z), _section(roof, words), to_scale=True),
        Panel("Elevation", (x, z), _elevation(deck, roof), to_scale=True),
    ]
    for name in list(deck.loads)[:MOST_CASES]:
        across, along = arrows(deck.system, roof, from_deck.loading_of(deck, roof, name))
        panels.append(Panel(f"Loads across: {name}", (y, z), [*outline(roof), *across], to_scale=True))
        panels.append(Panel(f"Loads along: {name}", (x, z), [*side(roof), *along], to_scale=True))
    return Figure("drawing", f"{deck.title or words.name}: the deck, to scale", panels, panel_height=2.7)


def _section(roof: Roof, words: Words) -> list[Mark]:
    marks, across, (foot, top) = outline(roof), roof.across.at(np.linspace(-1, 1, 61)), roof.heights
    for piece in roof.sheets if roof.ribs else ():
        assert roof.ribs
        faces = (roof.points(piece, across[::way], roof.ribs.offset + way * roof.ribs.depth / 2) for way in (1, -1))
        marks.append(Area(np.vstack(list(faces)), "rib", "guide"))
    below = (0.09 * (roof.width - roof.width / roof.bays) + 0.5 * (top - foot)) / min(len(roof.parts), 2)
    at_mid_span = roof.tendons.eccentricities(np.array(roof.spans[:1]) / 2)[:, 0]
    for number, (index, centre) in enumerate(centroids(roof), 1):
        line = roof.lines[index]
        if held := [word for word, on in zip(HOLDS, line.held, strict=True) if on]:
            marks.append(Markers([centre], "held: " + ", ".join(held), "support"))
        if any(column.line == index for column in roof.columns):
            marks.append(Markers([centre - [0, line.depth / 2]], "on columns", "support"))
        if line.depth and len(roof.pieces) <= MOST_LABELLED:
            is_high = centre[1] > (foot + top) / 2 and len(roof.parts) > 1
            under_or_over = line.depth / 2 if is_high else -line.depth / 2 - below
            marks.append(Note((centre[0], centre[1] + under_or_over), f"beam {number}"))
        for eccentricity in at_mid_span[roof.tendons.present[:, index]]:
            marks.append(Markers([centre - [0, eccentricity]], "tendon at mid-span", "cable"))
    for piece in range(len(roof.parts)) if len(roof.parts) > 1 else ():
        marks.append(Note(roof.points(piece, across[[30]])[0], f"part {piece + 1}"))
    middle = roof.centroids[[roof.bays // 2 * len(roof.parts), (roof.bays // 2 + 1) * len(roof.parts)], 0].mean()
    marks.append(
        Note((middle, top + 0.4 * min(len(roof.parts) + 0.25, 2) * max(top - foot, roof.chord / 10)), "")
    )  # room for the words below it
    return [
        *marks,
        Note(
            (middle, top + (0.1 if len(roof.parts) == 1 else 0.4) * (top - foot)),
            words.section + ", in an endless row" * roof.endless,
        ),
    ]


def _elevation(deck: PrismDeck, roof: Roof) -> list[Mark]:
    marks, force = side(roof), deck.units.force
    for tendon, path, present in zip(deck.tendons[:20], roof.tendons.paths, roof.tendons.present, strict=False):
        label = f"tendon, {'jacked to ' * deck.jacked}{tendon.jacking or tendon.force:.4g} {force}"
        x = np.unique(np.linspace(path.x[:-1], path.x[1:], 41))
        for level in set(roof.centroids[np.flatnonzero(present), 1].round(9).tolist()):
            marks.append(Curve(np.column_stack([x, level - path.at(x)]), label))
    return [*marks, Note((roof.span / 2, roof.heights[1]), f"{spans_in_words(roof)}, between diaphragms")]
