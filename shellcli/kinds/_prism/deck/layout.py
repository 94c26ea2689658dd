"""What a deck of either kind says of its spans and its lines. Lines and bays count from 1 here, as in the deck."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from shellcli.deck import modes
from shellcli.deck.base import Load
from shellcli.deck.concrete.design import Bars
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.errors import Key
from shellcli.kinds._prism.deck.loads import Piece
from shellcli.kinds._prism.deck.members import Beam, Column, Concrete, each_of
from shellcli.kinds._prism.deck.tendons import Prestressing, Tendon

LineName = int | str  # a line's number, or the name of its point
Buckling = Annotated[modes.Asked[modes.Buckling], Field(description="Asks for the perfect shell's factors.")]
Vibration = Annotated[
    modes.Asked[modes.Vibration],
    Field(description="Asks for natural frequencies. The mass is the roof's own, unless `mass` names another."),
]


class Layout(ConcreteDeck[Load]):
    """Its kind declares the keys, in its own order, and fills in the methods that raise NotImplementedError."""

    if TYPE_CHECKING:
        material: Concrete
        shell: Any
        edge_beam: Beam | None
        valley_beam: Beam | None
        edge_support: Sequence[str]
        columns: Sequence[Column]
        tendons: Sequence[Tendon]
        prestressing: Prestressing
        probes: Mapping[str, Any]
        buckling: modes.Buckling | None
        vibration: modes.Vibration | None
        design: Any

    @property
    def row(self) -> int | Literal["inner"]:
        """How many bays."""
        raise NotImplementedError

    @property
    def thicknesses(self) -> list[float | None]:
        """Of each part of a bay; None for posts."""
        raise NotImplementedError

    def pieces(self, load: Any) -> list[Piece]:
        """Of a load on the shell's area."""
        raise NotImplementedError

    @property
    def spans(self) -> list[float]:
        return each_of(self.shell.span, 1)

    @property
    def diaphragms(self) -> list[float]:
        return [0.0, *accumulate(self.spans)]

    @property
    def length(self) -> float:
        return self.diaphragms[-1]

    @property
    def bay_count(self) -> int:
        return 1 if self.row == "inner" else self.row

    @property
    def last_line(self) -> int:
        return self.bay_count * len(self.thicknesses) + 1

    @property
    def jacked(self) -> bool:
        return bool(self.tendons and self.tendons[0].jacking)

    @property
    def effective_depth(self) -> float | None:
        """The least d of a shell that is designed."""
        if not (self.design and self.design.shell):
            return None
        thickness = min(filter(None, self.thicknesses))
        return thickness - (self.design.shell.axis_distance or thickness / 2)

    def is_inside(self, line: int) -> bool:
        """Whether it joins two parts of one bay."""
        return (line - 1) % len(self.thicknesses) > 0

    def is_valley(self, line: int) -> bool:
        return not self.is_inside(line) and (self.row == "inner" or 1 < line < self.last_line)

    def is_outer(self, line: int) -> bool:
        return not self.is_inside(line) and not self.is_valley(line)

    def beam_on(self, line: int) -> Beam | None:
        return self.valley_beam if self.is_valley(line) else self.edge_beam if self.is_outer(line) else None

    def held_on(self, line: int) -> Sequence[str]:
        return beam.support if (beam := self.beam_on(line)) else self.edge_support if self.is_outer(line) else ()

    def each_beam(self) -> Iterator[tuple[Key, Beam]]:
        """As the deck describes them, with their keys."""
        return (((key,), beam) for key in ("edge_beam", "valley_beam") if (beam := getattr(self, key)))

    def designed_beams(self) -> Iterator[tuple[Key, Bars, list[int]]]:
        """For each block of `design` that has the bars of like beams: its key, its keys, and their lines."""
        for name in ("edge_beam", "valley_beam"):
            if bars := getattr(self.design, name, None):
                yield (name,), bars, [one for one in self.beams_among(None) if self.beam_on(one) is getattr(self, name)]

    def lines_named(self, names: Iterable[LineName]) -> list[int]:
        return [int(name) for name in names]

    def line_of(self, item: Any) -> int:
        """Of a probe, a column or a point load."""
        return item.beam

    def beams_among(self, lines: Iterable[LineName] | None) -> list[int]:
        """The lines named or, if none is, all that have a beam."""
        return self.lines_named(lines or ()) or [line for line in range(1, self.last_line + 1) if self.beam_on(line)]

    def edges_among(self, lines: Iterable[LineName] | None) -> list[int]:
        """The lines named or, if none is, the bare outer edges."""
        bare = [line for line in (1, self.last_line) if self.is_outer(line) and not self.beam_on(line)]
        return self.lines_named(lines or ()) or bare

    def index_of(self, line: int) -> int:
        """From 0. The last line of an inner bay is its first."""
        return 0 if self.row == "inner" and line == self.last_line else line - 1

    def indices_of(self, lines: Iterable[int]) -> list[int]:
        return sorted(set(map(self.index_of, lines)))
