"""Numbers as spreadsheets spell them. The clear cells of a file settle what its 1,250 or 1.250 means."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from shellcli.errors import shown
from shellcli.spelling import as_typed
from shellcli.units import split_number

_PARTS = re.compile(r"([-+−]?)(\d(?:[\d.,'’]| (?=\d))*|[.,]\d+)(.*)", re.S)  # sign, digits, exponent and unit
_BARE = re.compile(r"[-+−]?[.,]?\d[\d., ]*(?:[eE][-+]?\d+)?")
_EXPONENT = re.compile(r"[eE][-+]?\d| ?[·⋅×*x] ?10")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?")


def is_bare(cell: str) -> bool:
    """Whether a cell looks like a number with no unit."""
    return bool(_BARE.fullmatch(cell))


class ColumnUnit(NamedTuple):
    """What a heading says of the bare numbers under it: `mm`, or `100 kgf`."""

    times: float
    unit: str

    @classmethod
    def of(cls, text: str) -> "ColumnUnit":
        """Only a power of ten before a unit is a multiplier. `×10³` is refused, since tables use it both ways."""
        with suppress(ValueError):
            if not re.search(r"^\W*\d|10", as_typed(text)) and split_number(f"1 {text}")[0] == 1:
                return cls(1.0, text)
            times, unit = split_number(text)
            if unit and times > 0 and times != 1 and math.log10(times).is_integer():
                return cls(times, unit)
        raise ValueError(
            f"got the unit {shown(text)}, which does not say for sure what the numbers mean; give a unit alone, or "
            "with a multiplier before it, as in [mm] or [100 kgf]"
        )

    def applied(self, cell: str) -> str:
        """A cell with no unit of its own gets this one. What is no number is left for its key to refuse."""
        with suppress(ValueError):
            number, own = split_number(cell)
            if self.unit and not own:
                return f"{number * self.times:.15g} {self.unit}"
        return cell


class Spelling(NamedTuple):
    """The marks that a file is known to use."""

    decimal: set[str]
    thousands: set[str]

    @classmethod
    def of(cls, cells: Iterable[str], separator: str) -> "Spelling":
        found = cls(set(), set())
        for match in filter(None, map(_PARTS.fullmatch, map(as_typed, cells))):
            digits = match[2]
            if _EITHER.fullmatch(digits):
                continue
            if grouped := _GROUPED.fullmatch(digits):
                found.thousands.add(grouped[2])
                found.decimal.update(grouped[3] or "")
            elif len(marks := re.findall("[.,]", digits)) == 1:
                found.decimal.update(marks)
        if separator == "," and not found.decimal:  # spreadsheets with a decimal comma save with semicolons
            found.decimal.add(".")
        return found

    def plain(self, cell: str) -> str:
        """The cell as a deck would spell it. What is no number is left as it is, for its key to refuse."""
        match = _PARTS.fullmatch(as_typed(cell))
        if match is None:
            return cell
        sign, digits, rest = match.groups()
        if either := _EITHER.fullmatch(digits):
            mark = either[1]
            if _EXPONENT.match(rest) or (self.decimal == {mark} and mark not in self.thousands):
                return f"{sign}{digits.replace(',', '.')}{rest}"
            if mark in self.decimal or mark not in self.thousands:
                raise ValueError(
                    f"got {shown(cell)}, in which the {'comma' if mark == ',' else 'point'} could mark thousands or "
                    f"decimals; write {digits.replace(mark, '')} or {digits}0"
                )
        if grouped := _GROUPED.fullmatch(digits):
            return f"{sign}{grouped[1].replace(grouped[2], '')}{'.' + grouped[4] if grouped[4] else ''}{rest}"
        return cell
