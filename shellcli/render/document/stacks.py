"""The cases' tables under one head each, and their summaries side by side."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from shellcli.errors import listed
from shellcli.render.blocks import Block, Grid, Paragraph, Rough
from shellcli.render.document.grids import ShownPart, coordinate
from shellcli.render.document.once import Notes, sentences
from shellcli.result import places_of

PAGE = 60  # rows, after which a table's head is printed again
ABREAST = {True: 3, False: 6}  # cases side by side, with the places of their peaks and without


class Piece(NamedTuple):
    """One case's share of a table."""

    case: str
    grid: Grid
    repeats: str = ""  # how it repeats another table, in which case it is not printed


def stacked(pieces: Iterable[Piece], notes: Notes) -> Iterator[Block]:
    """The pieces that have the same columns as one table, with a band of rows for each case."""
    stacks: dict[tuple[str, ...], list[Piece]] = {}
    for piece in pieces:
        stacks.setdefault((piece.grid.title, *piece.grid.header), []).append(piece)
    for (title, *_), stack in stacks.items():
        printed = [piece for piece in stack if not piece.repeats]
        remarks = _by_case({piece.case: [f"this table {piece.repeats}."] for piece in stack if piece.repeats})
        if not printed:
            yield Paragraph(f"{title}. {remarks}")
            continue
        *pages, last = map(_banded, _pages(printed))
        yield from (*pages, last._replace(note=" ".join(filter(None, (remarks, _note(printed, notes))))))


def _pages(pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    page: list[Piece] = []
    for piece in pieces:
        if page and sum(len(one.grid.rows) for one in (*page, piece)) > PAGE:
            yield page
            page = []
        page.append(piece)
    yield page


def _banded(page: Sequence[Piece]) -> Grid:
    first = page[0].grid
    if len(page) == 1:
        return first._replace(title=f"{first.title} (case: {page[0].case})", note="")
    rows = [[piece.case, *row] for piece in page for row in piece.grid.rows]
    banded = len(rows) > len(page)  # a row for each case needs no rules between
    return Grid(first.title, ["case", *first.header], rows, ["", *first.units], grouped=banded, banded=banded)


def _note(pieces: Sequence[Piece], notes: Notes) -> str:
    """What holds for every case, if it has not been said, and then what holds for some."""
    each = {piece.case: sentences(piece.grid.note) for piece in pieces}
    common = [one for one in each[pieces[0].case] if all(one in others for others in each.values())]
    particular = {case: [one for one in own if one not in common] for case, own in each.items()}
    return " ".join(filter(None, (notes.unsaid(common), _by_case(particular))))


def _by_case(said: Mapping[str, Sequence[str]]) -> str:
    cases: dict[str, list[str]] = {}
    for case, own in said.items():
        for sentence in own:
            cases.setdefault(sentence, []).append(case)
    return " ".join(
        f"Case{'s' * (len(names) > 1)} {listed(names, most=len(names))}: {sentence}"
        for sentence, names in cases.items()
    )


def summaries(cases: Sequence[ShownPart]) -> Iterator[Grid]:
    """A column for each case, and a band of rows for each sort of place."""
    result, shown = cases[0].result, cases[0].shown
    bands: dict[tuple[str, ...], list[str]] = {}
    for name, summary in {name: one.part.summary for one in cases for name in one.named()}.items():
        places = tuple(key.partition("_")[0] for key in places_of(name, summary))
        bands.setdefault(places, []).append(name)
    placed = any(bands)
    count = -(-len(cases) // ABREAST[placed])
    for number in range(count):
        abreast, rows = cases[number * len(cases) // count : (number + 1) * len(cases) // count], []
        for places, names in sorted(bands.items(), key=lambda band: not band[0]):
            units = [shown.label(result.quantity(place).dim) for place in places]
            label = ", ".join(place + f" [{unit}]" * bool(unit) for place, unit in zip(places, units, strict=True))
            for name in (name for name in names if any(name in one.part.summary for one in abreast)):
                cells = [cell for one in abreast for cell in _value_and_place(one, name)[: 1 + placed]]
                rows.append([*[label] * placed, name, shown.label(result.quantity(name).dim), *cells])
        header = [*["at"] * placed, "quantity", "unit"]
        header += [word for one in abreast for word in (one.name or "", "at")[: 1 + placed]]
        yield Grid("Summary of each case", header, rows, grouped=placed, banded=placed)


def _value_and_place(one: ShownPart, name: str) -> tuple[Any, str]:
    if name not in one.part.summary:
        return None, ""
    value = one.value(name)
    at = ", ".join(coordinate(one.value(key)) for key in places_of(name, one.part.summary))
    return Rough(value) if one.result.quantity(name).limit else value, at
