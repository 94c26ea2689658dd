"""The parts of a printed document, and the figures in its tables, before any format is chosen."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from shellcli.digits import DIGITS, is_number, significant
from shellcli.units import Dim
from shellcli.units.display import Display

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]+")


class Heading(NamedTuple):
    text: str
    level: int = 1


class Paragraph(NamedTuple):
    text: str
    alert: bool = False


class Listing(NamedTuple):
    """Lines to be shown as they are."""

    text: str


class Grid(NamedTuple):
    """A table ready to print."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    units: Sequence[str] = ()
    note: str = ""
    grouped: bool = False  # the first column labels groups of rows, and is printed once for each
    banded: bool = False  # in plain text, those labels stand in the rules above the groups, to save width

    def headings(self, between: str = " ") -> list[str]:
        """Each column's name, with its unit in brackets."""
        units = self.units or [""] * len(self.header)
        return [
            one_line(name) + (f"{between}[{unit}]" if unit else "")
            for name, unit in zip(self.header, units, strict=True)
        ]

    def without_blank_columns(self) -> "Grid":
        kept = [index for index in range(len(self.header)) if any(row[index] not in (None, "") for row in self.rows)]
        header, units, *rows = (
            [line[index] for index in kept if line] for line in (self.header, self.units, *self.rows)
        )
        return self._replace(header=header, units=units, rows=rows)

    def numeric(self) -> list[bool]:
        return [any(is_number(row[index]) for row in self.rows) for index in range(len(self.header))]

    def printed(self, digits: int | None) -> Iterator[tuple[bool, list[str]]]:
        """Each row as text, and whether a rule stands above it. Figures are padded to align on the decimal point."""
        columns = [_column(cells, digits or DIGITS) for cells in zip(*self.rows, strict=True)]
        for index, row in enumerate(map(list, zip(*columns, strict=True))):
            repeated = self.grouped and index > 0 and self.rows[index][0] == self.rows[index - 1][0]
            if repeated:
                row[0] = ""
            yield self.grouped and index > 0 and not repeated, row


Block = Heading | Paragraph | Listing | Grid


class Fixed(float):
    """A difference in per cent, which is printed with its sign and two decimals whatever the digits asked for."""


class Rough(float):
    """An error estimate, which is printed with two digits."""


class Measured(float):
    """A number that is printed with its unit, in a column whose rows have different ones."""

    unit = ""


def measured(value: Any, dim: Dim, shown: Display) -> Any:
    """A value in the deck's units as a cell that has its own."""
    if not isinstance(value, float):
        return value
    cell = Measured(shown.value(value, dim))
    cell.unit = shown.label(dim)
    return cell


def one_line(text: str) -> str:
    """Text from a deck, with nothing in it that could break a row or command a terminal."""
    return _CONTROL.sub(" ", text)


def figure(value: Any, digits: int = DIGITS) -> str:
    """A cell as text; a float to `digits` significant digits, trailing zeros kept."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return "" if value is None else one_line(str(value))
    if isinstance(value, Fixed):
        return f"{value:+z.2f}"
    if isinstance(value, Rough):
        return f"{value:.2g}" if value == 0 or value >= 1e-3 else f"{value:.1e}"
    return f"{significant(value, digits)} {getattr(value, 'unit', '')}".rstrip()


def _column(cells: Sequence[Any], digits: int) -> list[str]:
    texts = [figure(cell, digits) for cell in cells]
    aligned = [index for index, cell in enumerate(cells) if is_number(cell) and not isinstance(cell, Rough)]
    joint = " " if any(isinstance(cell, Measured) for cell in cells) else "[.e]"  # unlike values align on their ends
    tails = {index: len(texts[index]) - len(re.split(joint, texts[index])[0]) for index in aligned}
    longest = max(tails.values(), default=0)
    return [text + " " * (longest - tails[index]) if index in tails else text for index, text in enumerate(texts)]


def each_once(sentences: Iterable[str]) -> str:
    return " ".join(filter(None, dict.fromkeys(sentences)))
